// Hands the close-up to map.js. That is fetched only after the first answer, which must not wait for it.
import { element, fillWith } from "../shared/dom.js";
import { closeUpBox } from "./form.js";
import { evacuation, root, texts } from "./settings.js";

/** @type {CloseUp | null} */
let wanted = null;
/** @type {HTMLScriptElement | null} */
let mapScript = null;

const handOver = () => document.dispatchEvent(new CustomEvent("closeup", { detail: wanted }));

/** @param {CloseUp | null} closeUp */
export function showCloseUp(closeUp) {
  wanted = closeUp;
  closeUpBox.hidden = !closeUp;
  handOver();
}

/** For a place that is off the map too, or the request would tell the server that its reader is near. */
export function fetchTheMap() {
  if (mapScript) return;
  const onerror = () => {
    mapScript = null; // The next answer tries again.
    fillWith(closeUpBox, element("p", { className: "quiet" }, texts.mapFailed));
  };
  mapScript = document.head.appendChild(element("script", { src: root + evacuation.script, onload: handOver, onerror }));
}
