// A scene on the page: its words, its map, its curve and its lists.
import { Curve } from "./curve.js";
import { enable, fill, find, html, keepingFocus } from "./dom.js";
import { listSection } from "./lists.js";
import { MapView } from "./map.js";
import { layOutOrder } from "./order.js";
import { legendOf, sample } from "./symbols.js";

export class Viewer {
  /** @type {{scene: Scene, plate: Plate} | undefined} */
  shown;
  /** These three are for the explorer to replace. @type {(row: Row) => void} */
  onRow = (row) => this.map?.point(row);
  /** @type {(toggles: Setting[]) => void} */
  onToggle = () => {};
  /** @type {(caveat: Caveat) => HTMLElement} */
  caveatOf = (caveat) => html("p", {}, caveat.advised);

  /**
   * @param {Sheet} sheet
   * @param {(route: Route) => void} onRoute
   */
  constructor(sheet, onRoute) {
    this.remark = sheet.remark;
    const view = (this.map = "L" in window ? new MapView(sheet, find("#map"), find("#scale")) : undefined);
    this.curve = new Curve(onRoute);
    find("#zoom").hidden = find("#scale").hidden = !view;
    find("#zoom-in").addEventListener("click", () => view?.map.zoomIn());
    find("#zoom-out").addEventListener("click", () => view?.map.zoomOut());
    find("#zoom-fit").addEventListener("click", () => this.fit());
    find("#map").addEventListener("keydown", (event) => event.key === "0" && this.fit());
    new ResizeObserver(() => find("#map").offsetWidth > 0 && view?.map.invalidateSize()).observe(find("#map"));
    const paper = matchMedia("print");
    paper.addEventListener("change", () => this.prepareOrder(paper.matches));
    addEventListener("beforeprint", () => this.prepareOrder(true));
    addEventListener("afterprint", () => this.prepareOrder(paper.matches));
  }

  fit() {
    if (this.shown) this.map?.frame(this.shown.plate.focus);
  }

  /** @param {boolean} isWanted */
  prepareOrder(isWanted) {
    this.printedMap?.map.remove();
    fill(find("#order"), []);
    this.printedMap = isWanted && this.shown ? layOutOrder(this.shown.scene, this.shown.plate, this.map, this.remark) : undefined;
  }

  /**
   * @param {Scene} scene
   * @param {number} chosen
   * @param {{fits?: boolean, isUpdate?: boolean}} how Whether to bring the answer into view, and whether the question is the last one's.
   */
  show(scene, chosen, { fits, isUpdate }) {
    const plate = scene.plates[chosen];
    const before = isUpdate ? this.shown?.scene : undefined;
    const ids = (/** @type {Scene | undefined} */ one) => one?.routes.map((route) => route.id).join(" ");
    const isSameRoute = before !== undefined && before.routes[before.chosen]?.id === scene.routes[chosen]?.id;
    this.shown = { scene, plate };
    // Rows far below the edge of the window are laid out once the rest is painted.
    find("#lists").classList.toggle("is-fresh", find("aside").scrollTop + scrollY === 0);
    requestAnimationFrame(() => setTimeout(() => find("#lists").classList.remove("is-fresh")));
    keepingFocus(() => {
      this.showWords(scene, plate);
      if (!isSameRoute) fill(find("#lists"), plate.lists.map((list) => listSection(list, this)));
      this.curve.show(scene, chosen);
      if (fits) this.fit();
      if (!isSameRoute || ids(before) !== ids(scene)) this.map?.show(scene, plate);
    });
  }

  /**
   * @param {Scene} scene
   * @param {Plate} plate
   */
  showWords(scene, plate) {
    const { file, rules, pressure, command, proof } = plate.facts;
    const facts = Object.entries({ pressure, rules, file, "saved tables": plate.tablesLack }).filter(([, text]) => text);
    find("h1").textContent = document.title = scene.title;
    fill(find("#figures"), plate.captions.map(({ ink, text }) => html("p", {}, ink ? sample(scene.inks[ink]) : "", text)));
    find("#proof").textContent = proof ?? "";
    fill(find("#caveat"), plate.caveats.map((caveat) => this.caveatOf(caveat)));
    fill(find("#legend"), legendOf(scene, plate, this.remark));
    fill(find("#facts"), facts.flatMap(([name, text]) => [html("dt", {}, name), html("dd", { id: name }, text ?? "")]));
    if (command) find("#facts").append(html("dt", {}, "The same as a command"), html("dd", {}, html("pre", { id: "command", tabindex: 0, "data-key": "command" }, command)));
    fill(find("#notes ul"), scene.notes.map((note) => html("li", {}, note)));
    find("#notes").hidden = scene.notes.length === 0;
    const [table, hasRoute] = [find("#table"), scene.routes.length > 0];
    [table.dataset.format, table.textContent] = hasRoute ? ["order", "Order CSV"] : ["ranking", "Ranking CSV"];
    for (const one of find("#saving").children) enable(one, true);
    enable(table, hasRoute || "result" in plate.facts);
    enable(find("[data-format=customers]"), hasRoute);
  }

  /** So that nothing passes for an answer. */
  clear() {
    this.shown = undefined;
    find("h1").textContent = document.title = "No answer";
    for (const part of ["#figures", "#proof", "#caveat", "#legend", "#lists", "#facts"]) fill(find(part), []);
    find("#choice").hidden = find("#notes").hidden = true;
    for (const one of find("#saving").children) enable(one, false);
    this.map?.clear();
  }
}
