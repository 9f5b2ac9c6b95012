// What the kernel asks of JavaScript: everything that needs exact arithmetic. See ../walk.ts.

/** Writes the `count` planes at `ids` in the cell's coordinates, and returns a bound on their error. */
export declare function fillPlanes(
  cell: usize,
  count: i32,
  ids: usize,
  us: usize,
  vs: usize,
  ws: usize,
  exact: bool,
): f64;

/** Writes to `out` three doubles proportional to f_b − f_a in the cell's coordinates. */
export declare function exactLine(cell: usize, a: i32, b: i32, out: usize): void;

/** Writes to `out` the homogeneous point where a, b and c meet, in the cell's coordinates. */
export declare function exactVertex(cell: usize, a: i32, b: i32, c: i32, out: usize): void;

/** Finds the end of a spoke among `count` candidates, and calls `connect`. */
export declare function settle(record: usize, vertex: i32, spoke: i32, candidates: usize, count: i32): void;

/** Says that every spoke of a vertex made by `addVertex` has been followed. */
export declare function forget(vertex: i32): void;
