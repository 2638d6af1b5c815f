// The explorer's buttons, fields and switches.
import { download, fill, find, html } from "./dom.js";
import { ask, attempt, request } from "./server.js";

/** @param {string} selector */
function input(selector) {
  return /** @type {HTMLInputElement} */ (find(selector));
}

/**
 * Offers names as one types, and acts on Enter or on a choice among them.
 * @param {string} id
 * @param {(name: string) => Promise<void>} act
 */
function nameField(id, act) {
  const field = input(`#${id}`);
  const submit = () => attempt(() => act(field.value));
  find(`#${id}-form`).addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  field.addEventListener("input", (event) => {
    if (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") return submit();
    attempt(async () => {
      /** @type {{names: string[]}} */
      const { names } = await ask("names", { text: field.value, ...(id === "edge" ? { edges: 1 } : {}) });
      if (field.list) fill(field.list, names.map((value) => html("option", { value })));
    });
  });
}

export class Controls {
  /** Whether the next answer was asked for away from the map, and so may be out of sight. */
  mustFit = true;
  /** @type {Map<string, string>} Of crossings and ties, by their parameters. */
  names = new Map();

  /**
   * @param {import("./state.js").State} state
   * @param {string[]} offered
   */
  constructor(state, offered) {
    this.state = state;
    this.offered = offered;
    const nothing = { edges: [], from: [], to: [] };
    find("#ask-outage").addEventListener("click", () => state.set({ ...nothing, mode: ["outage"] }));
    find("#ask-route").addEventListener("click", () => state.set({ ...nothing, mode: ["route"] }));
    find("#clear").addEventListener("click", () => this.askAfar({ ...nothing, broken: [], crossing: [], tie: [] }));
    this.boxes = [...find("#switches").querySelectorAll("input")];
    for (const box of this.boxes) box.addEventListener("change", () => state.set({ [box.name]: box.checked ? ["1"] : [] }));
    nameField("edge", async (name) => {
      const { records } = await ask("edges", { name });
      input("#edge").value = "";
      this.mustFit = true;
      state.toggle("edges", records.map(String));
    });
    for (const end of ["from", "to"]) {
      nameField(end, async (name) => {
        const { key } = await ask("vertex", { name });
        if (end === "from") find("#to").focus();
        this.askAfar({ [end]: [key] });
      });
    }
    for (const button of find("#downloads").querySelectorAll("button")) button.addEventListener("click", () => attempt(() => this.save(button.dataset.format ?? "")));
  }

  /** @param {Record<string, string[]>} values */
  askAfar(values) {
    this.mustFit = true;
    this.state.set(values);
  }

  /** @param {string} format */
  async save(format) {
    const response = await request("save", new URLSearchParams([...this.state.parameters, ["format", format], ["seconds", "0"]]));
    download(await response.blob(), response.headers.get("Content-Disposition")?.split('"')[1] ?? format);
  }

  hint() {
    const has = (/** @type {string} */ name) => this.state.parameters.has(name);
    if (this.state.isRouting && !has("from")) return "Click where the route starts.";
    if (this.state.isRouting && !has("to")) return "Click where it ends.";
    if (!this.state.isRouting && !has("edges")) return "Click an edge on the map, or one of the worst.";
    return [
      this.state.isRouting ? "Drag A or B to move an end." : "Click more edges, or one again to put it back.",
      has("valves") ? "Click a valve if it is broken." : "",
      has("junctions") ? "Click a closed junction to keep it open." : "",
      this.offered.includes("ties") && !has("ties") ? "Click a dotted edge to use it as a tie." : "",
    ].join(" ");
  }

  /** @param {Mark[]} ends */
  show(ends) {
    const { parameters, isRouting } = this.state;
    find("#ask-outage").setAttribute("aria-pressed", String(!isRouting));
    find("#ask-route").setAttribute("aria-pressed", String(isRouting));
    find("#edge-form").hidden = isRouting;
    ["from", "to"].forEach((end, place) => {
      find(`#${end}-form`).hidden = !isRouting;
      if (document.activeElement !== input(`#${end}`)) input(`#${end}`).value = ends[place]?.name ?? parameters.get(end) ?? "";
    });
    find("#hint").textContent = this.hint();
    const ranksValves = parameters.has("valves") && !parameters.has("edges") && !isRouting;
    for (const box of this.boxes) {
      box.checked = parameters.has(box.name);
      /** @type {HTMLElement} */ (box.parentElement).hidden = !(box.name === "by_valve" ? ranksValves : this.offered.includes(box.name));
    }
    const chips = ["broken", "crossing", "tie"].flatMap((kind) =>
      parameters.getAll(kind).map((value) => {
        const text = `${kind}: ${this.names.get(kind + value) ?? value}`;
        const chip = html("button", { "aria-label": `Remove ${text}` }, `${text} \u00d7`);
        chip.addEventListener("click", () => this.state.toggle(kind, [value]));
        return chip;
      }),
    );
    fill(find("#chips"), chips);
  }
}
