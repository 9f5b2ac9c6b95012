// Makes a cell's conflict list from its parent's. Over the cell each plane lies in an interval, and selection.ts keeps
// the planes whose intervals reach the level.
import * as audit from "./audit";
import { AUDIT } from "./audit";
import { Cell, Cut, freeList, LONG_LIST } from "./cell";
import { fillPlanes } from "./host";
import { binIntervals } from "./intervals";
import { gapError, intervalError, narrowedError } from "./margins";
import { doubleAt, greater, intAt, setDouble, setInt } from "./memory";
import { reference, useMeanSlope, usePivotSlope } from "./reference";
import { MAX_BINS, selectConflicts, selection } from "./selection";
import { Precision } from "./shared";

/** Coefficients are made afresh, exactly, once their error passes this share of their magnitude. */
const STALE: f64 = 1.0 / <f64>(1 << 27);
/** Sooner in a hub: a quarter that keeps the whole of a long list. Many cells will inherit its error. */
const STALE_IN_HUB: f64 = STALE / <f64>(1 << 13);

/** Stands for the map from a cell to itself. */
const unmoved = changetype<Cell>(memory.data(offsetof<Cell>(), 8));
unmoved.setMap(1, 0, 0, 0, 1, 0);

/** Gives a face every plane that can matter on it. */
export function fillFace(cell: Cell, ids: usize, count: i32, rank: i32): void {
  cell.allocateList(count);
  cell.rank = rank;
  memory.copy(cell.ids, ids, (<usize>count) << 2);
  refill(cell, Precision.Double);
  refresh(cell);
}

export function fillChild(cell: Cell): void {
  narrow(cell, cell.up, cell, false);
  refresh(cell);
  // Planes on many scales hide each other: the bins and the errors of the largest are too coarse for the rest.
  if (cell.shortened) return;
  for (let before = i32.MAX_VALUE; cell.count > LONG_LIST && cell.count < before - (before >> 3);) {
    const list = cell.us;
    before = cell.count;
    narrow(cell, cell, unmoved, true);
    freeList(list, before);
    refresh(cell);
  }
}

/** Has the host write the planes again if their error has grown too large beside their differences. */
function refresh(cell: Cell): void {
  const hub = cell.count > LONG_LIST && cell.depth > 0 && cell.count == cell.up.count && cell.up.cut == Cut.Quarters;
  if (hub && !(cell.planeError <= STALE_IN_HUB * cell.magnitude)) refill(cell, Precision.DoubleDouble);
  // A long list may be stale only because a stray site has just left it.
  if (cell.count > LONG_LIST && isStale(cell)) refill(cell, Precision.Double);
  // Fresh planes may shorten the list, and the planes that are left may be much closer together.
  for (let tries = 0; cell.count > 1 && isStale(cell); tries++)
    refill(cell, tries < 2 ? Precision.DoubleDouble : Precision.Integer);
}

function isStale(cell: Cell): bool {
  return !(cell.planeError <= STALE * cell.magnitude);
}

function refill(cell: Cell, precision: Precision): void {
  const list = cell.us;
  const count = cell.count;
  cell.planeError = fillPlanes(changetype<usize>(cell), count, cell.ids, cell.us, cell.vs, cell.ws, precision);
  if (AUDIT) audit.filled(changetype<usize>(cell), count, cell.ids, cell.us, cell.vs, cell.ws, cell.planeError);
  let magnitude: f64 = 0;
  for (let i = 0; i < count; i++) {
    magnitude = greater(magnitude, abs(doubleAt(cell.us, i)) + abs(doubleAt(cell.vs, i)) + abs(doubleAt(cell.ws, i)));
  }
  cell.magnitude = magnitude;
  narrow(cell, cell, unmoved, false);
  freeList(list, count);
}

/** Fills `cell` from `source`, which may be the same. `map` is the cell whose map leads from the one to the other. */
function narrow(cell: Cell, source: Cell, map: Cell, aroundPivot: bool): void {
  const count = source.count;
  const reach = greater(map.uu + abs(map.uv) + abs(map.u0), abs(map.vu) + map.vv + abs(map.v0));
  const planeError = narrowedError(source.planeError, source.magnitude, reach);
  const binCount = min(MAX_BINS, max(32, count >> 1));
  let kept = 0;
  if (count > 1) {
    if (aroundPivot) usePivotSlope(source);
    else useMeanSlope(source, map);
    binIntervals(source, map, intervalError(planeError), binCount, aroundPivot);
    kept = selectConflicts(source.ids, count, source.rank, binCount);
  }
  gather(cell, source, kept, map);
  cell.rank = kept > 0 ? selection.rank : 0;
  cell.planeError = planeError;
  cell.gapError = gapError(planeError, cell.magnitude);
  if (AUDIT)
    audit.narrowed(
      changetype<usize>(cell),
      changetype<usize>(source),
      kept,
      cell.ids,
      cell.us,
      cell.vs,
      cell.ws,
      planeError,
      cell.gapError,
    );
}

/** Writes the selected planes in the cell's own coordinates, less the reference slope and the first one's height. */
function gather(cell: Cell, source: Cell, kept: i32, map: Cell): void {
  const ids = source.ids;
  const us = source.us;
  const vs = source.vs;
  const ws = source.ws;
  const slots = selection.bins;
  const fromU = reference.u;
  const fromV = reference.v;
  const uu = map.uu;
  const uv = map.uv;
  const u0 = map.u0;
  const vu = map.vu;
  const vv = map.vv;
  const v0 = map.v0;
  cell.allocateList(kept);
  const toIds = cell.ids;
  const toUs = cell.us;
  const toVs = cell.vs;
  const toWs = cell.ws;
  let fromW: f64 = 0;
  let magnitude: f64 = 0;
  for (let i = 0; i < kept; i++) {
    const slot = intAt(slots, i);
    const outerU = doubleAt(us, slot) - fromU;
    const outerV = doubleAt(vs, slot) - fromV;
    const u = outerU * uu + outerV * vu;
    const v = outerU * uv + outerV * vv;
    const w = doubleAt(ws, slot) + outerU * u0 + outerV * v0;
    if (i == 0) fromW = w;
    setInt(toIds, i, intAt(ids, slot));
    setDouble(toUs, i, u);
    setDouble(toVs, i, v);
    setDouble(toWs, i, w - fromW);
    const size = abs(u) + abs(v) + abs(w - fromW);
    if (size > magnitude) magnitude = size;
  }
  cell.magnitude = magnitude;
}
