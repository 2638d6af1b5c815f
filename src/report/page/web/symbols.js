// An ink as a mark on the map, and as a sample in a legend.
import { svg } from "./dom.js";

/**
 * Around the origin.
 * @param {Ink} ink
 * @param {number} r
 * @param {number} [pinHeight]
 */
export function symbol(ink, r, pinHeight = 0) {
  const d = {
    line: "M-11 0H11",
    circle: `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    square: `M${-r} ${-r}H${r}V${r}H${-r}z`,
    diamond: `M${-r} 0L0 ${-r} ${r} 0 0 ${r}z`,
    pin: `M0 0l${-r / 2} ${0.87 * r - pinHeight}a${r} ${r} 0 1 1 ${r} 0z`,
    text: "",
  }[ink.shape];
  return svg("path", { d, fill: ink.fill, stroke: ink.stroke, "stroke-width": ink.width, "stroke-dasharray": ink.dashes || "none" });
}

/** @param {Ink} ink */
export function sample(ink) {
  return svg("svg", { viewBox: "-14 -7 28 14", "aria-hidden": "true" }, symbol(ink, ink.size));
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
    fillOpacity: 0.9,
    dashArray: ink.dashes || undefined,
    lineCap: ink.dashes ? "butt" : "round",
    interactive: false,
  };
}
