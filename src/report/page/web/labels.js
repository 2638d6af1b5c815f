// Names on the map, as many as there is room for.
import { html } from "./dom.js";
import { toLatLng } from "./lines.js";

/** @typedef {import("./lines.js").Line} Line */

/**
 * @param {number} degrees Clockwise from the right.
 * @param {number} length
 */
function stepTowards(degrees, length) {
  return L.point(Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)).multiplyBy(length);
}

export class Labeller {
  /** @type {L.Bounds[]} */
  taken = [];
  /** @type {L.Point[]} Along the route, which no label may bury. */
  busy = [];
  /** @type {HTMLElement[]} */
  elements = [];
  /** @type {HTMLElement[]} */
  numbers = [];
  written = new Set([""]);
  /** Small squares of the screen. Marks that pile up in one get a single number. */
  numbered = new Set();

  /**
   * @param {L.Map} map
   * @param {boolean} isPrinted Nobody can zoom in on paper, so there no number is left out.
   */
  constructor(map, isPrinted) {
    this.map = map;
    this.isPrinted = isPrinted;
    const size = map.getSize();
    this.frame = L.bounds([0, 0], size);
    this.taken.push(L.bounds([0, size.y - 34], [146, size.y])); // the scale
    if (!isPrinted) this.taken.push(L.bounds([size.x - 56, 0], [size.x, 122])); // the buttons
    this.most = Math.max(3, (size.x * size.y) / 20000);
  }

  get isFull() {
    return this.elements.length >= this.most;
  }

  /**
   * @param {L.Point} centre
   * @param {number} radius
   */
  reserve(centre, radius) {
    this.taken.push(L.bounds(centre.subtract([radius, radius]), centre.add([radius, radius])));
  }

  /** @param {L.Bounds} box */
  isFree(box) {
    return this.frame.contains(box) && !this.taken.some((other) => other.overlaps(box));
  }

  /**
   * Turns a pin about its tip until its head covers no other.
   * @param {L.Point} tip
   * @param {number} height
   * @param {number} radius
   */
  lean(tip, height, radius) {
    const ways = [0, 60, -60, 120, -120, 180].map((angle) => ({ angle, offset: stepTowards(angle - 90, height) }));
    const way = ways.find(({ offset }) => this.isFree(L.bounds(tip.add(offset).subtract([4, 4]), tip.add(offset).add([4, 4])))) ?? ways[0];
    this.reserve(tip.add(way.offset), radius);
    return way;
  }

  /**
   * In the nearest free place, with a line to the point.
   * @param {L.Point} point
   * @param {string} text
   */
  number(point, text) {
    const cell = `${point.divideBy(6).round()}`;
    if (!this.frame.contains(point) || this.numbered.has(cell)) return;
    if (!this.isPrinted) this.numbered.add(cell);
    const half = L.point(Math.max(7, 3 + 3 * text.length), 7);
    for (let away = 18; away < (this.isPrinted ? 700 : 40); away += 10) {
      for (let angle = -45; angle < 315; angle += 600 / away) {
        const centre = point.add(stepTowards(angle, away));
        const box = L.bounds(centre.subtract(half), centre.add(half));
        if (!this.isFree(box) || this.busy.some((other) => box.contains(other))) continue;
        this.taken.push(box);
        this.numbers.push(
          this.placed("leader", "", point.add(stepTowards(angle, 4)), { width: `${away - 4}px`, rotate: `${angle}deg` }),
          this.placed("badge", text, centre.subtract(half), { width: `${2 * half.x}px` }),
        );
        return;
      }
    }
  }

  /**
   * @param {string} kind
   * @param {string} text
   * @param {L.Point} corner
   * @param {Record<string, string>} style
   */
  placed(kind, text, corner, style) {
    const { x, y } = this.map.containerPointToLayerPoint(corner);
    const element = html("div", { class: kind }, text);
    Object.assign(element.style, { left: `${x}px`, top: `${y}px`, ...style });
    return element;
  }

  /** @param {Line[]} lines */
  keepClearOf(lines) {
    for (const line of lines) {
      const points = line.points.map((point) => this.map.latLngToContainerPoint(point));
      points.slice(1).forEach((end, i) => {
        const steps = Math.min(Math.ceil(end.distanceTo(points[i]) / 6), 400);
        for (let step = 0; step < steps; ++step) {
          const point = points[i].add(end.subtract(points[i]).multiplyBy(step / steps));
          if (this.frame.contains(point)) this.busy.push(point);
        }
      });
    }
  }

  /**
   * Beside the point, or not at all.
   * @param {L.Point} point
   * @param {number} gap
   * @param {string} text
   * @param {Ink} ink
   */
  write(point, gap, text, ink) {
    const key = text.split(":")[0];
    if (this.isFull || this.written.has(key) || !this.frame.contains(point)) return;
    const half = L.point((text.length * ink.size * (ink.isBold ? 0.62 : 0.56)) / 2, 8);
    for (const [x, y] of [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]]) {
      const centre = point.add([x * (gap + 4 + half.x), y * (gap + 3 + half.y)]);
      const box = L.bounds(centre.subtract(half), centre.add(half));
      if (!this.isFree(box) || this.busy.some((other) => box.contains(other))) continue;
      const font = { color: ink.fill, fontSize: `${ink.size}px`, fontWeight: ink.isBold ? "bold" : "" };
      this.elements.push(this.placed("name", text, centre.subtract(half), { width: `${2 * half.x}px`, textAlign: ["right", "center", "left"][x + 1], ...font }));
      this.taken.push(box);
      this.written.add(key);
      return;
    }
  }

  /**
   * Unless they are too many to tell apart.
   * @param {Mark[]} marks
   * @param {Ink} ink
   */
  nameMarks(marks, ink) {
    const view = this.map.getBounds();
    const seen = marks.filter((mark) => view.contains(toLatLng(mark.at)));
    if (seen.length > 2 * this.most) return;
    for (const mark of seen) this.write(this.map.latLngToContainerPoint(toLatLng(mark.at)), mark.radius, mark.name, ink);
  }

  /**
   * Each name once, where it runs far enough in sight.
   * @param {Iterable<Line>} lines
   * @param {Ink} ink
   * @param {number} mostSeen With more lines in sight, none is named.
   */
  nameLines(lines, ink, mostSeen) {
    const view = this.map.getBounds();
    /** @type {Map<string, {length: number, middles: L.Point[]}>} */
    const runs = new Map();
    const seen = [];
    for (const line of lines) {
      if (line.name && line.points.some((point) => view.contains(point)) && seen.push(line) > mostSeen) return;
    }
    for (const { name, points } of seen) {
      const run = runs.get(name) ?? { length: 0, middles: [] };
      const pixels = points.map((point) => this.map.latLngToContainerPoint(point));
      pixels.slice(1).forEach((end, i) => {
        const middle = end.add(pixels[i]).divideBy(2);
        run.length += end.distanceTo(pixels[i]);
        if (this.frame.contains(middle)) run.middles.push(middle);
      });
      runs.set(name, run);
    }
    for (const [name, { length, middles }] of [...runs].sort((a, b) => b[1].length - a[1].length)) {
      for (const share of length > 70 && middles.length > 0 ? [0.5, 0.25, 0.75] : [])
        this.write(middles[Math.floor(share * middles.length)], 2, name, ink);
    }
  }
}
