// Fetching with a time limit, since a thin link can hang for minutes.
import { setClockBy } from "./clock.js";

const TIME_OUT_MS = 20000;
const TIME_OUT_OF_A_LARGE_FILE_MS = 120000;

/** @param {string} url @param {RequestCache} cache */
export async function fetchText(url, cache = "no-cache", isLarge = false) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), isLarge ? TIME_OUT_OF_A_LARGE_FILE_MS : TIME_OUT_MS);
  try {
    const response = await fetch(url, { cache, signal: abort.signal });
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    if (!response.headers.has("X-Saved-At") && cache === "no-cache") setClockBy(response);
    return await response.text();
  } finally {
    clearTimeout(timer);
  }
}
