// Where a position is among the operator's evacuation zones. "Outside" needs evidence, which the publisher has weighed.
import { lineOf } from "./files.js";
import { isWithin, lonBeside, passesWithin } from "./geometry.js";

/** @param {string[] | undefined} rings @param {number} units */
const ringsOf = (rings, units) => (rings || []).map((steps) => lineOf(steps, units));

/** A saved copy can be from an earlier release, and then it has no kinds and is not whole. @param {string} text @returns {Zones} */
export function readZones(text) {
  const file = JSON.parse(text);
  const { units, middle, edition, isWhole = false, names, assemblyAreas = [] } = file;
  return {
    ...edgesIn(file),
    middle,
    edition,
    isWhole,
    names: names.map((/** @type {[string, string[]]} */ [name, rings]) => ({ name, rings: ringsOf(rings, units) })),
    covered: ringsOf(file.covered, file.outlineUnits),
    shoreWithoutAZone: ringsOf(file.shoreWithoutAZone, file.outlineUnits),
    assemblyAreas: assemblyAreas.map((/** @type {[string, number, number]} */ [name, lon, lat]) => ({ name, lon, lat })),
  };
}

/** @param {Zones} zones @param {string} text of the file with their exact edges @returns {Zones} */
export function withExactEdges(zones, text) {
  const file = JSON.parse(text);
  return file.edition === zones.edition ? { ...zones, ...edgesIn(file) } : zones;
}

/** @param {any} file */
function edgesIn({ units, cost, kinds = [], inner = [], edge, mapped, water }) {
  const danger = kinds.map((/** @type {ZoneKind} */ kind, /** @type {number} */ index) => ({ kind, rings: ringsOf(inner[index] || edge, units) }));
  return { cost: cost / 1000, danger, outside: ringsOf(kinds.length ? mapped : [], units), water: ringsOf(water, units) };
}

/** The file's longitudes run on past 180°. @param {Zones} zones @param {Point} place @returns {Point} */
export const besideTheZones = (zones, { lat, lon }) => ({ lat, lon: lonBeside(lon, zones.middle) });

/** @param {Line[]} rings @param {Point} point @param {number} km */
export const mayBeWithin = (rings, point, km) => isWithin(rings, point) || passesWithin(rings, point, km);
/** @param {Line[]} rings @param {Point} point @param {number} km */
const isWellWithin = (rings, point, km) => isWithin(rings, point) && !passesWithin(rings, point, km);

/** The worst that the position may be in counts. @param {Zones} zones @param {Point} place @param {number} error in kilometers @returns {Standpoint} */
export function standpointOf(zones, place, error) {
  const point = besideTheZones(zones, place);
  const zone = zones.danger.find(({ rings }) => mayBeWithin(rings, point, error));
  const isInside = zone && isWellWithin(zone.rings, point, error + zones.cost);
  const isInTheWorst = zone && isInside && zone.kind === "evacuate";
  if (!isInTheWorst && isWithin(zones.water, point)) return { state: "water" };
  if (zone && isInside) {
    const near = zones.names.filter(({ rings }) => !rings.length || mayBeWithin(rings, point, error));
    return { state: "inside", kind: zone.kind, name: near.map(({ name }) => name).join(" / ") };
  }
  if (zone) return { state: "edge", kind: zone.kind };
  if (!zones.isWhole) return { state: "unknown" };
  if (isWellWithin(zones.outside, point, error)) return { state: "outside" };
  if (!isWithin(zones.covered, point)) return { state: "unmapped" };
  return { state: "noZone", isByABareShore: isWithin(zones.shoreWithoutAZone, point) };
}
