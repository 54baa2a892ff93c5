// "My place": works out on the device whether an alert covers a town or a position. No request holds either.
import { compose } from "./place/answer.js";
import { loadEvacuation, showEvacuation } from "./place/evacuation.js";
import { forgetWhatChanges, loadInEffect } from "./place/files.js";
import { answerBox, buildForm, field, keepBox, keepLabel, locateButton, matchList } from "./place/form.js";
import { pin, searchForm, showAnswer, tell } from "./place/form.js";
import { remember, remembered } from "./place/memory.js";
import { loadShores, placeAt } from "./place/position.js";
import { ranked, theObviousOne } from "./place/ranking.js";
import { search } from "./place/search.js";
import { box, root, siteRoot, texts } from "./place/settings.js";
import { showSuggestions } from "./place/suggestions.js";

const ROUGHEST_FIX_KM = 10;

/** @type {Place | null} */
let chosen = null;
let turn = 0; // so that a slow answer never lands on a newer one
/** @type {Polled | null} until the publisher has been asked */
let lastPoll = "saved" in document.body.dataset ? { changed: false, doubtful: true } : null;

/** The file can be a saved copy, or be uploaded after status.json. @param {InEffect} inEffect */
function isOutOfDate(inEffect) {
  return root === siteRoot && Boolean(lastPoll?.edition) && lastPoll?.edition !== inEffect.edition;
}

async function respond() {
  const place = chosen;
  if (!place) return;
  try {
    const inEffect = await loadInEffect();
    const isStale = isOutOfDate(inEffect);
    if (isStale) forgetWhatChanges();
    const answer = compose(place, inEffect, Boolean(lastPoll?.doubtful) || isStale);
    // An alert is told at once, but an all-clear waits for the publisher.
    if (place === chosen && (lastPoll || answer.style !== "calm")) showAnswer(answer);
  } catch {
    if (place === chosen) tell(texts.failed);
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
  showEvacuation(place);
  tell(place ? texts.working : "");
  if (!place) return;
  field.value = place.name ?? "";
  keepIfAsked();
  respond();
}

function keepIfAsked() {
  keepLabel.hidden = !remember(keepBox.checked ? chosen : null);
}

/** @param {boolean} isSubmitted */
async function suggest(isSubmitted) {
  choose(null);
  const mine = turn;
  if (isSubmitted) tell(texts.working);
  try {
    const [found, { alerts }] = await Promise.all([search(field.value, isSubmitted), loadInEffect()]);
    if (mine !== turn) return;
    const offered = ranked(found, alerts);
    const obvious = isSubmitted && theObviousOne(offered, alerts);
    if (obvious) return choose(obvious);
    showSuggestions(offered, (match) => {
      choose(match);
      answerBox.focus();
    });
    const hasGivenUp = isSubmitted || field.value.length > 4;
    tell(!found.length && hasGivenUp ? texts.noMatch : isSubmitted ? texts.chooseOne : "");
  } catch {
    if (mine === turn) tell(texts.failed);
  }
}

/** @param {GeolocationCoordinates} coords @param {number} mine */
async function answerFor(coords, mine) {
  const [rough] = await Promise.all([placeAt(coords, true), loadInEffect()]);
  if (mine !== turn) return;
  choose(rough);
  const exact = await placeAt(coords, false).catch(() => rough);
  if (chosen !== rough) return;
  chosen = exact;
  keepIfAsked();
  respond();
}

function findMe() {
  choose(null);
  const mine = turn;
  /** @param {string} text */
  const fail = (text) => mine === turn && tell(text);
  tell(texts.working);
  Promise.all([loadShores("shores-rough"), loadInEffect(), loadEvacuation()]).catch(() => {}); // while the device looks
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => {
      if (coords.accuracy > 1000 * ROUGHEST_FIX_KM) return fail(texts.notFound);
      const position = { lat: coords.latitude, lon: coords.longitude, error: coords.accuracy / 1000, isPosition: true };
      if (mine === turn) showEvacuation(position);
      answerFor(coords, mine).catch(() => fail(texts.failed));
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
    lastPoll = detail;
    if (detail.changed) forgetWhatChanges();
    respond();
  });
  const kept = remembered();
  keepBox.checked = Boolean(kept);
  if (kept) choose({ ...kept, sea: kept.sea ?? NaN });
}

if (box && location.protocol !== "file:") start();
