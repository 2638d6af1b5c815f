// A plate over the network, in Leaflet.
import { fill, find, html, roundStep, svg, tick } from "./dom.js";
import { Labeller } from "./labels.js";
import { decodeLines, polylines, toLatLng } from "./lines.js";
import { pathStyle, reshape, symbol } from "./symbols.js";

/** @typedef {import("./lines.js").Line} Line */

/** Above this, a layer goes onto a canvas rather than into the document. */
const MOST_ELEMENTS = 3000;
/** From the bottom. Leaflet's markers, which are the pins, are at 600. */
const PANES = { network: 400, crowd: 440, lines: 480, vertices: 490, places: 500, route: 510, circles: 515, marks: 520, names: 620 };
const PANE_OF = /** @type {Record<string, string>} */ ({ chosen: "route", stop: "route", vertex: "vertices" });
/** Many of these would hide the route, and so go under it. */
const CIRCLES = ["spared", "cut-off", "low"];
const FINGERS = matchMedia("(pointer: coarse), (max-width: 800px)");

export class MapView {
  /** @type {{scene: Scene, plate: Plate} | undefined} */
  shown;
  /** @type {Map<number, Line>} Those that came with the scene. */
  extra = new Map();
  /** @type {{mark: Mark, shape: SVGElement, letter: SVGElement}[]} From the one that matters most. */
  pins = [];
  /** @type {Map<string, L.CircleMarker>} By all that makes them. The next answer has most of them too. */
  marks = new Map();
  /** @type {(layer: L.Marker | L.CircleMarker, ink: string, mark: Mark) => void} For the explorer to bring it to life. */
  onMarker = () => {};

  /**
   * @param {Sheet} sheet
   * @param {HTMLElement} element
   * @param {HTMLElement} bar For the scale.
   * @param {MapView} [screen] If this one is for paper: the one whose lines it draws.
   */
  constructor(sheet, element, bar, screen) {
    this.sheet = sheet;
    this.bar = bar;
    this.isPrinted = screen !== undefined;
    const [left, top, side] = sheet.world.map((share) => 256 * share);
    const scale = side / sheet.side;
    this.map = L.map(element, {
      crs: L.Util.extend({}, L.CRS.Simple, { transformation: new L.Transformation(scale, left, scale, top) }),
      minZoom: Math.log2(100 / side),
      maxZoom: Math.log2(4 / scale),
      zoomSnap: 0,
      wheelPxPerZoomLevel: 40,
      zoomControl: false,
      attributionControl: false,
      doubleClickZoom: false,
      tap: false,
    });
    this.scale = scale;
    /** @type {Record<string, L.Renderer>} */
    this.renderers = {};
    for (const [pane, level] of Object.entries(PANES)) {
      this.map.createPane(pane).style.zIndex = `${level}`;
      this.renderers[pane] = level <= PANES.crowd && !screen ? L.canvas({ pane, padding: 0.3 }) : L.svg({ pane, padding: screen ? 0 : 0.5 });
    }
    /** @type {Map<number, Line>} */
    this.lines = screen?.lines ?? decodeLines(sheet.lines);
    if (screen) this.extra = screen.extra;
    this.network = L.layerGroup().addTo(this.map);
    this.layers = L.layerGroup().addTo(this.map);
    this.glow = L.layerGroup().addTo(this.map);
    this.names = /** @type {HTMLElement} */ (this.map.getPane("names"));
    this.map.on("zoomstart", () => this.names.replaceChildren());
    this.map.on("zoom", () => [this.network, this.layers].forEach((group) => group.eachLayer((layer) => layer.fire("rezoom"))));
    this.map.on("moveend", () => this.annotate());
    this.frame([[0, 0], [sheet.side, sheet.side]]);
  }

  /** Of the sheet. */
  get unitsPerPixel() {
    return 1 / (this.scale * 2 ** this.map.getZoom());
  }

  /** @param {number[]} edges */
  linesOf(edges) {
    return edges.flatMap((edge) => this.extra.get(edge) ?? this.lines.get(edge) ?? []);
  }

  /** @param {[Point, Point]} corners */
  frame(corners) {
    this.map.invalidateSize();
    const padding = Math.min(50, this.map.getSize().x / 9, this.map.getSize().y / 9);
    this.map.fitBounds(L.latLngBounds(corners.map(toLatLng)), { padding: [padding, padding], animate: false });
  }

  /** @param {Map<string, unknown>} [kept] Marks. */
  clear(kept) {
    for (const [key, mark] of this.marks) if (!kept?.has(key) && this.marks.delete(key)) mark.remove();
    this.shown = undefined;
    this.pins = [];
    this.layers.clearLayers();
    this.glow.clearLayers();
    this.names.replaceChildren();
  }

  /**
   * In place of those that it had.
   * @param {LineData} data
   */
  setLines(data) {
    this.lines = decodeLines(data);
    this.network.clearLayers();
    if (this.shown) this.show(this.shown.scene, this.shown.plate);
  }

  /**
   * @param {Scene} scene
   * @param {Plate} plate
   */
  show(scene, plate) {
    const wanted = new Map(plate.marks.flatMap(({ ink, marks }) => marks.slice(0, 10 * MOST_ELEMENTS).map((place) => {
      const look = this.lookOf(scene.marks[place], ink, marks.length);
      return [JSON.stringify(look), look];
    })));
    this.clear(wanted);
    this.shown = { scene, plate };
    if (this.network.getLayers().length === 0) {
      const style = { ...pathStyle(scene.inks.network, ""), renderer: this.renderers.network };
      this.addLines(this.network, [...this.lines.values()], style);
    }
    for (const { ink, edges } of plate.lines) {
      const renderer = this.renderers[edges.length > MOST_ELEMENTS ? "crowd" : (PANE_OF[ink] ?? "lines")];
      this.addLines(this.layers, this.linesOf(edges), { ...pathStyle(scene.inks[ink], ink), renderer });
    }
    for (const [key, look] of wanted) {
      if (scene.inks[look.name].shape === "pin") this.addPin(look.mark, look.name, scene.inks[look.name]);
      else if (!this.marks.has(key)) this.marks.set(key, this.addMark(look, scene.inks[look.name]));
    }
    this.annotate();
  }

  /**
   * Many lines that are too short to tell apart are one pixel wide, which is far quicker to draw.
   * @param {L.LayerGroup} group
   * @param {Line[]} lines
   * @param {L.PolylineOptions} style
   */
  addLines(group, lines, style) {
    const isDense = () => lines.length > MOST_ELEMENTS && this.unitsPerPixel * Math.sqrt(this.lines.size) > this.sheet.side / 12;
    const weight = () => (isDense() ? 1 / devicePixelRatio : style.weight);
    for (const line of polylines(lines, { ...style, weight: weight() })) group.addLayer(line.on("rezoom", () => (line.options.weight = weight())));
  }

  /**
   * @param {Mark} mark
   * @param {string} name
   * @param {number} count Of the marks in its layer.
   */
  lookOf(mark, name, count) {
    const pane = count > MOST_ELEMENTS ? "crowd" : CIRCLES.includes(name) ? (count > 100 ? "places" : "circles") : (PANE_OF[name] ?? "marks");
    const isForFingers = mark.toggles && count <= 200 && !this.isPrinted && FINGERS.matches;
    return { mark, name, pane, radius: isForFingers ? Math.max(mark.radius, count > 30 ? 9 : 12) : mark.radius };
  }

  /**
   * @param {ReturnType<MapView["lookOf"]>} look
   * @param {Ink} ink
   */
  addMark({ mark, name, pane, radius }, ink) {
    const circle = L.circleMarker(toLatLng(mark.at), { ...pathStyle(ink, name), radius, renderer: this.renderers[pane], interactive: pane !== "crowd" });
    if (pane !== "crowd") reshape(circle, ink.shape);
    circle.addTo(this.map).getElement()?.append(svg("title", {}, mark.name + (mark.detail && `: ${mark.detail}`)));
    this.onMarker(circle, name, mark);
    return circle;
  }

  /**
   * @param {Mark} mark
   * @param {string} name
   * @param {Ink} ink
   */
  addPin(mark, name, ink) {
    const letter = svg("text", { class: "letter", "font-size": mark.detail.length > 2 ? 8 : 12 }, mark.detail);
    const shape = symbol(ink, mark.radius, this.sheet.pinHeight);
    const icon = L.divIcon({ html: html("div", {}, svg("svg", {}, shape, letter)), className: name, iconSize: [0, 0] });
    const zIndexOffset = 1e6 - 1000 * this.pins.length;
    this.pins.push({ mark, shape, letter });
    this.onMarker(L.marker(toLatLng(mark.at), { icon, title: mark.name, keyboard: false, zIndexOffset }).addTo(this.layers), name, mark);
  }

  /**
   * Shows where a row of a list is.
   * @param {{edges: number[], points: Point[]}} row
   */
  point({ edges, points }) {
    const lines = this.linesOf(edges);
    const style = { className: "glow", color: "#56B4E9", interactive: false, renderer: this.renderers.places };
    const bounds = L.latLngBounds([...points.map(toLatLng), ...lines.flatMap((line) => line.points)]);
    if (!bounds.isValid()) return;
    this.glow.clearLayers();
    for (const line of polylines(lines, { ...style, weight: 16, opacity: 0.5 })) this.glow.addLayer(line);
    for (const point of lines.length > 0 ? [] : points) this.glow.addLayer(L.circleMarker(toLatLng(point), { ...style, radius: 17, weight: 4 }));
    const focus = L.latLngBounds((this.shown?.plate.focus ?? []).map(toLatLng));
    const maxZoom = Math.max(this.map.getZoom(), this.map.getBoundsZoom(focus) + 1);
    this.map.fitBounds(bounds, { padding: [60, 60], maxZoom, animate: false });
    find("#atlas").scrollIntoView({ block: "nearest" });
  }

  annotate() {
    if (!this.shown) return;
    const { scene, plate } = this.shown;
    const labeller = new Labeller(this.map, this.isPrinted);
    const pixel = (/** @type {Point} */ at) => this.map.latLngToContainerPoint(toLatLng(at));
    const heads = this.pins.map(({ mark, shape, letter }) => {
      const { angle, offset } = labeller.lean(pixel(mark.at), this.sheet.pinHeight, mark.radius);
      shape.setAttribute("transform", `rotate(${angle})`);
      letter.setAttribute("transform", `translate(${offset.x} ${offset.y})`);
      return { mark, centre: pixel(mark.at).add(offset) };
    });
    const layers = plate.marks.map(({ ink, marks }) => ({ ink, marks: marks.map((place) => scene.marks[place]) })).reverse();
    for (const { ink, marks } of layers.filter((layer) => layer.marks.length <= 200 && layer.ink !== "vertex")) {
      for (const mark of scene.inks[ink].shape === "pin" ? [] : marks) labeller.reserve(pixel(mark.at), mark.radius);
    }
    labeller.keepClearOf(this.linesOf(plate.lines.find((layer) => layer.ink === "chosen")?.edges ?? []));
    const numbered = plate.lists.find(({ id, columns }) => id !== "worst" && columns[0]?.kind === "number");
    for (const { cells, points } of numbered?.rows ?? []) points.forEach((point) => labeller.number(pixel(point), cells[0]));
    for (const { at, isBesidePin, gap, text, ink } of plate.labels) {
      const own = isBesidePin ? heads.findIndex(({ mark }) => `${mark.at}` === `${at}`) : -1;
      labeller.write(own < 0 ? pixel(at) : heads.splice(own, 1)[0].centre, gap, text, scene.inks[ink]);
    }
    const font = scene.inks["plain-name"];
    for (const { edges } of this.sheet.namesStreets ? [...plate.lines].reverse() : []) labeller.nameLines(this.linesOf(edges.slice(0, 20000)), font, 3000);
    for (const { marks } of this.sheet.namesStreets ? [] : layers) labeller.nameMarks(marks, font);
    if (!labeller.isFull) labeller.nameLines(this.lines.values(), font, this.sheet.namesStreets ? 600 : 60);
    fill(this.names, [...labeller.elements, ...labeller.numbers]);
    this.drawScale();
  }

  drawScale() {
    const perPixel = (this.sheet.metresPerUnit * this.unitsPerPixel) / (this.sheet.isInFeet ? 0.3048 : 1);
    const { bar } = this;
    bar.hidden = perPixel === 0;
    if (bar.hidden) return;
    const length = roundStep(130 * perPixel);
    bar.style.width = `${length / perPixel}px`;
    bar.textContent = this.sheet.isInFeet ? `${tick(length)} ft` : length >= 1000 ? `${tick(length / 1000)} km` : `${tick(length)} m`;
  }
}
