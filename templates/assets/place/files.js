// The site's files, each fetched once.
import { language } from "../shared/dom.js";
import { fetchText } from "../shared/network.js";
import { boxOf } from "./geometry.js";
import { root } from "./settings.js";

const OUTLINE_UNITS = 200;

/** @type {Map<string, Promise<any>>} */
const loaded = new Map();

/** @template T @param {string} url @param {(text: string) => T} parse @returns {Promise<T>} */
export function load(url, parse, isLarge = false) {
  const loading = loaded.get(url) || fetchText(url, url.includes(".txt") ? "default" : "no-cache", isLarge).then(parse);
  loading.catch(() => loaded.delete(url));
  loaded.set(url, loading);
  return loading;
}

export function forgetWhatChanges() {
  for (const url of loaded.keys()) {
    if (url.endsWith("json")) loaded.delete(url);
  }
}

/** @param {string} text */
export function rowsOf(text) {
  return text.split("\n").map((line) => line.split("\t"));
}

/** @param {string} steps each from the point before @param {number} units to a degree @returns {Line} */
export function lineOf(steps, units) {
  const numbers = steps.split(" ").map(Number);
  const line = [];
  let lon = 0;
  let lat = 0;
  for (let index = 0; index < numbers.length; index += 2) {
    lon += numbers[index];
    lat += numbers[index + 1];
    line.push([lon / units, lat / units]);
  }
  return line;
}

/** @param {string} text @returns {InEffect} */
function readInEffect(text) {
  const inEffect = JSON.parse(text);
  // A saved copy can be from an earlier release.
  inEffect.outside = inEffect.outside || {};
  inEffect.authority = inEffect.authority || [];
  for (const alert of [...inEffect.alerts, ...inEffect.authority]) {
    alert.whole = alert.whole || [];
    alert.counties = alert.counties || [];
    alert.outlines = alert.outlines.map((/** @type {string} */ steps) => {
      const ring = lineOf(steps, alert.units || OUTLINE_UNITS);
      return { ring, box: boxOf(ring) };
    });
  }
  return inEffect;
}

export const loadInEffect = () => load(`${root}places/in-effect-${language}.json`, readInEffect);
/** @returns {Promise<ForecastPoint[]>} */
export const loadForecastPoints = () => load(`${root}places/points.json`, JSON.parse);
