// Asks status.json whether anything has changed, and whether the publisher can be trusted.
import { hasStopped } from "../shared/clock.js";
import { all, reveal } from "../shared/dom.js";
import { fetchText } from "../shared/network.js";
import { hideEndedNotices, isOver } from "../shared/notices.js";
import { readersTime } from "../shared/times.js";
import { refresh } from "./refresh.js";
import { showTimes } from "./times.js";
import { notice, showAgeOfCopy, showUnsure } from "./trust.js";

const POLL_MS = 4000;
const REFRESHES = 3; // a cache may hand out the old page for a moment after the new status

/** @type {Status | null} */
let lastStatus = null;
let refreshesLeft = 0;
let isPolling = false;

export function startPolling() {
  showAgeOfCopy();
  showUnsure("saved" in document.body.dataset);
  poll();
  setInterval(poll, POLL_MS);
  addEventListener("online", poll);
  addEventListener("offline", showOffline);
  document.addEventListener("visibilitychange", () => document.hidden || poll());
}

function showOffline() {
  notice("offline", !document.body.dataset.saved);
  showUnsure(true);
  tellOthers({ changed: false, doubtful: true, lastSure: lastStatus ? lastStatus.generated : document.body.dataset.saved });
}

/** @param {Polled} detail */
function tellOthers(detail) {
  document.dispatchEvent(new CustomEvent("polled", { detail }));
}

/** Only a home page names what it shows. On a thin link it can be uploaded after status.json. @param {Status} status */
function isBehind(status) {
  return all("[data-edition]").some(({ dataset }) => dataset.edition !== status.edition);
}

/** @param {Status} status */
function refreshesFor(status) {
  if (document.body.dataset.saved || isBehind(status)) return Math.max(refreshesLeft, 1);
  if (!lastStatus) return all("[data-edition]").length ? 0 : 2;
  return status.revision === lastStatus.revision ? refreshesLeft : REFRESHES;
}

/** @param {Status} status */
async function follow(status) {
  const isLate = hasStopped(status);
  refreshesLeft = refreshesFor(status);
  const changed = lastStatus !== null && refreshesLeft > 0;
  tellOthers({ changed, doubtful: isLate || status.doubt_everywhere, edition: status.edition, lastSure: isLate ? status.generated : "" });
  lastStatus = status;
  if (refreshesLeft > 0) {
    if (isLate || (status.level && isBehind(status))) showUnsure(true);
    await refresh(status);
    refreshesLeft -= 1;
    delete document.body.dataset.saved;
  }
  showUnsure(isLate || Boolean(status.level && isBehind(status)));
  notice("late", isLate);
  notice("doubt", status.doubt_everywhere && !document.querySelector("main .doubt, main [data-doubt]"));
  notice("offline", false);
}

/** On the pages that do not have it themselves. @param {Status} status */
function showOperatorsNotices({ notice: newest, earlier_notices: earlier = [] }) {
  const standing = (newest ? [newest, ...earlier] : []).filter(({ until }) => !isOver(until));
  const isWanted = standing.length > 0 && !document.querySelector("[data-own-notice]");
  for (const line of all('[data-notice="operator"]')) {
    const texts = standing.map(({ at, text }) => `${readersTime(at)}: ${text}`);
    reveal(line, isWanted, `${line.dataset.text}, ${texts.join(" · ")}`);
  }
}

async function poll() {
  // A request can hang, and a phone can wake hours later. Neither may leave an old all-clear standing.
  if (lastStatus && hasStopped(lastStatus)) {
    showUnsure(true);
    tellOthers({ changed: false, doubtful: true, lastSure: lastStatus.generated });
  }
  if (isPolling) return;
  isPolling = true;
  try {
    await follow(JSON.parse(await fetchText(document.body.dataset.status || "")));
  } catch {
    showOffline();
  } finally {
    isPolling = false;
    showAgeOfCopy();
    hideEndedNotices();
    if (lastStatus) showOperatorsNotices(lastStatus);
    showTimes(lastStatus && lastStatus.generated);
  }
}
