// Chooses how much the close-up shows at first.
import { isWithin, offset } from "../place/geometry.js";

// From the reader to the nearest side of the picture.
const AMONG_STREETS_KM = 0.35;
const WITHOUT_STREETS_KM = 1;
const FOR_A_TOWN_KM = 2;
// Further out, too few of the streets' names would fit.
const FURTHEST_WAY_OUT_KM = 1;
const FURTHEST_ASSEMBLY_AREA_KM = 0.4;
const SECTORS = 24;

/** It takes in the way out of the zone and the nearest assembly area, if those are close. @param {Scene} scene @param {Size} size @returns {View} */
export function firstView(scene, { width, height }) {
  const { place, basemap, assemblyAreas } = scene;
  const least = !place.isPosition ? FOR_A_TOWN_KM : basemap.state === "none" ? WITHOUT_STREETS_KM : AMONG_STREETS_KM;
  const toAnArea = assemblyAreas.slice(0, 1).map(({ km }) => km).filter((km) => km <= FURTHEST_ASSEMBLY_AREA_KM);
  const km = Math.max(least, 1.25 * Math.max(place.error || 0, kmToTheWayOut(scene), ...toAnArea));
  return { lat: place.lat, lon: place.lon, pixelsPerKm: Math.min(width, height) / 2 / km, width, height };
}

/** To the nearest edge of the worst zone, but not to one that is known to face the sea. 0 if none is close. @param {Scene} scene */
function kmToTheWayOut({ place, danger, outside }) {
  /** @type {{ km: number, point: Point }[]} */
  const bySector = [];
  for (const { line } of danger.length ? danger[0].rings : []) {
    for (const point of pointsNear(place, line)) {
      const [east, north] = offset(place, [point.lon, point.lat]);
      const km = Math.hypot(east, north);
      const sector = Math.floor(SECTORS * (Math.atan2(east, north) / (2 * Math.PI) + 0.5));
      if (km <= FURTHEST_WAY_OUT_KM && !(bySector[sector] && bySector[sector].km < km)) bySector[sector] = { km, point };
    }
  }
  // The ground that is known to be outside takes in the zones too, up to their seaward edges.
  const dry = outside.map(({ line }) => line);
  const [nearest] = bySector.filter(({ point }) => !dry.length || isWithin(dry, point)).sort((a, b) => a.km - b.km);
  return nearest ? nearest.km : 0;
}

/** On each step of a line, the point that is nearest to a place. @param {Point} place @param {Line} line @returns {Point[]} */
function pointsNear(place, line) {
  return line.slice(1).map((to, index) => {
    const from = line[index];
    const [[ax, ay], [bx, by]] = [offset(place, from), offset(place, to)];
    const along = Math.max(0, Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0));
    return { lon: from[0] + along * (to[0] - from[0]), lat: from[1] + along * (to[1] - from[1]) };
  });
}
