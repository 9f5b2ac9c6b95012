// How a cell is cut into four, and so where each child lies in it. Quarters suit planes whose slopes vary alike in all
// directions. Where they vary mostly in one, as between two tight clusters or far from a curve of sites, the edges run
// side by side, and only slabs along them shorten the lists. A slab is a parallelogram, and may overhang its parent.
import { Cell, Cut } from "./cell";
import { PADDED, STRETCH_FOR_SLABS } from "./limits";
import { greater, laneSum, lesser } from "./memory";

/** Slabs are chosen when the variance of the slopes across them is this many times that along them. */
const LEAST_ANISOTROPY: f64 = 16;
/** A shear is a multiple of one over this, so that every map is exact. The next cut corrects what that leaves. */
const SHEAR_STEPS: f64 = 256;

/** The cut that suits a cell. For slabs, this sets its shear. */
export function bestCut(cell: Cell): Cut {
  if (cell.stretch > STRETCH_FOR_SLABS) return Cut.Quarters;
  // The slopes are measured from about their mean, and an odd list ends with a zero.
  let sumU = f64x2.splat(0);
  let sumV = sumU;
  let sumUU = sumU;
  let sumUV = sumU;
  let sumVV = sumU;
  for (let at: usize = 0, end = (<usize>cell.count) << 3; at < end; at += 16) {
    const u = v128.load(cell.us + at);
    const v = v128.load(cell.vs + at);
    sumU = f64x2.add(sumU, u);
    sumV = f64x2.add(sumV, v);
    sumUU = f64x2.add(sumUU, f64x2.mul(u, u));
    sumUV = f64x2.add(sumUV, f64x2.mul(u, v));
    sumVV = f64x2.add(sumVV, f64x2.mul(v, v));
  }
  const uu = laneSum(sumUU) - (laneSum(sumU) * laneSum(sumU)) / cell.count;
  const uv = laneSum(sumUV) - (laneSum(sumU) * laneSum(sumV)) / cell.count;
  const vv = laneSum(sumVV) - (laneSum(sumV) * laneSum(sumV)) / cell.count;
  const across = greater(uu, vv);
  const shear = -uv / across;
  const along = lesser(uu, vv) + shear * uv;
  if (!(LEAST_ANISOTROPY * along < across && abs(shear) < 1.001)) return Cut.Quarters;
  // The horizon must stay a side of every cell that reaches it.
  // Rounding leaves |shear| at most 1, which margins.ts relies on.
  cell.shear = cell.horizon && vv >= uu ? 0 : nearest(shear * SHEAR_STEPS) / SHEAR_STEPS;
  return vv >= uu ? Cut.SlabsAlongU : Cut.SlabsAlongV;
}

/** Which child of a cell that has been cut holds the point. */
export function childAt(cell: Cell, u: f64, v: f64): i32 {
  if (cell.cut == Cut.Quarters) return i32(u > 0) | (i32(v > 0) << 1);
  const across = cell.cut == Cut.SlabsAlongU ? v - cell.shear * u : u - cell.shear * v;
  const width = (1 + abs(cell.shear)) / 2;
  return i32(across > -width) + i32(across > 0) + i32(across > width);
}

/** Gives a new child its map to its parent's coordinates, and what follows from that. */
export function placeChild(cell: Cell): void {
  const parent = cell.up;
  const index = cell.index;
  const halfWidth = (1 + abs(parent.shear)) / 4;
  const offset = <f64>(2 * index - 3) * halfWidth;
  if (parent.cut == Cut.Quarters) cell.setMap(0.5, 0, index & 1 ? 0.5 : -0.5, 0, 0.5, index & 2 ? 0.5 : -0.5);
  else if (parent.cut == Cut.SlabsAlongU) cell.setMap(1, 0, 0, parent.shear, halfWidth, offset);
  else cell.setMap(halfWidth, parent.shear, offset, 0, 1, 0);
  cell.horizon = parent.horizon && (parent.cut == Cut.SlabsAlongV || index < (parent.cut == Cut.Quarters ? 2 : 1));
  cell.overhangs = (parent.cut != Cut.Quarters || parent.overhangs) && overhangs(cell);
  cell.stretch = cell.overhangs ? greater(1, cell.norm * parent.stretch) : 1;
}

function overhangs(cell: Cell): bool {
  for (let corner = 0; corner < 4; corner++)
    if (!isInAncestors(cell, corner & 1 ? PADDED : -PADDED, corner & 2 ? PADDED : -PADDED, PADDED)) return true;
  return false;
}

/** Whether a point is within `limit` of the middle of a cell's parent, and so on up while they overhang. */
export function isInAncestors(cell: Cell, u: f64, v: f64, limit: f64): bool {
  do {
    const outerU = cell.outerU(u, v);
    v = cell.outerV(u, v);
    u = outerU;
    if (abs(u) > limit || abs(v) > limit) return false;
    cell = cell.up;
  } while (cell.overhangs);
  return true;
}
