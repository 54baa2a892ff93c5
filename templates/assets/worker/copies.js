// The saved copies. There is one of each file, whatever its version.

export const SITE = new URL("./", location.href);
const CACHE = `copies of ${SITE.pathname}`;
const KEPT = /^(([a-z]{2,3}\/)?((levels|coasts|(regions|countries)\/\w+)\/)?(index\.html)?|assets\/.+|places\/.+|([a-z]{2,3}\/)?[\w-]+\.svg)$/;
const LARGE = /\/places\/(basemap-\d+|evacuation-exact)\.txt$/;
const SAVED_AT = "X-Saved-At";

/** @type {Set<string>} those that a kept page needs, and that have yet to be looked for */
const largeFiles = new Set();
let isKeepingLargeFiles = false;

/** @param {URL} url */
export function isKept(url) {
  return url.href.startsWith(SITE.href) && KEPT.test(url.pathname.slice(SITE.pathname.length));
}

/** @param {URL} url */
function addressOf(url) {
  const version = url.searchParams.get("v");
  return url.origin + url.pathname.replace(/\/$/, "/index.html") + (version ? `?v=${version}` : "");
}

/** A full or forbidden store costs only the copy. @param {URL} url @param {Response} response */
export async function keep(url, response) {
  try {
    const cache = await caches.open(CACHE);
    const headers = new Headers(response.headers);
    headers.set(SAVED_AT, new Date().toISOString());
    headers.delete("Vary");
    const copy = new Response(await response.blob(), { headers });
    await cache.delete(addressOf(url), { ignoreSearch: true });
    await cache.put(addressOf(url), copy);
  } catch {
    return;
  }
}

/** A page is marked, so that it says how old it is and gives no all-clear. @param {URL} url */
export async function lastCopy(url) {
  const copy = await caches.match(addressOf(url), { cacheName: CACHE, ignoreSearch: true }).catch(() => undefined);
  if (!copy || !(copy.headers.get("Content-Type") || "").includes("html")) return copy;
  const page = (await copy.text()).replace("<body", `<body data-saved="${copy.headers.get(SAVED_AT)}"`);
  return new Response(page, { headers: copy.headers });
}

/** The folder of a page's language, or nothing for English. @param {URL} url */
function languageOf(url) {
  return (url.pathname.slice(SITE.pathname.length).match(/^([a-z]{2,3}\/)?/) || [""])[0];
}

/** In the language of the first of these pages that has one kept, or else in any. @param {string[]} pages */
export async function keptHomePage(pages) {
  const kept = await (await caches.open(CACHE)).keys();
  for (const address of [...pages, ...kept.map(({ url }) => url)].filter((each) => each.startsWith(SITE.href))) {
    const home = new URL(languageOf(new URL(address)), SITE);
    if (await lastCopy(home)) return home;
  }
  return null;
}

/** The page, the home page and the levels in its language, and their scripts, styles and maps. @param {URL} url */
export async function keepWhatItNeeds(url) {
  const language = languageOf(url);
  for (const page of [url, new URL(language, SITE), new URL(`${language}levels/`, SITE)].filter(isKept)) {
    await keepIfMissing(page);
    const copy = await lastCopy(page);
    const html = copy ? await copy.text() : "";
    const links = (html.match(/(?:src|href)="[^"]+\?v=\w+"/g) || []).map((each) => new URL(each.split('"')[1], page));
    await Promise.all(links.filter((link) => isKept(link) && !isLarge(link)).map(keepIfMissing));
    links.filter(isLarge).forEach((link) => largeFiles.add(link.href));
  }
}

/** The pages must not wait for these. They come one at a time, so that a thin link has room for the news. */
export async function keepLargeFiles() {
  if (isKeepingLargeFiles) return;
  isKeepingLargeFiles = true;
  for (const address of largeFiles) {
    await keepIfMissing(new URL(address)).catch(() => {});
    largeFiles.delete(address);
  }
  isKeepingLargeFiles = false;
}

/** @param {URL} url */
function isLarge(url) {
  return isKept(url) && LARGE.test(url.pathname);
}

/** @param {URL} url */
async function keepIfMissing(url) {
  if (await caches.match(addressOf(url), { cacheName: CACHE })) return;
  const response = await fetch(addressOf(url)).catch(() => null);
  if (response && response.ok) await keep(url, response);
}
