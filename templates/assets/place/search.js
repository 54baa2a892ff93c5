// Finds the towns and forecast points whose names begin with what is typed.
import { language } from "../shared/dom.js";
import { load, loadForecastPoints, rowsOf } from "./files.js";
import { distanceBetween } from "./geometry.js";
import { regions, shards, siteRoot } from "./settings.js";
import { tidy } from "./words.js";

const MOST_MATCHES = 6;
const SAME_PLACE_KM = 15;

/** @param {string} text */
export function plain(text) {
  return text.toLowerCase().normalize("NFD").replace(/[^a-z0-9]/g, "").replace(/^saint/, "st");
}

/** @param {string} typed */
export async function search(typed) {
  const wanted = plain(typed);
  if (wanted.length < 2) return [];
  const shard = (31 * wanted.charCodeAt(0) + wanted.charCodeAt(1)) % shards;
  const loading = load(`${siteRoot}places/towns-${shard}.txt`, readTowns);
  const [towns, points] = await Promise.all([loading, loadForecastPoints()]);
  const sites = points.map(([name, coast, lat, lon]) => {
    return { name: tidy(name), keys: [plain(name.split(",")[0]), plain(name)], coast, lat, lon, sea: 0 };
  });
  const matches = [...towns, ...sites].filter(({ keys }) => keys.some((key) => key.startsWith(wanted)));
  /** @type {Match[]} */
  const found = [];
  for (const each of [...matches.filter(({ keys }) => keys.includes(wanted)), ...matches]) {
    const isRepeat = found.some((other) => other.keys[0] === each.keys[0] && distanceBetween(other, each) < SAME_PLACE_KM);
    if (found.length < 5 * MOST_MATCHES && !isRepeat) found.push(each);
  }
  return found.slice(0, Math.max(MOST_MATCHES, found.filter(({ keys }) => keys[0] === wanted).length));
}

/** @param {string} text @returns {Match[]} */
function readTowns(text) {
  const countries = new Intl.DisplayNames(language, { type: "region" });
  return rowsOf(text).map(([town, state, country, coast, lat, lon, sea]) => {
    const where = regions[state] || state || countries.of(country);
    const keys = [town, town + where, town + (state || country)].map(plain);
    return { name: `${town}, ${where}`, keys, coast, lat: +lat, lon: +lon, sea: +sea };
  });
}
