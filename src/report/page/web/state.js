// What the explorer asks. It lives in the address, so it survives a reload and Back undoes a step.

export class State {
  /**
   * @param {[string, string][]} start
   * @param {() => void} onChange
   */
  constructor(start, onChange) {
    const read = () => new URLSearchParams(location.hash.length > 1 ? location.hash.slice(1) : [["mode", "outage"], ...start]);
    this.parameters = read();
    this.onChange = onChange;
    addEventListener("popstate", () => {
      this.parameters = read();
      onChange();
    });
  }

  /** "outage", "dig", "vertex" or "route". */
  get mode() {
    return this.parameters.get("mode") ?? "outage";
  }

  get isRouting() {
    return this.mode === "route";
  }

  get hasWork() {
    return ["edges", "at", "vertices"].some((name) => this.parameters.has(name));
  }

  /**
   * The chosen route goes, since the routes will be others.
   * @param {Record<string, string[]>} values An empty list removes that name.
   */
  set(values) {
    for (const [name, list] of Object.entries({ route: [], ...values })) {
      this.parameters.delete(name);
      for (const value of list) this.parameters.append(name, value);
    }
    history.pushState(null, "", `#${this.parameters}`);
    this.onChange();
  }

  /**
   * Adds the values or, if all are there, removes them.
   * @param {string} name
   * @param {string[]} values
   */
  toggle(name, values) {
    const now = this.parameters.getAll(name);
    const others = now.filter((value) => !values.includes(value));
    this.set({ [name]: values.every((value) => now.includes(value)) ? others : [...others, ...values] });
  }
}
