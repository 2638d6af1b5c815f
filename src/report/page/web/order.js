// The work order: what is printed in the place of the page, on one sheet.
import { fill, find, html } from "./dom.js";
import { listFrame } from "./lists.js";
import { MapView } from "./map.js";
import { legendOf } from "./symbols.js";

/** Tried in turn: the type in points, the least height of the map in mm, and how many customers to list. */
const FITS = [[9, 100, 300], [8, 90, 300], [7.5, 90, 300], [7, 80, 300], [7, 80, 100], [6.5, 75, 100], [6, 70, 60], [6, 55, 20], [6, 40, 8]];
const SHEET_HEIGHT = (252 * 96) / 25.4;

/** A crew needs each of these, and ticks it off. @param {List} list */
function isTicked(list) {
  return list.id === "crew" || (list.id === "along" && list.columns[0].kind === "number");
}

/**
 * @param {List} list
 * @param {Row[]} rows
 */
function printedTable(list, rows) {
  const line = (/** @type {string} */ tag, /** @type {string[]} */ cells) =>
    html("tr", {}, isTicked(list) ? html(tag, { class: "box" }) : "", ...cells.map((cell, place) => html(tag, { class: list.columns[place].kind }, cell)));
  return html("table", {}, line("th", list.columns.map(({ text }) => text)), ...rows.map((row) => line("td", row.cells)));
}

/**
 * With a star for each idle valve and, where the valves crowd the sheet, without their coordinates.
 * @param {List} list
 * @param {boolean} isCrowded
 * @returns {[List, string]} And its footnote.
 */
function tightened(list, isCrowded) {
  const place = (/** @type {string} */ kind) => list.columns.findIndex((column) => column.kind === kind);
  const [idle, dropped] = [place("idle"), isCrowded && list.rows.length > 28 ? place("point") : -1];
  const isKept = (/** @type {unknown} */ _, /** @type {number} */ column) => column !== dropped;
  const rows = list.rows.map((row) => ({ ...row, cells: row.cells.map((cell, column) => (column === idle && cell ? "*" : cell)).filter(isKept) }));
  const notes = [idle < 0 ? "" : `* With ${list.rows.find((row) => row.cells[idle])?.cells[idle]}.`, dropped < 0 ? "" : "The order's CSV has the coordinates."];
  return [{ ...list, columns: list.columns.filter(isKept), rows }, notes.join(" ")];
}

/**
 * @param {List} whole
 * @param {number} size Of the type.
 * @param {number} most Unless the crew needs all.
 */
function printedList(whole, size, most) {
  const [list, footnote] = tightened(whole, size < 7.5);
  const isWhole = isTicked(list) || list.id === "worst";
  const rows = isWhole ? list.rows : list.rows.slice(0, most);
  const [title, rest] = listFrame(list, rows.length);
  const section = (/** @type {Node} */ body) => html("section", { class: list.id }, title, body, html("p", {}, footnote), rest);
  if (!isWhole && (list.id === "along" || size < 8)) {
    const details = rows.map(({ cells }) => (list.id === "along" ? "" : cells.slice(1).filter(Boolean).join(", ")));
    return section(html("p", {}, rows.map(({ cells }, place) => cells[0] + (details[place] && ` (${details[place]})`)).join(", ")));
  }
  const letters = rows.reduce((sum, row) => sum + row.cells.join("  ").length + 4, 0) / rows.length;
  const count = Math.max(1, Math.min(Math.floor(1100 / size / letters), list.id === "worst" ? 1 : isWhole ? Math.ceil(rows.length / 14) : 4));
  const height = Math.ceil(rows.length / count);
  const parts = Array.from({ length: Math.ceil(rows.length / height) }, (_, part) => rows.slice(part * height, (part + 1) * height));
  return section(html("div", { class: "columns" }, ...parts.map((part) => printedTable(list, part))));
}

/** @param {Record<string, string>} facts */
function printedFacts(facts) {
  const most = 900;
  const fitted = (/** @type {string} */ name, /** @type {string} */ text) =>
    name === "command" && text.length > most ? `${text.slice(0, most)} (and ${text.length - most} more characters, which the order's CSV has)` : text;
  return html("dl", {}, ...Object.entries(facts).flatMap(([name, text]) => [html("dt", {}, name), html("dd", { class: name }, fitted(name, text))]));
}

/**
 * Only where even the smallest type cannot hold all valves and streets does it run on to a second sheet.
 * @param {Scene} scene
 * @param {Plate} plate
 * @param {MapView | undefined} screen
 * @param {string} remark
 * @returns {MapView | undefined} Its map, which is to be removed afterwards.
 */
export function layOutOrder(scene, plate, screen, remark) {
  const order = find("#order");
  const { question, command, ...facts } = plate.facts;
  const isOutage = scene.routes.length > 0;
  const [map, scale, lists] = [html("div", { class: "map" }), html("div", { class: "scale" }), html("div", {})];
  const atlas = html("div", { class: "atlas" }, html("div", {}, map, scale));
  const own = { ...plate, lines: plate.lines.filter(({ ink }) => !["rival", "other"].includes(ink)), marks: plate.marks.filter(({ ink }) => ink !== "spared") };
  own.labels = plate.labels.filter(({ ink }) => ink !== "spared-name");
  atlas.hidden = !screen;
  fill(order, [
    html("h1", {}, (isOutage ? "Work order: " : "") + question),
    printedFacts(facts),
    atlas,
    html("ul", { class: "legend" }, ...(screen ? legendOf(scene, own, remark) : [])),
    lists,
    printedFacts(command ? { command } : {}),
    html("p", { class: "signed" }, ...(isOutage ? ["Crew", "Date", "Out of service at", "Back in service at"] : []).map((blank) => html("span", {}, blank))),
  ]);
  for (const [size, height, most] of FITS) {
    order.style.cssText = `font-size: ${size}pt; --map-height: ${height}mm; --shrink: ${size / 10}`;
    fill(lists, plate.lists.map((list) => printedList(list, size, most)));
    if (order.offsetHeight <= SHEET_HEIGHT + 1) break;
  }
  if (!screen) return undefined;
  const view = new MapView(screen.sheet, map, scale, screen);
  view.frame(plate.site);
  view.show(scene, own);
  return view;
}
