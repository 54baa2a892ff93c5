// Takes apart what people really type: "12 Harbor Way, Eureka, CA 95501".

const ZIP_AT_THE_END = /^(.*?\D)[\s,]*\b(\d{5})(?:-\d{0,4})?\s*$/;
const COUNTRY_AT_THE_END = /[\s,]+(?:usa?|u\.s\.(?:a\.)?|united states)\s*$/i;
const STREET = /^\s*\d\S*\s.*?\b(?:st|street|ave|avenue|rd|road|blvd|boulevard|dr|drive|way|ln|lane|hwy|highway|ct|court|pl|place|pkwy|loop|cir|circle)\b\.?(?:\s+(?:\d+|[nsew]{1,2})\b)?(?:\s+(?:apt|unit|ste|suite|#)\.?\s*\w+)?\s+(\D.*)$/i;
const KIND_FIRST = /^\s*(municipio|municipality|condado|county|borough|parish) (?:de|of) ([^,]+)/i;
/** @type {Record<string, string>} */
const KINDS = { municipality: "municipio", condado: "county" };

/** The ZIP code, if one follows other words, and those words. @param {string} typed */
export function withoutItsZip(typed) {
  const inTheCountry = typed.replace(COUNTRY_AT_THE_END, (end) => (/\d|,.*,/.test(typed) ? "" : end));
  const [, words = inTheCountry, zip = ""] = inTheCountry.match(ZIP_AT_THE_END) || [];
  const inOrder = words.replace(KIND_FIRST, (_, kind, name) => `${name} ${KINDS[kind.toLowerCase()] || kind}`);
  return { words: inOrder, zip };
}

/** What may be its town: all that follows each comma, or the street. @param {string} words */
export function townsIn(words) {
  const parts = words.split(",");
  const afterEachComma = parts.slice(1).map((_, index) => parts.slice(index + 1).join(","));
  const [, afterTheStreet = ""] = words.match(STREET) || [];
  return [afterTheStreet, ...afterEachComma].filter((each) => /[a-z]{2}/i.test(each));
}
