// The curve of harm against length, with a radio button for each route.
import { enable, fill, find, roundStep, svg, tick } from "./dom.js";

/**
 * @param {number} low
 * @param {number} high
 * @param {boolean} whole
 */
function ticks(low, high, whole) {
  const step = Math.max(roundStep((high - low) / 2.5), whole ? 1 : 0);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

export class Curve {
  element = find("#curve");
  /** @type {{route: Route, at: Point, element: SVGElement}[]} From the shortest. */
  dots = [];
  position = 0;

  /** @param {(route: Route) => void} onChoice */
  constructor(onChoice) {
    this.onChoice = onChoice;
    this.element.addEventListener("click", (event) => this.click(event));
    this.element.addEventListener("keydown", (event) => this.press(event));
    find("#shorter").addEventListener("click", () => this.choose(this.position - 1));
    find("#milder").addEventListener("click", () => this.choose(this.position + 1));
  }

  /**
   * @param {Scene} scene
   * @param {number} chosen
   */
  show(scene, chosen) {
    const routes = [...scene.routes].sort((a, b) => a.length - b.length || b.harm - a.harm);
    find("#choice").hidden = routes.length < 2;
    if (routes.length < 2) return;
    const [shortest, longest] = [routes[0].length, routes[routes.length - 1].length];
    const slack = 0.06 * (longest - shortest) || 0.1 * longest || 1;
    const worst = 1.08 * Math.max(...routes.map((route) => route.harm)) || 1;
    const x = (/** @type {number} */ length) => 52 + (296 * (length - shortest + slack)) / (longest - shortest + 2 * slack);
    const y = (/** @type {number} */ harm) => 114 - (94 * harm) / worst;
    const stairs = routes
      .filter((route) => route.number > 0)
      .map((route, i) => (i === 0 ? `M${x(route.length)} ${y(route.harm)}` : `H${x(route.length)}V${y(route.harm)}`));
    this.position = routes.indexOf(scene.routes[chosen]);
    this.dots = routes.map((route, place) => {
      const [cx, cy, isChosen] = [x(route.length), y(route.harm), place === this.position];
      const attributes = {
        cx,
        cy,
        r: isChosen ? 7 : routes.length > 30 ? 3 : 4.5,
        role: "radio",
        "aria-label": route.text,
        "aria-checked": String(isChosen),
        tabindex: isChosen ? 0 : -1,
        class: `${route === scene.routes[scene.rival ?? -1] ? "is-rival" : ""} ${route.isProven ? "" : "is-open"}`,
        ...(isChosen ? { "data-key": "route" } : {}),
      };
      return { route, at: [cx, cy], element: svg("circle", attributes, svg("title", {}, route.text)) };
    });
    fill(this.element, [
      ...ticks(0, worst, routes.every((route) => Number.isInteger(route.harm))).flatMap((harm) => [
        svg("path", { class: "grid", d: `M52 ${y(harm)}H348` }),
        svg("text", { x: 46, y: y(harm) + 4, "text-anchor": "end" }, tick(harm)),
      ]),
      ...ticks(shortest - slack, longest + slack, routes.every((route) => Number.isInteger(route.length))).flatMap((length) => [
        svg("path", { class: "grid", d: `M${x(length)} 20V114` }),
        svg("text", { x: x(length), y: 131, "text-anchor": "middle" }, tick(length)),
      ]),
      svg("text", { x: 2, y: 11 }, scene.harmAxis),
      svg("text", { x: 348, y: 146, "text-anchor": "end" }, scene.lengthAxis),
      svg("path", { class: "stairs", d: stairs.join("") }),
      ...this.dots.map((dot) => dot.element),
    ]);
    const { number } = routes[this.position];
    find("#position").textContent = number > 0 ? `Route ${number} of ${stairs.length}` : "Beside the trade-off";
    enable(find("#shorter"), this.position > 0);
    enable(find("#milder"), this.position < routes.length - 1);
  }

  /** @param {number} position */
  choose(position) {
    if (!this.dots[position]) return;
    this.position = position;
    this.onChoice(this.dots[position].route);
  }

  /**
   * The nearest point wins, since a finger is wider than a dot.
   * @param {MouseEvent} event
   */
  click(event) {
    const box = this.element.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top].map((value) => (value * 360) / box.width);
    const gaps = this.dots.map(({ at }) => Math.hypot(at[0] - x, at[1] - y));
    const hit = this.dots.findIndex((dot) => dot.element === event.target);
    const position = event.detail === 0 && hit >= 0 ? hit : gaps.indexOf(Math.min(...gaps));
    this.dots[this.position].element.focus();
    this.choose(position);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const now = this.position;
    /** @type {Record<string, number>} */
    const targets = { ArrowLeft: now - 1, ArrowUp: now - 1, ArrowRight: now + 1, ArrowDown: now + 1, Home: 0, End: this.dots.length - 1 };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    this.choose(targets[event.key]);
  }
}
