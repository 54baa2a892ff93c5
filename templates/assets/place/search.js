// Finds the coasts, counties, islands, towns, ZIP codes and forecast points that match what is typed.
import { language } from "../shared/dom.js";
import { townsIn, withoutItsZip } from "./address.js";
import { NAME_LANGUAGES, countryName, loadCountryNames } from "./countries.js";
import { load, loadForecastPoints, rowsOf } from "./files.js";
import { distanceBetween } from "./geometry.js";
import { countries, regions, shards, siteRoot } from "./settings.js";
import { plain, readingsOf, soundsLike, startsAlmostWith, startsWithWholeWords } from "./spelling.js";
import { tidy } from "./words.js";

const ZIP_CODE = /^\d{5}/;
const FURTHEST_FROM_ITS_ZIP_KM = 50;
const FURTHEST_FROM_ITS_COUNTY_KM = 150; // from the county's middle
/** @type {Record<string, string[]>} What people put after a town in place of its state. */
const COUNTRY_WORDS = { US: ["us", "usa", "unitedstates"], CA: ["canada"] };

/**
 * In the order of their size. A slip in the first two letters needs every file, so only `isThorough` finds that.
 * @param {string} typed @param {boolean} isThorough @returns {Promise<Match[]>}
 */
export async function search(typed, isThorough) {
  await loadCountryNames();
  const { words, zip } = withoutItsZip(typed);
  const [byZip, byName] = await Promise.all([called(zip), byItsWords(words, isThorough && !zip)]);
  const [coded] = byZip;
  if (!coded) return byName;
  // A ZIP code can be mistyped too, so a town that is far from it is still offered.
  const named = byName.filter(({ isExact, isWholeCoast }) => isExact && !isWholeCoast);
  const agree = named.some((town) => distanceBetween(town, coded) <= FURTHEST_FROM_ITS_ZIP_KM);
  const isAnAddress = /^\s*\d/.test(words);
  return [...byZip.map((match) => ({ ...match, isAnAddress })), ...(agree ? [] : named)];
}

/** @param {string} words @param {boolean} isThorough @returns {Promise<Match[]>} */
async function byItsWords(words, isThorough) {
  const found = await called(words);
  if (found.length) return [...found, ...(await soundAlikes(words, found))];
  const inItsCounty = await byItsCounty(words);
  if (inItsCounty.length) return inItsCounty;
  const towns = townsIn(words);
  for (const town of towns) {
    // What follows the last comma may be only a state, and a slip in the town's name is likelier than that.
    const exact = (await called(town)).filter(({ isExact, isWholeCoast }) => isExact && !isWholeCoast);
    if (exact.length) return exact.map((match) => ({ ...match, isAnAddress: true }));
  }
  const readings = readingsOf(words);
  if (!readings.length || /^\d/.test(readings[0])) return [];
  const places = [...wholeCoasts(), ...(await loadShards(readings.map(shardOf)))];
  const almost = [...matching(await forecastPoints(), readings), ...almostMatching(places, readings)];
  if (almost.length || !isThorough) return almost;
  const anywhere = almostMatching(await loadShards([...Array(shards).keys()]), readings);
  return anywhere.length ? anywhere : itsState(words);
}

/** "Berkley" is two small towns, and how many people spell a large one. @param {string} words @param {Match[]} found @returns {Promise<Match[]>} */
async function soundAlikes(words, found) {
  if (found.some(({ isUnmistakable }) => isUnmistakable)) return [];
  const [typed] = readingsOf(words);
  const alike = (await loadShards([shardOf(typed)])).filter(({ keys: [name] }) => !name.startsWith(typed) && soundsLike(name, typed));
  return alike.map((place) => ({ ...place, isExact: false, isAGuess: true }));
}

/** A town with its county or island, and perhaps its state: "Crescent City, Del Norte". @param {string} words */
async function byItsCounty(words) {
  const [town, county, ...state] = words.split(",");
  if (!county) return [];
  const towns = (await called([town, ...state].join())).filter(({ isExact, isWholeCoast }) => isExact && !isWholeCoast);
  const areas = towns.length ? (await called(county)).filter((area) => (area.county || area.reach) && !area.isHalfAWord) : [];
  /** @param {Match} place @param {Match} area */
  const liesIn = (place, area) => place.coast === area.coast && distanceBetween(place, area) <= (area.reach || FURTHEST_FROM_ITS_COUNTY_KM);
  return towns.filter((place) => areas.some((area) => liesIn(place, area))).map((place) => ({ ...place, isUnmistakable: true }));
}

/** The state or country that the words end in, when the place before it is not known. @param {string} words @returns {Match[]} */
function itsState(words) {
  const separator = words.includes(",") ? "," : " ";
  const parts = words.trim().split(separator);
  for (let count = 1; count < parts.length; count += 1) {
    const states = matching(wholeCoasts(), readingsOf(parts.slice(count).join(" "))).filter(({ isExact }) => isExact);
    if (states.length) return states.map((match) => ({ ...match, isAGuess: true, missed: parts.slice(0, count).join(separator) }));
  }
  return [];
}

/** @param {string} words @returns {Promise<Match[]>} */
async function called(words) {
  const readings = readingsOf(words);
  if (!readings.length || (/^\d/.test(readings[0]) && !ZIP_CODE.test(readings[0]))) return [];
  return matching([...wholeCoasts(), ...(await loadShards(readings.map(shardOf)))], readings);
}

/** @param {Named[]} places @param {string[]} readings */
function matching(places, readings) {
  return places
    .filter(({ keys }) => keys.some((key) => readings.some((reading) => key.startsWith(reading))))
    .map((place) => {
      const isExact = place.keys.some((key) => readings.includes(key));
      const isUnmistakable = place.fullKeys.some((key) => readings.includes(key));
      return { ...place, isExact, isUnmistakable, isHalfAWord: !isExact && !startsWithWholeWords(place.name || "", readings) };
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
    const fullKeys = [plain(name), plain(name.replace(/^US /, ""))];
    coastList.push({ ...anywhere, name, coast, keys: [...fullKeys, plain(coast)], fullKeys });
  }
  for (const code of countries.split(" ")) {
    const keys = [language, ...NAME_LANGUAGES].map((each) => plain(countryName(code, each).replace("&", "and")));
    coastList.push({ ...anywhere, name: countryName(code), coast: `country/${code}`, keys, fullKeys: keys });
  }
  return coastList;
}

/** @returns {Promise<Named[]>} */
async function forecastPoints() {
  const points = await loadForecastPoints().catch(() => []);
  return points.map(([name, coast, lat, lon]) => {
    return { name: tidy(name), keys: [plain(name.split(",")[0]), plain(name)], fullKeys: [], coast, lat, lon, sea: 0 };
  });
}

/** @param {string} text @returns {Named[]} */
function readTowns(text) {
  /** @type {Record<string, string>} */
  const names = { ...regions };
  return rowsOf(text).map(([town, state, country, coast, lat, lon, sea, timeZone, reach, county]) => {
    if (!state && !names[`/${country}`]) names[`/${country}`] = countryName(country);
    const where = state ? regions[state] || state : names[`/${country}`];
    const isAZip = ZIP_CODE.test(town);
    const starts = [plain(town)];
    if (state && !reach && town.endsWith(" Island")) starts.push(starts[0].replace(/island$/, ""));
    const withItsState = starts.flatMap((start) => [start + plain(where), start + (state || country).toLowerCase()]);
    const withItsCountry = (COUNTRY_WORDS[country] || []).map((word) => starts[0] + word);
    const keys = [...starts, ...withItsState, ...withItsCountry, ...(isAZip ? [town.slice(0, 5)] : [])];
    const position = { coast, lat: +lat, lon: +lon, sea: reach || county ? NaN : +sea, reach: +reach || 0 };
    return { name: `${town}, ${where}`, keys, fullKeys: isAZip ? keys : withItsState, ...position, timeZone, county };
  });
}
