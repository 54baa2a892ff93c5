// The close-up of the evacuation map: the reader, the zones, the streets and the assembly areas. place.js says what to show.
import { all, element, fillWith } from "./shared/dom.js";
import { basemap, loadBasemap } from "./map/basemap.js";
import { captionFor, nearestAssemblyAreas, nearestStreet } from "./map/caption.js";
import { drawMap } from "./map/drawing.js";
import { firstView } from "./map/first-view.js";
import { followGestures } from "./map/gestures.js";
import { legendFor } from "./map/legend.js";
import { shape, withBoxes } from "./map/shapes.js";
import { moved, zoomed } from "./map/view.js";
import { distanceBetween } from "./place/geometry.js";
import { texts } from "./place/settings.js";

const SAME_SPOT_KM = 0.1; // A position that is only renewed leaves the map where the reader has moved it.
const TALLEST_PIXELS = 440;

const picture = shape("svg", { role: "img", "aria-label": texts.zoneMap, tabindex: 0 });
const beside = element("div", {});
/** @type {CloseUp | null} */
let shown = null;
/** @type {Scene} */
let scene;
/** @type {View} */
let view;
let isDrawingDue = false;

function drawSoon() {
  if (isDrawingDue) return;
  isDrawingDue = true;
  requestAnimationFrame(() => {
    isDrawingDue = false;
    drawNow();
  });
}

function drawNow() {
  view = { ...view, ...sizeOfThePicture() };
  picture.setAttribute("viewBox", `0 0 ${view.width} ${view.height}`);
  fillWith(picture, ...drawMap(scene, view));
}

function sizeOfThePicture() {
  const width = Math.round(picture.getBoundingClientRect().width) || 360;
  return { width, height: Math.min(width, TALLEST_PIXELS) };
}

/** @param {(view: View) => View} change */
function changeView(change) {
  view = change(view);
  drawSoon();
}

/** After a new answer, and after each part of the basemap. @param {boolean} isElsewhere */
function compose(isElsewhere) {
  if (!shown) return;
  const { zones, place } = shown;
  scene = {
    place,
    basemap,
    danger: zones.danger.map(({ kind, rings }) => ({ kind, rings: withBoxes(rings) })),
    outside: withBoxes(zones.outside),
    assemblyAreas: nearestAssemblyAreas(zones, place),
    ownStreet: nearestStreet(place),
  };
  if (isElsewhere) view = firstView(scene, sizeOfThePicture());
  fillWith(beside, ...captionFor(scene, zones, legendFor(scene)));
  drawNow();
}

/** @param {string} sign @param {string} title @param {(view: View) => View} change */
function control(sign, title, change) {
  const button = element("button", { type: "button", title, onclick: () => changeView(change) }, sign);
  button.setAttribute("aria-label", title);
  return button;
}

const controls = element(
  "div",
  { className: "controls" },
  control("+", texts.zoomIn, (from) => zoomed(from, 2)),
  control("−", texts.zoomOut, (from) => zoomed(from, 1 / 2)),
  control("◎", texts.recentre, (from) => firstView(scene, from)),
);
fillWith(all(".close-up")[0], element("div", { className: "picture" }, picture, controls), beside);
followGestures(picture, {
  move: (right, down) => changeView((from) => moved(from, right, down)),
  zoom: (factor) => changeView((from) => zoomed(from, factor)),
});
window.addEventListener("resize", () => shown && drawSoon());
document.addEventListener("closeup", ({ detail }) => {
  const isElsewhere = !shown || !detail || distanceBetween(shown.place, detail.place) > SAME_SPOT_KM;
  shown = detail;
  if (shown || basemap.state === "waiting") loadBasemap(() => compose(false));
  compose(isElsewhere);
});
