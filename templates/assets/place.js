// "My place": works out on the device whether an alert covers a town or a position. No request holds either.
import { compose } from "./place/answer.js";
import { forgetWhatChanges, loadAlerts, loadArrivals } from "./place/files.js";
import { answerBox, buildForm, field, keepBox, keepLabel, locateButton, matchList } from "./place/form.js";
import { pin, searchForm, showAnswer, tell } from "./place/form.js";
import { remember, remembered } from "./place/memory.js";
import { placeAt } from "./place/position.js";
import { plain, search } from "./place/search.js";
import { box, evacuationMaps, root, siteRoot, texts } from "./place/settings.js";
import { element } from "./shared/dom.js";

const ROUGHEST_FIX_KM = 10;

/** @type {Place | null} */
let chosen = null;
let turn = 0; // so that a slow answer never lands on a newer one
/** @type {boolean | Promise<boolean>} until the publisher has been asked */
let isDoubtful = new Promise((resolve) => document.addEventListener("polled", ({ detail }) => resolve(detail.doubtful)));

/** @param {Place} place */
async function respond(place) {
  const mine = ++turn;
  try {
    // An alert is still shown when its arrival times cannot be had.
    const loading = Promise.all([loadAlerts(), loadArrivals().catch(() => ({})), isDoubtful]);
    const [{ features }, forecasts, doubtful] = await loading;
    if (mine !== turn) return;
    const { style, lead, rest, notes } = compose(place, features, forecasts, doubtful);
    const [kind, code] = place.coast.includes("/") ? ["countries", place.coast.split("/")[1]] : ["regions", place.coast];
    const links = [
      [evacuationMaps[place.coast], texts.maps],
      [code && (kind === "regions" || root === siteRoot) ? `${kind}/${code}/index.html` : "", texts.page],
    ].filter(([href]) => href && !place.isFar);
    showAnswer(
      element("p", { className: style }, element("strong", {}, lead), rest),
      ...notes.map((note) => Boolean(note) && element("p", {}, note)),
      links.length > 0 && element("p", { className: "links" }, ...links.map(([href, text]) => element("a", { href }, text))),
    );
  } catch {
    if (mine === turn) tell(texts.failed);
  }
  pin(chosen);
}

/** @param {Place | null} place */
function choose(place) {
  chosen = place;
  turn += 1;
  matchList.replaceChildren();
  keepLabel.hidden = !place;
  pin(place);
  tell(place ? texts.working : "");
  if (!place) return;
  field.value = place.name ?? "";
  keepIfAsked();
  respond(place);
}

function keepIfAsked() {
  keepLabel.hidden = !remember(keepBox.checked ? chosen : null);
}

/** @param {Match} match */
function suggestion(match) {
  const onclick = () => {
    choose(match);
    answerBox.focus();
  };
  return element("li", {}, element("button", { onclick }, match.name));
}

/** @param {boolean} takeTheOnlyOne */
async function suggest(takeTheOnlyOne) {
  choose(null);
  const mine = turn;
  try {
    const found = await search(field.value);
    if (mine !== turn) return;
    const exact = found.filter(({ keys }) => keys.includes(plain(field.value)));
    const best = exact.length ? exact : found;
    if (takeTheOnlyOne && best.length === 1) return choose(best[0]);
    matchList.replaceChildren(...found.map(suggestion));
    if (!found.length && (takeTheOnlyOne || plain(field.value).length > 4)) tell(texts.noMatch);
  } catch {
    if (mine === turn) tell(texts.failed);
  }
}

function findMe() {
  choose(null);
  const mine = turn;
  /** @param {string} text */
  const fail = (text) => mine === turn && tell(text);
  tell(texts.working);
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => {
      if (coords.accuracy > 1000 * ROUGHEST_FIX_KM) return fail(texts.notFound);
      placeAt(coords).then(
        (place) => mine === turn && choose(place),
        () => fail(texts.failed),
      );
    },
    (error) => fail(error.code === error.PERMISSION_DENIED ? texts.refused : texts.notFound),
    { enableHighAccuracy: true, timeout: 15000, maximumAge: 60000 },
  );
}

function start() {
  buildForm();
  field.addEventListener("input", () => suggest(false));
  searchForm.addEventListener("submit", (event) => {
    event.preventDefault();
    if (chosen?.name !== field.value) suggest(true);
  });
  locateButton.addEventListener("click", findMe);
  keepBox.addEventListener("change", keepIfAsked);
  document.addEventListener("polled", ({ detail }) => {
    isDoubtful = detail.doubtful;
    if (detail.changed) forgetWhatChanges();
    if (chosen) respond(chosen);
  });
  const kept = remembered();
  keepBox.checked = Boolean(kept);
  if (kept) choose(kept);
}

if (box && location.protocol !== "file:") start();
