// When the waves come, and how high. A time is given only if it cannot make someone wait.
import { language } from "../shared/dom.js";
import { distanceBetween, greatCircle, nearestFirst } from "./geometry.js";
import { texts } from "./settings.js";
import { distance, fill, tidy } from "./words.js";

const FURTHEST_POINT_KM = 50;
const CLEARLY_NEARER_KM = 15; // to the source. Without a source, also the furthest point

/** @param {Place} place @param {Forecast[]} forecasts @param {number} now @returns {string[]} */
export function aboutTheWaves(place, forecasts, now) {
  const all = forecasts.flatMap(({ source, points }) => points.map((point) => ({ ...point, source })));
  const close = nearestFirst(all, (point) => distanceBetween(place, point)).filter(({ km }) => km <= FURTHEST_POINT_KM);
  const timed = close.find(({ km, item }) => item.time && !mayComeSooner(place, item, item.source, km));
  const measured = close.find(({ item }) => item.height);
  const sentences = [];
  if (timed) {
    const { km, item } = timed;
    const values = { time: localTime(place, item), site: tidy(item.name), distance: distance(km) };
    sentences.push(fill(1000 * item.time <= now ? texts.arrived : texts.arrival, values));
  } else {
    sentences.push(texts.noArrival);
  }
  if (measured) sentences.push(fill(texts.height, { height: measured.item.height, site: tidy(measured.item.name) }));
  return sentences;
}

/** @param {Place} place @param {Point} point @param {Point | null} source @param {number} apart */
function mayComeSooner(place, point, source, apart) {
  return (source ? greatCircle(point, source) - greatCircle(place, source) : apart) > CLEARLY_NEARER_KM;
}

/** By the town's clock, or else the forecast point's, or else the device's. @param {Place} place @param {ForecastAt} point */
function localTime({ timeZone }, { time, clock }) {
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric" };
  if (!timeZone && clock) {
    const [name, minutesEast] = clock;
    return `${new Date(1000 * (time + 60 * minutesEast)).toLocaleString(language, { ...parts, timeZone: "UTC" })} ${name}`;
  }
  const date = new Date(1000 * time);
  try {
    return date.toLocaleString(language, { ...parts, timeZone: timeZone || undefined, timeZoneName: "short" });
  } catch {
    return date.toLocaleString(language, { ...parts, timeZoneName: "short" }); // An old phone lacks the newest zones.
  }
}
