// Keeps the banner up to date and within its frame, and takes back its all-clear when it is stale.
import { hasStopped } from "./shared/clock.js";
import { fetchText } from "./shared/network.js";
import { hideEndedNotices } from "./shared/notices.js";

const REFRESH_MS = 4000;
const MOST_LINES = 12;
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

/** Gives the notice as many lines as there is room for, and says if that is not all of it. */
function fitTheNotice() {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const notices = [...main.querySelectorAll(".own")];
  const link = main.querySelector("[data-cut]");
  for (let lines = MOST_LINES; notices.length && link && lines > 0; lines -= 1) {
    document.body.style.setProperty("--lines", String(lines));
    const isCut = notices.some((notice) => notice.scrollHeight > notice.clientHeight + 1);
    link.textContent = link.getAttribute(isCut ? "data-cut" : "data-whole");
    if (main.scrollHeight <= main.clientHeight) break;
  }
}

async function refreshBanner() {
  if (isRefreshing) return;
  isRefreshing = true;
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  try {
    const page = new DOMParser().parseFromString(await fetchText(location.pathname), "text/html");
    const fresh = /** @type {HTMLElement} */ (page.querySelector("main"));
    const { generated = "", due = "", mode = "" } = fresh.dataset;
    if (hasStopped({ generated, heartbeat_due: due, mode })) markAsStale(fresh);
    if (fresh.outerHTML !== shown) main.replaceWith(fresh);
    shown = fresh.outerHTML;
  } catch {
    markAsStale(main);
    shown = "";
  }
  hideEndedNotices();
  fitTheNotice();
  isRefreshing = false;
}

fitTheNotice();
addEventListener("resize", fitTheNotice);
refreshBanner();
setInterval(refreshBanner, REFRESH_MS);
