// Keeps an open page up to date. Every page is complete without it.
import { startFilter } from "./live/filter.js";
import { startPolling } from "./live/polling.js";
import { showTimes } from "./live/times.js";
import { all, element } from "./shared/dom.js";

// Not every browser opens the details that a link points into.
document.addEventListener("click", ({ target }) => {
  const link = target instanceof Element && target.closest('a[href^="#"]');
  const linked = link && document.getElementById((link.getAttribute("href") || "").slice(1));
  const folded = linked && linked.closest("details");
  if (folded) folded.open = true;
});
all("[data-filter]").forEach(startFilter);
showTimes(null);
if (location.protocol !== "file:" && document.body.matches("[data-live], [data-event]")) startPolling();

// This script comes before "My place", and a slow link is idle while that one's first requests travel.
for (const { dataset } of location.protocol === "file:" ? [] : all("[data-place][data-src]")) {
  document.head.append(element("link", { rel: "preload", as: "fetch", crossOrigin: "anonymous", href: dataset.src }));
}

// Not before the first answer from the publisher, which on a thin link needs all of it.
document.addEventListener("polled", keepCopies, { once: true });

function keepCopies() {
  const { worker } = document.body.dataset;
  if (worker && navigator.serviceWorker) navigator.serviceWorker.register(worker).catch(() => {}); // Every page works without it.
}
