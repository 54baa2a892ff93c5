// SVG elements, and lines as path data.
import { boxOf } from "../place/geometry.js";
import { boxInView, projection } from "./view.js";

const MARGIN_PIXELS = 20;

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
export function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** @param {Line[]} lines @returns {Boxed[]} */
export const withBoxes = (lines) => lines.map((line) => ({ line, box: boxOf(line) }));

/** @template {Boxed} T @param {T[]} lines @param {View} view */
export function inView(lines, view) {
  const [west, south, east, north] = boxInView(view, MARGIN_PIXELS);
  return lines.filter(({ box }) => box[0] <= east && box[2] >= west && box[1] <= north && box[3] >= south);
}

/** @param {Boxed[]} lines @param {View} view */
export function pathOf(lines, view) {
  return inView(lines, view).map(({ line }) => `M${spotsOf(line, view).join("L")}`).join("");
}

/** A shore can have 50,000 points, so a run of them that stays beyond one side becomes a single step. @param {Line} line @param {View} view */
function spotsOf(line, view) {
  const project = projection(view);
  /** @type {string[]} */
  const spots = [];
  let sides = 0;
  let isReplaceable = false;
  for (const point of line) {
    const [x, y] = project(point);
    const beyond = sidesBeyond(x, y, view);
    const goesOn = Boolean(sides & beyond);
    if (goesOn && isReplaceable) spots.pop();
    const spot = `${Math.round(2 * x) / 2} ${Math.round(2 * y) / 2}`;
    if (goesOn || spot !== spots[spots.length - 1]) spots.push(spot);
    sides = goesOn ? sides & beyond : beyond;
    isReplaceable = goesOn;
  }
  return spots;
}

/** A bit for each side of the picture. @param {number} x @param {number} y @param {View} view */
function sidesBeyond(x, y, { width, height }) {
  const across = x < -MARGIN_PIXELS ? 1 : x > width + MARGIN_PIXELS ? 2 : 0;
  return across + (y < -MARGIN_PIXELS ? 4 : y > height + MARGIN_PIXELS ? 8 : 0);
}
