// Brings the open page up to date, without moving the reader.
import { all, reveal } from "../shared/dom.js";
import { fetchText } from "../shared/network.js";

const originalTitle = document.title;
let isUnderAnAlert = false;
let shownContent = all("main")[0].innerHTML;
let shownFirstScreen = firstScreenOf(all("main")[0]);

/** @param {Status} status */
export function refresh(status) {
  const eventPage = document.body.dataset.event;
  if (!eventPage) return refreshContent(status.revision);
  pointToAlerts(status);
  return refreshStanding(eventPage, status.revision);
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
  all("details[id][open]").forEach(({ id }) => all(`[id="${id}"]`, fresh).forEach((same) => same.setAttribute("open", "")));
  all("[data-place]").forEach((inUse) => all("[data-place]", main).forEach((empty) => empty.replaceWith(inUse)));
  const isNews = firstScreenOf(main) !== shownFirstScreen;
  shownFirstScreen = firstScreenOf(main);
  all("main")[0].replaceWith(main);
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  document.title = fresh.title;
  if (isNews) all("[data-announce]").forEach((line) => (line.textContent = shownFirstScreen));
}

/** What a screen reader is told when it changes. @param {HTMLElement} main */
function firstScreenOf(main) {
  const parts = all(".hero h1, .hero .action, .hero li, .hero .also, #latest, #latest ~ .card h3, #latest ~ .card .area", main);
  return parts.map((part) => (part.textContent || "").trim()).filter(Boolean).join(" ");
}

/**
 * A bulletin's page never changes; the timeline on its event's page says whether it still stands.
 * @param {string} eventPage @param {string} revision
 */
async function refreshStanding(eventPage, revision) {
  const timeline = await fetchPage(eventPage, revision);
  const [row] = all(`li[data-bulletin="${document.body.dataset.bulletin}"]`, timeline);
  const [box] = all("[data-standing]");
  const given = row && row.dataset.state;
  const state = given && all(`[data-state="${given}"]`, box).length ? given : "unknown"; // An operator's page may lack one.
  const [version] = all(`li[data-version="${document.body.dataset.bulletin}"]`, timeline);
  showLink("[data-later]", Boolean(version), version && new URL(version.dataset.stands || "", new URL(eventPage, location.href)).href);
  all("[data-state]", box).forEach((line) => reveal(line, line.dataset.state === state && !(state === "current" && (isUnderAnAlert || version))));
  const outdated = all(`[data-state="${state}"]`, box)[0].dataset.title;
  document.title = outdated ? `${outdated} – ${originalTitle}` : originalTitle;
  document.body.classList.toggle("outdated", Boolean(outdated));
  box.classList.toggle("urgent", Boolean(outdated) || ["alongside", "carried"].includes(state) || isUnderAnAlert);
}

/** A statement or a cancellation must not reassure while another bulletin alerts its coasts. @param {Status} status */
function pointToAlerts({ alerts = [], authority }) {
  const own = (document.body.dataset.coasts || "").split(" ");
  isUnderAnAlert = [...alerts, ...(authority ? authority.alerts : [])].some(({ coasts = [] }) => own[0] === "*" || coasts.some((coast) => own.includes(coast)));
  showLink("[data-alerted]", isUnderAnAlert);
}

/** @param {string} selector @param {boolean} visible @param {string} [address] */
function showLink(selector, visible, address) {
  all(selector).forEach((line) => (line.hidden = !visible));
  for (const link of all(`${selector} a`)) {
    reveal(link, visible);
    if (address) link.setAttribute("href", address);
  }
}
