// Which alerts cover a place.
import { contains, distanceToLine } from "./geometry.js";
import { levels } from "./settings.js";

const EDGE_KM = 2; // a pier, or a phone's error, can be just outside an outline

/** @param {Alert} alert */
const rank = ({ properties }) => Object.keys(levels).indexOf(properties.level);
/** @param {Alert} alert */
const ringsOf = ({ geometry }) => geometry?.coordinates.flat() ?? [];

/** @param {Place} place @param {Alert[]} alerts most severe first */
export function judge(place, alerts) {
  /** @param {Alert} alert */
  const isBeside = (alert) =>
    alert.properties.coasts.includes(place.coast) &&
    ringsOf(alert).some((ring) => distanceToLine(place, ring) <= Math.max(EDGE_KM, place.error ?? 0));
  // A strip is too rough to settle a border, but a town's country is known.
  /** @param {Alert} alert */
  const isForeign = ({ properties }) =>
    properties.level === "Threat" && !place.isPosition && place.coast && !properties.coasts.includes(place.coast);
  const inside = alerts.filter((alert) => !isForeign(alert) && contains(ringsOf(alert), place));
  const covering = inside.length ? inside : alerts.filter(isBeside);
  const worse = covering.length ? alerts.filter((each) => rank(each) < rank(covering[0])) : alerts;
  const possible = worse.find(({ properties: { unplaced } }) => unplaced.includes("*") || unplaced.includes(place.coast));
  return { covering, possible };
}
