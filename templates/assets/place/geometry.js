// Distances in kilometers, on a plane that is true to scale around the place.

export const KM_PER_DEGREE = 111.2;
const LONGEST_EDGE_KM = 5000; // An edge on the far side of the earth must not be drawn straight across this side.

/** @param {Point} place @param {number[]} point @returns {number[]} east and north */
export function offset(place, [lon, lat]) {
  const east = ((lon - place.lon + 540) % 360) - 180;
  return [east * KM_PER_DEGREE * Math.cos(((place.lat + lat) * Math.PI) / 360), (lat - place.lat) * KM_PER_DEGREE];
}

/** The same meridian, counted from the other's side of the date line. @param {number} lon @param {number} other */
export const lonBeside = (lon, other) => lon + 360 * Math.round((other - lon) / 360);

/** @param {Point} place @param {Point} other */
export function distanceBetween(place, other) {
  return Math.hypot(...offset(place, [other.lon, other.lat]));
}

/** For points that may be an ocean apart. @param {Point} one @param {Point} other */
export function greatCircle(one, other) {
  const radians = Math.PI / 180;
  const north = Math.sin(((other.lat - one.lat) * radians) / 2) ** 2;
  const east = Math.sin(((other.lon - one.lon) * radians) / 2) ** 2;
  const haversine = north + east * Math.cos(one.lat * radians) * Math.cos(other.lat * radians);
  return (2 * Math.asin(Math.sqrt(Math.min(haversine, 1))) * KM_PER_DEGREE) / radians;
}

/**
 * The distance to a line, and how far the place is to the left of its nearest edge.
 * @param {Point} place @param {Line} line
 */
function nearestEdge(place, line) {
  let nearest = { km: Infinity, left: 0 };
  let [ax, ay] = offset(place, line[0]);
  for (const point of line) {
    const [bx, by] = offset(place, point);
    const squared = Math.abs(bx - ax) > LONGEST_EDGE_KM ? 0 : (bx - ax) ** 2 + (by - ay) ** 2;
    const along = squared && Math.max(0, Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / squared));
    const km = Math.hypot(ax + along * (bx - ax), ay + along * (by - ay));
    const left = squared && (ax * by - ay * bx) / Math.sqrt(squared);
    // At a corner two edges are as near, and the one that faces the place tells its side.
    const isBetter = Math.abs(km - nearest.km) < 1e-6 ? Math.abs(left) > Math.abs(nearest.left) : km < nearest.km;
    if (isBetter) nearest = { km, left };
    [ax, ay] = [bx, by];
  }
  return nearest;
}

/** @param {Point} place @param {Line} line */
export const distanceToLine = (place, line) => nearestEdge(place, line).km;
/** @param {Point} place @param {Line} line */
export const isToTheRight = (place, line) => nearestEdge(place, line).left < 0;

/** Whether any ring passes within a distance. Only the steps at that latitude are measured. @param {Line[]} rings @param {Point} place @param {number} km */
export function passesWithin(rings, place, km) {
  const south = place.lat - km / KM_PER_DEGREE;
  const north = place.lat + km / KM_PER_DEGREE;
  for (const ring of rings) {
    for (let index = 1; index < ring.length; index += 1) {
      const from = ring[index - 1];
      const to = ring[index];
      const isBeside = Math.max(from[1], to[1]) >= south && Math.min(from[1], to[1]) <= north;
      if (isBeside && distanceToLine(place, [from, to]) <= km) return true;
    }
  }
  return false;
}

/** No outline crosses 180°, so plain longitudes do. @param {Line} ring @param {Point} place */
export function contains(ring, { lon, lat }) {
  let isInside = false;
  for (let index = 1; index < ring.length; index += 1) {
    const [ax, ay] = ring[index - 1];
    const [bx, by] = ring[index];
    if (ay > lat !== by > lat && lon < ax + ((lat - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
  }
  return isInside;
}

/** A hole is a ring too. @param {Line[]} rings @param {Point} point */
export const isWithin = (rings, point) => rings.filter((ring) => contains(ring, point)).length % 2 === 1;

/** West, south, east and north. @param {Line} line */
export function boxOf(line) {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of line) {
    west = Math.min(west, lon);
    south = Math.min(south, lat);
    east = Math.max(east, lon);
    north = Math.max(north, lat);
  }
  return [west, south, east, north];
}

/** A quick test, so that a search need not measure every outline. @param {Point} place @param {number[]} box @param {number} km */
export function isWithinReach({ lat, lon }, [west, south, east, north], km) {
  const degrees = km / KM_PER_DEGREE;
  if (lat < south - degrees || lat > north + degrees) return false;
  const fromTheMiddle = Math.abs((((west + east) / 2 - lon + 540) % 360) - 180);
  return (fromTheMiddle - (east - west) / 2) * Math.cos((lat * Math.PI) / 180) <= 1.2 * degrees;
}

/** @template T @param {T[]} items @param {(item: T) => number} distanceOf @returns {{ km: number, item: T }[]} */
export function nearestFirst(items, distanceOf) {
  return items.map((item) => ({ km: distanceOf(item), item })).sort((a, b) => a.km - b.km);
}
