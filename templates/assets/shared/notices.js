// A notice goes at its hour, also when the publisher has stopped and cannot take it down.
import { serverTime } from "./clock.js";
import { all } from "./dom.js";

/** @param {string | null | undefined} until */
export const isOver = (until) => Boolean(until) && Date.parse(until || "") <= serverTime();

export function hideEndedNotices() {
  all("[data-until]").forEach((notice) => (notice.hidden = isOver(notice.dataset.until)));
}
