// The operator's evacuation zones. This needs no other file, so it answers offline and on a quiet day too.
import { element } from "../shared/dom.js";
import { fetchTheMap, showCloseUp } from "./close-up.js";
import { load } from "./files.js";
import { evacuationBox, showOnce } from "./form.js";
import { isWithin } from "./geometry.js";
import { evacuation, evacuationFile, root, texts } from "./settings.js";
import { inWords } from "./zone-words.js";
import { besideTheZones, mayBeWithin, readZones, standpointOf, withExactEdges } from "./zones.js";

const MAP_REACH_KM = 15;
let evacuationTurn = 0;
/** @type {Zones | null} */
let exactZones = null;

export const loadEvacuation = () => (evacuationFile ? load(evacuationFile, readZones) : Promise.resolve(null));

/** A large file's rough edges give the first answer, and its exact ones the last. @param {Located | null} place */
export async function showEvacuation(place) {
  if (!evacuationFile) return;
  const mine = (evacuationTurn += 1);
  if (!place) return clearEvacuation(false);
  const zones = exactZones || (await loadEvacuation().catch(() => null));
  if (mine !== evacuationTurn) return;
  if (!zones) return clearEvacuation(element("p", { className: "unsure" }, texts.zoneFailed));
  answerAmong(zones, place);
  fetchTheMap();
  if (exactZones || !evacuation.exact) return;
  exactZones = await load(root + evacuation.exact, (text) => withExactEdges(zones, text), true).catch(() => null);
  if (exactZones && mine === evacuationTurn) answerAmong(exactZones, place);
}

/** @param {HTMLElement | false} message */
function clearEvacuation(message) {
  showOnce(evacuationBox, message);
  showCloseUp(null);
}

/** @param {Zones} zones @param {Located} place */
function answerAmong(zones, place) {
  const point = besideTheZones(zones, place);
  const isNear = isWithin(zones.covered, point) || zones.danger.some(({ rings }) => mayBeWithin(rings, point, MAP_REACH_KM));
  const hasAMap = isNear && !place.isWholeCoast;
  if (place.isPosition) showOnce(evacuationBox, inWords(standpointOf(zones, place, place.error || 0), place));
  else showOnce(evacuationBox, !place.isWholeCoast && element("p", { className: "town" }, forATown(zones, isNear)));
  showCloseUp(hasAMap ? { zones, place: { ...place, ...point } } : null);
}

/** @param {Zones} zones @param {boolean} isNear */
function forATown(zones, isNear) {
  if (!zones.danger.length) return texts.zoneUnknown;
  return isNear ? texts.zoneForATown : texts.zoneUnmapped;
}
