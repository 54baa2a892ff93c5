// Which alerts cover a place, or come near it.
import { contains, distanceToLine, greatCircle, isWithinReach, nearestFirst } from "./geometry.js";
import { levels } from "./settings.js";

const EDGE_KM = 2; // a pier, or a phone's error, can be just outside an outline
const NEAR_KM = 50;
const BY_THE_SEA_KM = 30;
const RADIUS_MARGIN_KM = 15; // A first epicentre is rough.

/** @param {Alert} alert */
export const rank = ({ level }) => Object.keys(levels).indexOf(level);

/** A whole coast, a county or an island, and no single spot. @param {Place} place */
export const isAnArea = (place) => Boolean(place.isWholeCoast || place.reach || place.county);

/** How far it is outside the radius that a threat is for. @param {Place} place @param {Alert} alert */
function beyondItsRadius(place, { within }) {
  return within ? Math.max(0, greatCircle(place, within) - within.km - RADIUS_MARGIN_KM) : 0;
}

/** Infinity if it is not near. @param {Place} place @param {Alert} alert */
function distanceTo(place, alert) {
  if (place.county && alert.counties.length) return alert.counties.includes(place.county) ? 0 : Infinity;
  return Math.max(distanceToOutline(place, alert), beyondItsRadius(place, alert));
}

/** @param {Place} place @param {Pick<Alert, "outlines">} area */
function distanceToOutline(place, { outlines }) {
  const close = outlines.filter(({ box }) => isWithinReach(place, box, NEAR_KM + (place.reach || 0)));
  if (close.some(({ ring }) => contains(ring, place))) return 0;
  return Math.min(...close.map(({ ring }) => distanceToLine(place, ring)));
}

/** @param {Place} place @param {Alert} alert @param {number} km */
function covers(place, alert, km) {
  const isOnItsCoast = alert.coasts.includes(place.coast);
  // A strip is too rough to settle a border, but a town's country is known.
  // Hawaii has no border, and is the coast of Laysan, Midway, Johnston and Wake, which the threats name apart.
  const isForeign = alert.level === "Threat" && !place.isPosition && place.coast && place.coast !== "HI" && !isOnItsCoast;
  return km === 0 ? !isForeign : isOnItsCoast && km <= Math.max(EDGE_KM, place.error || 0, place.reach || 0);
}

/** @param {Place} place @param {Alert[]} alerts most severe first @returns {Verdict} */
export function judge(place, alerts) {
  if (place.isWholeCoast) {
    const covering = alerts.filter(({ named }) => named.includes(place.coast));
    const possible = alerts.find((each) => each.coasts.includes(place.coast) && isWorse(each, covering));
    return { covering, possible };
  }
  const measured = alerts.map((item) => ({ item, km: distanceTo(place, item) }));
  const reaching = measured.filter(({ item, km }) => covers(place, item, km));
  const inside = reaching.filter(({ km }) => km === 0 || place.reach);
  const covering = (inside.length ? inside : reaching).map(({ item }) => item);
  const worse = measured.filter(({ item }) => isWorse(item, covering));
  const close = worse.filter(({ km }) => km <= NEAR_KM && !place.reach);
  const [near] = nearestFirst(close.filter(({ item }) => item.level === close[0].item.level), ({ km }) => km);
  const [possible] = worse.map(({ item }) => item).filter((alert) => mayCover(place, alert));
  const beyond = alerts.find((alert) => alert.coasts.includes(place.coast) && beyondItsRadius(place, alert) > (place.reach || 0));
  return { covering, near: near && near.item, possible, beyond: covering.length ? undefined : beyond };
}

/** A whole coast is on each stretch that lies along it. @param {Place} place @param {OwnStretch} stretch */
export function isOnTheStretch(place, stretch) {
  if (!stretch.coasts.includes(place.coast)) return !place.coast && distanceToOutline(place, stretch) === 0;
  if (place.isWholeCoast || stretch.whole.includes(place.coast)) return true;
  if (place.county && stretch.counties.length) return stretch.counties.includes(place.county);
  return distanceToOutline(place, stretch) <= Math.max(EDGE_KM, place.error || 0, place.reach || 0);
}

/** Our outline can lack a piece of a country that the centre named whole. @param {Place} place @param {Alert} alert */
function mayCover(place, alert) {
  if (beyondItsRadius(place, alert) > (place.reach || 0)) return false;
  const isByTheSea = !(place.sea > BY_THE_SEA_KM) || place.isAtSea;
  const isOnANamedCoast = (isByTheSea && alert.whole.includes(place.coast)) || (place.county && !alert.counties.length && alert.named.includes(place.coast));
  return Boolean(isOnANamedCoast) || alert.unplaced.includes("*") || alert.unplaced.includes(place.coast);
}

/** @param {Alert} alert @param {Alert[]} covering */
function isWorse(alert, covering) {
  return !covering.length || rank(alert) < rank(covering[0]);
}
