// The first half of checking that a claim is a subdivision: each vertex is one point, and each edge runs between its
// ends, along the bisector of its sites, with its left site on the left.
import { boundsOf, meanOf } from "../../boxes";
import { pointText } from "../../errors";
import { NONE, type Point } from "../../types";
import { centroidOf, type Failures, named } from "../claims/failures";
import type { Places } from "./places";

/** Unless a tolerance is given, a vertex may be off by this share of the sites' extent or of its distance from them. */
export const VERTEX_TOLERANCE = 1e-9;

export const vertexPath = (vertex: number): string => `$.vertices[${vertex}]`;
export const edgePath = (half: number): string => `$.edges[${half >> 1}]`;

/** Returns, for each vertex, whether it is one point. */
export function checkVertices(places: Places, failures: Failures, tolerance: number | undefined): Uint8Array {
  const { planes, vertices, at } = places.claim;
  const { starts, items } = vertices;
  const sound = new Uint8Array(vertices.count);
  const seen = new Int32Array(planes.count).fill(NONE);
  const [x0, y0, x1, y1] = boundsOf(planes.coordinates);

  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const x = at ? at[2 * vertex] : NaN;
    const y = at ? at[2 * vertex + 1] : NaN;
    const unnamed = places.names[3 * vertex] === NONE;
    let stray = NONE;
    for (let i = starts[vertex]; i < starts[vertex + 1] && !unnamed && vertices.sizeOf(vertex) > 3; i++) {
      if (seen[items[i]] === vertex || places.side(vertex, items[i]) !== 0) stray = items[i];
      seen[items[i]] = vertex;
    }
    if (unnamed || stray !== NONE) {
      reportVertex(places, failures, vertex, stray, [x, y]);
      continue;
    }
    sound[vertex] = 1;
    if (Number.isNaN(x)) continue;
    const extent = Math.max(x1 / 2 - x0 / 2, y1 / 2 - y0 / 2, Math.abs(x / 2 - x0 / 2), Math.abs(y / 2 - y0 / 2));
    const allowed = tolerance ?? 2 * VERTEX_TOLERANCE * extent;
    if (places.isWithin(vertex, x, y, allowed)) continue;
    const exact = places.pointOf(vertex);
    if (Math.max(Math.abs(x - exact[0]), Math.abs(y - exact[1])) <= allowed) continue;
    const sites = vertices.at(vertex);
    failures.add(
      "misplaced-vertex",
      `Vertex ${vertex} is at ${pointText([x, y])}, but the circle through ${named(sites)} has its centre at ${pointText(exact)}.`,
      {
        at: [x, y],
        sites,
        circles: [[exact, sites[0]]],
        path: `${vertexPath(vertex)}.at`,
      },
    );
  }
  return sound;
}

function reportVertex(places: Places, failures: Failures, vertex: number, stray: number, stated: Point): void {
  const { planes, vertices } = places.claim;
  const sites = vertices.at(vertex);
  const path = vertexPath(vertex);
  if (stray === NONE) {
    const message = `Vertex ${vertex} lists ${named(sites)}, but a vertex needs three sites that are not on one line.`;
    failures.add("not-a-vertex", message, {
      at: Number.isNaN(stated[0]) ? centroidOf(planes, sites) : stated,
      sites,
      path,
    });
    return;
  }
  const at = places.pointOf(vertex);
  const problem =
    places.side(vertex, stray) === 0
      ? " twice"
      : `, which is not on the circle through ${named(places.nameOf(vertex))}`;
  failures.add("not-a-vertex", `Vertex ${vertex} lists site ${stray}${problem}.`, {
    at,
    sites,
    offenders: [stray],
    circles: [[at, sites[0]]],
    path,
  });
}

/** Returns, for each edge, whether it is sound and has sound ends. */
export function checkEdges(places: Places, failures: Failures, soundVertices: Uint8Array): Uint8Array {
  const { planes, vertices, origin, site } = places.claim;
  const sound = new Uint8Array(origin.length / 2);
  const lacks = (vertex: number, one: number): boolean => vertex !== NONE && !vertices.has(vertex, one);
  const fail = (kind: string, half: number, problem: string, offenders: number[] = []): void => {
    const ends = [origin[half], origin[half + 1]].filter((vertex) => vertex !== NONE);
    const sites = [site[half], site[half + 1]];
    const circles = ends.map((vertex) => [places.pointOf(vertex), places.names[3 * vertex]] as const);
    const at = ends.length > 0 ? meanOf(circles.map(([centre]) => centre)) : centroidOf(planes, sites);
    failures.add(kind, `Edge ${half >> 1} ${problem}.`, { at, sites, offenders, circles, path: edgePath(half) });
  };

  for (let half = 0; half < origin.length; half += 2) {
    const from = origin[half];
    const to = origin[half + 1];
    const a = site[half];
    const b = site[half + 1];
    if ((from !== NONE && !soundVertices[from]) || (to !== NONE && !soundVertices[to])) continue;
    if (planes.compareSlopes(a, b) === 0)
      fail("not-an-edge", half, `is between sites ${a} and ${b}, which are at one place`);
    else if (lacks(from, a) || lacks(from, b) || lacks(to, a) || lacks(to, b)) {
      const end = lacks(from, a) || lacks(from, b) ? from : to;
      const absent = [a, b].filter((one) => lacks(end, one));
      fail(
        "not-an-edge",
        half,
        `is between sites ${a} and ${b}, but its end, vertex ${end}, does not list ${named(absent)}`,
        absent,
      );
    } else if (from === NONE && to === NONE && vertices.count > 0)
      fail("not-an-edge", half, "is a whole line, which no diagram with a vertex has");
    else {
      const heading = from === NONE || to === NONE ? 1 : headingOf(places, from, to, a, b);
      if (heading === 0) fail("not-an-edge", half, `has no length: vertices ${from} and ${to} are one point`);
      else if (heading < 0)
        fail(
          "swapped-labels",
          half,
          `has site ${a} on its left and site ${b} on its right, but going from vertex ${from} to vertex ${to} they are the other way round`,
        );
      else sound[half >> 1] = 1;
    }
  }
  return sound;
}

/** 1 if `to` lies ahead of `from` on the edge (a, b): then a third plane through `from` has moved the way that it must. */
function headingOf(places: Places, from: number, to: number, a: number, b: number): number {
  const { planes } = places.claim;
  for (let i = 3 * from; ; i++) {
    const c = places.names[i];
    const fall = c === a || c === b ? 0 : planes.orient(a, b, c);
    if (fall !== 0) return -fall * places.side(to, c);
  }
}
