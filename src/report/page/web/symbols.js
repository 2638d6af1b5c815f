// An ink as a mark on the map, and as a sample in a legend.
import { html, svg } from "./dom.js";

/**
 * As steps from its place.
 * @param {Ink["shape"]} shape
 * @param {number} r
 * @param {number} pinHeight
 */
function outline(shape, r, pinHeight) {
  return {
    line: "m-11 0h22",
    circle: `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    square: `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
    diamond: `m${-r} 0l${r} ${-r} ${r} ${r} ${-r} ${r}z`,
    triangle: `m0 ${r}l${-r} ${-1.7 * r}h${2 * r}z`,
    pin: `l${-r / 2} ${0.87 * r - pinHeight}a${r} ${r} 0 1 1 ${r} 0z`,
    text: "",
  }[shape];
}

/**
 * At the origin.
 * @param {Ink} ink
 * @param {number} r
 * @param {number} [pinHeight]
 */
export function symbol(ink, r, pinHeight = 0) {
  const d = `M0 0${outline(ink.shape, r, pinHeight)}`;
  return svg("path", { d, fill: ink.fill, stroke: ink.stroke, "stroke-width": ink.width, "stroke-dasharray": ink.dashes || "none" });
}

/**
 * Gives a circle of an SVG renderer another shape. Markers would do, but hundreds are slow.
 * @param {L.CircleMarker} circle
 * @param {Ink["shape"]} shape
 */
export function reshape(circle, shape) {
  const inner = /** @type {L.CircleMarker & {_point: L.Point, _updatePath: () => void}} */ (circle);
  inner._updatePath = () => circle.getElement()?.setAttribute("d", `M${inner._point.x} ${inner._point.y}${outline(shape, circle.getRadius(), 0)}`);
}

/** @param {Ink} ink */
export function sample(ink) {
  return svg("svg", { viewBox: "-14 -7 28 14", "aria-hidden": "true" }, symbol(ink, ink.size));
}

/**
 * @param {Scene} scene
 * @param {Plate} plate
 * @param {string} remark
 */
export function legendOf(scene, plate, remark) {
  const keys = [...plate.lines, ...plate.marks].filter((layer) => layer.legend);
  return [...keys.map(({ ink, legend }) => html("li", {}, sample(scene.inks[ink]), legend)), html("li", { class: "remark" }, remark)];
}

/**
 * @param {Ink} ink
 * @param {string} name
 * @returns {L.PolylineOptions}
 */
export function pathStyle(ink, name) {
  return {
    className: name,
    stroke: ink.width > 0,
    color: ink.stroke,
    weight: ink.width,
    fillColor: ink.fill,
    fillOpacity: 1,
    dashArray: ink.dashes || undefined,
    lineCap: ink.dashes ? "butt" : "round",
    interactive: false,
  };
}
