// Brings the open page up to date, without moving the reader.
import { all, reveal } from "../shared/dom.js";
import { fetchText } from "../shared/network.js";

const originalTitle = document.title;
let shownContent = all("main")[0].innerHTML;
let shownFirstScreen = firstScreenOf(all("main")[0]);

/** @param {string} revision */
export function refresh(revision) {
  const eventPage = document.body.dataset.event;
  return eventPage ? refreshStanding(eventPage, revision) : refreshContent(revision);
}

/** @param {string} path @param {string} revision */
async function fetchPage(path, revision) {
  return new DOMParser().parseFromString(await fetchText(`${path}?r=${revision}`), "text/html");
}

/** @param {string} revision */
async function refreshContent(revision) {
  const fresh = await fetchPage(location.pathname, revision);
  const [main] = all("main", fresh);
  if (main.innerHTML === shownContent) return;
  shownContent = main.innerHTML;
  const focused = document.activeElement;
  all("details[id][open]").forEach(({ id }) => fresh.getElementById(id)?.setAttribute("open", ""));
  all("[data-place]").forEach((inUse) => main.querySelector("[data-place]")?.replaceWith(inUse));
  const isNews = firstScreenOf(main) !== shownFirstScreen;
  shownFirstScreen = firstScreenOf(main);
  all("main")[0].replaceWith(main);
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  document.title = fresh.title;
  if (isNews) all("[data-announce]").forEach((line) => (line.textContent = shownFirstScreen));
}

/** What a screen reader is told when it changes. @param {HTMLElement} main */
function firstScreenOf(main) {
  const parts = all(".hero :is(h1, .action, li, .also), #latest, #latest ~ .card :is(h3, .area)", main);
  return parts.map((part) => part.textContent?.trim()).filter(Boolean).join(" ");
}

/**
 * A bulletin's page never changes; the timeline on its event's page says whether it still stands.
 * @param {string} eventPage @param {string} revision
 */
async function refreshStanding(eventPage, revision) {
  const timeline = await fetchPage(eventPage, revision);
  const [row] = all(`li[data-bulletin="${document.body.dataset.bulletin}"]`, timeline);
  const state = row?.dataset.state ?? "unknown";
  const [box] = all("[data-standing]");
  all("[data-state]", box).forEach((line) => reveal(line, line.dataset.state === state));
  const outdated = all(`[data-state="${state}"]`, box)[0].dataset.title;
  document.title = outdated ? `${outdated} – ${originalTitle}` : originalTitle;
  document.body.classList.toggle("outdated", Boolean(outdated));
  box.classList.toggle("urgent", Boolean(outdated) || ["alongside", "carried"].includes(state));
}
