// What the operator's authority says to a place. The publisher has made the answer, and this only finds the place.
import { isAnArea, isOnTheStretch } from "./judge.js";

/**
 * An all-clear is for no more than its own stretch, and gives way to any doubt.
 * @param {Place} place @param {Verdict} verdict @param {InEffect} inEffect @param {boolean} isDoubtful
 * @returns {{ opening: Opening | null, isUnsure: boolean, notes: string[] } | null}
 */
export function ownWordFor(place, { covering, near, possible }, { alerts, authority = [] }, isDoubtful) {
  const stretch = authority.find((each) => isOnTheStretch(place, each));
  if (!stretch) return null;
  const { opening, isAnAlert, isUnsure, leadsOver, notes } = stretch;
  const rivals = isAnAlert ? covering : [...covering, possible, near && near.item];
  const isOutranked = rivals.some((alert) => alert && !leadsOver.includes(alerts.indexOf(alert)));
  const isWider = isAnArea(place) && !stretch.whole.includes(place.coast);
  if (opening && !isOutranked && (isAnAlert || !(isDoubtful || isWider))) return { opening, isUnsure, notes };
  const beside = opening && (isAnAlert || (isWider && opening.style !== "calm")) ? [`${opening.lead}. ${opening.rest}`] : [];
  return { opening: null, isUnsure: isUnsure || beside.length > 0, notes: [...beside, ...notes] };
}
