// The cells form five trees, one on each face of a half cube around the origin of homogeneous coordinates (X, Y, W).
// The middle face is (u, v, 1). The others are (1, u, (v + 1) / 2) and its quarter turns, and end at infinity, W = 0.
// Cells are made when the walk first reaches them and freed some time after it has left.
import { Cell, freeList, SHORT_LIST, totals } from "./cell";
import { fillChild, fillFace } from "./conflicts";
import { placeChild } from "./cuts";
import { intAt, setInt } from "./memory";
import { output } from "./output";
import { problem } from "./problem";
import { recordGain } from "./splitting";

export const FACES: i32 = 5;
/** The least and the most bytes of new lists between one freeing of idle cells and the next. */
const LEAST_ALLOWANCE: usize = 4 << 20;
const MOST_ALLOWANCE: usize = 128 << 20;
/** More bytes of new lists than this for each vertex suggest that long edges keep coming back to freed cells. */
const USUAL_BYTES_PER_VERTEX: usize = 512;

/** The parent of the five faces. */
export const root = changetype<Cell>(memory.data(offsetof<Cell>(), 8));

export function prepareTree(): void {
  root.depth = -1;
  totals.listBudget = totals.allowance = LEAST_ALLOWANCE;
}

export function faceAt(index: i32): Cell {
  return childOf(root, index);
}

export function childOf(parent: Cell, index: i32): Cell {
  const known = <usize>intAt(changetype<usize>(parent), index);
  return known ? changetype<Cell>(known) : makeChild(parent, index);
}

function makeChild(parent: Cell, index: i32): Cell {
  const cell = Cell.create(changetype<usize>(parent), index);
  setInt(changetype<usize>(parent), index, changetype<i32>(cell));
  cell.depth = parent.depth + 1;
  if (cell.depth == 0) {
    cell.horizon = index > 0;
    cell.stretch = 1;
    fillFace(cell, problem.planes, problem.planeCount, problem.k);
  } else {
    placeChild(cell);
    fillChild(cell);
    recordGain(cell);
  }
  if (cell.count <= SHORT_LIST) cell.writeSingles();
  return cell;
}

/** Records, up the tree, that a vertex waits in this cell. */
export function markPending(cell: Cell): void {
  while (cell.parent && !(cell.up.pending & (1 << cell.index))) {
    cell.up.pending |= 1 << cell.index;
    cell = cell.up;
  }
}

/** The cell nearest in the tree where a vertex waits, or the root when none does. */
export function nextPending(cell: Cell): Cell {
  while (!cell.waiting) {
    if (cell.pending) cell = childOf(cell, ctz(cell.pending));
    else if (!cell.parent) break;
    else {
      cell.up.pending &= ~(1 << cell.index);
      cell = cell.up;
    }
  }
  return cell;
}

/** Frees the cells under which no vertex waits and no edge has lately come in, once the lists have grown enough. */
export function freeIdleCells(): void {
  if (totals.listBytes < totals.listBudget) return;
  for (let face = 0; face < FACES; face++) {
    const cell = <usize>intAt(changetype<usize>(root), face);
    if (cell) freeIdleChildren(changetype<Cell>(cell));
  }
  const wasteful = totals.allowance / USUAL_BYTES_PER_VERTEX > <usize>(output.vertexCount - totals.verticesAtFreeing);
  totals.allowance = min(
    MOST_ALLOWANCE,
    max(LEAST_ALLOWANCE, wasteful ? totals.allowance << 1 : totals.allowance >> 1),
  );
  totals.verticesAtFreeing = output.vertexCount;
  totals.listBudget = totals.listBytes + max(totals.allowance, totals.listBytes >> 3);
}

/** Returns whether any cell below was kept because an edge has lately entered it. */
function freeIdleChildren(parent: Cell): bool {
  let saved = false;
  for (let index = 0; index < 4; index++) {
    const address = <usize>intAt(changetype<usize>(parent), index);
    if (!address) continue;
    const cell = changetype<Cell>(address);
    if (freeIdleChildren(cell) || cell.visited) saved = true;
    else if (!(parent.pending & (1 << index))) {
      freeList(cell.us, cell.count);
      heap.free(address);
      setInt(changetype<usize>(parent), index, 0);
      continue;
    }
    cell.visited = false;
  }
  return saved;
}
