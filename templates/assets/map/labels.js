// Places names on the map so that none hides another.
import { HALO } from "./paints.js";
import { shape } from "./shapes.js";
import { projection } from "./view.js";

const CELL_PIXELS = 6;
const LETTER_PIXELS = 6.6;
const LINE_PIXELS = 14;
const LEAST_STRAIGHTNESS = 0.95;
const MOST_STREETS_TRIED = 150;
const NEAR_THE_READER_PIXELS = 140;
const LONGEST_LABEL = 30;
/** @type {Record<string, number>} Pixels further from the middle that a kind of way counts as being. */
const LATER_BY = { main: -120, street: 0, lane: 150, path: 150, stream: 100 };

/** @param {string} name */
const cut = (name) => (name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name);

/** @param {number} left @param {number} top @param {number} width @param {number} height */
function cellsOf(left, top, width, height) {
  const cells = [];
  for (let column = Math.floor(left / CELL_PIXELS); column * CELL_PIXELS < left + width; column += 1) {
    for (let row = Math.floor(top / CELL_PIXELS); row * CELL_PIXELS < top + height; row += 1) cells.push(`${column} ${row}`);
  }
  return cells;
}

/** The room that is left on one drawing. */
export class Labels {
  /** @param {View} view */
  constructor(view) {
    this.view = view;
    /** @type {Set<string>} */
    this.taken = new Set();
    /** @type {Set<string>} */
    this.streetsNamed = new Set();
  }

  /** @param {number} left @param {number} top @param {number} width @param {number} height */
  reserve(left, top, width, height) {
    cellsOf(left, top, width, height).forEach((cell) => this.taken.add(cell));
  }

  /** @param {number} left @param {number} top @param {number} width @param {number} height */
  isFree(left, top, width, height) {
    const isInside = left >= 0 && top >= 0 && left + width <= this.view.width && top + height <= this.view.height;
    return isInside && !cellsOf(left, top, width, height).some((cell) => this.taken.has(cell));
  }

  /** A level name at or beside a spot, if there is room. @param {number[]} spot @param {string} name @param {number} gap @param {Record<string, string | number>} paint */
  beside([x, y], name, gap, paint) {
    const width = 1.15 * LETTER_PIXELS * cut(name).length;
    const aside = gap + 3 + width / 2;
    const under = gap + 3 + LINE_PIXELS / 2;
    const middles = [[x, y], [x, y + under], [x, y - under], [x + aside, y], [x - aside, y], [x + aside / 2, y + under], [x - aside / 2, y + under]];
    const free = middles.find(([across, down]) => this.isFree(across - width / 2, down - LINE_PIXELS / 2, width, LINE_PIXELS));
    if (!free) return [];
    this.reserve(free[0] - width / 2, free[1] - LINE_PIXELS / 2, width, LINE_PIXELS);
    return [shape("text", { x: free[0], y: free[1] + 4, "text-anchor": "middle", "font-size": 13, ...HALO, ...paint }, cut(name))];
  }

  /** Along the street if that can be done near the reader, and otherwise level beside the reader. @param {Way} way @param {Point} place */
  forOwnStreet({ name, line }, { lon, lat }) {
    const [x, y] = projection(this.view)([lon, lat]);
    const near = this.spotsAlong(line).filter((spot) => Math.hypot(spot[0] - x, spot[1] - y) < NEAR_THE_READER_PIXELS);
    const along = this.along(near, cut(name), true);
    const labels = along ? [along] : this.beside([x, y], name, 9, { class: "street", "font-weight": 700 });
    if (labels.length) this.streetsNamed.add(name);
    return labels;
  }

  /** Each name once, from the middle outwards. @param {Way[]} ways */
  alongStreets(ways) {
    const named = ways.filter(({ name }) => name).map((way) => ({ way, spots: this.spotsAlong(way.line) }));
    const longEnough = named.filter(({ way, spots }) => spots.length * CELL_PIXELS > cut(way.name).length * LETTER_PIXELS);
    const ranked = longEnough.map(({ way, spots }) => {
      const nearest = spots.reduce((least, spot) => Math.min(least, this.fromTheMiddle(spot)), Infinity);
      return { name: way.name, spots, rank: nearest + LATER_BY[way.kind] };
    });
    return ranked.sort((a, b) => a.rank - b.rank).slice(0, MOST_STREETS_TRIED).flatMap(({ name, spots }) => {
      const label = !this.streetsNamed.has(name) && this.along(spots, cut(name), false);
      if (label) this.streetsNamed.add(name);
      return label || [];
    });
  }

  /** @param {number[]} spot */
  fromTheMiddle([x, y]) {
    return Math.hypot(x - this.view.width / 2, y - this.view.height / 2);
  }

  /** Evenly spaced spots on the part of a line that is in view. @param {Line} line */
  spotsAlong(line) {
    const { width, height } = this.view;
    const corners = line.map(projection(this.view));
    const spots = [];
    let ahead = 0;
    for (let index = 1; index < corners.length; index += 1) {
      const [[ax, ay], [bx, by]] = [corners[index - 1], corners[index]];
      const length = Math.hypot(bx - ax, by - ay);
      const isOut = Math.max(ax, bx) < 0 || Math.max(ay, by) < 0 || Math.min(ax, bx) > width || Math.min(ay, by) > height;
      for (; !isOut && ahead < length; ahead += CELL_PIXELS) {
        const [x, y] = [ax + ((bx - ax) * ahead) / length, ay + ((by - ay) * ahead) / length];
        if (x >= 0 && y >= 0 && x <= width && y <= height) spots.push([x, y]);
      }
      ahead = isOut ? 0 : ahead - length;
    }
    return spots;
  }

  /** A name on the straight, free stretch that is nearest to the middle. @param {number[][]} spots @param {string} name @param {boolean} isOwn */
  along(spots, name, isOwn) {
    const steps = Math.ceil(((isOwn ? 1.12 : 1) * LETTER_PIXELS * name.length) / CELL_PIXELS);
    const straight = spots.slice(steps).map((_, first) => spots.slice(first, first + steps + 1)).filter((stretch) => {
      const share = Math.hypot(stretch[steps][0] - stretch[0][0], stretch[steps][1] - stretch[0][1]) / (steps * CELL_PIXELS);
      return share >= LEAST_STRAIGHTNESS && share < 1.01; // A longer one has left the view and come back.
    });
    /** @param {number[][]} stretch */
    const middleOf = (stretch) => stretch[Math.floor(steps / 2)];
    straight.sort((a, b) => this.fromTheMiddle(middleOf(a)) - this.fromTheMiddle(middleOf(b)));
    const chosen = straight.find((stretch) => stretch.every(([x, y]) => this.isFree(x - 4, y - 4, 8, 8)));
    if (!chosen) return null;
    chosen.forEach(([x, y]) => this.reserve(x - 4, y - 4, 8, 8));
    const [[ax, ay], [bx, by]] = [chosen[0], chosen[steps]].sort((a, b) => a[0] - b[0]);
    const transform = `translate(${(ax + bx) / 2} ${(ay + by) / 2})rotate(${(Math.atan2(by - ay, bx - ax) * 180) / Math.PI})`;
    return shape("text", { class: "street", y: 4, transform, "text-anchor": "middle", "font-size": 12, "font-weight": isOwn ? 700 : 400, ...HALO }, name);
  }
}
