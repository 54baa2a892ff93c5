// What a page says when it may be out of date. It keeps its alerts, and takes back any all-clear.
import { all, reveal } from "../shared/dom.js";
import { ago, readersTime } from "../shared/times.js";

/** @param {string} name @param {boolean} visible */
export function notice(name, visible) {
  all(`[data-notice="${name}"]`).forEach((line) => reveal(line, visible));
}

/** @param {boolean} isUnsure */
export function showUnsure(isUnsure) {
  for (const heading of all("h1[data-unsure]")) {
    heading.dataset.sure = heading.dataset.sure || heading.textContent || "";
    heading.dataset.title = heading.dataset.title || document.title;
    const text = (isUnsure ? heading.dataset.unsure : heading.dataset.sure) || "";
    if (heading.textContent !== text) heading.textContent = text;
    document.title = isUnsure ? text : heading.dataset.title;
    (heading.closest(".hero") || heading).classList.toggle("unsure", isUnsure);
  }
  all("[data-if-unsure]").forEach((line) => reveal(line, isUnsure));
}

export function showAgeOfCopy() {
  const { saved } = document.body.dataset;
  for (const line of all('[data-notice="saved"]')) {
    const when = saved ? `${readersTime(saved)} (${ago(saved)})` : "";
    reveal(line, Boolean(saved), (line.dataset.text || "").replace("{time}", when));
  }
}
