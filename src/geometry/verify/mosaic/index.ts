// Order-k Delaunay mosaics. Each cell is checked against the sites by itself, and the true ones must then tile the
// k-set polygon. docs/triangulations.md has the argument and the cost.
import { counted } from "../../errors";
import { NONE } from "../../types";
import type { MosaicClaim } from "../claims/claim";
import { centroidOf, type Failures } from "../claims/failures";
import { checkCover, Damage } from "../triangles/cover";
import type { Gap } from "../triangles/gaps";
import { Mesh, outlineOf } from "../triangles/mesh";
import { Cells, setText } from "./cells";
import { outlineCorners } from "./outline";
import { Sums } from "./sums";

/** A large gap is described by only this many of its corners. All of its outline is drawn. */
const MOST_CORNERS = 6;

export function checkMosaic(claim: MosaicClaim, failures: Failures): void {
  if (!checkOrder(claim, failures)) return;
  const sums = new Sums(claim);
  const cells = new Cells(claim, sums, failures);
  const damage = new Damage();
  const rings = Array.from({ length: claim.cells.count }, (_, cell) => {
    const vertices = Array.from(claim.cells.at(cell), (corner) => sums.vertexOf(claim.corners.at(corner)));
    const ring = cells.check(cell, vertices);
    if (!ring) damage.add(vertices);
    return ring ?? [];
  });

  const outline = outlineCorners(claim, sums);
  const { origins, owners } = fansOf(rings);
  const { gaps } = checkCover(new Mesh(sums, origins), outline, damage, ({ triangle, other }) => {
    const [cell, rival] = [owners[triangle], owners[other]];
    if (String(rings[cell]) === String(rings[rival])) cells.fail("doubled-cell", cell, `repeats cell ${rival}`);
    else cells.fail("overlap", cell, `overlaps cell ${rival}, which has the same circle`);
    damage.add(rings[cell]);
  });
  // Each true cell may be cut up in its own way, so a slit between two of them is no fault.
  for (const gap of gaps)
    if (gap.hasArea) reportGap(sums, failures, gap, gap.neighbour === NONE ? NONE : owners[gap.neighbour], claim);
}

/** A mosaic that is all of another order is one failure. */
function checkOrder(claim: MosaicClaim, failures: Failures): boolean {
  const { corners, planes, k } = claim;
  if (corners.count === 0 || corners.sizeOf(0) === k) return true;
  const size = corners.sizeOf(0);
  for (let corner = 1; corner < corners.count; corner++) if (corners.sizeOf(corner) !== size) return true;
  failures.add("wrong-order", `Every corner lists ${counted(size, "site")}, but k is ${k}.`, {
    at: centroidOf(planes, corners.at(0)),
    sites: corners.at(0),
    path: claim.pathOf(0),
  });
  return false;
}

/** Convex polygons as fans of triangles, with the polygon that each triangle is from. */
function fansOf(rings: readonly (readonly number[])[]): { origins: Int32Array; owners: number[] } {
  const origins: number[] = [];
  const owners: number[] = [];
  rings.forEach((ring, cell) => {
    for (let i = 2; i < ring.length; i++) {
      origins.push(ring[0], ring[i - 1], ring[i]);
      owners.push(cell);
    }
  });
  return { origins: Int32Array.from(origins), owners };
}

function reportGap(sums: Sums, failures: Failures, gap: Gap, neighbour: number, claim: MosaicClaim): void {
  const sets = gap.ring.slice(0, MOST_CORNERS).map((vertex) => sums.sets[vertex]);
  const rest = gap.ring.length > sets.length ? ` and ${gap.ring.length - sets.length} more` : "";
  failures.add("missing-cell", `No cell covers the area between the corners ${sets.map(setText).join(", ")}${rest}.`, {
    at: gap.inside(),
    sites: sets.flat(),
    segments: outlineOf(sums, gap.ring),
    ...(neighbour !== NONE && { path: claim.pathOf(neighbour) }),
  });
}
