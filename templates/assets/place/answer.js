// The answer for a place, in words.
import { serverTime } from "../shared/clock.js";
import { ago, readersTime } from "../shared/times.js";
import { greatCircle } from "./geometry.js";
import { isAnArea, judge } from "./judge.js";
import { ownWordFor } from "./own-word.js";
import { evacuationMaps, levels, marker, root, siteRoot, texts } from "./settings.js";
import { aboutTheWaves, forTheWholeCoast } from "./waves.js";
import { distance, fill, nameOf } from "./words.js";

const INLAND_KM = 5;
const SHORE_KM = 1.5;
const SURELY_AT_SEA_KM = 5; // The shoreline is rough, so nearer than this a reader may be on land.
const COUNTRY_UNKNOWN_KM = 50; // from every shore that we know. There are islands that we do not.

/** @param {Place} place @param {InEffect} inEffect @param {boolean} isDoubtful @param {string} [lastSure] @returns {Answer} */
export function compose(place, inEffect, isDoubtful, lastSure) {
  const verdict = judge(place, inEffect.alerts);
  const { covering, near, possible, beyond } = verdict;
  const outside = (!covering.length && inEffect.outside[place.coast]) || { isUnsure: false, notes: [] };
  const isUncovered = Boolean(place.isPosition) && !place.coast && !covering.length;
  const isOffTheMap = Boolean(place.isAtSea) && place.sea > COUNTRY_UNKNOWN_KM && !covering.length;
  const mayBeAThreatenedIsland = isOffTheMap && inEffect.alerts.some((alert) => alert.level === "Threat");
  const own = ownWordFor(place, verdict, inEffect, isDoubtful || outside.isUnsure);
  const isUnsure = Boolean(possible || (own && own.isUnsure)) || isDoubtful || isUncovered || outside.isUnsure || mayBeAThreatenedIsland;
  const ownOpening = own && own.opening;
  const { style, lead, rest } = ownOpening || opening(place, verdict, isUnsure);
  const level = covering.length ? covering[0].level : "";
  const notes = [
    place.isFormer && style !== "calm" && texts.locateAgain,
    place.isAnAddress && fill(texts.forTheTown, { place: place.name || "" }),
    lastSure && fill(level ? texts.lastKnown : texts.lastSure, { time: `${readersTime(lastSure)} (${ago(lastSure)})`.replace(" ()", "") }),
    ...(own ? own.notes : []),
    ...(ownOpening ? [] : outside.notes),
    mayBeAThreatenedIsland && texts.countryUnknown,
    beyond && beyond.within && fill(texts.beyond, { radius: `${beyond.within.km}\u00a0km`, distance: distance(greatCircle(place, beyond.within)) }),
    ...(level && style !== "calm" ? underAnAlert(place, covering, inEffect) : []),
    near && level && fill(texts.alsoNear, { level: near.item.name, distance: distance(near.km) }),
    (level || near) && place.isAtSea && !isSurelyAtSea(place) && texts.maybeBoat + " " + texts.boat,
    possible && fill(texts.unplaced, { alert: `${possible.name}, ${possible.area}` }),
    isDoubtful && `${texts.doubt}.`,
    isUncovered && texts.uncovered,
    howFarTheSeaIs(place),
    level && place.sea >= INLAND_KM && !place.isAtSea && texts.inland,
    !own && (level === "Threat" ? texts.national : place.coast.includes("/") && !level && texts.abroad),
  ];
  return { missed: whatWasMissed(place), style, lead: marker + lead, rest, notes: notes.filter(Boolean).map(String), links: linksFor(place) };
}

/** A state stands in for a town that was not found there. @param {Place} place */
function whatWasMissed({ missed, name = "" }) {
  if (!missed) return undefined;
  return { lead: fill(texts.townNotFound, { place: missed }), rest: texts.tryAnother, instead: fill(texts.forTheState, { place: name }) };
}

/** Only off the mainland states do we know every island. @param {Place} place */
function isSurelyAtSea({ isAtSea, sea, coast }) {
  return Boolean(isAtSea) && sea > SURELY_AT_SEA_KM && /^[A-Z]{2}$/.test(coast) && !["HI", "AS", "GU", "MP"].includes(coast);
}

/** @param {Place} place @param {Verdict} verdict @param {boolean} isUnsure */
function opening(place, { covering: [worst], near }, isUnsure) {
  const name = nameOf(place);
  const forBoats = isSurelyAtSea(place) && texts.boat;
  if (worst) {
    const lead = fill(isAnArea(place) ? texts.within : texts.inside, { level: worst.name, place: name });
    return { style: worst.level.toLowerCase(), lead, rest: forBoats || levels[worst.level][1] };
  }
  if (near) {
    const lead = fill(texts.near, { level: near.item.name, place: name, distance: distance(near.km) });
    return { style: "unsure", lead, rest: forBoats || texts.nearAdvice };
  }
  if (isUnsure) return { style: "unsure", lead: fill(texts.unknown, { place: name }), rest: texts.check };
  const rest = place.isFormer ? texts.locateAgain : isSurelyAtSea(place) ? "" : texts.signs;
  return { style: "calm", lead: fill(texts.outside, { place: name }), rest };
}

/** @param {Place} place @param {Alert[]} covering @param {InEffect} inEffect */
function underAnAlert(place, covering, { forecasts, exerciseTime }) {
  const doNotWait = covering[0].level === "Warning" && texts.doNotWait;
  const now = exerciseTime || serverTime();
  const radii = covering.map(({ radius }) => radius);
  if (isAnArea(place)) {
    const earliest = forTheWholeCoast(place, covering.map(({ forecast }) => forecasts[forecast]), now);
    return [doNotWait, earliest, ...new Set([...covering.map(({ name, area }) => `${name}: ${area}`), ...radii]), texts.askForATown];
  }
  return [[doNotWait, ...aboutTheWaves(place, covering, forecasts, now)].filter(Boolean).join(" "), radii[0]];
}

/** @param {Place} place */
function howFarTheSeaIs({ sea, isAtSea }) {
  if (Number.isNaN(sea)) return false;
  return sea < SHORE_KM ? texts.shore : fill(isAtSea ? texts.offshore : texts.sea, { distance: distance(sea) });
}

/** @param {Place} place */
function linksFor({ coast, isFar }) {
  const [, country] = coast.split("/");
  const page = country ? root === siteRoot && `countries/${country}/index.html` : coast && `regions/${coast}/index.html`;
  const links = [
    { href: evacuationMaps[coast], text: texts.maps },
    { href: page || "", text: texts.page },
  ];
  return links.filter(({ href }) => href && !isFar);
}
