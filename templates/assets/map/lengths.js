// Distances that are short enough to walk.
import { language } from "../shared/dom.js";

const FEET_PER_KM = 3280.84;
const FEET_PER_MILE = 5280;

/** @param {number} value */
const twoDigits = (value) => value.toLocaleString(language, { maximumSignificantDigits: 2 });

/** As "350 m (1,100 ft)" or "1.2 km (0.75 mi)". @param {number} km */
export function walk(km) {
  const feet = km * FEET_PER_KM;
  if (km < 0.995) return `${twoDigits(Math.round(1000 * km))}\u00a0m (${twoDigits(Math.round(feet))}\u00a0ft)`;
  return `${twoDigits(km)}\u00a0km (${twoDigits(feet / FEET_PER_MILE)}\u00a0mi)`;
}
