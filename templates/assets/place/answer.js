// The answer for a place, in words.
import { language } from "../shared/dom.js";
import { distanceBetween, nearestFirst } from "./geometry.js";
import { judge } from "./judge.js";
import { levels, marker, texts } from "./settings.js";
import { distance, fill, tidy } from "./words.js";

const INLAND_KM = 5;

/** @param {string} text */
const asClause = (text) =>
  text.replace(/\.$/, "").replace(/(^|\. )(.)/g, (_, stop, first) => (stop && ", ") + first.toLowerCase());

/** @param {Place} place @param {Alert[]} covering @param {Record<string, Arrival[]>} forecasts */
function arrivalNear(place, covering, forecasts) {
  const sites = covering.flatMap(({ properties }) => forecasts[properties.carried_from || properties.identifier] ?? []);
  const [nearest] = nearestFirst(sites, ([, lat, lon]) => distanceBetween(place, { lat, lon }));
  if (!nearest) return texts.noArrival;
  const [name, , , seconds, zone, minutesEast] = nearest.item;
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric", timeZone: "UTC" };
  const time = `${new Date(1000 * (seconds + 60 * minutesEast)).toLocaleString(language, parts)} ${zone}`;
  return fill(texts.arrival, { time, site: tidy(name), distance: distance(nearest.km) });
}

/** @param {Place} place @param {Alert[]} alerts @param {Record<string, Arrival[]>} forecasts @param {boolean} doubtful */
export function compose(place, alerts, forecasts, doubtful) {
  const { covering, possible } = judge(place, alerts);
  const level = covering[0]?.properties.level;
  const name = place.name ?? texts.here;
  const isAbroad = place.coast.includes("/");
  const isUncovered = place.isPosition && !place.coast && !level;
  const isUncancelled = !level && document.querySelector("[data-uncancelled]");
  const clauses = [place.sea < 1.5 ? texts.shore : fill(texts.sea, { distance: distance(place.sea) })];
  let lead = fill(texts.outside, { place: name });
  let style = "calm";
  if (level) {
    lead = fill(texts.inside, { level: levels[level][0], place: name });
    style = level.toLowerCase();
    clauses.unshift(asClause(levels[level][1]), arrivalNear(place, covering, forecasts));
  } else if (possible || doubtful || isUncovered) {
    lead = fill(texts.unknown, { place: name });
    style = "unsure";
    clauses.unshift(texts.check);
  } else {
    clauses.unshift(texts.signs);
  }
  const notes = [
    possible && fill(texts.unplaced, { alert: `${levels[possible.properties.level][0]}, ${tidy(possible.properties.area)}` }),
    doubtful && `${texts.doubt}.`,
    isUncovered && texts.uncovered,
    isUncancelled && texts.uncancelled,
    level && place.sea >= INLAND_KM && texts.inland,
    level === "Threat" ? texts.national : isAbroad && !level && texts.abroad,
  ];
  return { style, lead: marker + lead, rest: `${language === "fr" ? "\u00a0" : ""}: ${clauses.join("; ")}.`, notes };
}
