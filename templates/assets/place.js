// "My place": works out on the device whether an alert covers a town or a position. No request holds either.
import { fillWith } from "./shared/dom.js";
import { compose } from "./place/answer.js";
import { loadEvacuation, showEvacuation } from "./place/evacuation.js";
import { forgetWhatChanges, loadInEffect } from "./place/files.js";
import { answerBox, buildForm, field, keepBox, keepLabel, locateButton, matchList } from "./place/form.js";
import { offerOtherWays, pin, searchForm, showAnswer, tell } from "./place/form.js";
import { askTheDevice, hasGrownOld, mayAskAgain } from "./place/locating.js";
import { remember, remembered } from "./place/memory.js";
import { loadShores, located, placeAt } from "./place/position.js";
import { ranked, theObviousOne } from "./place/ranking.js";
import { search } from "./place/search.js";
import { box, root, siteRoot, texts } from "./place/settings.js";
import { showSuggestions } from "./place/suggestions.js";

const LONGEST_WAIT_FOR_THE_PUBLISHER_MS = 25000;

/** @type {Place | null} */
let chosen = null;
/** @type {Match[]} those that are listed, until one is chosen */
let matches = [];
/** @type {Located | null} The evacuation zones answer for it even when the other files cannot be loaded. */
let position = null;
let turn = 0; // so that a slow answer never lands on a newer one
/** @type {Polled | null} until the publisher has been asked */
let lastPoll = "saved" in document.body.dataset ? { changed: false, doubtful: true, lastSure: document.body.dataset.saved } : null;
/** @type {InEffect | null} */
let lastInEffect = null;

/** The file can be a saved copy, or be uploaded after status.json. @param {InEffect} inEffect */
function isOutOfDate(inEffect) {
  const edition = lastPoll && lastPoll.edition;
  return root === siteRoot && Boolean(edition) && edition !== inEffect.edition;
}

async function whatIsInEffect() {
  const inEffect = await loadInEffect();
  lastInEffect = inEffect;
  if (isOutOfDate(inEffect)) forgetWhatChanges();
  return inEffect;
}

async function respond() {
  const place = chosen;
  if (!place) return;
  // A request can hang, so an answer that is no longer sure is taken back before it is made.
  if (lastInEffect && isDoubtful()) answerFrom(lastInEffect, place, true);
  try {
    const inEffect = await whatIsInEffect();
    answerFrom(inEffect, place, isDoubtful() || isOutOfDate(inEffect));
  } catch {
    if (lastInEffect) answerFrom(lastInEffect, place, true);
    else if (place === chosen) tell(texts.failed);
  }
  pin(chosen);
}

function isDoubtful() {
  return Boolean(lastPoll && lastPoll.doubtful);
}

/** An alert is told at once, but an all-clear waits for the publisher. @param {InEffect} inEffect @param {Place} place @param {boolean} isUnsure */
function answerFrom(inEffect, place, isUnsure) {
  const answer = compose(place, inEffect, isUnsure, lastPoll ? lastPoll.lastSure : "");
  if (place === chosen && (lastPoll || answer.style !== "calm")) showAnswer(answer);
}

/** @param {Place | null} place */
function choose(place) {
  const isRenewed = place && place.isPosition && chosen && chosen.isPosition;
  chosen = place;
  position = place && place.isPosition ? place : null;
  turn += 1;
  matches = [];
  fillWith(matchList);
  keepLabel.hidden = !place;
  pin(place);
  showEvacuation(place);
  if (!isRenewed) tell(place ? texts.working : "");
  if (!place) return;
  if (!place.missed) field.value = place.name || "";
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
    matches = found;
    list(offered);
    const hasGivenUp = isSubmitted || field.value.length > 4;
    if (!found.length && hasGivenUp) offerOtherWays(texts.noMatch);
    else if (isSubmitted) offerOtherWays(texts.chooseOne);
    else tell("");
  } catch {
    if (mine === turn) tell(texts.failed);
  }
}

/** @param {Suggestion[]} offered */
function list(offered) {
  showSuggestions(offered, (match) => {
    choose(match);
    answerBox.focus();
  });
}

/** An open list must not stay calm when a warning comes. */
async function listAgain() {
  const listed = matches;
  const inEffect = listed.length > 0 && (await whatIsInEffect().catch(() => null));
  if (inEffect && listed === matches) list(ranked(listed, inEffect.alerts));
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
  tell(texts.working);
  locate(tell);
}

/** @param {(text: string) => void} onFailure */
function locate(onFailure) {
  const mine = turn;
  /** @param {string} text */
  const fail = (text) => mine === turn && onFailure(text);
  Promise.all([loadShores("shores-rough"), loadInEffect(), loadEvacuation()]).catch(() => {}); // while the device looks
  askTheDevice((coords) => {
    if (mine !== turn) return;
    position = located(coords);
    showEvacuation(position);
    answerFor(coords, mine).catch(() => fail(texts.failed));
  }, fail);
}

/** People move. So a position is found again if that is allowed, and until then it is called a former one. */
async function renewPosition() {
  if (!position) return;
  if (chosen && hasGrownOld(chosen)) choose({ ...chosen, isFormer: true });
  if (hasGrownOld(position)) {
    position = { ...position, isFormer: true };
    showEvacuation(position);
  }
  const mine = turn;
  if ((await mayAskAgain()) && mine === turn) locate(() => {});
}

function start() {
  buildForm();
  field.addEventListener("input", () => suggest(false));
  searchForm.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!chosen || chosen.name !== field.value) suggest(true);
  });
  locateButton.addEventListener("click", findMe);
  keepBox.addEventListener("change", keepIfAsked);
  document.addEventListener("polled", ({ detail }) => {
    lastPoll = detail;
    if (detail.changed) forgetWhatChanges();
    renewPosition();
    respond();
    listAgain();
  });
  document.addEventListener("visibilitychange", renewPosition);
  setTimeout(giveUpWaiting, LONGEST_WAIT_FOR_THE_PUBLISHER_MS);
  const kept = remembered();
  keepBox.checked = Boolean(kept);
  if (kept) choose({ ...kept, sea: kept.sea === null ? NaN : kept.sea, isFormer: kept.isPosition });
  renewPosition();
}

/** The other script may have failed. */
function giveUpWaiting() {
  if (lastPoll) return;
  lastPoll = { changed: false, doubtful: true };
  respond();
}

try {
  if (box && location.protocol !== "file:") start();
} catch (error) {
  fillWith(box); // A search box that does nothing is worse than none.
  throw error;
}
