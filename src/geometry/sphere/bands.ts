// A convex region meets each meridian in one stretch. In degrees it is therefore a band: all that lies between a lower
// and an upper chain, which both run from west to east. This clips bands, and makes valid rings of them.
import { orient2d } from "robust-predicates";
import { type Box, NONE, type Point } from "../types";
import { HALF_STEP, roundDegrees } from "./arcs";

/** A point of a region's boundary, and the edge that it belongs to. */
export interface Corner {
  readonly x: number;
  readonly y: number;
  readonly edge: number;
}

/** A chain at one longitude: the latitudes at which it arrives and leaves, and the edge that it leaves along. */
interface Column {
  readonly x: number;
  readonly before: number;
  after: number;
  edge: number;
}

export interface Band {
  readonly lower: readonly Column[];
  readonly upper: readonly Column[];
}

/** The same boundary with no jumps in longitude. Its last corner is its first again, 360 off if it goes round a pole. */
function unwrapped(boundary: readonly Corner[]): Corner[] {
  let last = boundary[0];
  return [...boundary, boundary[0]].map((corner) => {
    // With the region on its left, a boundary goes west along the North Pole, and east along the South Pole.
    const expected = last.x - (corner.y === last.y && Math.abs(corner.y) === 90 ? corner.y : 0);
    return (last = { ...corner, x: corner.x + 360 * Math.round((expected - corner.x) / 360) });
  });
}

function clamp(angle: number, low: number, high: number): number {
  const rounded = roundDegrees(angle);
  return rounded <= low + 1.5 * HALF_STEP ? low : rounded >= high - 1.5 * HALF_STEP ? high : rounded;
}

/** A chain, moved east by `shift` and pressed into a box. It must already have a corner wherever it crosses a side. */
function pressed(chain: readonly Corner[], shift: number, [west, south, east, north]: Box): Column[] {
  const columns: Column[] = [];
  for (const corner of chain) {
    const [x, y] = [clamp(corner.x + shift, west, east), clamp(corner.y, south, north)];
    const last = columns.at(-1);
    // Rounding can make a chain step back a little. It is then taken to stay where it was.
    if (last && x <= last.x) Object.assign(last, { after: y, edge: corner.edge });
    else {
      const alongSide = (y === south || y === north) && last?.after === y && last.before === y;
      if (alongSide && columns.at(-2)?.after === y) columns.pop();
      columns.push({ x, before: y, after: y, edge: corner.edge });
    }
  }
  return columns;
}

/** The parts in a box of the region that a counter-clockwise boundary encloses. With no boundary, that is all of the box. */
export function bandsOf(boundary: readonly Corner[] | undefined, box: Box): Band[] {
  const [west, south, east, north] = box;
  const [bottom, top] = [south, north].map((y) => [west, east].map((x) => ({ x, before: y, after: y, edge: NONE })));
  if (!boundary) return [{ lower: bottom, upper: top }];
  if (boundary.length === 0) return [];
  const ring = unwrapped(boundary);
  const xs = ring.map(({ x }) => x);
  const [least, most] = [xs.reduce((a, b) => Math.min(a, b)), xs.reduce((a, b) => Math.max(a, b))];
  const shifts: number[] = [];
  for (let turn = Math.floor((west - most) / 360) + 1; least + 360 * turn < east; turn++) shifts.push(360 * turn);

  const winding = Math.round((xs[xs.length - 1] - xs[0]) / 360);
  if (winding !== 0) {
    const eastward = winding > 0 ? ring : ring.toReversed();
    const repeated = shifts.flatMap((shift) => eastward.map((corner) => ({ ...corner, x: corner.x + shift })));
    const chain = pressed(repeated, 0, box);
    return [winding > 0 ? { lower: chain, upper: top } : { lower: bottom, upper: chain }];
  }
  const start = xs.indexOf(least);
  const round = [...ring.slice(start), ...ring.slice(0, start + 1)];
  const end = round.findIndex(({ x }) => x === most);
  const [lower, upper] = [round.slice(0, end + 1), round.slice(end).reverse()];
  return shifts.map((shift) => ({ lower: pressed(lower, shift, box), upper: pressed(upper, shift, box) }));
}

/** Exactly: positive if a point is above the chain's segment that ends at column `i`. */
function heightOver(chain: readonly Column[], i: number, x: number, y: number): number {
  return -orient2d(chain[i - 1].x, chain[i - 1].after, chain[i].x, chain[i].before, x, y);
}

/**
 * Simple counter-clockwise rings, not closed, which touch each other at points at most. A ring ends wherever the chains
 * meet. Where a corner is beyond the other chain, it ends at that corner, and `onCrossing` is told which edge it passed.
 */
export function ringsOf({ lower, upper }: Band, onCrossing?: (edge: number, longitude: number) => void): Point[][] {
  const rings: Point[][] = [];
  let [below, above]: Point[][] = [[], []];
  for (let i = 0, j = 0; i < lower.length;) {
    const x = Math.min(lower[i].x, upper[j].x);
    const low = lower[i].x === x ? lower[i++] : undefined;
    const high = upper[j].x === x ? upper[j++] : undefined;
    const floor = low ? Math.max(low.before, low.after) : NaN;
    const ceiling = high ? Math.min(high.before, high.after) : NaN;
    const gap =
      low && high ? ceiling - floor : low ? -heightOver(upper, j, x, floor) : heightOver(lower, i, x, ceiling);
    if (gap > 0 && below.length > 0 && i < lower.length) {
      if (low) below.push([x, low.before], [x, low.after]);
      if (high) above.push([x, high.before], [x, high.after]);
      continue;
    }
    if (gap < 0 && !(low && high)) onCrossing?.(low ? upper[j - 1].edge : lower[i - 1].edge, x);
    const ends = (side: "before" | "after"): Point[] => {
      const y = high?.[side] ?? floor;
      return [Math.min(y, low?.[side] ?? ceiling), y].map((end) => [x, end]);
    };
    if (below.length > 0) rings.push(withoutRepeats([...below, ...ends("before"), ...above.reverse()]));
    [below, above] = ends("after").map((end) => [end]);
  }
  return rings.filter((ring) => ring.length > 2);
}

function withoutRepeats(ring: readonly Point[]): Point[] {
  return ring.filter(([x, y], i) => x !== ring[(i + 1) % ring.length][0] || y !== ring[(i + 1) % ring.length][1]);
}
