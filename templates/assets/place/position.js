// Turns the device's position into a place: its coast, how far the shore is, and on which side of it.
import { lineOf, load, rowsOf } from "./files.js";
import { distanceToLine, isToTheRight, nearestFirst } from "./geometry.js";
import { siteRoot } from "./settings.js";

const FURTHEST_FROM_ITS_COAST_KM = 300;

/** @param {string} text */
const readShores = (text) => rowsOf(text).map(([coast, steps]) => ({ coast, line: lineOf(steps, 100) }));

/** @param {"shores" | "shores-rough"} name */
export const loadShores = (name) => load(`${siteRoot}places/${name}.txt`, readShores);

/** @param {GeolocationCoordinates} coords @returns {Located} */
export const located = ({ latitude: lat, longitude: lon, accuracy }) => ({ lat, lon, error: accuracy / 1000, isPosition: true, at: Date.now() });

/**
 * The rough shoreline gives a first answer, and the true one the distance.
 * @param {GeolocationCoordinates} coords @param {boolean} isRough @returns {Promise<Place>}
 */
export async function placeAt(coords, isRough) {
  const position = located(coords);
  const shores = await loadShores(isRough ? "shores-rough" : "shores");
  const [{ km, item: shore }] = nearestFirst(shores, ({ line }) => distanceToLine(position, line));
  const place = { ...position, coast: shore.coast, isFar: km > FURTHEST_FROM_ITS_COAST_KM };
  return isRough ? { ...place, sea: NaN } : { ...place, sea: km, isAtSea: isToTheRight(place, shore.line) };
}
