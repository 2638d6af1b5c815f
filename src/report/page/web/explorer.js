// The explorer: each click changes the question, and the program answers it.
import { Controls, NOTHING } from "./controls.js";
import { find } from "./dom.js";
import { decodeLines } from "./lines.js";
import { ask, attempt } from "./server.js";
import { State } from "./state.js";
import { Viewer } from "./viewer.js";

/** @type {ExplorerData} */
const data = JSON.parse(find("#data").textContent ?? "");
const state = new State(data.start, () => attempt(refresh));
/** Counts the questions, so that a late answer to an old one is dropped. */
let turn = 0;
// The program works on the first answer while the lines are laid out here.
attempt(refresh);
const controls = new Controls(state, data.switches);
/** @type {Viewer} */
const viewer = new Viewer(data.sheet, (route) => state.set({ route: [`${route}`] }));
/** @type {import("./map.js").MapView} */
const view = /** @type {import("./map.js").MapView} */ (viewer.map);

/** @param {SceneReply} reply */
function present({ scene, lines, commands }) {
  view.extra = decodeLines(lines);
  viewer.show(scene, scene.chosen, controls.mustFit);
  controls.mustFit = false;
  const ends = scene.plates[scene.chosen].marks.find((layer) => layer.ink === "end")?.marks ?? [];
  controls.show(ends.map((place) => scene.marks[place]));
  find("#command").textContent = commands.join("\n\n");
}

/** A long search starts again with four times the time, so that there is always something to show. */
async function refresh() {
  const own = ++turn;
  document.body.setAttribute("aria-busy", "true");
  try {
    for (let seconds = 0.25; ; seconds *= 4) {
      /** @type {SceneReply} */
      const reply = await ask("scene", new URLSearchParams([...state.parameters, ["seconds", `${seconds}`]]));
      if (own !== turn) return;
      present(reply);
      if (!reply.mayImprove || state.parameters.has("route")) return;
      find("#searching").hidden = false;
    }
  } catch (error) {
    controls.show([]);
    throw error;
  } finally {
    if (own === turn) rest();
  }
}

function rest() {
  ++turn;
  find("#searching").hidden = true;
  document.body.setAttribute("aria-busy", "false");
}

/**
 * @param {string} resource
 * @param {L.LatLng} place
 */
function pick(resource, place) {
  return ask(resource, { x: place.lng, y: place.lat, radius: 12 * view.unitsPerPixel });
}

/** @param {L.LatLng} place */
async function clickAt(place) {
  const { parameters } = state;
  if (state.isRouting && !(parameters.has("from") && parameters.has("to"))) {
    const { key } = await pick("vertex", place);
    return state.set({ [parameters.has("from") ? "to" : "from"]: [key] });
  }
  if (state.mode === "vertex") {
    const { key, name } = await pick("vertex", place);
    return controls.toggle("vertices", key, name);
  }
  const found = await pick("edges", place);
  if (found.isClosed) controls.toggle("tie", `${found.records[0]}`, found.name);
  else if (found.at && state.mode === "dig") controls.dig(found.at, found.place);
  else if (found.at && !state.isRouting) state.toggle("edges", [`${found.records[0]}`]);
}

view.onMarker = (layer, ink, mark) => {
  if (layer instanceof L.Marker && ink === "end") {
    layer.dragging?.enable();
    const end = mark.detail === "A" ? "from" : "to";
    layer.on("dragend", () => attempt(async () => state.set({ [end]: [(await pick("vertex", layer.getLatLng())).key] })));
  }
  if (ink === "weak-point") layer.on("click", () => attempt(() => clickAt(layer.getLatLng())));
  const kind = { valve: "broken", "idle-valve": "broken", "closed-valve": "open", "opened-valve": "open", junction: "crossing", crossing: "crossing" }[ink];
  const element = layer.getElement();
  if (!kind || !element) return;
  const toggle = (/** @type {Event} */ event) => {
    event.stopPropagation();
    controls.toggle(kind, mark.key ?? "", mark.name);
  };
  element.setAttribute("tabindex", "0");
  element.setAttribute("role", "button");
  element.addEventListener("click", toggle);
  element.addEventListener("keydown", (event) => /** @type {KeyboardEvent} */ (event).key === "Enter" && toggle(event));
};

viewer.onRow = (row) => {
  if (!row.work) return view.point(row);
  const [kind, value] = row.work;
  controls.names.set(kind + value, row.cells[0].replace(/^\d+\. /, ""));
  controls.askAfar({ ...NOTHING, ...(kind === "edges" ? { mode: ["outage"] } : {}), [kind]: [value], ...(row.valve ? { broken: [...state.parameters.getAll("broken"), row.valve] } : {}) });
};

view.map.on("click", (event) => attempt(() => clickAt(event.latlng)));
find("#map").classList.add("is-asked");
find("#map").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target === find("#map")) attempt(() => clickAt(view.map.getCenter()));
});
find("#stop").addEventListener("click", () => {
  rest();
  attempt(() => ask("stop"));
});

if (data.tiles) {
  L.tileLayer(data.tiles, { maxNativeZoom: 19, maxZoom: 40, minZoom: -5, minNativeZoom: 0 }).addTo(view.map);
  viewer.remark += ` Background: ${data.tileCredit}`;
}

if (data.isLarge) {
  let move = 0;
  view.map.on("moveend", async () => {
    const own = ++move;
    const box = view.map.getBounds().pad(0.2);
    const reply = await ask("lines", { left: box.getWest(), top: box.getSouth(), right: box.getEast(), bottom: box.getNorth() }).catch(() => {});
    if (reply && own === move) view.setLines(reply.lines);
  });
}
