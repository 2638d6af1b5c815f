// A scene on the page: its words, its map, its curve and its lists.
import { Curve } from "./curve.js";
import { fill, find, html } from "./dom.js";
import { listSection } from "./lists.js";
import { MapView } from "./map.js";
import { sample } from "./symbols.js";

export class Viewer {
  /** @type {(row: Row) => void} */
  onRow = (row) => this.map?.point(row);

  /**
   * @param {Sheet} sheet
   * @param {(route: number) => void} onRoute
   */
  constructor(sheet, onRoute) {
    this.remark = sheet.remark;
    this.map = "L" in window ? new MapView(sheet) : undefined;
    this.curve = new Curve(onRoute);
    find("#zoom").hidden = find("#scale").hidden = !this.map;
  }

  /**
   * @param {Scene} scene
   * @param {number} chosen
   * @param {boolean} fits Whether to bring the answer into view.
   */
  show(scene, chosen, fits) {
    const plate = scene.plates[chosen];
    const keyed = (/** @type {string} */ tag, /** @type {string} */ ink, /** @type {string} */ text) =>
      html(tag, {}, ink ? sample(scene.inks[ink]) : "", text);
    find("h1").textContent = document.title = scene.title;
    fill(find("#figures"), plate.captions.map(({ ink, text }) => keyed("p", ink, text)));
    find("#caveat").textContent = plate.caveat;
    const keys = [...plate.lines, ...plate.marks].filter((layer) => layer.legend);
    fill(find("#legend"), [...keys.map(({ ink, legend }) => keyed("li", ink, legend)), html("li", { id: "remark" }, this.remark)]);
    fill(find("#lists"), plate.lists.map((list) => listSection(list, (row) => this.onRow(row))));
    fill(find("#notes ul"), scene.notes.map((note) => html("li", {}, note)));
    find("#notes").hidden = scene.notes.length === 0;
    find("#saving").hidden = plate.csv.length < 2;
    this.curve.show(scene, chosen);
    if (fits) {
      this.map?.map.invalidateSize();
      this.map?.fit(plate);
    }
    this.map?.show(scene, plate);
  }
}
