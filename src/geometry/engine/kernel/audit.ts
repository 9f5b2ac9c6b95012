// What the audit build reports: each floating-point value that a decision rests on, with its error bound.
// test/audit/ compares them with exact values. In the product AUDIT is false, and the compiler drops every call.
import { Stage } from "./shared";

export const AUDIT: bool = false;

/** The host has written a cell's planes afresh. */
export declare function filled(
  cell: usize,
  count: i32,
  ids: usize,
  us: usize,
  vs: usize,
  ws: usize,
  planeError: f64,
): void;
/** The interval of the plane in this slot of the list that is being narrowed. */
export declare function bounded(slot: i32, low: f64, high: f64): void;
/** A cell has its list, narrowed from that of `source`, which is its parent or itself. */
export declare function narrowed(
  cell: usize,
  source: usize,
  count: i32,
  ids: usize,
  us: usize,
  vs: usize,
  ws: usize,
  planeError: f64,
  gapError: f64,
): void;

/** The cursor now stands for the vertex with this name. */
export declare function standsForVertex(a: i32, b: i32, c: i32): void;
/** The cursor now stands for the point where a and b tie, and u (axis 0) or v has this value in the cell. */
export declare function standsForCrossing(cell: usize, a: i32, b: i32, axis: i32, value: f64): void;
/** The cursor has been put on the point that it stands for; or, if `carried`, taken from one cell to the next. */
export declare function cursorAt(cell: usize, u: f64, v: f64, errorU: f64, errorV: f64, carried: bool): void;

/** A step along the edge (a, b) starts from (u, v). */
export declare function aimed(
  a: i32,
  b: i32,
  lineU: f64,
  lineV: f64,
  lineW: f64,
  lineError: f64,
  du: f64,
  dv: f64,
  exit: f64,
  pathError: f64,
  cell: usize,
  u: f64,
  v: f64,
): void;
export declare function scannedQuickly(slot: i32, gap: f64, fall: f64, margin: f64): void;
/** The quick scan has listed the slots with these bits, the low ones and the high ones, as all that may cross by `time`. */
export declare function quickScanEnded(low: u32, high: u32, ended: bool, time: f64): void;
export declare function scanned(slot: i32, gap: f64, fall: f64): void;
/** The scan is over. The rates are those that `isClearUntil` relies on. */
export declare function scanEnded(margin: f64, bestSlot: i32, bestRate: f64, secondRate: f64): void;
/** What the careful pass found for one plane. */
export declare function weighed(slot: i32, gap: f64, fall: f64, margin: f64): void;
export declare function decided(stage: Stage): void;

/** The determinants of signs.ts, in floating point. */
export declare function turned(a: i32, b: i32, c: i32, value: f64, error: f64): void;
export declare function encircled(a: i32, b: i32, c: i32, d: i32, value: f64, error: f64): void;
