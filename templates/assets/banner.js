// Keeps the banner up to date, and takes back its all-clear when it is stale.
import { hasStopped } from "./shared/clock.js";
import { fetchText } from "./shared/network.js";

const REFRESH_MS = 4000;
let shown = "";
let isRefreshing = false;

/** @param {Element} main */
function markAsStale(main) {
  const heading = main.querySelector("[data-unsure]");
  const note = main.querySelector("[data-if-late]");
  if (note) note.textContent = main.getAttribute("data-late");
  if (!heading) return;
  heading.textContent = heading.getAttribute("data-unsure");
  main.className = "doubt";
}

async function refreshBanner() {
  if (isRefreshing) return;
  isRefreshing = true;
  let main = /** @type {HTMLElement} */ (document.querySelector("main"));
  try {
    const page = new DOMParser().parseFromString(await fetchText(location.pathname), "text/html");
    const fresh = /** @type {HTMLElement} */ (page.querySelector("main"));
    const { generated = "", due = "", mode = "" } = fresh.dataset;
    if (hasStopped({ generated, heartbeat_due: due, mode })) markAsStale(fresh);
    if (fresh.outerHTML !== shown) main.replaceWith((main = fresh));
  } catch {
    markAsStale(main);
  }
  shown = main.outerHTML;
  isRefreshing = false;
}

refreshBanner();
setInterval(refreshBanner, REFRESH_MS);
