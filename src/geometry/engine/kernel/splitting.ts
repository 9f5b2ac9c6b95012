// When a cell is split. That affects only speed. Splitting costs about as much as a few scans of the cell's list, so a
// cell is split once the walk has scanned it often enough to outweigh that. Each function returns whether it split.
import { Cell, Cut, LONG_LIST, SHORT_LIST } from "./cell";
import { bestCut } from "./cuts";
import { areCollinear } from "./host";

/** Lists this short are scanned, and split only for the sake of precision. */
const LEAF_SIZE: i32 = SHORT_LIST;
const TINY_LIST: i32 = 8;
/** A leaf is split for its first vertex, unless the last split did not help. It must then have held this many. */
const VERTICES_AFTER_NO_GAIN: i32 = 6;
/** The same for edges that enter it. */
const EDGES_BEFORE_SPLIT: i32 = 2;
/** Slabs are cut at once, to gain precision, until this many cuts in a row have failed to shorten the list. */
const MOST_EAGER_CUTS: i32 = 32;

/** Records whether the cut that made this cell shortened the list. */
export function recordGain(cell: Cell): void {
  const parent = cell.up;
  if (cell.shortened) return;
  cell.futileCuts = parent.futileCuts + 1;
  if (parent.cutForEdges) cell.futileEdgeCuts = parent.futileEdgeCuts + 1;
}

/** Counts a vertex in a leaf, and splits the leaf if it has held enough. */
export function splitForVertex(cell: Cell): bool {
  if (cell.count <= LEAF_SIZE || cell.cut != Cut.None) return false;
  return ++cell.vertexVisits >= (cell.futileCuts ? VERTICES_AFTER_NO_GAIN : 1) && splitLongList(cell);
}

/** The same for an edge that enters a leaf. Where many edges meet in a point no cut helps, so each needs twice as many. */
export function splitForEdge(cell: Cell): bool {
  if (cell.count <= LONG_LIST || cell.cut != Cut.None || cell.empty) return false;
  if (++cell.edgeVisits < EDGES_BEFORE_SPLIT << min(cell.futileEdgeCuts, 20)) return false;
  cell.cutForEdges = true;
  return splitLongList(cell);
}

/** For a leaf in which floating point could not place a vertex. Slabs make the angles between its edges wider. */
export function splitForPrecision(cell: Cell): bool {
  if (cell.count <= TINY_LIST || cell.cut != Cut.None || cell.futileCuts >= MOST_EAGER_CUTS) return false;
  const cut = bestCut(cell);
  if (cut != Cut.Quarters) cell.cut = cut;
  return cut != Cut.Quarters;
}

/** For a cell in which many planes seemed to end an edge, and did not. Either they tie at infinity, or it is too large. */
export function splitForCandidates(cell: Cell): bool {
  if (!areCollinear(cell.ids, cell.count)) return splitLongList(cell);
  cell.empty = true;
  return false;
}

/** Splits a leaf now, unless its list is short. */
export function splitLongList(cell: Cell): bool {
  if (cell.count <= LEAF_SIZE || cell.cut != Cut.None) return false;
  cell.cut = bestCut(cell);
  return true;
}
