// Where a walk starts: a corner of the region that holds a given point. It is found among the few sites nearest in rank
// to the k-th, in integers, and then checked against all. The slopes of the planes must not lie on one line.
import quickselect from "quickselect";
import { directionOf, exactPoint } from "../exact/homogeneous";
import type { Triple } from "../exact/vectors";
import { mix } from "../exact/vectors";
import { negated } from "../exact/vectors";
import { dot } from "../exact/vectors";
import type { Planes } from "../exact/planes";
import { nameOf, type TiedVertex, type VertexName } from "../diagram/tied-vertices";
import type { Problem } from "../exact/problem";

/** The sites on each side of the k-th that are tried first, and how many times more are tried after a failure. */
const FIRST_REACH = 24;
const GROWTH = 8;

// prettier-ignore
const COMPASS: readonly Triple[] = [[1n, 0n, 0n], [-1n, 0n, 0n], [0n, 1n, 0n], [0n, -1n, 0n]];

/** The points where no plane of `lower` is above a plane of `upper`. */
interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/** A point on the boundary of those points, where these two planes tie. */
interface Contact {
  readonly point: Triple;
  readonly low: number;
  readonly high: number;
}

/** A vertex of the region that holds (x + ε, y + ε²). Three planes come as an edge, and then the one that ends it. */
export function vertexNear(problem: Problem, x: number, y: number): TiedVertex {
  const { planes, k } = problem;
  const order = new Int32Array(planes.count).map((_, site) => site);
  const compare = (a: number, b: number): number => planes.compareNear(a, b, x, y) || a - b;
  for (let reach = FIRST_REACH; ; reach *= GROWTH) {
    const [from, to] = [Math.max(0, k - reach), Math.min(planes.count, k + reach)];
    let end = planes.count;
    for (const rank of [to - 1, k, from]) {
      if (rank < end) quickselect(order as unknown as number[], rank, 0, end - 1, compare);
      end = rank;
    }
    const bounds = { lower: [...order.subarray(from, k)], upper: [...order.subarray(k, to)] };
    const name = cornerOf(planes, bounds, exactPoint(x, y, planes.unit));
    const tie = name && tieAt(problem, order, name);
    if (tie) return tie;
    if (to - from === planes.count) throw new Error("A region of the diagram has no corner.");
  }
}

/** Goes from a point inside to the boundary, and along that to a corner. */
function cornerOf(planes: Planes, bounds: Bounds, inside: Triple): VertexName | undefined {
  const firstContact = (start: Triple, directions: readonly Triple[]): Contact | undefined => {
    for (const direction of directions) {
      const contact = leave(planes, bounds, start, direction);
      if (contact) return contact;
    }
    return undefined;
  };
  const side = firstContact(inside, COMPASS);
  if (!side) return undefined;
  const along = directionOf(planes.bisector(side.low, side.high));
  const corner = firstContact(side.point, [along, negated(along)]);
  return corner && nameOf(planes, distinctSlopes(planes, [side.low, side.high, corner.low, corner.high]));
}

function distinctSlopes(planes: Planes, sites: readonly number[]): number[] {
  return sites.filter((site, i) => sites.findIndex((other) => planes.compareSlopes(site, other) === 0) === i);
}

/** Where a ray leaves the bounds. Newton's method comes in from infinity, and ends because the pairs are finite. */
function leave(planes: Planes, { lower, upper }: Bounds, start: Triple, direction: Triple): Contact | undefined {
  let contact: Contact | undefined;
  for (;;) {
    const point = contact?.point ?? direction;
    const [low, high] = [highestAt(planes, lower, point), highestAt(planes, upper, negated(point))];
    const gap = planes.bisector(low, high);
    if (dot(gap, point) >= 0n) return contact;
    contact = { point: mix(dot(gap, start), direction, -dot(gap, direction), start), low, high };
  }
}

function highestAt(planes: Planes, sites: readonly number[], point: Triple): number {
  const heights = sites.map((site) => dot(planes.exact(site), point));
  return sites[heights.reduce((best, height, i) => (height > heights[best] ? i : best), 0)];
}

/** The vertex with this name, if the first k sites of `order` are lowest there. */
function tieAt({ planes, duplicates, k }: Problem, order: Int32Array, [a, b, c]: VertexName): TiedVertex | undefined {
  const tied: number[] = [];
  let rank = 0;
  for (let i = 0; i < order.length; i++) {
    const site = order[i];
    const side = site === a || site === b || site === c ? 0 : planes.lift(a, b, c, site);
    if (side === (i < k ? 1 : -1)) return undefined;
    if (side !== 0) continue;
    if (duplicates.first[site] === site) tied.push(site);
    if (i < k) rank++;
  }
  // The third plane falls along the edge of the first two if it is not yet taken, and otherwise rises.
  return { planes: duplicates.total(tied) > 3 ? tied : rank === 1 ? [a, b, c] : [b, a, c], rank };
}
