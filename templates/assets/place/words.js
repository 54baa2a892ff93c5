// Filling in sentences.
import { language } from "../shared/dom.js";
import { readersTime } from "../shared/times.js";
import { texts } from "./settings.js";

const KM_PER_MILE = 1.609344;

/** @param {string} text @param {Record<string, string>} values */
export function fill(text, values) {
  return text.replace(/\{(\w+)\}/g, (_, key) => values[key]);
}

/** What an answer calls a place. @param {Located} place */
export function nameOf({ name, isFormer, at }) {
  if (!isFormer) return name || texts.here;
  return at ? fill(texts.whereYouWere, { time: readersTime(new Date(at).toISOString()) }) : texts.whereYouWereOnce;
}

/** @param {string} name which a bulletin may have in capitals */
export function tidy(name) {
  return name === name.toUpperCase() ? name.toLowerCase().replace(/(^|[ -])\S/g, (start) => start.toUpperCase()) : name;
}

/** @param {number} km */
export function distance(km) {
  /** @param {number} value */
  const rough = (value) => Math.max(1, Math.round(value)).toLocaleString(language, { maximumSignificantDigits: 2 });
  return `${rough(km)}\u00a0km (${rough(Math.round(km) / KM_PER_MILE)}\u00a0mi)`;
}
