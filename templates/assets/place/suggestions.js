// The list of matches, each with its level.
import { all, element, fillWith } from "../shared/dom.js";
import { matchList } from "./form.js";
import { texts } from "./settings.js";
import { fill } from "./words.js";

/** A list that is drawn again keeps the reader's place in it. @param {Suggestion[]} offered @param {(match: Match) => void} onChoice */
export function showSuggestions(offered, onChoice) {
  const items = offered.map(({ match, alert, danger }) => {
    const isCertain = danger === 2;
    const className = `tag ${alert && isCertain ? alert.level.toLowerCase() : "unsure"}`;
    const tag = alert && element("span", { className }, isCertain ? alert.short : fill(texts.maybe, { level: alert.short }));
    return element("li", {}, element("button", { type: "button", value: `${match.name} ${match.lat}`, onclick: () => onChoice(match) }, match.name, tag && " ", tag));
  });
  if (items.map(({ outerHTML }) => outerHTML).join("") === matchList.innerHTML) return;
  const focused = all("button", matchList).find((button) => button === document.activeElement);
  fillWith(matchList, ...items);
  const same = focused && all("button", matchList).find((button) => button.getAttribute("value") === focused.getAttribute("value"));
  if (same) same.focus();
}
