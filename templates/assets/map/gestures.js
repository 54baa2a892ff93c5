// Moving and zooming by finger, mouse and keyboard.

const STEP_PIXELS = 80;
const LONGEST_TAP_PIXELS = 5;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": 2, "=": 2, "-": 1 / 2 };

/** A tap brings its spot to the middle, for those who cannot drag. @param {SVGElement} picture @param {Gestures} gestures */
export function followGestures(picture, { move, zoom }) {
  /** @type {Map<number, number[]>} */
  const fingers = new Map();
  let dragged = 0;

  /** @param {number[]} one @param {number[]} other */
  const apart = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]) || 1;

  picture.addEventListener("pointerdown", ({ pointerId, clientX, clientY, button }) => {
    if (button) return;
    dragged = fingers.size ? Infinity : 0;
    fingers.set(pointerId, [clientX, clientY]);
    picture.setPointerCapture(pointerId);
  });
  picture.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const before = fingers.get(pointerId);
    if (!before) return;
    const now = [clientX, clientY];
    const other = [...fingers.values()].find((finger) => finger !== before);
    fingers.set(pointerId, now);
    dragged += Math.hypot(now[0] - before[0], now[1] - before[1]);
    move((now[0] - before[0]) / fingers.size, (now[1] - before[1]) / fingers.size);
    if (other) zoom(apart(now, other) / apart(before, other));
  });
  picture.addEventListener("pointerup", ({ pointerId, clientX, clientY }) => {
    const { left, top, width, height } = picture.getBoundingClientRect();
    if (fingers.delete(pointerId) && dragged < LONGEST_TAP_PIXELS) move(left + width / 2 - clientX, top + height / 2 - clientY);
  });
  picture.addEventListener("pointercancel", ({ pointerId }) => fingers.delete(pointerId));
  picture.addEventListener("wheel", (event) => {
    // Until the reader has taken hold of the map, the wheel scrolls the page.
    if (!event.ctrlKey && document.activeElement !== picture) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2);
  });
  picture.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    const factor = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || factor)) return;
    event.preventDefault();
    if (arrow) move(STEP_PIXELS * arrow[0], STEP_PIXELS * arrow[1]);
    else zoom(factor);
  });
}
