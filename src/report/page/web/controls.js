// The explorer's buttons, fields and switches.
import { download, fill, find, html } from "./dom.js";
import { ask, attempt, request } from "./server.js";

const MODES = ["outage", "dig", "vertex", "route"];
/** The parameters that say what is asked about, each without a value. */
export const NOTHING = { edges: [], at: [], vertices: [], from: [], to: [] };
/** The parameters that are listed for removal, with their words. */
const CHIPS = { at: "dig", vertices: "out", broken: "broken", broken_where: "broken", open: "may open", crossing: "crossing", tie: "tie" };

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
  /** @type {Map<string, string>} Of what the chips show, by their parameters. */
  names = new Map();

  /**
   * @param {import("./state.js").State} state
   * @param {string[]} offered
   */
  constructor(state, offered) {
    this.state = state;
    this.offered = offered;
    for (const mode of MODES) find(`#ask-${mode}`).addEventListener("click", () => state.set({ ...NOTHING, mode: [mode] }));
    find("#clear").addEventListener("click", () => this.askAfar({ ...NOTHING, broken: [], open: [], crossing: [], tie: [] }));
    this.boxes = [...find("#switches").querySelectorAll("input")];
    for (const box of this.boxes) box.addEventListener("change", () => state.set({ [box.name]: box.checked ? ["1"] : [] }));
    nameField("edge", async (name) => {
      const { records, at, place } = await ask(state.mode === "dig" ? "dig" : "edges", { name });
      input("#edge").value = "";
      this.mustFit = true;
      if (at) this.dig(at, place);
      else state.toggle("edges", records.map(String));
    });
    nameField("vertex", async (typed) => {
      const { key, name } = await ask("vertex", { name: typed });
      input("#vertex").value = "";
      this.mustFit = true;
      this.toggle("vertices", key, name);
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

  /**
   * @param {string} kind
   * @param {string} value
   * @param {string} name As its chip shows it.
   */
  toggle(kind, value, name) {
    this.names.set(kind + value, name);
    this.state.toggle(kind, [value]);
  }

  /**
   * @param {string} at
   * @param {string} name
   */
  dig(at, name) {
    this.names.set(`at${at}`, name);
    this.state.set({ at: [at] });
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
    const [first, more] = {
      dig: ["Click where the crew digs, or one of the worst.", "Click elsewhere to move the dig."],
      vertex: ["Click a vertex on the map, or one of the worst.", "Click more vertices, or one again to put it back."],
      route: ["", "Drag A or B to move an end."],
    }[this.state.mode] ?? ["Click an edge on the map, or one of the worst.", "Click more edges, or one again to put it back."];
    if (!this.state.isRouting && !this.state.hasWork) return first;
    return [
      more,
      has("valves") ? "Click a valve if it is broken." : "",
      has("junctions") ? "Click a closed junction to keep it open." : "",
      this.offered.includes("ties") && !has("ties") ? "Click a dotted edge to use it as a tie." : "",
    ].join(" ");
  }

  /** @param {Mark[]} ends */
  show(ends) {
    const { parameters, isRouting, mode } = this.state;
    for (const one of MODES) find(`#ask-${one}`).setAttribute("aria-pressed", String(one === mode));
    find("#ask-dig").hidden = !parameters.has("valves") && mode !== "dig";
    find("#edge-form").hidden = isRouting || mode === "vertex";
    find("#vertex-form").hidden = mode !== "vertex";
    find("[data-format=defects]").hidden = !parameters.has("defects");
    ["from", "to"].forEach((end, place) => {
      find(`#${end}-form`).hidden = !isRouting;
      if (document.activeElement !== input(`#${end}`)) input(`#${end}`).value = ends[place]?.name ?? parameters.get(end) ?? "";
    });
    find("#hint").textContent = this.hint();
    const ranksValves = parameters.has("valves") && !this.state.hasWork && !isRouting && mode !== "vertex";
    for (const box of this.boxes) {
      box.checked = parameters.has(box.name);
      /** @type {HTMLElement} */ (box.parentElement).hidden = !(box.name === "by_valve" ? ranksValves : this.offered.includes(box.name));
    }
    const chips = Object.entries(CHIPS).flatMap(([kind, word]) =>
      parameters.getAll(kind).map((value) => {
        const text = `${word}: ${this.names.get(kind + value) ?? value}`;
        const chip = html("button", { "aria-label": `Remove ${text}` }, `${text} \u00d7`);
        chip.addEventListener("click", () => this.state.toggle(kind, [value]));
        return chip;
      }),
    );
    fill(find("#chips"), chips);
  }
}
