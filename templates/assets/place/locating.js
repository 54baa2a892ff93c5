// Asks the device where it is, and knows when that answer has grown old.
import { texts } from "./settings.js";

const ROUGHEST_FIX_METERS = 10000;
const OLDEST_FIRST_FIX_MS = 60000;
const LOCATE_AGAIN_AFTER_MS = 120000;
const FORMER_AFTER_MS = 300000;

let hasLocated = false;
let lastTried = 0;

/** The device's clock can be set back. @param {number} time */
const msSince = (time) => Math.abs(Date.now() - time);

/** @param {(coords: GeolocationCoordinates) => void} onFound @param {(why: string) => void} onFailure */
export function askTheDevice(onFound, onFailure) {
  // A recent fix will do for a first answer. Whoever asks again has probably moved.
  const maximumAge = hasLocated ? 0 : OLDEST_FIRST_FIX_MS;
  hasLocated = true;
  lastTried = Date.now();
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => (coords.accuracy > ROUGHEST_FIX_METERS ? onFailure(texts.notFound) : onFound(coords)),
    (error) => onFailure(error.code === error.PERMISSION_DENIED ? texts.refused : texts.notFound),
    { enableHighAccuracy: true, timeout: 15000, maximumAge },
  );
}

/** @param {Located} position */
export const hasGrownOld = ({ isFormer, at = 0 }) => !isFormer && msSince(at) > FORMER_AFTER_MS;

/** Whether it is time to ask again, and the device would answer without asking the reader. An old phone cannot say. */
export async function mayAskAgain() {
  if (document.hidden || msSince(lastTried) < LOCATE_AGAIN_AFTER_MS) return false;
  lastTried = Date.now();
  try {
    return (await navigator.permissions.query({ name: "geolocation" })).state === "granted";
  } catch {
    return false;
  }
}
