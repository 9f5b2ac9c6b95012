// What the kernel asks of JavaScript, its host: above all, whatever needs exact arithmetic. ../walk.ts answers,
// and ../delaunay.ts for the last two.
import { Precision } from "./shared";

/** Writes the `count` planes at `ids` in the cell's coordinates, and returns the cell's new `planeError`. */
export declare function fillPlanes(
  cell: usize,
  count: i32,
  ids: usize,
  us: usize,
  vs: usize,
  ws: usize,
  precision: Precision,
): f64;

/** Writes to `out` three doubles proportional to f_b − f_a in the cell's coordinates, each rounded once. */
export declare function exactLine(cell: usize, a: i32, b: i32, out: usize): void;

/** Writes to `out` the homogeneous point where a, b and c meet, in the cell's coordinates, each rounded once. */
export declare function exactVertex(cell: usize, a: i32, b: i32, c: i32, out: usize): void;

/** The same for the point where a and b tie, and where u (axis 0) or v has this value in the cell `from`. */
export declare function exactCrossing(
  cell: usize,
  a: i32,
  b: i32,
  from: usize,
  axis: i32,
  value: f64,
  out: usize,
): void;

/** Finds the end of a spoke among `count` candidates, and calls `connect`. Returns how many do not pass through it. */
export declare function settle(record: usize, vertex: i32, spoke: i32, candidates: usize, count: i32): i32;

/** Whether the slopes of these planes lie on one line. */
export declare function areCollinear(ids: usize, count: i32): bool;

/** Says that every spoke of a vertex made by `addVertex` has been followed. */
export declare function forget(vertex: i32): void;

/** The signs of signs.ts, for coordinates that digits.ts cannot hold. */
export declare function exactTurn(a: i32, b: i32, c: i32): i32;
export declare function exactInCircle(a: i32, b: i32, c: i32, d: i32): i32;
