// Times by the reader's own clock.
import { serverTime } from "../shared/clock.js";
import { all, element, language, reveal } from "../shared/dom.js";

/** @param {string} iso */
export function readersTime(iso) {
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric", timeZoneName: "short" };
  return new Date(iso).toLocaleString(language, parts);
}

/** @param {string} iso */
export function ago(iso) {
  const minutes = Math.floor((serverTime() - Date.parse(iso)) / 60000);
  const words = new Intl.RelativeTimeFormat(language);
  if (minutes < 0) return "";
  if (minutes < 120) return words.format(-minutes, "minute");
  if (minutes < 2880) return words.format(-Math.floor(minutes / 60), "hour");
  return words.format(-Math.floor(minutes / 1440), "day");
}

/** @param {string | null} checked when the publisher last looked for bulletins */
export function showTimes(checked) {
  for (const time of all("body:not(.drill) time[data-near]")) {
    const added = time.querySelector("span") ?? time.appendChild(element("span", {}));
    const words = ago(time.getAttribute("datetime") ?? "");
    added.textContent = words && ` · ${words}`;
  }
  if (checked) {
    all("[data-checked]").forEach((line) => reveal(line, true, `${line.dataset.checked} ${readersTime(checked)}`));
  }
}
