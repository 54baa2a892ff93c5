// The answer for a place, in words.
import { isAnArea, judge } from "./judge.js";
import { evacuationMaps, levels, marker, root, siteRoot, texts } from "./settings.js";
import { aboutTheWaves } from "./waves.js";
import { distance, fill } from "./words.js";

const INLAND_KM = 5;
const SHORE_KM = 1.5;
const SURELY_AT_SEA_KM = 5; // The shoreline is rough, so nearer than this a reader may be on land.

/** @param {Place} place @param {InEffect} inEffect @param {boolean} isDoubtful @returns {Answer} */
export function compose(place, inEffect, isDoubtful) {
  const verdict = judge(place, inEffect.alerts);
  const { covering, near, possible } = verdict;
  const isUncancelled = inEffect.uncancelled.includes(place.coast) && !covering.length;
  const isUncovered = Boolean(place.isPosition) && !place.coast && !covering.length;
  const isUnsure = Boolean(possible) || isDoubtful || isUncovered || isUncancelled;
  const { style, lead, rest } = opening(place, verdict, isUnsure);
  const level = covering[0]?.level;
  const notes = [
    ...(level ? underAnAlert(place, covering, inEffect) : []),
    near && level && fill(texts.alsoNear, { level: near.item.name, distance: distance(near.km) }),
    (level || near) && place.isAtSea && !isSurelyAtSea(place) && texts.maybeBoat + " " + texts.boat,
    possible && fill(texts.unplaced, { alert: `${possible.name}, ${possible.area}` }),
    isDoubtful && `${texts.doubt}.`,
    isUncovered && texts.uncovered,
    isUncancelled && texts.uncancelled,
    !level && inEffect.cancelled.includes(place.coast) && texts.cancelled,
    howFarTheSeaIs(place),
    level && place.sea >= INLAND_KM && !place.isAtSea && texts.inland,
    level === "Threat" ? texts.national : place.coast.includes("/") && !level && texts.abroad,
  ];
  return { style, lead: marker + lead, rest, notes: notes.filter((note) => typeof note === "string"), links: linksFor(place) };
}

/** @param {Place} place */
const isSurelyAtSea = (place) => Boolean(place.isAtSea) && place.sea > SURELY_AT_SEA_KM;

/** @param {Place} place @param {Verdict} verdict @param {boolean} isUnsure */
function opening(place, { covering: [worst], near }, isUnsure) {
  const name = place.name ?? texts.here;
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
  return { style: "calm", lead: fill(texts.outside, { place: name }), rest: isSurelyAtSea(place) ? "" : texts.signs };
}

/** @param {Place} place @param {Alert[]} covering @param {InEffect} inEffect */
function underAnAlert(place, covering, { forecasts, exerciseTime }) {
  const doNotWait = covering[0].level === "Warning" && texts.doNotWait;
  if (isAnArea(place)) {
    return [doNotWait, ...new Set(covering.map(({ name, area }) => `${name}: ${area}`)), texts.askForATown];
  }
  const own = [...new Set(covering.map(({ forecast }) => forecasts[forecast]))];
  return [[doNotWait, ...aboutTheWaves(place, own, exerciseTime ?? Date.now())].filter(Boolean).join(" ")];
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
