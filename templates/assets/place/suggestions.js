// The list of matches, each with its level.
import { element, fillWith } from "../shared/dom.js";
import { matchList } from "./form.js";
import { texts } from "./settings.js";
import { fill } from "./words.js";

/** @param {Suggestion[]} offered @param {(match: Match) => void} onChoice */
export function showSuggestions(offered, onChoice) {
  const items = offered.map(({ match, alert, danger }) => {
    const isCertain = danger === 2;
    const className = `tag ${alert && isCertain ? alert.level.toLowerCase() : "unsure"}`;
    const tag = alert && element("span", { className }, isCertain ? alert.short : fill(texts.maybe, { level: alert.short }));
    return element("li", {}, element("button", { type: "button", onclick: () => onChoice(match) }, match.name, tag && " ", tag));
  });
  fillWith(matchList, ...items);
}
