// Fetching with a time limit, since a thin link can hang for minutes.

const TIME_OUT_MS = 20000;

/** @param {string} url @param {RequestCache} cache */
export async function fetchText(url, cache = "no-cache") {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), TIME_OUT_MS);
  try {
    const response = await fetch(url, { cache, signal: abort.signal });
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    return await response.text();
  } finally {
    clearTimeout(timer);
  }
}
