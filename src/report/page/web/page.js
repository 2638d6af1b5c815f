// The page that can be mailed. It has all that it shows.
import { download, find } from "./dom.js";
import { Viewer } from "./viewer.js";

/** @type {{sheet: Sheet, scene: Scene}} */
const { sheet, scene } = JSON.parse(find("#data").textContent ?? "");
let chosen = scene.chosen;
/** @type {Viewer} */
const viewer = new Viewer(sheet, (route) => viewer.show(scene, (chosen = route), false));
viewer.show(scene, chosen, true);

find("#save").addEventListener("click", () => {
  const lines = scene.plates[chosen].csv.map((line) => `${scene.csvLines[line]}\r\n`);
  // Excel needs the byte order mark to read UTF-8.
  download(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }), scene.routes.length > 0 ? "cut-off.csv" : "ranking.csv");
});
