// Times in the reader's own words and time zone.
import { serverTime } from "./clock.js";
import { language } from "./dom.js";

/** For phones that have no words of their own for it. @type {Record<string, string>} */
const AGO = { en: "{} ago", es: "hace {}", fr: "il y a {}" };
const SHORT_UNITS = { minute: "min", hour: "h", day: "d" };
/** An operator's own language, which no phone may know. @type {{ months: string[], ages: Record<string, string> }} */
const OWN = JSON.parse(document.documentElement.dataset.times || '{"months": [], "ages": {}}');

/** @param {Date} date @param {Intl.DateTimeFormatOptions} parts */
export function written(date, parts) {
  if (!OWN.months.length) return date.toLocaleString(language, parts);
  const month = OWN.months[Number(date.toLocaleString("en", { month: "numeric", timeZone: parts.timeZone })) - 1];
  const day = date.toLocaleString("en", { day: "numeric", timeZone: parts.timeZone });
  return `${date.toLocaleString(language, { ...parts, month: undefined, day: undefined })}, ${day} ${month}`;
}

/** @param {string} iso */
export function readersTime(iso) {
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "numeric", minute: "2-digit", month: "short", day: "numeric", timeZoneName: "short" };
  return written(new Date(iso), parts);
}

/** @param {string} iso */
export function ago(iso) {
  const minutes = Math.floor((serverTime() - Date.parse(iso)) / 60000);
  if (minutes < 0) return "";
  if (minutes < 120) return soLongAgo(minutes, "minute");
  return minutes < 2880 ? soLongAgo(Math.floor(minutes / 60), "hour") : soLongAgo(Math.floor(minutes / 1440), "day");
}

/** @param {number} count @param {keyof SHORT_UNITS} unit @returns {string} */
function soLongAgo(count, unit) {
  if (OWN.ages[unit]) return OWN.ages[unit].replace("{count}", String(count));
  /** @type {any} */
  const { RelativeTimeFormat } = Intl;
  if (RelativeTimeFormat) return new RelativeTimeFormat(language).format(-count, unit);
  return (AGO[language] || AGO.en).replace("{}", `${count} ${SHORT_UNITS[unit]}`);
}
