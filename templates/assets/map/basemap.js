// The streets and the water. Every phone fetches the same files in the same order, wherever it is.
import { fetchText } from "../shared/network.js";
import { boxOf } from "../place/geometry.js";
import { evacuation, root } from "../place/settings.js";
import { withBoxes } from "./shapes.js";

/** @type {Basemap} */
export const basemap = { state: evacuation.basemap.length ? "waiting" : "none", ways: [], water: [], extent: [], places: [] };
let partsLoaded = 0;

/** After a failure, the next call goes on where this one stopped. @param {() => void} onChange */
export async function loadBasemap(onChange) {
  if (basemap.state !== "waiting" && basemap.state !== "failed") return;
  basemap.state = "loading";
  for (const link of evacuation.basemap.slice(partsLoaded)) {
    try {
      addPart(JSON.parse(await fetchText(root + link, "default", true)));
    } catch {
      basemap.state = "failed";
      return onChange();
    }
    partsLoaded += 1;
    if (partsLoaded === evacuation.basemap.length) basemap.state = "whole";
    onChange();
  }
}

/** @param {BasemapFile} file */
function addPart({ units, ways, water, extent, places, placesAt, hasShore, lacksStreets }) {
  for (const { kind, names, lines } of ways) {
    decoded(lines, units).forEach((line, index) => basemap.ways.push({ kind, name: names[index], line, box: boxOf(line) }));
  }
  basemap.lacksStreets = lacksStreets;
  if (!places) return;
  basemap.hasShore = hasShore;
  basemap.water = withBoxes(decoded(water, units));
  basemap.extent = withBoxes(decoded(extent, units));
  basemap.places = decoded(placesAt, units).map(([point], index) => ({ name: places[index], point }));
}

/** Encoded polylines, parted by spaces. Each goes on from the end of the last. @param {string} text @param {number} units to a degree @returns {Line[]} */
function decoded(text, units) {
  let lon = 0;
  let lat = 0;
  return (text ? text.split(" ") : []).map((letters) => {
    const steps = numbersIn(letters);
    const line = [];
    for (let index = 0; index < steps.length; index += 2) {
      lon += steps[index];
      lat += steps[index + 1];
      line.push([lon / units, lat / units]);
    }
    return line;
  });
}

/** A letter holds five bits, and a sixth that says whether more follow. The lowest bit is the sign. @param {string} letters */
function numbersIn(letters) {
  const numbers = [];
  let value = 0;
  let shift = 0;
  for (let index = 0; index < letters.length; index += 1) {
    const bits = letters.charCodeAt(index) - 63;
    value |= (bits & 31) << shift;
    shift += 5;
    if (bits < 32) {
      numbers.push(value & 1 ? ~(value >> 1) : value >> 1);
      value = 0;
      shift = 0;
    }
  }
  return numbers;
}
