// The second half of checking that a claim is a subdivision, after Mehlhorn et al.: the edges at each vertex leave no
// angle of 180° or more, each face goes round once, and so do the rays. Then the faces cover the plane exactly once.
import { counted } from "../../errors";
import { NONE } from "../../types";
import { Lists } from "../claims/claim";
import { type Failures, named } from "../claims/failures";
import { edgePath, vertexPath } from "./incidence";
import type { Places } from "./places";

export interface Stars {
  /** For each vertex, the half-edges that leave it, counter-clockwise. */
  readonly spokes: Lists;
  /** For each vertex: UNSOUND, GENERAL, or for three sites and three edges that agree, how many sites they take. */
  readonly ranks: Int8Array;
}

export const UNSOUND = -1;
export const GENERAL = 0;

export interface Faces {
  /** For each half-edge, the next around its face, or NONE when it goes to infinity; and that face. */
  readonly next: Int32Array;
  readonly face: Int32Array;
  /** For each face, its first half-edge: the one from infinity, if it has one. */
  readonly first: readonly number[];
}

export function sortSpokes(
  places: Places,
  failures: Failures,
  soundVertices: Uint8Array,
  soundEdges: Uint8Array,
): Stars {
  const { origin } = places.claim;
  const starts = new Int32Array(places.vertexCount + 1);
  const ranks = new Int8Array(places.vertexCount);
  for (let half = 0; half < origin.length; half++) if (origin[half] !== NONE) starts[origin[half]]++;
  for (let vertex = 0; vertex < places.vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
  const items = new Int32Array(starts[places.vertexCount]);
  for (let half = 0; half < origin.length; half++) {
    if (origin[half] === NONE) continue;
    items[--starts[origin[half]]] = half;
    if (!soundEdges[half >> 1]) ranks[origin[half]] = UNSOUND;
  }
  const spokes = new Lists(starts, items);
  for (let vertex = 0; vertex < places.vertexCount; vertex++) {
    if (!soundVertices[vertex] || ranks[vertex] === UNSOUND) ranks[vertex] = UNSOUND;
    else ranks[vertex] = sortThree(places, spokes, vertex) || sortAny(places, failures, spokes.at(vertex), vertex);
  }
  return { spokes, ranks };
}

/** With sites p, q, r counter-clockwise, the edges are (p, q), (q, r), (r, p) if two are taken, and those reversed if one. */
function sortThree({ claim, names }: Places, spokes: Lists, vertex: number): number {
  if (spokes.sizeOf(vertex) !== 3 || claim.vertices.sizeOf(vertex) !== 3) return GENERAL;
  const start = spokes.starts[vertex];
  let first = NONE;
  let second = NONE;
  let third = NONE;
  let forward = 0;
  for (let i = start; i < start + 3; i++) {
    const half = spokes.items[i];
    const left = indexIn(names, 3 * vertex, claim.site[half]);
    const right = indexIn(names, 3 * vertex, claim.site[half ^ 1]);
    if (left === NONE || right === NONE) return GENERAL;
    if (right === (left + 1) % 3) forward++;
    if (left + right === 1) first = half;
    else if (left + right === 3) second = half;
    else third = half;
  }
  if ((first | second | third) < 0 || forward % 3 !== 0) return GENERAL;
  spokes.items[start] = first;
  spokes.items[start + 1] = second;
  spokes.items[start + 2] = third;
  return forward === 3 ? 2 : 1;
}

function indexIn(names: Int32Array, start: number, site: number): number {
  return site === names[start] ? 0 : site === names[start + 1] ? 1 : site === names[start + 2] ? 2 : NONE;
}

/** Which half of all directions a half-edge points into. */
function halfOf({ claim }: Places, half: number): number {
  return claim.planes.compareSlopes(claim.site[half], claim.site[half ^ 1]);
}

function turnOf({ claim: { planes, site } }: Places, from: number, to: number): number {
  return planes.turn(site[from], site[from ^ 1], site[to], site[to ^ 1]);
}

function sortAny(places: Places, failures: Failures, spokes: Int32Array, vertex: number): number {
  const { vertices, planes, site } = places.claim;
  spokes.sort((a, b) => planes.compareDirections(site[a], site[a ^ 1], site[b], site[b ^ 1]));
  const after = (i: number): number => spokes[(i + 1) % spokes.length];
  const bad = spokes.findIndex((half, i) => turnOf(places, half, after(i)) <= 0);
  if (bad < 0 && spokes.length > 0) return GENERAL;

  const at = places.pointOf(vertex);
  const sites = vertices.at(vertex);
  const finding = { at, sites, circles: [[at, sites[0]] as const], path: vertexPath(vertex) };
  const doubled = spokes.findIndex(
    (half, i) =>
      half !== after(i) && turnOf(places, half, after(i)) === 0 && halfOf(places, half) === halfOf(places, after(i)),
  );
  const subject = `vertex ${vertex}, of ${named(sites)}`;
  if (doubled >= 0) {
    const message = `Edges ${spokes[doubled] >> 1} and ${after(doubled) >> 1} leave ${subject}, in the same direction.`;
    failures.add("doubled-edge", message, { ...finding, path: edgePath(after(doubled)) });
  } else if (spokes.length < 3)
    failures.add(
      "missing-edge",
      `An edge is missing at ${subject}: it has ${counted(spokes.length, "edge")}, and needs at least 3.`,
      finding,
    );
  else {
    const message = `At ${subject}, edges ${spokes[bad] >> 1} and ${after(bad) >> 1} leave an angle of 180° or more, so an edge is missing or points the wrong way.`;
    failures.add("reflex-angle", message, finding);
  }
  return UNSOUND;
}

/** For each half-edge that arrives at a vertex, the next around its face. */
export function linkSpokes(spokes: Lists, halfCount: number): Int32Array {
  const next = new Int32Array(halfCount).fill(NONE);
  for (let vertex = 0; vertex < spokes.count; vertex++) {
    let previous = spokes.items[spokes.starts[vertex + 1] - 1];
    for (let i = spokes.starts[vertex]; i < spokes.starts[vertex + 1]; i++) {
      next[spokes.items[i] ^ 1] = previous;
      previous = spokes.items[i];
    }
  }
  return next;
}

/** Traces the faces of a claim whose stars are all sound. Returns them if they cover the plane once. */
export function traceFaces(places: Places, failures: Failures, { spokes }: Stars): Faces | undefined {
  const { origin, vertices } = places.claim;
  const next = linkSpokes(spokes, origin.length);
  const halves = new Int8Array(origin.length);
  for (let half = 0; half < origin.length; half += 2) halves[half + 1] = -(halves[half] = halfOf(places, half));

  const face = new Int32Array(origin.length).fill(NONE);
  const first: number[] = [];
  const before = failures.list.length;
  const fail = (vertex: number, message: string): void => {
    failures.add("overlap", message, {
      at: places.pointOf(vertex),
      sites: vertices.at(vertex),
      path: vertexPath(vertex),
    });
  };
  let windings = 0;
  for (let pass = 0; pass < 2; pass++) {
    const unbounded = pass === 0;
    for (let start = 0; start < origin.length; start++) {
      if (unbounded ? origin[start] !== NONE : face[start] !== NONE) continue;
      let half = start;
      let turns = 0;
      let convex = true;
      for (; ; half = next[half]) {
        face[half] = first.length;
        // An unbounded face turns through at most 180°.
        if (unbounded && half !== start) convex &&= turnOf(places, start, half) > (next[half] === NONE ? -1 : 0);
        if (next[half] !== NONE && halves[half] < halves[next[half]]) turns++;
        if (next[half] === NONE || next[half] === start) break;
      }
      first.push(start);
      if (unbounded && halves[half] < halves[start ^ 1]) windings++;
      if (unbounded ? !convex : turns !== 1)
        fail(origin[half], `The region with a corner at vertex ${origin[half]} winds round and overlaps itself.`);
    }
  }
  if (windings !== 1 && failures.list.length === before)
    fail(0, `The rays go round ${windings} times, so the regions cover each point ${windings} times, not once.`);
  return failures.list.length === before ? { next, face, first } : undefined;
}
