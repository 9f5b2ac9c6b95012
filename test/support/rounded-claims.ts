// Claims with rounded coordinates: the edges from their definition in floating point, and the output of real programs.
import { execFileSync } from "node:child_process";
import { python } from "./programs";

export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const pointOn = ({ origin, direction }, t) => origin.map((value, axis) => value + t * direction[axis]);
export const isBounded = ({ start, end }) => Number.isFinite(start + end);
export const endsOf = (edge) => [pointOn(edge, edge.start), pointOn(edge, edge.end)];

/** The k sites of the region that holds a point, ascending. */
export function ownersAt([x, y], { sites, k = 1, weights = [], farthest = false }) {
  const heights = sites.map(
    ([a, b], i) => (farthest ? -1 : 1) * (a * a + b * b - 2 * (a * x + b * y) - (weights[i] ?? 0)),
  );
  const order = [...sites.keys()].sort((a, b) => heights[a] - heights[b]);
  return order.slice(0, k).sort((a, b) => a - b);
}

/** Cuts each bisector wherever another site crosses it, and keeps the pieces that have other owners on each side. */
export function edgesByDefinition(setting) {
  const { sites, weights = [] } = setting;
  const edges = new Map();
  const lifted = sites.map(([x, y], i) => x * x + y * y - (weights[i] ?? 0));
  const difference = (a, b) => [
    2 * (sites[b][0] - sites[a][0]),
    2 * (sites[b][1] - sites[a][1]),
    lifted[b] - lifted[a],
  ];
  for (const a of sites.keys()) {
    for (let b = 0; b < a; b++) {
      const length = 2 * apart(sites[a], sites[b]);
      if (length === 0) continue;
      const [nx, ny, offset] = difference(a, b).map((value) => value / length);
      const line = { origin: [nx * offset, ny * offset], direction: [-ny, nx] };
      const cuts = sites
        .map((_, c) => difference(a, c))
        .filter(([x, y]) => Math.abs(y * nx - x * ny) > 1e-12)
        .map(([x, y, rest]) => (rest - offset * (x * nx + y * ny)) / (y * nx - x * ny))
        .sort((p, q) => p - q)
        .filter((t, i, all) => i === 0 || t - all[i - 1] > 1e-9);
      for (let i = 0; i <= cuts.length; i++) {
        const [start, end] = [cuts[i - 1] ?? -Infinity, cuts[i] ?? Infinity];
        const [x, y] = pointOn(line, ((cuts[i - 1] ?? (cuts[i] ?? 0) - 2) + (cuts[i] ?? (cuts[i - 1] ?? 0) + 2)) / 2);
        const [one, other] = [-1e-9, 1e-9].map((step) => ownersAt([x + step * nx, y + step * ny], setting));
        const swaps = (site) => one.includes(site) !== other.includes(site);
        if (swaps(a) && swaps(b)) edges.set(String([one, other].sort()), { ...line, start, end, sites: [b, a] });
      }
    }
  }
  return [...edges.values()];
}

/** The parts of edges that are inside a box, as segments. */
export function clipped(edges, box) {
  return edges.flatMap(({ origin, direction, start, end }) => {
    for (const axis of [0, 1]) {
      const limits = [box[axis], box[axis + 2]].map((value) => (value - origin[axis]) / direction[axis]);
      [start, end] = [Math.max(start, Math.min(...limits)), Math.min(end, Math.max(...limits))];
    }
    return end - start > 1e-9 ? [endsOf({ origin, direction, start, end })] : [];
  });
}

/** An edge as a segment, with a ray or a line cut off at this length. */
export function cutOff(edge, length) {
  const start = Number.isFinite(edge.start) ? edge.start : (Number.isFinite(edge.end) ? edge.end : 0) - length;
  return endsOf({ ...edge, start, end: Number.isFinite(edge.end) ? edge.end : start + length });
}

/** `{ vertices, edges }`, with -1 for infinity. */
export function graphOf(edges) {
  const vertices = [];
  const numberOf = (point) => {
    const known = vertices.findIndex((vertex) => apart(vertex, point) < 1e-7);
    return known >= 0 ? known : vertices.push(point) - 1;
  };
  const ends = (edge) => [edge.start, edge.end].map((t) => (Number.isFinite(t) ? numberOf(pointOn(edge, t)) : -1));
  return { vertices, edges: edges.map(ends) };
}

/** Whether each segment of either list is, to 10⁻⁶, one of the other's. Those without length are passed over. */
export function areSameSegments(first, second) {
  const has = (list, [p, q]) =>
    apart(p, q) < 1e-6 || list.some(([a, b]) => Math.min(apart(a, p) + apart(b, q), apart(a, q) + apart(b, p)) < 1e-6);
  return first.every((segment) => has(second, segment)) && second.every((segment) => has(first, segment));
}

/** Calls the Python function `run` of a script on each input, in one process. */
function inPython(script, inputs) {
  const main = `import json, sys\n${script}\nprint(json.dumps([run(*one) for one in json.load(sys.stdin)]))`;
  return JSON.parse(execFileSync(python, ["-c", main], { input: JSON.stringify(inputs), maxBuffer: 2 ** 28 }));
}

/** Each input is the sites, Qhull's options or null, and whether the diagram is the farthest. */
export const fromSciPy = (inputs) =>
  inPython(
    `from scipy.spatial import Voronoi
def run(sites, options, farthest):
    v = Voronoi(sites, qhull_options=options, furthest_site=farthest)
    arrays = {name: getattr(v, name).tolist() for name in ["points", "vertices", "ridge_points", "point_region"]}
    return dict(arrays, ridge_vertices=v.ridge_vertices, regions=v.regions)`,
    inputs,
  );

/** Each input is the sites and a GeoJSON outline. Gives the cells and the edges, both clipped to it, as GeoJSON. */
export const fromShapely = (inputs) =>
  inPython(
    `from shapely.geometry import MultiPoint, mapping, shape
from shapely.ops import voronoi_diagram
def run(sites, outline):
    area = shape(outline)
    # Shapely 1.8 crashes unless the caller keeps a reference to the envelope.
    around = area.buffer(100)
    def parts(edges, size):
        whole = voronoi_diagram(MultiPoint(sites), envelope=around, edges=edges)
        cut = [part.intersection(area) for part in whole.geoms]
        return [mapping(one) for part in cut for one in getattr(part, "geoms", [part]) if size(one) > 0]
    return dict(cells=parts(False, lambda one: one.area), edges=parts(True, lambda one: one.length))`,
    inputs,
  );

/** The output of `qvoronoi o` as `{ vertices, regions }`, with -1 in place of its vertex at infinity. */
export function fromQhull(sites, ...options) {
  const input = `2\n${sites.length}\n${sites.map((site) => site.join(" ")).join("\n")}\n`;
  const lines = execFileSync("qvoronoi", ["o", ...options], { input, encoding: "utf8" })
    .trim()
    .split("\n");
  const [, [count], ...rows] = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const regions = rows.slice(count, count + sites.length).map((row) => row.slice(1).map((vertex) => vertex - 1));
  return { vertices: rows.slice(1, count), regions };
}
