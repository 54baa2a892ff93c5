// Keeps the last copy of the pages that a reader needs most. The network is always asked first.
import { isKept, keep, keepLargeFiles, keepWhatItNeeds, keptHomePage, lastCopy, SITE } from "./worker/copies.js";

const PATIENCE_MS = 4000;
/** @type {any} The types of a page's window and of a worker cannot be loaded together. */
const worker = self;

/** @param {Request} request @param {(work: Promise<unknown>) => void} inBackground */
async function answer(request, inBackground) {
  const url = new URL(request.url);
  const isPage = request.mode === "navigate";
  const isRefresh = url.searchParams.has("r"); // An open page must learn that the network is down.
  // A version in the address makes it a file that never changes.
  const unchanging = url.searchParams.has("v") && (await caches.match(request));
  if (unchanging) return unchanging;

  const fetching = fetch(request).then(async (response) => {
    if (response.status >= 500) return (!isRefresh && (await lastCopy(url))) || response;
    if (!response.ok) return response;
    await response.clone().arrayBuffer(); // A link can stall after the headers.
    const keeping = keep(url, response.clone());
    inBackground(isPage || isRefresh ? keeping.then(() => keepWhatItNeeds(url)).then(keepLargeFiles) : keeping);
    return response;
  });
  inBackground(fetching.catch(() => {}));
  const copy = !isRefresh && (await lastCopy(url));
  if (!copy) return fetching;
  const waited = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([fetching.catch(() => copy), waited]);
}

/** @param {Request} request for a page that is not kept */
async function orTheHomePage(request) {
  try {
    return await fetch(request);
  } catch (error) {
    const home = await keptHomePage([request.referrer, request.url]);
    if (home) return Response.redirect(home);
    throw error;
  }
}

async function keepOpenPages() {
  for (const { url } of await worker.clients.matchAll({ includeUncontrolled: true })) {
    if (url.startsWith(SITE.href)) await keepWhatItNeeds(new URL(url));
  }
}

worker.addEventListener("install", (/** @type {any} */ event) => {
  worker.skipWaiting();
  event.waitUntil(keepOpenPages());
});
worker.addEventListener("activate", (/** @type {any} */ event) => {
  event.waitUntil(worker.clients.claim());
  keepLargeFiles(); // Waiting for them would hold up every request. The open page's polling keeps the worker alive.
});
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (isKept(new URL(request.url))) event.respondWith(answer(request, (work) => event.waitUntil(work)));
  else if (request.destination === "document") event.respondWith(orTheHomePage(request));
});
