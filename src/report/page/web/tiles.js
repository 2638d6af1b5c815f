// The background map.
import { tell } from "./server.js";

/**
 * @param {import("./viewer.js").Viewer} viewer
 * @param {ExplorerData} data
 */
export function addTiles(viewer, { tiles, tileCredit }) {
  if (!tiles || !viewer.map) return;
  // Leaflet counts rows from the south only on a map of the whole world.
  const fromSouth = (/** @type {{y: number, z: number}} */ { y, z }) => 2 ** z - 1 - y;
  const options = { maxNativeZoom: 19, maxZoom: 40, minZoom: -5, minNativeZoom: 0, fromSouth };
  const layer = L.tileLayer(tiles.replaceAll("{-y}", "{fromSouth}"), options).addTo(viewer.map.map);
  viewer.remark += ` Background: ${tileCredit}`;
  layer.once("tileerror", () => {
    tell(`The background map from ${tiles.split("/")[2]} did not load. Check its address and your connection. The answers do not depend on it.`);
    viewer.remark += " (some of it did not load)";
  });
}
