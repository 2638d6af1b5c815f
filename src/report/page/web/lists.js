// The tables beside the map. Each is one stop for the Tab key, and the arrows move within it.
import { html } from "./dom.js";

/**
 * @param {Row} row
 * @param {boolean} isFirst
 * @param {(row: Row) => void} onChoice
 */
function tableRow(row, isFirst, onChoice) {
  const element = html("tr", { tabindex: isFirst ? 0 : -1 }, ...row.cells.map((cell) => html("td", {}, cell)));
  const choose = () => {
    document.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    element.setAttribute("aria-selected", "true");
    onChoice(row);
  };
  element.addEventListener("click", choose);
  element.addEventListener("keydown", (event) => {
    const next = event.key === "ArrowDown" ? element.nextSibling : event.key === "ArrowUp" ? element.previousSibling : null;
    if (event.key === "Enter") choose();
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
  });
  return element;
}

/**
 * @param {List} list
 * @param {(row: Row) => void} onChoice
 */
export function listSection(list, onChoice) {
  const heading = html("thead", {}, html("tr", {}, ...list.heading.map((cell) => html("th", {}, cell))));
  const body = html("tbody", {});
  list.rows.forEach((row, place) => body.append(tableRow(row, place === 0, onChoice)));
  const table = html("div", { class: "scrolls" }, html("table", { "aria-label": list.title }, heading, body));
  table.hidden = list.rows.length === 0;
  return html("section", { id: list.id }, html("h2", {}, list.title), table, html("p", {}, list.remark));
}
