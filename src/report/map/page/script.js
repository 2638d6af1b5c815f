// The page's behaviour. Whatever comes from the network's file is only ever set as text.

/**
 * @typedef {[number, number]} Point
 * @typedef {{id: string, name: string, demand: number, at: Point | null}} Place
 * @typedef {{name: string, lengthText: string, lines: number[]}} Run
 * @typedef {{name: string, isLive: boolean, at: Point | null}} Valve
 * @typedef {object} Route
 * @property {string} label
 * @property {boolean} isOnCurve
 * @property {number} length
 * @property {string} lengthText
 * @property {number} harm
 * @property {string} harmText
 * @property {number[]} lines
 * @property {number[]} lost The lines that lose service.
 * @property {number[]} shut The lines that are shut with it.
 * @property {number[]} ties
 * @property {string[]} tieNames
 * @property {Valve[]} valves
 * @property {number[]} inside Those of the places that are shut themselves.
 * @property {number[]} cutOff Places, from the largest demand.
 * @property {Run[]} along
 * @typedef {object} Data
 * @property {number[][]} lines Each is its first point, and then the steps to the others.
 * @property {number} metresPerUnit 0 if it is not known.
 * @property {[number, number, number, number]} focus Left, top, right and bottom.
 * @property {Route[]} routes
 * @property {number | null} chosen
 * @property {number | null} rival
 * @property {Place[]} places
 * @property {number[]} ends
 * @property {number[]} supplies
 * @property {number[]} closed
 * @property {number[]} avoided
 * @property {boolean} hasDemand
 * @property {boolean} namesStreets
 * @property {string} lengthUnit
 * @property {string} demandUnit
 * @property {string} caveat
 * @property {string} credit
 * @property {string} remark
 * @property {string[]} notes
 */

/** @param {string} selector */
function find(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * @param {string} tag
 * @param {...(string | Node)} content
 */
function html(tag, ...content) {
  const element = document.createElement(tag);
  element.append(...content);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} content
 */
function svg(tag, attributes, ...content) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...content);
  return element;
}

/**
 * Spreading a long list into replaceChildren() would overflow the stack.
 * @param {Element} parent
 * @param {Node[]} children
 */
function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

/**
 * The largest of 1, 2 and 5 times a power of ten that is no more than the value.
 * @param {number} value
 */
function roundStep(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((factor) => factor * power <= value) ?? 1);
}

/** @param {number} value */
function short(value) {
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** @type {Data} */
const data = JSON.parse(find("#data").textContent ?? "");
const lines = data.lines.map((steps) => {
  const points = Float64Array.from(steps);
  for (let i = 2; i < points.length; ++i) points[i] += points[i - 2];
  return points;
});
const routes = [...data.routes].sort((a, b) => a.length - b.length || b.harm - a.harm);
const rival = data.rival === null ? undefined : data.routes[data.rival];
/** @type {Route | undefined} */
let chosen = data.chosen === null ? routes.at(-1) : data.routes[data.chosen];

/** The map. A gesture only moves the picture, which is drawn anew when the gesture pauses. */
class MapView {
  frame = find("#map");
  /** A point of the data lies at `scale` times itself, plus (x, y). */
  view = { x: 0, y: 0, scale: 1 };
  drawn = this.view;
  timer = 0;
  hasMoved = false;
  /** @type {Map<number, Point>} */
  pointers = new Map();
  /** @type {number[][]} The boxes that labels must keep clear of. */
  taken = [];

  constructor() {
    const frame = this.frame;
    frame.addEventListener("pointerdown", (event) => {
      frame.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.within(event));
    });
    frame.addEventListener("pointermove", (event) => this.drag(event));
    frame.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
    frame.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), this.within(event));
    }, { passive: false });
    frame.addEventListener("dblclick", (event) => this.zoom(2, this.within(event)));
    frame.addEventListener("keydown", (event) => this.press(event));
    find("#zoom-in").addEventListener("click", () => this.zoom(1.6));
    find("#zoom-out").addEventListener("click", () => this.zoom(1 / 1.6));
    find("#zoom-fit").addEventListener("click", () => this.fit());
    const resized = () => (this.hasMoved ? this.draw() : this.fit());
    new ResizeObserver(resized).observe(frame);
    matchMedia("print").addEventListener("change", resized);
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  within(event) {
    const box = this.frame.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const before = this.pointers.get(event.pointerId);
    if (!before) return;
    const now = this.within(event);
    const other = [...this.pointers.values()].find((point) => point !== before);
    this.pointers.set(event.pointerId, now);
    if (!other) {
      this.pan(now[0] - before[0], now[1] - before[1]);
      return;
    }
    const gap = (/** @type {Point} */ [x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    this.zoom(gap(now) / gap(before), other);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const step = 60;
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.pan(step, 0),
      ArrowRight: () => this.pan(-step, 0),
      ArrowUp: () => this.pan(0, step),
      ArrowDown: () => this.pan(0, -step),
      "+": () => this.zoom(1.6),
      "=": () => this.zoom(1.6),
      "-": () => this.zoom(1 / 1.6),
      0: () => this.fit(),
    };
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    this.move({ x: this.view.x + x, y: this.view.y + y, scale: this.view.scale });
  }

  /**
   * @param {number} wanted
   * @param {Point} [about]
   */
  zoom(wanted, about = [this.frame.clientWidth / 2, this.frame.clientHeight / 2]) {
    const { x, y, scale } = this.view;
    const factor = Math.min(Math.max(scale * wanted, 2e-5), 8) / scale;
    this.move({
      x: about[0] + (x - about[0]) * factor,
      y: about[1] + (y - about[1]) * factor,
      scale: scale * factor,
    });
  }

  /** @param {{x: number, y: number, scale: number}} view */
  move(view) {
    this.view = view;
    this.hasMoved = true;
    const factor = view.scale / this.drawn.scale;
    const [x, y] = [view.x - this.drawn.x * factor, view.y - this.drawn.y * factor];
    find("#sheet").style.transform = `translate(${x}px, ${y}px) scale(${factor})`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), 150);
  }

  fit() {
    const [left, top, right, bottom] = data.focus;
    const [width, height] = [this.frame.clientWidth, this.frame.clientHeight];
    const scale = 0.84 * Math.min(width / (right - left || 1), height / (bottom - top || 1));
    const [x, y] = [width - (left + right) * scale, height - (top + bottom) * scale];
    this.view = { x: x / 2, y: y / 2, scale };
    this.hasMoved = false;
    this.draw();
  }

  draw() {
    this.drawn = this.view;
    find("#sheet").style.transform = "";
    this.drawNetwork();
    this.drawRoutes();
    const bar = find("#scale");
    const metresPerPixel = data.metresPerUnit / this.drawn.scale;
    bar.hidden = metresPerPixel === 0;
    if (bar.hidden) return;
    const metres = roundStep(130 * metresPerPixel);
    bar.style.width = `${metres / metresPerPixel}px`;
    bar.textContent = metres >= 1000 ? `${short(metres / 1000)} km` : `${short(metres)} m`;
  }

  /** The canvas reaches half a frame beyond each side, for a drag to uncover. */
  drawNetwork() {
    const canvas = /** @type {HTMLCanvasElement} */ (find("#base"));
    const [width, height] = [2 * this.frame.clientWidth, 2 * this.frame.clientHeight];
    const density = Math.min(devicePixelRatio, 2);
    canvas.width = width * density;
    canvas.height = height * density;
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(density, density);
    pen.strokeStyle = "#b9bec4";
    pen.lineWidth = 1 / density;
    if (lines.length < 20000) pen.lineWidth = 1.2;
    const { scale } = this.drawn;
    const [left, top] = [this.drawn.x + width / 4, this.drawn.y + height / 4];
    lines.forEach((line, index) => {
      if (index % 200 === 0) {
        pen.stroke(); // long paths are slow to stroke
        pen.beginPath();
      }
      for (let i = 2; i < line.length; i += 2) {
        const [x0, y0] = [line[i - 2] * scale + left, line[i - 1] * scale + top];
        const [x1, y1] = [line[i] * scale + left, line[i + 1] * scale + top];
        if (Math.max(x0, x1) < 0 || Math.min(x0, x1) > width) continue;
        if (Math.max(y0, y1) < 0 || Math.min(y0, y1) > height) continue;
        pen.moveTo(x0, y0);
        pen.lineTo(x1, y1);
      }
    });
    pen.stroke();
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Point}
   */
  pixel(x, y) {
    return [x * this.drawn.scale + this.drawn.x, y * this.drawn.scale + this.drawn.y];
  }

  /**
   * Lines that follow each other become one, so that dashes run on.
   * @param {number[]} indices
   * @param {string} kind
   */
  path(indices, kind) {
    let d = "";
    let last = "";
    for (const line of indices.map((index) => lines[index])) {
      const points = [];
      for (let i = 0; i < line.length; i += 2) {
        points.push(this.pixel(line[i], line[i + 1]).map((value) => value.toFixed(1)).join(" "));
      }
      if (points.at(-1) === last) points.reverse();
      d += (points[0] === last ? "L" : "M") + points.join("L");
      last = points.at(-1) ?? "";
    }
    return svg("path", { class: kind, d });
  }

  /**
   * @param {number[]} indices
   * @param {(at: Point, place: Place, rank: number) => Element[]} draw
   */
  markers(indices, draw) {
    return indices.flatMap((index, rank) => {
      const place = data.places[index];
      return place.at ? draw(this.pixel(...place.at), place, rank) : [];
    });
  }

  /**
   * Nothing if there is no room.
   * @param {Point} at
   * @param {number} gap
   * @param {string} name
   * @param {string} kind
   */
  label([x, y], gap, name, kind) {
    const text = [...name].length > 36 ? `${[...name].slice(0, 35).join("")}…` : name;
    const width = text.length * (kind === "of-end" ? 8.6 : 7);
    const above = [x - width / 2, y - gap - 10];
    for (const [left, middle] of [[x + gap + 3, y], [x - gap - 3 - width, y], above, [above[0], y + gap + 10]]) {
      const box = [left, middle - 8, left + width, middle + 8];
      const meets = (/** @type {number[]} */ other) =>
        box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3];
      if (left < 0 || box[2] > this.frame.clientWidth || this.taken.some(meets)) continue;
      this.taken.push(box);
      const anchor = left > x ? "start" : box[2] < x ? "end" : "middle";
      const start = { start: left, middle: x, end: box[2] }[anchor];
      return [svg("text", { class: `name ${kind}`, x: start, y: middle + 4, "text-anchor": anchor }, text)];
    }
    return [];
  }

  /** @param {Run} run */
  labelRun(run) {
    const line = lines[run.lines[run.lines.length >> 1]];
    if (!line || !run.name) return [];
    const [a, b] = [2 * ((line.length / 2 - 1) >> 1), 2 * (line.length >> 2)];
    const middle = this.pixel((line[a] + line[b]) / 2, (line[a + 1] + line[b + 1]) / 2);
    return this.label(middle, 5, run.name, "of-run");
  }

  drawRoutes() {
    const cutOff = chosen?.cutOff ?? [];
    const title = (/** @type {Place} */ place) => svg("title", {}, place.name);
    const runs = [...new Map((data.namesStreets ? (chosen?.along ?? []) : []).map((run) => [run.name, run])).values()];
    this.taken = [];
    fill(find("#overlay"), [
      this.path(data.closed, "closed"),
      this.path(data.avoided, "avoided"),
      this.path(chosen?.lost ?? [], "lost"),
      this.path(chosen?.shut ?? [], "shut"),
      this.path(chosen?.ties ?? [], "tie"),
      this.path(rival && rival !== chosen ? rival.lines : [], "rival"),
      this.path(chosen?.lines ?? [], "casing"),
      this.path(chosen?.lines ?? [], "chosen"),
      ...this.markers(cutOff.slice(0, 5000), ([cx, cy], place) => [
        svg("circle", { class: "cut-off", cx, cy, r: radius(place) }, title(place)),
      ]),
      ...(chosen?.valves ?? []).flatMap((valve) => (valve.at ? [diamond(this.pixel(...valve.at), valve.isLive, valve.name)] : [])),
      ...this.markers(data.supplies, ([x, y], place) => [
        svg("rect", { class: "supply", x: x - 6, y: y - 6, width: 12, height: 12 }, title(place)),
      ]),
      ...this.markers(data.ends, ([x, y], place, rank) => {
        this.taken.push([x - 10, y - 10, x + 10, y + 10]);
        return [
          svg("circle", { class: "end", cx: x, cy: y, r: 10 }, title(place)),
          svg("text", { class: "letter", x, y: y + 4.3 }, "AB"[rank]),
        ];
      }),
      ...this.markers(data.ends, (at, place) => this.label(at, 10, place.name, "of-end")),
      ...this.markers(data.namesStreets ? [] : cutOff.slice(0, 6), (at, place) =>
        data.ends.some((end) => data.places[end] === place) ? [] : this.label(at, radius(place), place.name, "of-cut-off")),
      ...runs.sort((a, b) => b.lines.length - a.lines.length).slice(0, 8).flatMap((run) => this.labelRun(run)),
    ]);
  }
}

const largestDemand = routes.reduce(
  (most, route) => Math.max(most, data.places[route.cutOff[0]]?.demand ?? 0), 0);

/**
 * The same demand has the same area on every route.
 * @param {Place} place
 */
function radius(place) {
  return data.hasDemand ? Math.max(2.5, 13 * Math.sqrt(place.demand / largestDemand)) : 4.5;
}

/**
 * @param {Point} at
 * @param {boolean} isLive
 * @param {string} name
 */
function diamond([x, y], isLive, name) {
  return svg("path", { class: isLive ? "valve" : "valve is-idle", d: `M${x - 6} ${y}l6 -6 6 6 -6 6z` }, svg("title", {}, name));
}

/** @param {string} unit */
function inUnit(unit) {
  return unit ? ` (${unit})` : "";
}

/** The curve of harm against length, with a radio button for each route. */
class Curve {
  element = find("#curve");
  /** @type {SVGElement[]} */
  dots = [];
  /** @type {Point[]} */
  points = [];

  constructor() {
    const lengths = routes.map((route) => route.length);
    const [shortest, longest] = [lengths[0], lengths.at(-1) ?? 0];
    const slack = 0.06 * (longest - shortest) || 0.1 * longest || 1;
    const worst = 1.08 * Math.max(...routes.map((route) => route.harm)) || 1;
    const x = (/** @type {number} */ length) =>
      52 + (296 * (length - shortest + slack)) / (longest - shortest + 2 * slack);
    const y = (/** @type {number} */ harm) => 180 - (160 * harm) / worst;

    for (const harm of Curve.ticks(0, worst, routes.every((route) => Number.isInteger(route.harm)))) {
      this.element.append(
        svg("path", { class: "grid", d: `M52 ${y(harm)}H348` }),
        svg("text", { x: 46, y: y(harm) + 4, "text-anchor": "end" }, short(harm)));
    }
    for (const length of Curve.ticks(shortest - slack, longest + slack, lengths.every(Number.isInteger))) {
      this.element.append(
        svg("path", { class: "grid", d: `M${x(length)} 20V180` }),
        svg("text", { x: x(length), y: 196, "text-anchor": "middle" }, short(length)));
    }
    const stairs = routes.filter((route) => route.isOnCurve)
      .map((route, index) => (index === 0 ? `M${x(route.length)} ${y(route.harm)}` : `H${x(route.length)}V${y(route.harm)}`));
    this.element.append(
      svg("text", { x: 2, y: 11 }, `Harm${inUnit(data.demandUnit)}`),
      svg("text", { x: 348, y: 214, "text-anchor": "end" }, `Length${inUnit(data.lengthUnit)}`),
      svg("path", { class: "stairs", d: stairs.join("") }));
    for (const route of routes) {
      const [cx, cy] = [x(route.length), y(route.harm)];
      const name = `${route.label}: ${route.lengthText}, harm ${route.harmText}`;
      const dot = svg("circle", { cx, cy, role: "radio", "aria-label": name, class: route === rival ? "is-rival" : "" }, svg("title", {}, name));
      this.points.push([cx, cy]);
      this.dots.push(this.element.appendChild(dot));
    }
    this.element.addEventListener("click", (event) => this.click(event));
    this.element.addEventListener("keydown", (event) => this.press(event));
  }

  /**
   * @param {number} low
   * @param {number} high
   * @param {boolean} whole
   */
  static ticks(low, high, whole) {
    const step = Math.max(roundStep((high - low) / 2.5), whole ? 1 : 0);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  /**
   * The nearest point wins, since a finger is wider than a dot.
   * @param {MouseEvent} event
   */
  click(event) {
    const box = this.element.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top].map((value) => (value * 360) / box.width);
    const gaps = this.points.map((point) => Math.hypot(point[0] - x, point[1] - y));
    const hit = this.dots.findIndex((dot) => dot === event.target);
    const index = event.detail === 0 && hit >= 0 ? hit : gaps.indexOf(Math.min(...gaps));
    choose(index);
    this.dots[index].focus();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const now = chosen ? routes.indexOf(chosen) : 0;
    /** @type {Record<string, number>} */
    const targets = { ArrowLeft: now - 1, ArrowUp: now - 1, ArrowRight: now + 1, ArrowDown: now + 1, Home: 0, End: routes.length - 1 };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    choose(targets[event.key]);
    this.dots[targets[event.key]]?.focus();
  }

  mark() {
    this.dots.forEach((dot, index) => {
      const isChosen = routes[index] === chosen;
      dot.setAttribute("aria-checked", String(isChosen));
      dot.setAttribute("tabindex", isChosen ? "0" : "-1");
      dot.setAttribute("r", isChosen ? "7" : routes.length > 30 ? "3" : "4.5");
    });
  }
}

/** @param {Route} route */
function showFigures(route) {
  const loss = route.harm === 0 ? "nobody" : route.harmText;
  const extra = 100 * (route.length / routes[0].length - 1);
  const longer = extra > 0 && Number.isFinite(extra) ? `, ${Number(extra.toPrecision(2))}% longer than the shortest` : "";
  find("#figures").replaceChildren(html("b", route.label), `: ${route.lengthText}${longer}; cuts off `, html("b", loss));
  const index = routes.indexOf(route);
  find("#position").textContent = `${index + 1} of ${routes.length}`;
  find("#shorter").setAttribute("aria-disabled", String(index === 0));
  find("#milder").setAttribute("aria-disabled", String(index === routes.length - 1));
}

/** @param {Route} route */
function showLists(route) {
  const most = 1000;
  const places = route.cutOff.map((index) => data.places[index]);
  const second = (/** @type {Place} */ place) => (data.hasDemand ? short(place.demand) : place.id === place.name ? "" : place.id);
  const inside = new Set(route.inside.map((index) => data.places[index]));
  const rows = places.slice(0, most).map((place) => html("tr", html("td", place.name, inside.has(place) ? " (shut)" : ""), html("td", second(place))));
  if (places.length > most) rows.push(html("tr", html("td", `and ${places.length - most} more, which the CSV lists`)));
  const heading = `${places.length} ${places.length === 1 ? "place" : "places"}`;
  fill(find("#cut-off thead"), [html("tr", html("th", heading), html("th", data.hasDemand ? `Demand${inUnit(data.demandUnit)}` : ""))]);
  fill(find("#cut-off tbody"), rows);
  find("#nobody").hidden = places.length > 0;
  find("#save").hidden = find(".scrolls").hidden = places.length === 0;
  const tasks = [
    ...route.valves.map((valve) => `Shut ${valve.name}${valve.isLive ? "" : " (nothing live behind)"}`),
    ...route.tieNames.map((name) => `Close the tie ${name}`),
  ];
  fill(find("#crew ul"), tasks.map((task) => html("li", task)));
  find("#crew").hidden = tasks.length === 0;
  fill(find("#along"), route.along.map((run) => html("li", run.name || "(no name)", " ", html("span", run.lengthText))));
}

/** @param {Route} route */
function showLegend(route) {
  const line = (/** @type {string} */ kind) => svg("path", { class: kind, d: "M3 7H25" });
  /** @type {[boolean, SVGElement, string][]} */
  const keys = [
    [true, line("chosen"), route.label],
    [rival !== undefined && rival !== route, line("rival"), `${rival?.label}: ${rival?.lengthText}, harm ${rival?.harmText}`],
    [route.cutOff.length > 0, svg("circle", { class: "cut-off", cx: 14, cy: 7, r: 6 }), data.hasDemand ? "cut off, sized by demand" : "cut off"],
    [route.lost.length > 0, line("lost"), "without service"],
    [route.shut.length > 0, line("shut"), "shut with it"],
    [route.valves.some((valve) => valve.isLive), diamond([14, 7], true, ""), "valve to shut"],
    [route.valves.some((valve) => !valve.isLive), diamond([14, 7], false, ""), "valve with nothing live behind"],
    [route.ties.length > 0, line("tie"), "tie to close"],
    [data.supplies.length > 0, svg("rect", { class: "supply", x: 8, y: 1, width: 12, height: 12 }), "supply"],
    [data.closed.length > 0, line("closed"), "closed"],
    [data.avoided.length > 0, line("avoided"), "avoided"],
  ];
  fill(find("#legend"), keys.filter(([applies]) => applies).map(([, sample, text]) => html("li", svg("svg", { "aria-hidden": "true" }, sample), text)));
}

/**
 * With an apostrophe before what a spreadsheet would run as a formula.
 * @param {string} text
 */
function csvCell(text) {
  const inert = /^\s*[=+\-@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function saveCsv() {
  const places = (chosen?.cutOff ?? []).map((index) => data.places[index]);
  const rows = places.map((place) => `${csvCell(place.id)},${csvCell(place.name)},${place.demand}\r\n`);
  const link = document.createElement("a");
  // Excel needs the byte order mark to read UTF-8.
  link.href = URL.createObjectURL(new Blob(["\ufeffid,name,demand\r\n", rows.join("")], { type: "text/csv" }));
  link.download = "cut-off.csv";
  link.click();
}

const map = new MapView();
const curve = routes.length > 1 ? new Curve() : undefined;

/** @param {number} index */
function choose(index) {
  if (!routes[index]) return;
  chosen = routes[index];
  showFigures(chosen);
  showLists(chosen);
  showLegend(chosen);
  curve?.mark();
  map.drawRoutes();
}

const current = () => (chosen ? routes.indexOf(chosen) : -1);
find("#shorter").addEventListener("click", () => choose(current() - 1));
find("#milder").addEventListener("click", () => choose(current() + 1));
find("#save").addEventListener("click", saveCsv);
find("#caveat").textContent = data.caveat;
find("#remark").textContent = `${data.remark} ${data.credit}`;
fill(find("#notes ul"), data.notes.map((note) => html("li", note)));
find("#notes").hidden = data.notes.length === 0;
find("#choice").hidden = routes.length < 2;
find("#lists").hidden = routes.length === 0;
choose(current());
