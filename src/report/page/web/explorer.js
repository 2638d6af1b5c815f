// The explorer: each click changes the address, and the program answers that.
import { Controls } from "./controls.js";
import { button, download, enable, find, html, keepingFocus, onSave } from "./dom.js";
import { decodeLines } from "./lines.js";
import { ask, attempt, request, tell } from "./server.js";
import { State } from "./state.js";
import { addTiles } from "./tiles.js";
import { Viewer } from "./viewer.js";

/** @type {ExplorerData} */
const data = JSON.parse(find("#data").textContent ?? "");
const tab = `${Math.random()}`;
const state = new State(data.start, refresh);
/** Counts the questions, so that a late answer to an old one is dropped. */
let turn = 0;
/** @type {Setting[]} The address of the answer that is shown. */
let answered = [];
/** Pending while a pointer is down, since a new map would end its click or its drag. */
let released = Promise.resolve();
let pressedAt = { x: 0, y: 0 };
let fading = 0;
document.body.classList.add("explorer");
// The program works on the first answer while the lines are laid out here.
refresh();
const controls = new Controls(state, data);
/** @type {Viewer} */
const viewer = new Viewer(data.sheet, (route) => state.apply({ add: [["route", route.id]] }));
const view = /** @type {import("./map.js").MapView} */ (viewer.map);

/**
 * @param {Answer} answer
 * @param {boolean} isUpdate
 */
function present(answer, isUpdate) {
  const { scene, lines, allRoutes } = answer;
  if (allRoutes && scene.routes.length > 0) state.follow(scene.routes[scene.chosen].id);
  answered = state.settings;
  view.extra = decodeLines(lines);
  viewer.show(scene, scene.chosen, { fits: controls.mustFit && !isUpdate, isUpdate });
  if (!isUpdate) controls.mustFit = false;
  keepingFocus(() => controls.show(answer));
  if (allRoutes) find("#facts").append(html("dt", {}, "To search for all routes"), html("dd", {}, html("pre", { id: "all-routes" }, allRoutes)));
  if (state.has("defects")) find("#chips").append(button("Save the defects", {}, () => save("defects")));
  enable(find("[data-format=geojson]"), data.hasPlaces);
}

/** A transition would have the map drawn anew for every click, and not only for the slow ones. @param {boolean} isBusy */
function setBusy(isBusy) {
  document.body.setAttribute("aria-busy", `${isBusy}`);
  clearTimeout(fading);
  if (isBusy) fading = setTimeout(() => document.body.classList.add("is-stale"), 300);
  else document.body.classList.remove("is-stale");
}

/** Asks, and asks on while the search runs. */
async function refresh() {
  const own = ++turn;
  tell("");
  setBusy(true);
  try {
    for (let seen, isRunning = true; isRunning; ) {
      /** @type {SceneReply} */
      const reply = await ask("scene", state.question, { tab, seen, search: state.searches ? 1 : undefined });
      if (reply.scene && seen !== undefined) await released;
      if (own !== turn) return;
      if (reply.scene) present(reply, seen !== undefined);
      controls.showSearch(reply.search);
      setBusy(false);
      seen = reply.version;
      isRunning = reply.search === "running" || reply.search === "waiting";
    }
    state.searches = false;
  } catch (error) {
    if (own !== turn) return;
    viewer.clear();
    controls.show();
    controls.showSearch(undefined);
    controls.mustFit = true;
    tell(/** @type {Error} */ (error).message);
    setBusy(false);
  }
}

/** @param {string} format */
function save(format) {
  const shown = answered;
  attempt(async () => {
    const response = await request("save", [...shown, ["format", format]]);
    download(await response.blob(), decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? format));
  });
}

/**
 * @param {L.LatLng} place
 * @param {string} [dragged] "from" or "to".
 */
function pickAt(place, dragged) {
  const radius = (matchMedia("(pointer: coarse)").matches ? 20 : 12) * view.unitsPerPixel;
  attempt(async () => {
    const end = dragged ?? (state.mode === "route" ? ["from", "to"].find((one) => !state.has(one)) : undefined);
    const { toggles } = await ask("pick", state.settings, { x: place.lng, y: place.lat, radius, end });
    if (end) state.apply({ add: toggles });
    else state.toggle(toggles);
  });
}

/**
 * The second half of a double click would undo the first, or hit what has taken its place. And a
 * quick drag ends beside its pin, which the browser tells as a click on the map.
 * @param {MouseEvent} event
 */
function ignoreStrayClick(event) {
  const isIn = (/** @type {string} */ parts) => event.target instanceof Element && event.target.closest(parts);
  const isSecond = event.detail > 1 && isIn("#map, #chips, #lists, #caveat, #search");
  const endsDrag = event.detail === 1 && isIn("#map") && Math.hypot(event.x - pressedAt.x, event.y - pressedAt.y) > 15;
  if (isSecond || endsDrag) event.stopPropagation();
}

/** @param {PointerEvent} event */
function holdAnswers(event) {
  pressedAt = event;
  released = new Promise((go) => {
    for (const end of ["pointerup", "pointercancel", "contextmenu", "blur"]) addEventListener(end, () => setTimeout(go), { once: true });
  });
}

/**
 * @param {L.Marker | L.CircleMarker} layer
 * @param {string} ink
 * @param {Mark} mark
 */
function bringToLife(layer, ink, { detail, name, toggles }) {
  if (layer instanceof L.Marker && ink === "end") {
    layer.dragging?.enable();
    layer.on("dragend", () => pickAt(layer.getLatLng(), detail === "A" ? "from" : "to"));
  }
  const element = /** @type {SVGElement | undefined} */ (layer instanceof L.Marker ? layer.getElement()?.querySelector("path") : layer.getElement());
  if (!toggles || !element) return;
  const toggle = (/** @type {Event} */ event) => {
    event.stopPropagation();
    event.preventDefault();
    state.toggle(toggles);
  };
  // A ranking has too many marks to tab through, and its list has the worst.
  const isRanked = detail !== "" && !(layer instanceof L.Marker);
  const attributes = { role: "button", tabindex: isRanked ? "-1" : "0", "aria-label": name, "data-key": `${toggles}` };
  for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
  element.addEventListener("click", toggle);
  element.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && toggle(event));
  element.addEventListener("keyup", (event) => event.key === "Tab" && view.map.panInside(layer.getLatLng(), { padding: [30, 30] }));
}

view.onMarker = bringToLife;
viewer.onToggle = (toggles) => state.toggle(toggles);
viewer.caveatOf = (caveat) => controls.caveatOf(caveat);
viewer.onRow = (row) => {
  if (!row.toggles || row.button) return view.point(row);
  controls.mustFit = true;
  state.apply({ add: row.toggles });
};
onSave(save);
addTiles(viewer, data);

view.map.on("click", (event) => pickAt(event.latlng));
find("#map").classList.add("is-asked");
find("#map").addEventListener("keydown", (event) => event.key === "Enter" && event.target === find("#map") && pickAt(view.map.getCenter()));
find("#fault").addEventListener("click", () => tell(""));
addEventListener("click", ignoreStrayClick, true);
addEventListener("pointerdown", holdAnswers, true);
addEventListener("pagehide", () => fetch(`leave?tab=${tab}`, { keepalive: true }).catch(() => {}));
addEventListener("pageshow", (event) => event.persisted && refresh());

if (data.isLarge) {
  let move = 0;
  view.map.on("moveend", async () => {
    const own = ++move;
    const box = view.map.getBounds().pad(0.2);
    const reply = await ask("lines", [], { left: box.getWest(), top: box.getSouth(), right: box.getEast(), bottom: box.getNorth() }).catch(() => {});
    if (reply && own === move) view.setLines(reply.lines);
  });
}
