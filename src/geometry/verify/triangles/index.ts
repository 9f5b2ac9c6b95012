// Delaunay and regular triangulations. Triangles that tile the convex hull, and are convex at every edge when lifted,
// form a convex surface. It is the lower hull of the lifted sites if no unused site is below it.
// docs/triangulations.md has the argument and the cost.
import { NONE } from "../../types";
import type { TrianglesClaim } from "../claims/claim";
import type { Failures } from "../claims/failures";
import { checkCover, Damage } from "./cover";
import type { Gap } from "./gaps";
import { hidersOf, representatives } from "./hidden";
import { type Corners, holds, Mesh, nextOf, previousOf, triangleOf } from "./mesh";
import { Reporter } from "./reporter";

interface Check {
  readonly claim: TrianglesClaim;
  readonly report: Reporter;
  readonly damage: Damage;
}

export function checkTriangles(claim: TrianglesClaim, failures: Failures): void {
  const { planes } = claim;
  const check = { claim, report: new Reporter(claim, failures), damage: new Damage() };
  const standing = representatives(claim);
  const origins = cornersByPlace(check, standing);
  const unused = unusedSites(standing, origins);
  const flatCorners = orientTriangles(check, origins);
  const { mesh, gaps } = checkCover(new Mesh(planes, origins), [...unused, ...flatCorners], check.damage, (overlap) =>
    check.report.overlap(overlap),
  );

  const inside = reportGaps(check, gaps, unused);
  // With no triangles, either the whole hull is a gap or the sites are collinear and need none.
  if (mesh.boundary.length === 0) return;
  const allHaveRegions = planes.convex && !planes.farthest;
  if (allHaveRegions) for (const site of inside) check.report.omitted(site, locate(mesh, site));
  reportIllegalEdges(check, mesh, illegalEdges(mesh), !allHaveRegions);
  // Only a convex surface can tell whether a site is hidden.
  if (!allHaveRegions && failures.list.length === 0) checkUnused(check, mesh, inside);
}

/** The claim's corners, with each site replaced by the one that stands for its place. */
function cornersByPlace({ claim, report }: Check, standing: Int32Array): Int32Array {
  const { triangles, duplicates } = claim;
  const corners = new Int32Array(triangles.length);
  const reported = new Set<number>();
  for (let i = 0; i < triangles.length; i++) {
    const site = triangles[i];
    corners[i] = standing[site];
    if (corners[i] === duplicates.first[site] || reported.has(site)) continue;
    reported.add(site);
    report.hidden(site, triangleOf(i), [corners[i]]);
  }
  return corners;
}

function unusedSites(standing: Int32Array, corners: Int32Array): number[] {
  const used = new Uint8Array(standing.length);
  for (let i = 0; i < corners.length; i++) used[corners[i]] = 1;
  const unused: number[] = [];
  for (let site = 0; site < standing.length; site++) if (!used[site] && standing[site] === site) unused.push(site);
  return unused;
}

/** Turns each triangle counter-clockwise. Flat ones are reported and set aside, and their corners are returned. */
function orientTriangles({ claim: { planes }, report, damage }: Check, corners: Int32Array): number[] {
  const flatCorners: number[] = [];
  for (let i = 0; i < corners.length; i += 3) {
    const a = corners[i];
    const b = corners[i + 1];
    const c = corners[i + 2];
    const turn = planes.orient(a, b, c);
    if (turn < 0) {
      corners[i + 1] = c;
      corners[i + 2] = b;
    } else if (turn === 0) {
      report.flat(triangleOf(i));
      flatCorners.push(a, b, c);
      corners.fill(NONE, i, i + 3);
    }
  }
  damage.add(flatCorners);
  return flatCorners;
}

/** Returns the unused sites that are not corners of a gap. */
function reportGaps(check: Check, gaps: readonly Gap[], unused: readonly number[]): readonly number[] {
  if (gaps.length === 0) return unused;
  const rest = new Set(unused);
  for (const gap of gaps) {
    const omitted = gap.ring.filter((site) => rest.delete(site));
    if (gap.hasArea) check.report.gap(gap, omitted);
    else reportSlit(check, gap);
  }
  return [...rest];
}

/** A slit lies along one line, so one of its seams passes a vertex of another. */
function reportSlit({ claim: { planes }, report }: Check, gap: Gap): void {
  for (const { from, to, triangle } of gap.seams) {
    const site = gap.ring.find((one) => planes.compareSlopes(from, one) * planes.compareSlopes(one, to) > 0);
    if (site === undefined || triangle === NONE) continue;
    report.junction(triangle, from, to, site);
    return;
  }
  report.gap(gap, []);
}

/** One half of each edge at which the lifted triangles are not convex. */
function* illegalEdges(mesh: Mesh): Generator<number> {
  for (let half = nextIllegal(mesh, 0); half !== NONE; half = nextIllegal(mesh, half + 1)) yield half;
}

function nextIllegal({ vertices, origins, twins }: Mesh, start: number): number {
  for (let half = start; half < origins.length; half++) {
    const twin = twins[half];
    if (twin < half) continue;
    if (vertices.lift(origins[half], origins[twin], origins[previousOf(half)], origins[previousOf(twin)]) < 0)
      return half;
  }
  return NONE;
}

/** No true edge is illegal, so each is a fault of its own, unless it ends at a site that should not be there. */
function reportIllegalEdges({ claim, report }: Check, mesh: Mesh, halves: Iterable<number>, mayHide: boolean): void {
  const { origins, twins } = mesh;
  const hiders = new Map<number, Corners | undefined>();
  const leavesHiddenSite = (half: number): boolean => {
    const site = origins[half];
    if (!hiders.has(site)) {
      const found = hidersOf(claim.planes, mesh, half);
      hiders.set(site, found);
      if (found) report.hidden(site, triangleOf(half), found);
    }
    return hiders.get(site) !== undefined;
  };
  for (const half of halves) {
    if (mayHide && [half, twins[half]].some(leavesHiddenSite)) continue;
    report.illegalEdge(triangleOf(half), origins[half], origins[nextOf(half)], origins[previousOf(twins[half])]);
  }
}

/** The mesh tiles the hull, so each site is in a triangle. It must not be below that triangle when both are lifted. */
function checkUnused({ claim: { planes }, report }: Check, mesh: Mesh, unused: readonly number[]): void {
  for (const site of unused) {
    const triangle = locate(mesh, site);
    if (triangle !== NONE && planes.lift(...mesh.cornersOf(triangle), site) < 0) report.omitted(site, triangle);
  }
}

function locate(mesh: Mesh, site: number): number {
  return mesh.near([site]).find((triangle) => holds(mesh.vertices, mesh.cornersOf(triangle), site)) ?? NONE;
}
