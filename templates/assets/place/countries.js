// Countries' names. Most phones have them; an old one fetches ours.
import { language } from "../shared/dom.js";
import { load, rowsOf } from "./files.js";
import { siteRoot } from "./settings.js";

export const NAME_LANGUAGES = ["en", "es", "fr"];
/** @type {any} */
const { DisplayNames } = Intl;
/** @type {Map<string, string[]>} */
let fetchedNames = new Map();

export async function loadCountryNames() {
  if (DisplayNames) return;
  const rows = await load(`${siteRoot}places/countries.txt`, rowsOf);
  fetchedNames = new Map(rows.map(([code, ...names]) => [code, names]));
}

/** @param {string} code @param {string} inLanguage @returns {string} */
export function countryName(code, inLanguage = language) {
  if (DisplayNames) return new DisplayNames(inLanguage, { type: "region" }).of(code) || code;
  const names = fetchedNames.get(code) || [code];
  return names[NAME_LANGUAGES.indexOf(inLanguage)] || names[0];
}
