// The elements of "My place", and its pin on the maps.
import { all, element, fillWith } from "../shared/dom.js";
import { box, texts } from "./settings.js";

export const field = element("input", { id: "town", type: "search", autocomplete: "off", spellcheck: false });
export const locateButton = element("button", { type: "button", hidden: !navigator.geolocation });
export const searchForm = element("form", {});
export const matchList = element("ul", { className: "matches" });
export const answerBox = element("div", { className: "answer", tabIndex: -1 });
export const evacuationBox = element("div", { className: "verdict" });
export const closeUpBox = element("div", { className: "close-up", hidden: true });
export const keepBox = element("input", { type: "checkbox" });
export const keepLabel = element("label", { className: "keep", hidden: true }, keepBox);

export function buildForm() {
  const credit = element("a", { href: "https://www.geonames.org/" }, "GeoNames");
  locateButton.append(texts.locate);
  keepLabel.append(texts.remember);
  searchForm.append(element("p", {}, element("label", { htmlFor: "town" }, texts.town), field), locateButton);
  answerBox.setAttribute("role", "status");
  evacuationBox.setAttribute("role", "status");
  const aboutTheZones = element("div", { className: "evacuation" }, evacuationBox, closeUpBox);
  box.append(element("h2", {}, texts.heading), searchForm, matchList, answerBox, aboutTheZones, keepLabel);
  box.append(element("p", { className: "quiet" }, `${texts.private} ${texts.credit} `, credit, " (CC BY 4.0)"));
}

/**
 * An answer that has not changed is left alone, so that a screen reader does not say it again.
 * @param {HTMLElement} within @param {(HTMLElement | false)[]} children
 */
export function showOnce(within, ...children) {
  const fresh = element("div", {}, ...children);
  if (fresh.innerHTML !== within.innerHTML) fillWith(within, ...fresh.childNodes);
}

/** @param {(HTMLElement | false)[]} children */
const show = (...children) => showOnce(answerBox, ...children);

/** @param {string} style @param {string} lead @param {string} rest */
const boxed = (style, lead, rest) => element("p", { className: `lead ${style}` }, element("strong", {}, `${lead}.`), ` ${rest}`);

/** @param {Answer} answer */
export function showAnswer({ missed, style, lead, rest, notes, links }) {
  show(
    ...(missed ? [boxed("unsure", missed.lead, missed.rest), element("p", {}, missed.instead)] : []),
    boxed(style, lead, rest),
    ...notes.map((note) => element("p", {}, note)),
    links.length > 0 && element("p", { className: "links" }, ...links.map(({ href, text }) => element("a", { href }, text))),
  );
}

/** @param {string} text */
export function tell(text) {
  show(Boolean(text) && element("p", { className: "unsure" }, text));
}

/** For a place that the search may not have. @param {string} text */
export function offerOtherWays(text) {
  const [link] = all("[data-elsewhere] a");
  const href = link ? link.getAttribute("href") : "#regions";
  show(
    element("p", { className: "unsure" }, text),
    element("p", {}, `${texts.mayBeMissing} `, element("a", { href }, texts.everyCoast)),
  );
}

/** @param {Place | null} place */
export function pin(place) {
  all(".pin").forEach((each) => each.remove());
  if (!place || place.isWholeCoast) return;
  for (const picture of all("[data-box]")) {
    const [west, south, east, north] = (picture.dataset.box || "").split(" ").map(Number);
    const x = ((place.lon - west + 720) % 360) / (east - west);
    const y = (north - place.lat) / (north - south);
    if (x <= 1 && y >= 0 && y <= 1) {
      picture.appendChild(element("span", { className: "pin" })).style.cssText = `left:${100 * x}%;top:${100 * y}%`;
    }
  }
}
