// What stands under the close-up: the nearest street and assembly areas, what the map lacks, and its credits.
import { element } from "../shared/dom.js";
import { distanceBetween, distanceToLine, isWithin, isWithinReach, lonBeside, nearestFirst, offset } from "../place/geometry.js";
import { evacuationCredit, texts } from "../place/settings.js";
import { fill } from "../place/words.js";
import { basemap } from "./basemap.js";
import { walk } from "./lengths.js";

const LISTED = 3;
const FURTHEST_LISTED_KM = 15;
const NEAR_A_STREET_KM = 0.1;
const STEPS_ALONG_THE_WAY = 40;

/** All of them, with a number for those that are listed. @param {Zones} zones @param {Point} place @returns {NumberedArea[]} */
export function nearestAssemblyAreas(zones, place) {
  const beside = zones.assemblyAreas.map((each) => ({ ...each, lon: lonBeside(each.lon, place.lon) }));
  return nearestFirst(beside, (each) => distanceBetween(place, each)).map(({ item, km }, index) => {
    return { ...item, km, number: index < LISTED && km <= FURTHEST_LISTED_KM ? index + 1 : undefined };
  });
}

/** Only for a position that is exact enough to tell. @param {Located} place */
export function nearestStreet(place) {
  if (!place.isPosition || (place.error || 0) > NEAR_A_STREET_KM) return undefined;
  const close = basemap.ways.filter(({ name, kind, box }) => name && kind !== "stream" && isWithinReach(place, box, NEAR_A_STREET_KM));
  const [nearest] = nearestFirst(close, ({ line }) => distanceToLine(place, line));
  return nearest && nearest.km <= NEAR_A_STREET_KM ? nearest.item : undefined;
}

/** @param {Scene} scene @param {Zones} zones @param {HTMLElement} legend */
export function captionFor({ place, assemblyAreas, ownStreet }, zones, legend) {
  const listed = assemblyAreas.filter(({ number }) => number);
  const osm = basemap.ways.length > 0 && element("a", { href: "https://www.openstreetmap.org/copyright" }, texts.osmCredit);
  const lacking = whatIsLacking(zones);
  return [
    Boolean(lacking) && element("p", { className: "lacking" }, lacking),
    ownStreet && element("p", {}, fill(texts.nearestStreet, { name: ownStreet.name })),
    listed.length > 0 && element("p", {}, texts.nearestAssembly),
    listed.length > 0 && element("ol", {}, ...listed.map((each) => wayTo(each, place, zones))),
    legend,
    element("p", {}, element("a", { className: "more", href: inOwnMaps(place) }, texts.openInMaps)),
    element("p", { className: "quiet" }, zones.danger.length > 0 && `${evacuationCredit}. `, osm),
  ];
}

/** @param {Zones} zones */
function whatIsLacking({ isWhole }) {
  const { state, hasShore, lacksStreets } = basemap;
  const streets = { none: texts.noBasemap, waiting: "", loading: texts.streetsLoading, failed: texts.streetsFailed, whole: "" }[state];
  return [!isWhole && texts.zonesMissing, streets, hasShore === false && texts.noShore, lacksStreets && texts.fewerStreets].filter(Boolean).join(" ");
}

/** @param {NumberedArea} target @param {Point} place @param {Zones} zones */
function wayTo(target, place, zones) {
  const [east, north] = offset(place, [target.lon, target.lat]);
  const eighths = (Math.round((4 * Math.atan2(east, north)) / Math.PI) + 8) % 8;
  const direction = (texts.directions.split(",")[eighths] || "").trim();
  const isInTheZone = zones.danger.some(({ kind, rings }) => kind === "evacuate" && isWithin(rings, target));
  const facts = [`${walk(target.km)} ${direction}`, crossesWater(place, target) && texts.acrossWater, isInTheZone && texts.inTheZone];
  return element("li", {}, element("a", { href: inOwnMaps(target) }, target.name), `: ${facts.filter(Boolean).join(", ")}`);
}

/** The nearest can be on the other side of a bay. @param {Point} from @param {Point} to */
function crossesWater(from, to) {
  const km = distanceBetween(from, to);
  const rings = basemap.water.filter(({ box }) => isWithinReach(from, box, km)).map(({ line }) => line);
  const isWet = Array.from({ length: STEPS_ALONG_THE_WAY }, (_, step) => {
    const share = step / STEPS_ALONG_THE_WAY;
    return isWithin(rings, { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) });
  });
  return isWet.includes(false) && isWet.includes(true, isWet.indexOf(false)); // Leaving a pier or a boat does not count.
}

/** A link that the phone's own app opens, so no server is told. Apple's does not know `geo:`. @param {Point} point */
function inOwnMaps({ lat, lon }) {
  const position = `${lat.toFixed(5)},${(((lon + 540) % 360) - 180).toFixed(5)}`;
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent) ? `maps:?ll=${position}&q=${position}` : `geo:${position}?q=${position}`;
}
