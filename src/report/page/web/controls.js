// The explorer's buttons, fields and switches. Each shows a part of the address, and changes it.
import { button, enable, fill, find, html } from "./dom.js";
import { Field } from "./fields.js";
import { ask } from "./server.js";

/** By mode: before there is any work, and then. */
const HINTS = /** @type {Record<string, string[]>} */ ({
  outage: ["Click an edge on the map, or one of the worst.", "Click more edges, or one again to put it back."],
  dig: ["Click where the crew digs, or one of the worst.", "Click elsewhere to move the dig."],
  vertex: ["Click a vertex on the map, or one of the worst.", "Click more vertices, or one again to put it back."],
  route: ["Click where the route starts, and then where it ends.", "Drag A or B to move an end."],
});
/** The button's words, and the status. */
const SEARCHES = /** @type {Record<SearchState, string[]>} */ ({
  none: ["Search", "This route is shown as the address has it."],
  running: ["Stop", "Searching for better routes\u2026"],
  waiting: ["Stop", "Waiting for the searches of other tabs\u2026"],
  paused: ["Continue", "Stopped, with all that was found."],
  ended: ["Stop", "The search has ended."],
});

/**
 * @param {string} label
 * @param {string} option
 * @returns {Switch} One that changes only what is shown.
 */
function viewSwitch(label, option) {
  return { label, option, on: [[option, "true"]], off: [], clears: [] };
}

export class Controls {
  /** Whether the next answer was asked for away from the map, and so may be out of sight. */
  mustFit = true;
  /** @type {SearchState | undefined} */
  search;

  /**
   * @param {import("./state.js").State} state
   * @param {ExplorerData} data
   */
  constructor(state, data) {
    this.state = state;
    this.data = data;
    for (const mode of Object.keys(HINTS)) find(`#ask-${mode}`).addEventListener("click", () => state.begin(mode));
    find("#clear").addEventListener("click", () => {
      this.mustFit = true;
      state.startOver();
    });
    find("#search").addEventListener("click", () => {
      if (this.search && this.search !== "ended") state.search(SEARCHES[this.search][0] !== "Stop");
    });
    const offers = (/** @type {string} */ option) => data.switches.some((one) => one.option === option);
    const mayHaveValves = offers("valves") || data.start.some(([name]) => name === "valves");
    this.switches = [
      ...data.switches,
      ...(offers("confirm") ? [viewSwitch("Rank by pressure too", "confirm_all")] : []),
      ...(mayHaveValves ? [viewSwitch("Rank the valves", "by_valve")] : []),
      ...(data.hasPlaces ? [viewSwitch("Show defects", "defects")] : []),
    ].map((one) => ({ ...one, box: this.tickBox(one) }));
    this.offersTies = offers("restore");
    this.fields = {
      what: this.nameField("what"),
      from: this.nameField("from"),
      to: this.nameField("to"),
      min_pressure: this.valueField("min_pressure"),
      hours: this.valueField("hours"),
    };
  }

  /** @param {Switch} one */
  tickBox({ label, option, on, off, clears }) {
    const box = /** @type {HTMLInputElement} */ (html("input", { type: "checkbox", name: option }));
    box.addEventListener("change", () => this.state.apply(box.checked ? { add: on, drop: off } : { add: off, drop: on, clear: clears }));
    find("#switches").append(html("label", {}, box, ` ${label}`));
    return box;
  }

  /** @param {string} id */
  nameField(id) {
    const { state } = this;
    const end = id === "what" ? undefined : id;
    const act = async (/** @type {string} */ name) => {
      if (!name.trim()) return state.has(id) ? state.apply({ clear: [id] }) : undefined;
      const { toggles } = await ask("pick", state.settings, { name, end });
      this.mustFit = true;
      if (end) state.apply({ add: toggles });
      else state.toggle(toggles);
      if (!end) this.fields.what.input.value = "";
      if (document.activeElement === find("#from") && end === "from") find("#to").focus();
    };
    const suggest = async (/** @type {string} */ text) => (await ask("names", state.settings, { text, end })).names;
    return new Field(id, act, { suggest, actsOnLeaving: end !== undefined });
  }

  /** @param {string} option */
  valueField(option) {
    const act = async (/** @type {string} */ text) => this.state.apply(text.trim() ? { add: [[option, text.trim()]] } : { clear: [option] });
    return new Field(option, act, { actsOnLeaving: true });
  }

  /**
   * With a button in the place of the option's name, if the explorer has that option.
   * @param {Caveat} caveat
   */
  caveatOf({ text, advised, remedy }) {
    const [option, value] = remedy[0] ?? [];
    const own = this.switches.find((one) => one.option === option && one.on[0]?.[1] === value);
    if (!own && !this.data.options.includes(option)) return html("p", {}, remedy.length > 0 ? advised : text);
    if (this.state.hasAll(remedy)) return html("p", {}, text);
    const words = own ? `Turn on: ${own.label}` : "Ask that way";
    return html("p", {}, `${text} `, button(words, { "data-key": text }, () => this.state.apply({ add: remedy })));
  }

  /** @param {boolean} hasValves */
  hint(hasValves) {
    const { state } = this;
    const [first, more] = HINTS[state.mode] ?? HINTS.outage;
    if (!state.hasWork && !(state.has("from") && state.has("to"))) return first;
    return [
      more,
      hasValves ? "Click a valve if it is broken." : "",
      state.has("close_junctions") ? "Click a closed junction to keep it open." : "",
      this.offersTies && !state.hasAll([["restore", "all"]]) ? "A dotted edge can be a tie." : "",
    ].join(" ");
  }

  /** @param {SearchState | undefined} search */
  showSearch(search) {
    this.search = search;
    const [words, status] = search ? SEARCHES[search] : ["Stop", ""];
    find("#search").textContent = words;
    enable(find("#search"), search !== undefined && search !== "ended");
    find("#searching span").textContent = status;
  }

  /** Without an answer, all that the address has can be removed as it stands. @param {Answer} [answer] */
  show(answer) {
    const { state } = this;
    const hasValves = answer?.hasValves ?? false;
    for (const mode of Object.keys(HINTS)) find(`#ask-${mode}`).setAttribute("aria-pressed", String(mode === state.mode));
    find("#routing").hidden = state.mode !== "route";
    find("#hydraulics").hidden = !state.has("confirm");
    find("#hint").textContent = this.hint(hasValves);
    ["from", "to"].forEach((end, place) => this.fields[/** @type {"from" | "to"} */ (end)].show(answer?.ends[place] ?? state.get(end) ?? ""));
    for (const name of /** @type {const} */ (["min_pressure", "hours"])) this.fields[name].show(state.get(name) ?? "");
    const ranks = !state.hasWork && state.mode !== "route";
    const ranksValves = ranks && hasValves && state.mode !== "vertex";
    /** @type {Record<string, boolean>} */
    const applies = { by_valve: ranksValves, confirm_all: ranks && state.has("confirm") && !(ranksValves && state.has("by_valve")) };
    for (const { box, option, on } of this.switches) {
      box.checked = on.length > 0 ? state.hasAll(on.slice(0, 1)) : !state.has(option);
      box.disabled = applies[option] === false;
    }
    const names = [...new Set(state.settings.map(([name]) => name))].filter((name) => name !== "mode");
    const chips =
      answer?.chips ??
      names.map((name) => {
        const settings = state.settings.filter((setting) => setting[0] === name);
        return { text: `${name}: ${settings.map(([, value]) => value).join(" ").slice(0, 40)}`, settings };
      });
    fill(find("#chips"), chips.map(({ text, settings }) => button(`${text} \u00d7`, { "aria-label": `Remove ${text}`, "data-key": text }, () => state.apply({ drop: settings }))));
  }
}
