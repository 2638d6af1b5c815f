// A plate over the network, in Leaflet.
import { fill, find, html, roundStep, svg, tick } from "./dom.js";
import { Labeller } from "./labels.js";
import { decodeLines, polylines, toLatLng } from "./lines.js";
import { pathStyle, reshape, symbol } from "./symbols.js";

/** @typedef {import("./lines.js").Line} Line */

/** Above this, a layer goes onto a canvas rather than into the document. */
const MOST_ELEMENTS = 3000;

export class MapView {
  /** @type {{scene: Scene, plate: Plate} | undefined} */
  shown;
  /** @type {Map<number, Line>} Those that came with the scene. */
  extra = new Map();
  /** @type {(layer: L.Marker | L.CircleMarker, ink: string, mark: Mark) => void} For the explorer to bring it to life. */
  onMarker = () => {};

  /** @param {Sheet} sheet */
  constructor(sheet) {
    this.sheet = sheet;
    const [left, top, side] = sheet.world.map((share) => 256 * share);
    const scale = side / sheet.side;
    this.map = L.map("map", {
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
    const panes = { network: 400, crowd: 440, lines: 480, marks: 520, names: 620 }; // Leaflet's markers are at 600
    for (const [name, level] of Object.entries(panes)) this.map.createPane(name).style.zIndex = `${level}`;
    this.canvases = { network: L.canvas({ pane: "network", padding: 0.3 }), crowd: L.canvas({ pane: "crowd", padding: 0.3 }) };
    this.lineRenderer = L.svg({ pane: "lines", padding: 0.5 });
    this.markRenderer = L.svg({ pane: "marks", padding: 0.5 });
    this.lines = decodeLines(sheet.lines);
    this.network = L.layerGroup().addTo(this.map);
    this.layers = L.layerGroup().addTo(this.map);
    this.glow = L.layerGroup().addTo(this.map);
    this.names = /** @type {HTMLElement} */ (this.map.getPane("names"));
    this.map.on("zoomstart", () => this.names.replaceChildren());
    this.map.on("zoom", () => [this.network, this.layers].forEach((group) => group.eachLayer((layer) => layer.fire("rezoom"))));
    this.map.on("moveend", () => this.annotate());
    find("#zoom-in").addEventListener("click", () => this.map.zoomIn());
    find("#zoom-out").addEventListener("click", () => this.map.zoomOut());
    find("#zoom-fit").addEventListener("click", () => this.fit());
    find("#map").addEventListener("keydown", (event) => event.key === "0" && this.fit());
    new ResizeObserver(() => this.map.invalidateSize()).observe(find("#map"));
  }

  /** Of the sheet. */
  get unitsPerPixel() {
    return 1 / (this.scale * 2 ** this.map.getZoom());
  }

  /** @param {number[]} edges */
  linesOf(edges) {
    return edges.flatMap((edge) => this.extra.get(edge) ?? this.lines.get(edge) ?? []);
  }

  fit(plate = this.shown?.plate) {
    const padding = Math.min(50, this.map.getSize().x / 9);
    if (plate) this.map.fitBounds(L.latLngBounds(plate.focus.map(toLatLng)), { padding: [padding, padding], animate: false });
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
    this.shown = { scene, plate };
    if (this.network.getLayers().length === 0) {
      const style = { ...pathStyle(scene.inks.network, ""), renderer: this.canvases.network };
      this.addLines(this.network, [...this.lines.values()], style);
    }
    this.layers.clearLayers();
    this.glow.clearLayers();
    for (const { ink, edges } of plate.lines) {
      const renderer = edges.length > MOST_ELEMENTS ? this.canvases.crowd : this.lineRenderer;
      this.addLines(this.layers, this.linesOf(edges), { ...pathStyle(scene.inks[ink], ink), renderer });
    }
    for (const { ink, marks } of plate.marks) {
      for (const place of marks.slice(0, 10 * MOST_ELEMENTS)) this.addMark(scene.marks[place], ink, scene.inks[ink], marks.length > MOST_ELEMENTS);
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
   * @param {Ink} ink
   * @param {boolean} isInCrowd
   */
  addMark(mark, name, ink, isInCrowd) {
    if (ink.shape === "pin") {
      const letter = svg("text", { class: "letter", y: 4.3 - this.sheet.pinHeight }, mark.detail);
      const content = html("div", {}, svg("svg", {}, symbol(ink, mark.radius, this.sheet.pinHeight), letter));
      const icon = L.divIcon({ html: content, className: name, iconSize: [0, 0] });
      const zIndexOffset = 1000 * (100 - mark.detail.charCodeAt(0)); // the first on top
      this.onMarker(L.marker(toLatLng(mark.at), { icon, title: mark.name, keyboard: false, zIndexOffset }).addTo(this.layers), name, mark);
      return;
    }
    const renderer = isInCrowd ? this.canvases.crowd : this.markRenderer;
    const circle = L.circleMarker(toLatLng(mark.at), { ...pathStyle(ink, name), radius: mark.radius, renderer, interactive: !isInCrowd });
    if (!isInCrowd) reshape(circle, ink.shape);
    circle.addTo(this.layers).getElement()?.append(svg("title", {}, mark.name + (mark.detail && `: ${mark.detail}`)));
    this.onMarker(circle, name, mark);
  }

  /**
   * Shows where a row of a list is.
   * @param {{edges: number[], points: Point[]}} row
   */
  point({ edges, points }) {
    const lines = this.linesOf(edges);
    const style = { className: "glow", color: "#56B4E9", interactive: false, renderer: this.markRenderer };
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
    const labeller = new Labeller(this.map);
    const pixel = (/** @type {Point} */ at, isPin = false) =>
      this.map.latLngToContainerPoint(toLatLng(at)).subtract([0, isPin ? this.sheet.pinHeight : 0]);
    const layers = plate.marks.map(({ ink, marks }) => ({ ink, marks: marks.map((place) => scene.marks[place]) })).reverse();
    for (const { ink, marks } of layers.filter((layer) => layer.marks.length <= 200 && layer.ink !== "vertex")) {
      for (const mark of marks) labeller.reserve(pixel(mark.at, scene.inks[ink].shape === "pin"), mark.radius);
    }
    labeller.keepClearOf(this.linesOf(plate.lines.find((layer) => layer.ink === "chosen")?.edges ?? []));
    for (const label of plate.labels) labeller.write(pixel(label.at, label.isBesidePin), label.gap, label.text, scene.inks[label.ink]);
    const font = scene.inks["plain-name"];
    for (const { edges } of this.sheet.namesStreets ? [...plate.lines].reverse() : []) labeller.nameLines(this.linesOf(edges.slice(0, 20000)), font, 3000);
    for (const { marks } of this.sheet.namesStreets ? [] : layers) labeller.nameMarks(marks, font);
    if (!labeller.isFull) labeller.nameLines(this.lines.values(), font, this.sheet.namesStreets ? 600 : 60);
    fill(this.names, labeller.elements);
    this.drawScale();
  }

  drawScale() {
    const perPixel = (this.sheet.metresPerUnit * this.unitsPerPixel) / (this.sheet.isInFeet ? 0.3048 : 1);
    const bar = find("#scale");
    bar.hidden = perPixel === 0;
    if (bar.hidden) return;
    const length = roundStep(130 * perPixel);
    bar.style.width = `${length / perPixel}px`;
    bar.textContent = this.sheet.isInFeet ? `${tick(length)} ft` : length >= 1000 ? `${tick(length / 1000)} km` : `${tick(length)} m`;
  }
}
