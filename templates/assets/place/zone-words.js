// A position's standing among the evacuation zones, in words.
import { element } from "../shared/dom.js";
import { evacuation, texts } from "./settings.js";
import { fill, nameOf } from "./words.js";

/** The operator's own words for a kind, or else ours. @param {string} kind @param {string} ours */
function adviceFor(kind, ours) {
  const own = evacuation.advice[kind];
  return own ? element("span", { lang: own[1] }, own[0]) : ours;
}

/** The first sentence, and those that follow it. @param {Standpoint} standpoint @returns {[string, ...(Node | string | false)[]]} */
function sentencesFor({ state, kind = "evacuate", name, isByABareShore = false }) {
  const key = kind === "evacuate" ? "zone" : kind;
  const advice = adviceFor(kind, texts[`${key}Advice`]);
  const caution = kind !== "evacuate" && texts.ifOnTheWater;
  switch (state) {
    case "inside":
      return [name ? fill(texts[`${key}Named`], { name }) : texts[`${key}Inside`], advice, caution];
    case "edge":
      return kind === "evacuate" ? [texts.zoneEdge, texts.zoneEdgeAdvice, adviceFor(kind, "")] : [texts[`${key}Edge`], texts.actAsInside, advice, caution];
    case "water":
      return [texts.onTheWater, texts.onTheWaterAdvice];
    case "outside":
      return [texts.zoneOutside, adviceFor("safe", texts.zoneOutsideAdvice)];
    case "noZone":
      return [texts.ifOnTheWater, isByABareShore ? texts.shoreHasNoZone : texts.inNoZone];
    case "unmapped":
      return [texts.zoneUnmapped, texts.ifOnTheWater];
    case "unknown":
      return [texts.zoneUnknown, texts.ifOnTheWater, texts.zoneUnknownAdvice];
  }
}

/** It must not read as if the reader were there now. @param {Standpoint} standpoint @param {Located} place */
function forAFormerPosition({ state, kind }, place) {
  const shown = texts[`${kind || state}Key`] || texts.noZoneKey;
  const lead = fill(texts.formerZone, { place: nameOf(place), zone: shown.toLowerCase() });
  return element("p", { className: "former" }, element("strong", {}, texts.locateAgain), " ", ["unknown", "unmapped"].includes(state) ? texts.zoneUnknown : lead);
}

/** @param {Standpoint} standpoint @param {Located} place */
export function inWords(standpoint, place) {
  if (place.isFormer) return forAFormerPosition(standpoint, place);
  const [lead, ...rest] = sentencesFor(standpoint);
  const className = `${standpoint.state} ${standpoint.kind || ""}`;
  return element("p", { className }, element("strong", {}, lead), ...rest.flatMap((each) => (each ? [" ", each] : [])));
}
