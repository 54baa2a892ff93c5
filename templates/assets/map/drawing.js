// Draws the close-up.
import { Labels } from "./labels.js";
import { walk } from "./lengths.js";
import { AREAS, BLUE, GREEN, HALO, INK, WAYS, readersMark } from "./paints.js";
import { inView, pathOf, shape } from "./shapes.js";
import { projection } from "./view.js";

const FULL_WIDTH_FROM_PIXELS_PER_KM = 400;
const STREET_NAMES_FROM_PIXELS_PER_KM = 130;
const LONGEST_SCALE_PIXELS = 100;
const CONTROLS = { width: 54, height: 146 }; // the room that the buttons take, in the top right corner
const RIM_PIXELS = 27;
const SLIDES = [0, 0.2, -0.2, 0.4, -0.4, 0.6, -0.6]; // in radians
const SIGN = { "text-anchor": "middle", "font-size": 14, "font-weight": 700 };

/** @param {Scene} scene @param {View} view @returns {SVGElement[]} */
export function drawMap(scene, view) {
  const { basemap, danger, outside } = scene;
  const whole = `M-9 -9H${view.width + 9}V${view.height + 9}H-9z`;
  const paints = WAYS.filter(({ from }) => view.pixelsPerKm >= from);
  const ways = inView(basemap.ways, view).filter(({ kind }) => paints.some((paint) => paint.kind === kind));
  const labels = new Labels(view);
  labels.reserve(view.width - CONTROLS.width, 0, CONTROLS.width, CONTROLS.height);
  // Whatever is placed first has the first claim to room.
  const marks = [...drawScale(view, labels), ...drawReader(scene.place, view, labels)];
  const assemblyAreas = placeAssemblyAreas(scene, view, labels);
  const isCloseEnough = view.pixelsPerKm >= STREET_NAMES_FROM_PIXELS_PER_KM;
  const places = isCloseEnough ? [] : basemap.places;
  const names = [
    ...(scene.ownStreet ? labels.forOwnStreet(scene.ownStreet, scene.place) : []),
    ...assemblyAreas.flatMap(({ x, y, name }) => (name ? labels.beside([x, y], name, 14, { "font-weight": 700, fill: GREEN }) : [])),
    ...places.flatMap(({ name, point }) => labels.beside(projection(view)(point), name, 14, { "font-weight": 700, "font-size": 14 })),
    ...labels.alongStreets(ways.filter(({ kind }) => isCloseEnough || kind === "main")),
  ];
  return [
    area("noZone", whole),
    area("outside", pathOf(outside, view)),
    ...danger.map(({ kind, rings }) => area(kind, pathOf(rings, view))).reverse(),
    area("water", pathOf(basemap.water, view)),
    ...drawWays(ways, paints, view),
    area("beyond", basemap.extent.length ? whole + pathOf(basemap.extent, view) : ""),
    ...names,
    ...assemblyAreas.map(({ mark }) => mark),
    ...marks,
  ];
}

/** @param {string} kind @param {string} d */
const area = (kind, d) => shape("path", { class: kind, d, "fill-rule": "evenodd", "stroke-linejoin": "round", ...AREAS[kind] });

/** Every casing lies under every street, so that junctions are open. @param {Way[]} ways @param {WayPaint[]} paints @param {View} view */
function drawWays(ways, paints, view) {
  const thinning = Math.max(0.25, Math.min(Math.sqrt(view.pixelsPerKm / FULL_WIDTH_FROM_PIXELS_PER_KM), 1.6));
  const drawn = paints.map((paint) => ({ ...paint, d: pathOf(ways.filter(({ kind }) => kind === paint.kind), view) }));
  /** @param {string} d @param {string} stroke @param {number} width */
  const line = (d, stroke, width, dashes = "none") =>
    shape("path", { d, stroke, fill: "none", "stroke-width": width, "stroke-dasharray": dashes, "stroke-linejoin": "round" });
  const thin = drawn.filter(({ casing }) => !casing).map(({ d, colour, width, dashes }) => line(d, colour, width, dashes));
  const wide = drawn.filter(({ casing }) => casing);
  return [
    ...thin,
    ...wide.map(({ d, casing = "", width }) => line(d, casing, width * thinning + 1.5)),
    ...wide.map(({ d, colour, width }) => line(d, colour, width * thinning)),
  ];
}

/** @param {Located} place @param {View} view @param {Labels} labels */
function drawReader(place, view, labels) {
  const [cx, cy] = projection(view)([place.lon, place.lat]);
  labels.reserve(cx - 8, cy - 8, 16, 16);
  return [
    shape("circle", { cx, cy, r: (place.error || 0) * view.pixelsPerKm, fill: BLUE, opacity: 0.2 }),
    shape("circle", { class: "reader", cx, cy, ...readersMark(place) }),
  ];
}

/** The nearest are numbered as in the list, and one that is out of view points the way from the rim. @param {Scene} scene @param {View} view @param {Labels} labels */
function placeAssemblyAreas({ assemblyAreas }, view, labels) {
  return assemblyAreas.flatMap(({ name, lon, lat, number }) => {
    const [trueX, trueY] = projection(view)([lon, lat]);
    const angle = Math.atan2(trueY - view.height / 2, trueX - view.width / 2);
    const isOut = trueX < 0 || trueY < 0 || trueX > view.width || trueY > view.height;
    // A pointer slides along the rim, past the buttons, the scale and other pointers.
    const onTheRim = () => SLIDES.map((slide) => rimAt(angle + slide, view)).find(([x, y]) => labels.isFree(x - 11, y - 11, 22, 22));
    const spot = isOut ? number && onTheRim() : [trueX, trueY];
    if (!spot) return [];
    const [x, y] = spot;
    labels.reserve(x - 12, y - 12, 24, 24);
    const mark = isOut ? pointer(x, y, Math.atan2(trueY - y, trueX - x), String(number)) : assemblyMark(x, y, number);
    return [{ x, y, name: isOut && number !== 1 ? "" : name, mark }];
  });
}

/** Where a line from the middle meets the rim. @param {number} angle @param {Size} size */
function rimAt(angle, { width, height }) {
  const [right, down] = [Math.cos(angle), Math.sin(angle)];
  const reach = Math.min((width / 2 - RIM_PIXELS) / Math.abs(right), (height / 2 - RIM_PIXELS) / Math.abs(down));
  return [width / 2 + reach * right, height / 2 + reach * down];
}

/** It must not look like an assembly area itself, since it can lie in a zone. @param {number} x @param {number} y @param {number} angle @param {string} number */
function pointer(x, y, angle, number) {
  const transform = `translate(${x} ${y})rotate(${(angle * 180) / Math.PI})`;
  const arrow = shape("path", { d: "M-12 -9H6V-15L25 0L6 15V9H-12z", transform, fill: "#fff", stroke: GREEN, "stroke-width": 2.5 });
  return shape("g", { class: "pointer" }, arrow, shape("text", { x, y: y + 5, ...SIGN, fill: GREEN }, number));
}

/** @param {number} x @param {number} y @param {number} [number] */
export function assemblyMark(x, y, number) {
  const square = shape("rect", { x: x - 10, y: y - 10, width: 20, height: 20, rx: 4, fill: GREEN, stroke: "#fff", "stroke-width": 1.5 });
  return shape("g", { class: "assembly" }, square, shape("text", { x, y: y + 5, ...SIGN, fill: "#fff" }, String(number || "A")));
}

/** A bar of a round length, and north. @param {View} view @param {Labels} labels */
function drawScale({ pixelsPerKm, height }, labels) {
  const longest = (1000 * LONGEST_SCALE_PIXELS) / pixelsPerKm;
  const power = 10 ** Math.floor(Math.log10(longest));
  const meters = power * ([5, 2].find((step) => step * power <= longest) || 1);
  labels.reserve(0, height - 32, 112, 32);
  labels.reserve(0, 0, 36, 24);
  return [
    shape("path", { d: `M8 ${height - 13}v5h${(meters / 1000) * pixelsPerKm}v-5`, fill: "none", stroke: INK, "stroke-width": 2 }),
    shape("text", { class: "scale", x: 8, y: height - 17, "font-size": 12, ...HALO }, walk(meters / 1000)),
    shape("text", { x: 8, y: 18, "font-size": 13, ...HALO }, "↑ N"),
  ];
}
