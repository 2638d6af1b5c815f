// The tables beside the map. Each is one stop for the Tab key, and the arrows move within it.
import { button, html } from "./dom.js";

/** These go below the name, where there is room for them. */
const ASIDES = /** @type {Record<string, string>} */ ({ place: "", from: "", to: " \u2192 ", idle: "; " });

/** @typedef {{onRow: (row: Row) => void, onToggle: (toggles: Setting[]) => void}} RowActions */

/**
 * @param {List} list
 * @param {Row} row
 */
function cellsOf({ columns }, { cells }) {
  const aside = columns.map(({ kind }, place) => (kind in ASIDES && cells[place] ? ASIDES[kind] + cells[place] : "")).join("");
  return columns.flatMap(({ kind }, place) => {
    if (kind === "id") return html("td", {}, html("span", { class: kind }, cells[place]), aside ? html("small", {}, aside) : "");
    return kind in ASIDES || kind === "point" ? [] : html("td", { class: kind }, cells[place]);
  });
}

/**
 * @param {List} list
 * @param {Row} row
 * @param {RowActions} actions
 */
function tableRow(list, row, actions) {
  const stop = row === list.rows[0] ? "0" : "-1";
  const element = html("tr", { tabindex: stop }, ...cellsOf(list, row));
  const { toggles = [] } = row;
  if (row.button) {
    const name = row.cells[list.columns.findIndex(({ kind }) => kind === "id")];
    const attributes = { tabindex: stop, "aria-label": `${row.button}: ${name}` };
    element.append(html("td", { class: "action" }, button(row.button, attributes, () => actions.onToggle(toggles))));
  }
  const choose = () => {
    document.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    element.setAttribute("aria-selected", "true");
    actions.onRow(row);
  };
  element.addEventListener("click", choose);
  element.addEventListener("keydown", (event) => {
    const steps = { ArrowDown: element.nextSibling, ArrowUp: element.previousSibling, ArrowRight: element.querySelector("button") };
    const next = /** @type {Record<string, Node | null>} */ (steps)[event.key];
    const chooses = event.target === element && ["Enter", " "].includes(event.key);
    if (chooses || next instanceof HTMLElement) event.preventDefault();
    if (chooses) choose();
    if (next instanceof HTMLElement) next.focus();
  });
  return element;
}

/**
 * @param {List} list
 * @param {number} shown How many of its rows.
 * @returns {[HTMLElement, HTMLElement]} Its heading, and what it has to say after the rows.
 */
export function listFrame({ title, count, whole, ifEmpty, id }, shown) {
  const rest = count === 0 ? ifEmpty : count > shown ? `And ${count - shown} more, which ${whole} lists.` : "";
  return [html("h2", {}, title + (count > 1 && id !== "worst" ? ` (${count})` : "")), html("p", {}, rest)];
}

/**
 * @param {List} list
 * @param {RowActions} actions
 */
export function listSection(list, actions) {
  const named = list.columns.filter(({ kind }) => !(kind in ASIDES) && kind !== "point");
  const heading = html("thead", {}, html("tr", {}, ...named.map(({ kind, text }) => html("th", kind === "id" ? {} : { class: kind }, text))));
  const body = html("tbody", {}, ...list.rows.map((row) => tableRow(list, row, actions)));
  const table = html("div", { class: "scrolls" }, html("table", { "aria-label": list.title }, heading, body));
  table.hidden = list.rows.length === 0;
  const [title, rest] = listFrame(list, list.rows.length);
  return html("section", { id: list.id }, title, table, rest);
}
