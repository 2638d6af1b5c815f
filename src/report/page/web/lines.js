// The courses and names of the edges, and their way into Leaflet's layers.

/** @typedef {{points: L.LatLng[], name: string}} Line */

/** @param {Point} point */
export function toLatLng([x, y]) {
  return L.latLng(y, x);
}

/** @param {LineData} data */
export function decodeLines(data) {
  /** @type {Map<number, Line>} */
  const lines = new Map();
  data.steps.forEach((steps, place) => {
    const points = [];
    for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) points.push(new L.LatLng((y += steps[i + 1]), (x += steps[i])));
    if (points.length > 0) lines.set(data.edges[place], { points, name: data.names[data.nameOf[place]] });
  });
  return lines;
}

/**
 * Lines that follow each other become one, so that dashes run on.
 * @param {Line[]} lines
 */
function chained(lines) {
  /** @type {L.LatLng[][]} */
  const chains = [];
  for (const { points } of lines) {
    const chain = chains.at(-1) ?? [];
    const meets = (/** @type {L.LatLng | undefined} */ end) => end && (end.equals(points[0]) || end.equals(points[points.length - 1]));
    if (!meets(chain.at(-1)) && chain.length < 50 && meets(chain[0])) chain.reverse();
    if (!meets(chain.at(-1))) chains.push([...points]);
    else for (const point of chain[chain.length - 1].equals(points[0]) ? points.slice(1) : [...points].reverse().slice(1)) chain.push(point);
  }
  return chains;
}

/**
 * In batches, since a long path is slow to stroke.
 * @param {Line[]} lines
 * @param {L.PolylineOptions} style
 */
export function polylines(lines, style) {
  const batch = 200;
  const chains = chained(lines);
  return Array.from({ length: Math.ceil(chains.length / batch) }, (_, i) => L.polyline(chains.slice(i * batch, (i + 1) * batch), style));
}
