// How each thing on the map is painted. The zones differ in their edges too, for those who see no colour.

export const INK = "#111";
export const BLUE = "#0a63ff";
export const GREEN = "#0b6b2f";
export const HALO = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke", fill: INK };

/** Each has its words in the legend. @type {Record<string, Record<string, string | number>>} */
export const AREAS = {
  evacuate: { fill: "#f6ae76", stroke: "#8a3d00", "stroke-width": 2 },
  local: { fill: "#fbe88f", stroke: "#6f5a00", "stroke-width": 2, "stroke-dasharray": "7 4" },
  extreme: { fill: "#e0cdf4", stroke: "#5b2c8f", "stroke-width": 2, "stroke-dasharray": "2 3" },
  outside: { fill: "#d5ecca" },
  noZone: { fill: "#f4f2ec" },
  water: { fill: "#a5cfef", stroke: "#2a6496", "stroke-width": 1 },
  beyond: { fill: "#777", "fill-opacity": 0.3 },
};

/** From the bottom up. `from` is the scale, in pixels to a kilometer, from which it is drawn. @type {WayPaint[]} */
export const WAYS = [
  { kind: "stream", from: 40, width: 2, colour: "#4d8fc7" },
  { kind: "path", from: 130, width: 1, colour: "#6b655c", dashes: "3 3" },
  { kind: "lane", from: 130, width: 2, colour: "#fff", casing: "#8d877c" },
  { kind: "street", from: 25, width: 5, colour: "#fff", casing: "#6b655c" },
  { kind: "main", from: 0, width: 7, colour: "#fff", casing: "#37332d" },
];

/** @param {Located} place */
export const readersMark = ({ isPosition, isFormer }) =>
  isPosition && !isFormer ? { r: 7, fill: BLUE, stroke: "#fff", "stroke-width": 2.5 } : { r: 6, fill: "#fff", stroke: INK, "stroke-width": 3 };
