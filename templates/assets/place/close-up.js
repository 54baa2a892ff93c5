// Draws the evacuation zones around a place, on the device.
import { offset } from "./geometry.js";
import { texts } from "./settings.js";

const ACROSS = 360;
const DOWN = 240;

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Line[]} rings @param {Point} middle @param {number | null} error of a position, in kilometers */
export function drawCloseUp(rings, middle, error) {
  const km = error === null ? 2 : Math.max(0.5, Math.ceil(error));
  const pixels = 90 / km;
  /** @param {number[]} point */
  const spot = (point) => {
    const [east, north] = offset(middle, point);
    return `${(ACROSS / 2 + east * pixels).toFixed(1)} ${(DOWN / 2 - north * pixels).toFixed(1)}`;
  };
  const path = rings.map((ring) => `M${ring.map(spot).join("L")}z`).join("");
  const centre = { cx: ACROSS / 2, cy: DOWN / 2 };
  return shape(
    "svg",
    { viewBox: `0 0 ${ACROSS} ${DOWN}`, role: "img", "aria-label": texts.zoneMap, "font-size": 13 },
    shape("rect", { width: ACROSS, height: DOWN, fill: "#f4f2ec" }),
    shape("path", { d: path, fill: "#f6c9a0", stroke: "#8a3d00", "fill-rule": "evenodd" }),
    shape("circle", { ...centre, r: (error || 0) * pixels, fill: "#0a63ff", opacity: 0.25 }),
    shape("circle", { ...centre, r: 5, fill: error === null ? "none" : "#0a63ff", stroke: "#111", "stroke-width": 2 }),
    shape("path", { d: `M10 ${DOWN - 10}h90`, stroke: "#111", "stroke-width": 3 }),
    shape("text", { x: 10, y: DOWN - 16, fill: "#111" }, `${km} km`),
    shape("text", { x: ACROSS - 32, y: 20, fill: "#111" }, "↑ N"),
  );
}
