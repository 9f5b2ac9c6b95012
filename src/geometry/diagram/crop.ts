// Exactly the part of a diagram that meets a window: the edges that have length inside it, and their ends.
import { INSIDE, ON_RIM, OpenBox } from "../exact/open-box";
import { type Box, NONE } from "../types";
import type { Edges, Graph } from "./graph";

/** The graph must have the whole boundary of each region that meets the window, with every edge at those vertices. */
export function cropped(graph: Graph, window: Box): Edges {
  const { edges } = graph;
  const box = new OpenBox(graph.planes, window);
  const zones = new Uint8Array(graph.vertexCount).fill(ON_RIM);
  for (let vertex = 0; vertex < zones.length; vertex++)
    if (edges.spoke[vertex] !== NONE) zones[vertex] = box.zoneOf(graph.tripleAt(vertex));

  // The new number of each half-edge and vertex that is kept.
  const halves = new Int32Array(edges.origin.length).fill(NONE);
  const vertices = new Int32Array(graph.vertexCount).fill(NONE);
  let [halfCount, vertexCount] = [0, 0];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (!meets(graph, box, zones, 2 * edge)) continue;
    for (let half = 2 * edge; half < 2 * edge + 2; half++) {
      halves[half] = halfCount++;
      const vertex = edges.origin[half];
      if (vertex !== NONE && vertices[vertex] === NONE) vertices[vertex] = vertexCount++;
    }
  }

  const [origin, site] = [new Int32Array(halfCount), new Int32Array(halfCount)];
  for (let half = 0; half < halves.length; half++) {
    if (halves[half] === NONE) continue;
    origin[halves[half]] = edges.origin[half] === NONE ? NONE : vertices[edges.origin[half]];
    site[halves[half]] = edges.site[half];
  }
  const spoke = new Int32Array(vertexCount).fill(NONE);
  const outerPlanes = new Map<number, number[]>();
  for (let vertex = 0; vertex < vertices.length; vertex++) {
    if (vertices[vertex] === NONE) continue;
    if (zones[vertex] === INSIDE) spoke[vertices[vertex]] = halves[edges.spoke[vertex]];
    else outerPlanes.set(vertices[vertex], graph.planesAt(vertex));
  }
  return {
    origin,
    site,
    next: linked(edges, halves, halfCount),
    spoke,
    tiedEdges: renumbered(edges.tiedEdges, (edge) => halves[2 * edge] >> 1),
    hiddenPlanes: renumbered(edges.hiddenPlanes, (vertex) => vertices[vertex]),
    window,
    outerPlanes,
  };
}

function meets(graph: Graph, box: OpenBox, zones: Uint8Array, half: number): boolean {
  const { origin, site, spoke } = graph.edges;
  const from = origin[half];
  const to = origin[half + 1];
  if ((from !== NONE && zones[from] === INSIDE) || (to !== NONE && zones[to] === INSIDE)) return true;
  // An end that lacks some of its edges is on no region that meets the window.
  if ((from !== NONE && spoke[from] === NONE) || (to !== NONE && spoke[to] === NONE)) return false;
  if (from !== NONE && to !== NONE && OpenBox.misses(zones[from], zones[to])) return false;
  if (!box.isCutBy(site[half], site[half + 1])) return false;
  return box.partOf(site[half], site[half + 1], graph.exactOrigin(half), graph.exactOrigin(half + 1)) !== undefined;
}

/** For each half-edge that is kept, the next such around its region. The last leads back to the first. */
function linked({ origin, next }: Edges, halves: Int32Array, count: number): Int32Array {
  const links = new Int32Array(count).fill(NONE);
  const follow = (start: number): void => {
    let first = NONE;
    let last = NONE;
    let half = start;
    do {
      if (halves[half] !== NONE) {
        if (first === NONE) first = halves[half];
        else links[last] = halves[half];
        last = halves[half];
      }
      half = next[half];
    } while (half !== start && half !== NONE);
    if (first !== NONE) links[last] = first;
  };
  for (let half = 0; half < origin.length; half++) if (origin[half] === NONE) follow(half);
  for (let half = 0; half < origin.length; half++)
    if (halves[half] !== NONE && links[halves[half]] === NONE) follow(half);
  return links;
}

function renumbered<Value>(map: ReadonlyMap<number, Value>, numberOf: (old: number) => number): Map<number, Value> {
  return new Map([...map].flatMap(([old, value]) => (numberOf(old) === NONE ? [] : [[numberOf(old), value]])));
}
