// Distances in kilometers, on a plane that is true to scale around the place.

const KM_PER_DEGREE = 111.2;
const LONGEST_EDGE_KM = 5000; // An edge on the far side of the earth must not be drawn straight across this side.

/** @param {Point} place @param {number[]} point @returns {number[]} east and north */
function offset(place, [lon, lat]) {
  const east = ((lon - place.lon + 540) % 360) - 180;
  return [east * KM_PER_DEGREE * Math.cos(((place.lat + lat) * Math.PI) / 360), (lat - place.lat) * KM_PER_DEGREE];
}

/** @param {Point} place @param {Point} other */
export function distanceBetween(place, other) {
  return Math.hypot(...offset(place, [other.lon, other.lat]));
}

/** @param {Point} place @param {Line} line */
export function distanceToLine(place, line) {
  let least = Infinity;
  let [ax, ay] = offset(place, line[0]);
  for (const point of line) {
    const [bx, by] = offset(place, point);
    const squared = Math.abs(bx - ax) > LONGEST_EDGE_KM ? 0 : (bx - ax) ** 2 + (by - ay) ** 2;
    const along = squared && Math.max(0, Math.min(1, (ax * (ax - bx) + ay * (ay - by)) / squared));
    least = Math.min(least, Math.hypot(ax + along * (bx - ax), ay + along * (by - ay)));
    [ax, ay] = [bx, by];
  }
  return least;
}

/**
 * No outline crosses 180°, so plain longitudes do. A hole's edge counts like any other.
 * @param {Line[]} rings @param {Point} place
 */
export function contains(rings, { lon, lat }) {
  let isInside = false;
  for (const ring of rings) {
    ring.slice(1).forEach(([bx, by], index) => {
      const [ax, ay] = ring[index];
      if (ay > lat !== by > lat && lon < ax + ((lat - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
    });
  }
  return isInside;
}

/** @template T @param {T[]} items @param {(item: T) => number} distanceOf @returns {{ km: number, item: T }[]} */
export function nearestFirst(items, distanceOf) {
  return items.map((item) => ({ km: distanceOf(item), item })).sort((a, b) => a.km - b.km);
}
