// The operator's evacuation zones. This needs no other file, so it answers offline and on a quiet day too.
import { element, fillWith } from "../shared/dom.js";
import { drawCloseUp } from "./close-up.js";
import { lineOf, load } from "./files.js";
import { evacuationBox } from "./form.js";
import { contains, distanceToLine } from "./geometry.js";
import { evacuationCredit, evacuationFile, texts } from "./settings.js";
import { fill } from "./words.js";

const TOWN_REACH_KM = 15;
let evacuationTurn = 0;

/** @param {string} text @returns {Evacuation} */
function readEvacuation(text) {
  const { units, middle, cost, edge, names, mapped } = JSON.parse(text);
  /** @param {string[]} rings */
  const lines = (rings) => rings.map((steps) => lineOf(steps, units));
  const named = names.map((/** @type {[string, string[]]} */ [name, rings]) => ({ name, rings: lines(rings) }));
  return { middle, cost: cost / 1000, edge: lines(edge), names: named, mapped: lines(mapped) };
}

export const loadEvacuation = () => (evacuationFile ? load(evacuationFile, readEvacuation) : Promise.resolve(null));

/** A hole is a ring too. @param {Line[]} rings @param {Point} point */
const isWithin = (rings, point) => rings.filter((ring) => contains(ring, point)).length % 2 === 1;
/** @param {Line[]} rings @param {Point} point */
const kmToEdge = (rings, point) => rings.reduce((km, ring) => Math.min(km, distanceToLine(point, ring)), Infinity);

/** @param {Evacuation} zones @param {Point} point @param {number} error in kilometers */
function evacuationVerdict(zones, point, error) {
  if (kmToEdge(zones.edge, point) <= error + zones.cost) return { kind: "edge", lead: texts.zoneEdge, rest: texts.zoneEdgeAdvice };
  if (isWithin(zones.edge, point)) {
    const near = zones.names.filter(({ rings }) => !rings.length || isWithin(rings, point) || kmToEdge(rings, point) <= error);
    const name = near.map((each) => each.name).join(" / ");
    return { kind: "inside", lead: name ? fill(texts.zoneNamed, { name }) : texts.zoneInside, rest: texts.zoneAdvice };
  }
  if (isWithin(zones.mapped, point)) return { kind: "outside", lead: texts.zoneOutside, rest: texts.zoneOutsideAdvice };
  return { kind: "unmapped", lead: texts.zoneUnmapped, rest: "" };
}

/** @param {(Point & { error?: number, isPosition?: boolean, isWholeCoast?: boolean }) | null} place */
export async function showEvacuation(place) {
  const mine = (evacuationTurn += 1);
  if (!place || !evacuationFile) return fillWith(evacuationBox);
  const zones = await loadEvacuation().catch(() => null);
  if (mine !== evacuationTurn) return;
  if (!zones) return fillWith(evacuationBox, element("p", { className: "unsure" }, texts.zoneFailed));
  // The file's longitudes run on past 180°.
  const point = { lat: place.lat, lon: place.lon + 360 * Math.round((zones.middle - place.lon) / 360) };
  const error = place.error || 0;
  const isClose = !place.isWholeCoast && (isWithin(zones.edge, point) || kmToEdge(zones.edge, point) < TOWN_REACH_KM);
  const { kind, lead, rest } = place.isPosition
    ? evacuationVerdict(zones, point, error)
    : { kind: "town", lead: "", rest: isClose ? texts.zoneForATown : texts.zoneUnmapped };
  const words = element("p", { className: kind }, lead && element("strong", {}, lead), rest && ` ${rest}`);
  const credit = element("p", { className: "quiet" }, evacuationCredit);
  fillWith(evacuationBox, words, isClose && drawCloseUp(zones.edge, point, place.isPosition ? error : null), credit);
}
