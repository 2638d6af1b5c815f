// The page that can be mailed. It has all that it shows, and its address names the chosen route.
import { download, find, onSave } from "./dom.js";
import { Viewer } from "./viewer.js";

/** @type {{sheet: Sheet, scene: Scene}} */
const { sheet, scene } = JSON.parse(find("#data").textContent ?? "");

function chosenRoute() {
  const named = scene.routes.findIndex((route) => location.hash === `#route=${route.id}`);
  return named < 0 ? scene.chosen : named;
}

/** @type {Viewer} */
const viewer = new Viewer(sheet, (route) => {
  // A notebook shows the page in a frame that has no address of its own.
  if (location.protocol !== "about:") history.replaceState(null, "", `#route=${route.id}`);
  viewer.show(scene, scene.routes.indexOf(route), {});
});
viewer.show(scene, chosenRoute(), { fits: true });
addEventListener("hashchange", () => viewer.show(scene, chosenRoute(), {}));

onSave((format) => {
  const { tables, fileName } = viewer.shown?.plate ?? {};
  const lines = (tables?.[format] ?? []).map((line) => `${scene.csvLines[line]}\r\n`);
  // Excel needs the byte order mark to read UTF-8.
  download(new Blob(["\ufeff", lines.join("")], { type: "text/csv" }), `${fileName}-${format}.csv`);
});
