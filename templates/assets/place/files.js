// The site's files, each fetched once.
import { fetchText } from "../shared/network.js";
import { root } from "./settings.js";

/** @type {Map<string, Promise<any>>} */
const loaded = new Map();

/** @template T @param {string} url @param {(text: string) => T} parse @returns {Promise<T>} */
export function load(url, parse) {
  const loading = loaded.get(url) ?? fetchText(url, url.endsWith(".txt") ? "default" : "no-cache").then(parse);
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

/** @returns {Promise<{ features: Alert[] }>} most severe first */
export const loadAlerts = () => load(`${root}feeds/active.geojson`, JSON.parse);
/** @returns {Promise<Record<string, Arrival[]>>} */
export const loadArrivals = () => load(`${root}places/arrivals.json`, JSON.parse);
/** @returns {Promise<ForecastPoint[]>} */
export const loadForecastPoints = () => load(`${root}places/points.json`, JSON.parse);
