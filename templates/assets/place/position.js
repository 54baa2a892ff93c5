// Turns the device's position into a place: its coast, and how far the sea is.
import { load, rowsOf } from "./files.js";
import { distanceToLine, nearestFirst } from "./geometry.js";
import { siteRoot } from "./settings.js";

const FURTHEST_FROM_ITS_COAST_KM = 300;

/** @param {GeolocationCoordinates} position @returns {Promise<Place>} */
export async function placeAt({ latitude: lat, longitude: lon, accuracy }) {
  const shores = await load(`${siteRoot}places/shores.txt`, readShores);
  const [{ km: sea, item: shore }] = nearestFirst(shores, ({ line }) => distanceToLine({ lat, lon }, line));
  const isFar = sea > FURTHEST_FROM_ITS_COAST_KM;
  return { lat, lon, sea, error: accuracy / 1000, coast: shore.coast, isFar, isPosition: true };
}

/** @param {string} text in which each point is a step from the one before, in hundredths of a degree */
function readShores(text) {
  return rowsOf(text).map(([coast, steps]) => {
    const numbers = steps.split(" ").map(Number);
    const line = [];
    let lon = 0;
    let lat = 0;
    for (let index = 0; index < numbers.length; index += 2) {
      lon += numbers[index];
      lat += numbers[index + 1];
      line.push([lon / 100, lat / 100]);
    }
    return { coast, line };
  });
}
