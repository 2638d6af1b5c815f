// What the explorer asks. The address has all of it, also the route that is shown, so that Back, a
// reload and a new tab give the same answer.

/** These have one value, which a new one replaces. */
const SINGLE = ["mode", "from", "to", "route", "at", "supply", "one_way", "min_pressure", "hours"];
/** The work, each kind with its mode. */
const WORK = /** @type {Record<string, string>} */ ({ edges: "outage", at: "dig", vertices: "vertex" });
const ROUTING = ["from", "to", "route"];
/** A change of these alone changes no search. */
const LOOKS = ["route", "defects", "by_valve", "confirm", "confirm_all", "min_pressure", "hours"];

/** @param {Setting} setting */
function keyOf([name, value]) {
  return `${name}=${value}`;
}

export class State {
  /** @type {Setting[]} */
  settings = [];
  /** Whether this tab wishes the search to run. */
  searches = false;
  /** Whether the route is to be the best so far, whichever the address has. */
  follows = false;

  /**
   * @param {Setting[]} start
   * @param {() => void} onChange
   */
  constructor(start, onChange) {
    this.start = start;
    this.onChange = onChange;
    this.read();
    addEventListener("popstate", () => {
      this.read();
      onChange();
    });
  }

  read() {
    this.settings = location.hash.length > 1 ? [...new URLSearchParams(location.hash.slice(1))] : [["mode", "outage"], ...this.start];
    this.searches = this.follows = !this.has("route");
    history.replaceState(history.state, "", this.address);
  }

  get address() {
    return `#${new URLSearchParams(this.settings)}`.replaceAll("%2C", ",");
  }

  /** What to ask the program for. */
  get question() {
    return this.settings.filter(([name]) => name !== "route" || !this.follows);
  }

  /** Whether the user has picked the route. One that came with a link counts as that. */
  get isChosen() {
    return this.has("route") && !history.state?.isFollowed;
  }

  /** "outage", "dig", "vertex" or "route". */
  get mode() {
    return this.has("from") || this.has("to") ? "route" : (this.get("mode") ?? "outage");
  }

  get hasWork() {
    return this.settings.some(([name]) => name in WORK);
  }

  /** @param {string} name */
  get(name) {
    return this.settings.find((setting) => setting[0] === name)?.[1];
  }

  /** @param {string} name */
  has(name) {
    return this.get(name) !== undefined;
  }

  /** @param {Setting[]} settings */
  hasAll(settings) {
    const own = new Set(this.settings.map(keyOf));
    return settings.every((setting) => own.has(keyOf(setting)));
  }

  /**
   * One step, which Back undoes. A chosen route stays while its ends do.
   * @param {{add?: Setting[], drop?: Setting[], clear?: string[]}} change `clear` has names.
   */
  apply({ add = [], drop = [], clear = [] }) {
    const names = new Set([...[...add, ...drop].map(([name]) => name), ...clear]);
    const work = add.find(([name]) => name in WORK);
    if (work && this.mode === "route") [add, clear] = [[["mode", WORK[work[0]]], ...add], [...clear, ...ROUTING]];
    if (![...names].every((name) => LOOKS.includes(name))) {
      this.follows = !this.isChosen || names.has("from") || names.has("to") || clear.includes("route");
      this.searches = true;
      if (this.follows) clear = [...clear, "route"];
    }
    const isFollowed = !names.has("route") && !this.isChosen;
    if (add.some(([name]) => name === "route")) this.follows = false;
    const gone = new Set([...clear, ...add.map(([name]) => name).filter((name) => SINGLE.includes(name))]);
    const dropped = new Set([...add, ...drop].map(keyOf));
    this.settings = [...this.settings.filter((setting) => !gone.has(setting[0]) && !dropped.has(keyOf(setting))), ...add];
    history.pushState({ isFollowed }, "", this.address);
    this.onChange();
  }

  /** Adds them or, if all are there, removes them. @param {Setting[]} settings */
  toggle(settings) {
    if (settings.length > 0) this.apply(this.hasAll(settings) ? { drop: settings } : { add: settings });
  }

  /** With the rules as they are. @param {string} mode */
  begin(mode) {
    this.apply({ add: [["mode", mode]], clear: [...Object.keys(WORK), ...ROUTING] });
  }

  startOver() {
    this.apply({ add: [["mode", this.mode], ...this.start], clear: this.settings.map(([name]) => name) });
  }

  /** Stop and Continue are no steps. @param {boolean} searches */
  search(searches) {
    this.searches = searches;
    this.follows = !this.isChosen;
    this.onChange();
  }

  /** Names the route that is shown, if the address does not. @param {string} route */
  follow(route) {
    if (this.get("route") === route) return;
    this.settings = [...this.settings.filter(([name]) => name !== "route"), ["route", route]];
    history.replaceState({ isFollowed: this.follows }, "", this.address);
  }
}
