// Asks status.json whether anything has changed, and whether the publisher can be trusted.
import { all, reveal } from "../shared/dom.js";
import { fetchText } from "../shared/network.js";
import { refresh } from "./refresh.js";
import { showTimes } from "./times.js";

const POLL_MS = 10000;
const GRACE_MS = 30000; // for the upload, caches and a phone's clock
const REFRESHES = 3; // a cache may hand out the old page for a moment after the new status

/** @type {Status | null} */
let lastStatus = null;
let refreshesLeft = 0;
let isPolling = false;

export function startPolling() {
  poll();
  setInterval(poll, POLL_MS);
  addEventListener("online", poll);
  addEventListener("offline", () => notice("offline", true));
  document.addEventListener("visibilitychange", () => document.hidden || poll());
}

/** @param {string} name @param {boolean} visible */
function notice(name, visible) {
  all(`[data-notice="${name}"]`).forEach((line) => reveal(line, visible));
}

async function poll() {
  if (isPolling) return;
  isPolling = true;
  /** @type {Polled} */
  const outcome = { changed: false, doubtful: true };
  try {
    /** @type {Status} */
    const status = JSON.parse(await fetchText(document.body.dataset.status ?? ""));
    if (status.revision !== lastStatus?.revision) refreshesLeft = lastStatus ? REFRESHES : 2;
    lastStatus = status;
    if (refreshesLeft > 0) {
      outcome.changed = true;
      await refresh(status.revision);
      refreshesLeft -= 1;
    }
    const isLate = Date.now() > Date.parse(status.heartbeat_due ?? "") + GRACE_MS;
    const hasDoubts = Boolean(status.doubts?.some(({ coasts }) => !coasts)); // The pages of those coasts show the others.
    outcome.doubtful = isLate || hasDoubts;
    notice("late", isLate);
    notice("doubt", hasDoubts && !document.querySelector("main .doubt, main [data-doubt]"));
    notice("offline", false);
  } catch {
    notice("offline", true);
  } finally {
    isPolling = false;
    showTimes(lastStatus?.generated ?? null);
    document.dispatchEvent(new CustomEvent("polled", { detail: outcome }));
  }
}
