// When the waves come, and how high. No time that is given may make someone wait.
import { written } from "../shared/times.js";
import { distanceBetween, greatCircle, nearestFirst } from "./geometry.js";
import { judge } from "./judge.js";
import { texts } from "./settings.js";
import { plain } from "./spelling.js";
import { distance, fill, tidy } from "./words.js";

const FURTHEST_POINT_KM = 50;
const CLEARLY_NEARER_KM = 15; // to the source. Without a source, also the furthest point
const FURTHEST_NAMESAKE_KM = 150;

/** @param {Place} place @param {Alert[]} covering @param {Forecast[]} forecasts @param {number} now @returns {string[]} */
export function aboutTheWaves(place, covering, forecasts, now) {
  const own = [...new Set(covering.map(({ forecast }) => forecasts[forecast]))];
  const points = own.flatMap(({ source, points }) => points.map((point) => ({ ...point, source })));
  const placed = points.filter(({ lat }) => lat !== undefined);
  const close = nearestFirst(placed, (point) => distanceBetween(place, point)).filter(({ km }) => km <= FURTHEST_POINT_KM);
  const named = points.filter((point) => isNamedFor(place, point));
  const measured = [...named, ...close.map(({ item }) => item)].find(({ height }) => height);
  const time =
    atItsOwnPoint(place, named, now) ||
    forTheWholeCoast(place, own, now) ||
    atANearPoint(place, close, now) ||
    onItsStretch(place, covering, points, now) ||
    texts.noArrival;
  return measured ? [time, fill(texts.height, { height: measured.height, site: tidy(measured.name) })] : [time];
}

/** @param {Place} place @param {Forecast[]} forecasts @param {number} now */
export function forTheWholeCoast(place, forecasts, now) {
  const earliest = earliestOf(forecasts.flatMap(({ earliest, earliestOn = {} }) => earliestOn[place.coast || ""] || earliest || []));
  return earliest && sentence(texts.earliest, place, earliest, now);
}

/** @param {Place} place @param {ForecastAt[]} named @param {number} now */
function atItsOwnPoint(place, named, now) {
  const own = earliestOf(named);
  return own && sentence(texts.arrivalHere, place, own, now);
}

/** @param {Place} place @param {{ km: number, item: ForecastAt & { source: Point | null } }[]} close @param {number} now */
function atANearPoint(place, close, now) {
  const timed = close.find(({ km, item }) => item.time && !mayComeSooner(place, item, item.source, km));
  if (!timed) return "";
  const values = { time: localTime(place, timed.item), site: tidy(timed.item.name), distance: distance(timed.km) };
  return fill(1000 * timed.item.time <= now ? texts.arrived : texts.arrival, values);
}

/**
 * A zoned alert is one stretch, whichever states it takes in. A threat's stretch is the place's own country.
 * @param {Place} place @param {Alert[]} covering @param {ForecastAt[]} points @param {number} now
 */
function onItsStretch(place, [alert], points, now) {
  /** @param {ForecastAt} point */
  const isUnderIt = (point) => point.lat !== undefined && judge({ ...point, sea: 0, error: CLEARLY_NEARER_KM }, [alert]).covering.length > 0;
  const onItsCoast = points.filter(({ coast }) => coast === place.coast);
  const stretch = alert.level === "Threat" ? [] : [...points.filter(isUnderIt), ...onItsCoast.filter(({ lat }) => lat === undefined)];
  const earliest = earliestOf(stretch) || earliestOf(onItsCoast);
  return earliest && sentence(texts.earliestOnItsStretch, place, earliest, now);
}

/** @template {Timed} T @param {T[]} points @returns {T | undefined} */
function earliestOf(points) {
  return points.filter(({ time }) => time).sort((a, b) => a.time - b.time)[0];
}

/** @param {Place} place @param {ForecastAt} point */
function isNamedFor(place, point) {
  const [ours, theirs] = [place.name || "", point.name].map((name) => plain(name.split(",")[0].replace(/^\d{5} /, "")));
  if (!ours || ours !== theirs) return false;
  return point.lat === undefined ? point.coast === place.coast : distanceBetween(place, point) <= FURTHEST_NAMESAKE_KM;
}

/** @param {string} text @param {Place} place @param {Timed & { name?: string }} point @param {number} now */
function sentence(text, place, point, now) {
  const filled = fill(text, { time: localTime(place, point), site: tidy(point.name || "") });
  return 1000 * point.time <= now ? `${filled} ${texts.passed}` : filled;
}

/** @param {Place} place @param {Point} point @param {Point | null} source @param {number} apart */
function mayComeSooner(place, point, source, apart) {
  return (source ? greatCircle(point, source) - greatCircle(place, source) : apart) > CLEARLY_NEARER_KM;
}

/** By the town's clock, or else the forecast point's, or else the device's. @param {Place} place @param {Timed} point */
function localTime({ timeZone }, { time, clock }) {
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric" };
  if (!timeZone && clock) {
    const [name, minutesEast] = clock;
    const zone = /^[+-]/.test(name) ? `UTC${name}` : name;
    return `${written(new Date(1000 * (time + 60 * minutesEast)), { ...parts, timeZone: "UTC" })} ${zone}`;
  }
  const date = new Date(1000 * time);
  try {
    return written(date, { ...parts, timeZone: timeZone || undefined, timeZoneName: "short" });
  } catch {
    return written(date, { ...parts, timeZoneName: "short" }); // An old phone lacks the newest zones.
  }
}
