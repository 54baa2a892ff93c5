// Which matches to offer, and whether Enter may choose one.
import { distanceBetween } from "./geometry.js";
import { isAnArea, judge, rank } from "./judge.js";

const MOST_MATCHES = 6;
const MOST_NAMESAKES = 12;
const SAME_PLACE_KM = 15;
const USED_ALL_ALONG_A_COAST = /\b(beach|bay|cove|harbou?r|park|point|shores?|island|marina|landing|sunset|pier|creek|rock|playa|district)\b/i;

/** Those under an alert come first, then those that may be. @param {Match[]} matches @param {Alert[]} alerts */
export function ranked(matches, alerts) {
  const judged = matches.map((match) => {
    const { covering, near, possible } = judge(match, alerts);
    return { match, alert: covering[0] || (near && near.item) || possible, danger: covering.length ? 2 : near || possible ? 1 : 0 };
  });
  /** @param {Suggestion} each */
  const rankOf = ({ alert }) => (alert ? rank(alert) : 0);
  judged.sort((a, b) => b.danger - a.danger || Number(b.match.isExact) - Number(a.match.isExact) || rankOf(a) - rankOf(b));
  /** @type {Suggestion[]} */
  const offered = [];
  // A calm place that was typed in full is not crowded out.
  for (const each of judged) {
    const isRepeat = offered.some(({ match }) => isTheSamePlace(match, each.match));
    const room = each.match.isExact ? MOST_NAMESAKES : MOST_MATCHES;
    if (offered.length < room && !isRepeat) offered.push(each);
  }
  return offered;
}

/** @param {Match} one @param {Match} other */
function isTheSamePlace(one, other) {
  const shareAName = one.keys.includes(other.keys[0]) || other.keys.includes(one.keys[0]);
  return !one.isWholeCoast && one.county === other.county && shareAName && distanceBetween(one, other) < SAME_PLACE_KM;
}

/** What was meant may be missing from the data, and worse off. @param {Suggestion} best @param {Alert[]} alerts */
function mayUnderstate({ match, alert, danger }, alerts) {
  if (match.isAGuess) return danger < 2;
  const level = alert && danger === 2 ? rank(alert) : Infinity;
  return Boolean(match.isHalfAWord) && alerts.some((other) => rank(other) < level);
}

/**
 * Never a calm place, or one that is only near an alert, while another match is worse off.
 * @param {Suggestion[]} offered @param {Alert[]} alerts
 */
export function theObviousOne(offered, alerts) {
  if (offered.length === 1 && offered[0].match.missed) return offered[0].match; // Its answer says what it is.
  if (!offered.length || mayUnderstate(offered[0], alerts)) return null;
  const worst = offered.filter(({ danger }) => danger === offered[0].danger).map(({ match }) => match);
  const exact = worst.filter(({ isExact }) => isExact);
  const isOnlyTheStartOfIt = !exact.length && offered.some(({ match }) => match.isExact);
  const best = [exact.filter(isAnArea), exact, isOnlyTheStartOfIt ? [] : worst].find((matches) => matches.length);
  if (!best || best.length > 1) return null;
  return offered[0].danger > 0 || !alerts.length || leavesNoDoubt(best[0], alerts) ? best[0] : null;
}

/**
 * The beach that was meant may be missing from the data, and have a calm namesake: even in its own state.
 * @param {Match} match @param {Alert[]} alerts
 */
function leavesNoDoubt({ isUnmistakable, county, name, coast }, alerts) {
  const isOneOfAKind = Boolean(county) || /^\d{5}/.test(name) || !USED_ALL_ALONG_A_COAST.test(name.split(",")[0]);
  return Boolean(isUnmistakable) && (isOneOfAKind || !alerts.some(({ coasts }) => coasts.includes(coast)));
}
