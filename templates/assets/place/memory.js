// The place that the reader has asked this device to remember.
import { root } from "./settings.js";

const STORAGE_KEY = `place:${new URL(root, location.href).pathname}`;

/** @param {Place | null} place @returns {boolean} whether the device allows it */
export function remember(place) {
  try {
    if (place) localStorage.setItem(STORAGE_KEY, JSON.stringify(place));
    else localStorage.removeItem(STORAGE_KEY);
    return true;
  } catch {
    return false;
  }
}

/** @returns {Place | null} */
export function remembered() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) || "null");
  } catch {
    return null; // Storage is turned off.
  }
}
