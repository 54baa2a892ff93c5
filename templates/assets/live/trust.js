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
    if (isUnsure === "sure" in heading.dataset) continue;
    if (isUnsure) {
      Object.assign(heading.dataset, { sure: heading.innerHTML, title: document.title });
      heading.textContent = document.title = heading.dataset.unsure || "";
    } else {
      heading.innerHTML = heading.dataset.sure || "";
      document.title = heading.dataset.title || "";
      delete heading.dataset.sure;
    }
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
