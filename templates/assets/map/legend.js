// The close-up's legend. It has only what this coast's map can show.
import { element } from "../shared/dom.js";
import { texts } from "../place/settings.js";
import { assemblyMark } from "./drawing.js";
import { AREAS, readersMark } from "./paints.js";
import { shape } from "./shapes.js";

/** @param {string} key @param {SVGElement[]} marks */
function entry(key, ...marks) {
  return element("li", {}, shape("svg", { viewBox: "0 0 30 22", "aria-hidden": "true" }, ...marks), texts[`${key}Key`]);
}

/** @param {string} kind */
const swatch = (kind) => shape("rect", { x: 1, y: 2, width: 28, height: 18, stroke: "#777", ...AREAS[kind] });

/** @param {Scene} scene */
export function legendFor({ place, danger, outside, basemap, assemblyAreas }) {
  const reader = place.isPosition ? (place.isFormer ? "former" : "you") : "town";
  const kinds = [
    ...danger.map(({ kind }) => kind),
    ...(outside.length ? ["outside"] : []),
    "noZone",
    ...(basemap.water.length ? ["water"] : []),
    ...(basemap.extent.length ? ["beyond"] : []),
  ];
  return element(
    "ul",
    { className: "legend" },
    entry(reader, shape("circle", { cx: 15, cy: 11, ...readersMark(place) })),
    assemblyAreas.length > 0 && entry("assembly", assemblyMark(15, 11)),
    ...kinds.map((kind) => entry(kind, swatch("noZone"), swatch(kind))),
  );
}
