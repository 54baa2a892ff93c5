// Adds to the page how long ago each time was.
import { all, element, reveal } from "../shared/dom.js";
import { ago, readersTime } from "../shared/times.js";

/** @param {string | null} checked when the publisher last looked for bulletins */
export function showTimes(checked) {
  for (const time of all("body:not(.drill) time[data-near]")) {
    const added = time.querySelector("span") || time.appendChild(element("span", {}));
    const words = ago(time.getAttribute("datetime") || "");
    added.textContent = words && ` · ${words}`;
  }
  if (checked) {
    all("[data-checked]").forEach((line) => reveal(line, true, `${line.dataset.checked} ${readersTime(checked)}`));
  }
}
