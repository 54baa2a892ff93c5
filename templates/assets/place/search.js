// Finds the coasts, islands, towns, ZIP codes and forecast points that match what is typed.
import { language } from "../shared/dom.js";
import { load, loadForecastPoints, rowsOf } from "./files.js";
import { countries, regions, shards, siteRoot } from "./settings.js";
import { plain, readingsOf, startsAlmostWith, startsWithWholeWords } from "./spelling.js";
import { tidy } from "./words.js";

const ZIP_CODE = /^\d{5}/;

/** @param {string} code @param {string} inLanguage */
const countryName = (code, inLanguage = language) => new Intl.DisplayNames(inLanguage, { type: "region" }).of(code) ?? code;

/**
 * In the order of their size. A slip in the first two letters needs every file, so only `isThorough` finds that.
 * @param {string} typed @param {boolean} isThorough @returns {Promise<Match[]>}
 */
export async function search(typed, isThorough) {
  const readings = readingsOf(typed);
  if (!readings.length || /^\d{1,4}$/.test(readings[0])) return [];
  const places = [...wholeCoasts(), ...(await loadShards(readings.map(shardOf)))];
  const found = matching(places, readings);
  if (found.length) return found;
  const points = matching(await forecastPoints(), readings);
  const almost = [...points, ...almostMatching(places, readings)];
  if (almost.length || !isThorough || ZIP_CODE.test(readings[0])) return almost;
  return almostMatching(await loadShards([...Array(shards).keys()]), readings);
}

/** @param {Named[]} places @param {string[]} readings */
function matching(places, readings) {
  return places
    .filter(({ keys }) => keys.some((key) => readings.some((reading) => key.startsWith(reading))))
    .map((place) => {
      const isExact = place.keys.some((key) => readings.includes(key));
      return { ...place, isExact, isHalfAWord: !isExact && !startsWithWholeWords(place.name ?? "", readings) };
    });
}

/** @param {Named[]} places @param {string[]} readings */
function almostMatching(places, readings) {
  return places
    .filter(({ keys }) => keys.some((key) => readings.some((reading) => startsAlmostWith(key, reading))))
    .map((place) => ({ ...place, isExact: false, isAGuess: true }));
}

/** Each file has places of every coast, so asking for one tells the server none. @param {string} reading */
function shardOf(reading) {
  const letters = ZIP_CODE.test(reading) ? reading.slice(3) : reading.replace(/^saint/, "st");
  return (31 * letters.charCodeAt(0) + letters.charCodeAt(1)) % shards;
}

/** @param {number[]} numbers */
async function loadShards(numbers) {
  const loading = [...new Set(numbers)].map((number) => load(`${siteRoot}places/towns-${number}.txt`, readTowns));
  return (await Promise.all(loading)).flat();
}

/** @type {Named[]} */
const coastList = [];

function wholeCoasts() {
  if (coastList.length) return coastList;
  const anywhere = { lat: 0, lon: 0, sea: NaN, isWholeCoast: true };
  for (const [coast, name] of Object.entries(regions)) {
    coastList.push({ ...anywhere, name, coast, keys: [plain(name), plain(name.replace(/^US /, "")), plain(coast)] });
  }
  for (const code of countries.split(" ")) {
    const keys = [language, "en", "es", "fr"].map((each) => plain(countryName(code, each).replace("&", "and")));
    coastList.push({ ...anywhere, name: countryName(code), coast: `country/${code}`, keys });
  }
  return coastList;
}

/** @returns {Promise<Named[]>} */
async function forecastPoints() {
  const points = await loadForecastPoints().catch(() => []);
  return points.map(([name, coast, lat, lon]) => {
    return { name: tidy(name), keys: [plain(name.split(",")[0]), plain(name)], coast, lat, lon, sea: 0 };
  });
}

/** @param {string} text @returns {Named[]} */
function readTowns(text) {
  /** @type {Record<string, string>} */
  const names = { ...regions };
  return rowsOf(text).map(([town, state, country, coast, lat, lon, sea, timeZone, reach]) => {
    const where = state ? (regions[state] ?? state) : (names[`/${country}`] ??= countryName(country));
    const start = plain(town);
    const keys = [start, start + plain(where), start + (state || country).toLowerCase()];
    if (state && !reach && town.endsWith(" Island")) keys.push(...keys.map((key) => key.replace("island", "")));
    if (ZIP_CODE.test(town)) keys.push(town.slice(0, 5));
    return { name: `${town}, ${where}`, keys, coast, lat: +lat, lon: +lon, sea: reach ? NaN : +sea, timeZone, reach: +reach || 0 };
  });
}
