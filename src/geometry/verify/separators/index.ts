// The separator verifier: Theorem 4.4. A node of the decomposition has planes H and a rank, with the promise that inside
// its region the true diagram is that of H at that rank. Once a child's boundary is verified, a plane whose star-shaped
// cycle (Observation 4.1) does not touch it lies wholly inside or outside, and one point of the cycle tells which.
import { pointOf } from "../../boxes";
import { Band } from "../../exact/estimates";
import type { Progress } from "../../forecast";
import { NONE } from "../../types";
import type { Audit } from "../diagrams/audit";
import type { Faces } from "../diagrams/embedding";
import { nearness } from "../claims/failures";
import { SiteIndex } from "../../search/site-index";
import { Decomposition, type Region } from "./decomposition";
import { BoundaryWalker, hiddenFrom } from "./envelopes";
import { nextSide, triangleOf, triangulate, type Triangulation } from "./triangulation";

/** A region with no more triangles than this has each of its edges checked against each of its planes. */
const LEAF_TRIANGLES = 96;

/** Values of `witness` for planes without a point p_h. */
const NO_CYCLE = -1;
const HIDDEN = -2;

class Rejected extends Error {}

/** Stops where it first finds a failure. */
export function checkBySeparators(audit: Audit, faces: Faces, onProgress?: Progress): void {
  try {
    new SeparatorVerifier(audit, triangulate(audit.places, faces), onProgress).run();
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
  }
}

class SeparatorVerifier {
  private readonly tree: Decomposition;
  private readonly walker: BoundaryWalker;
  private readonly all: number[];
  /** For each plane, a triangle that has the point p_h as a corner. */
  private readonly witness: Int32Array;
  /** For each plane, the last region that was found to have it. */
  private readonly marks: Int32Array;
  private readonly earlierFailures: number;
  private trianglesDone = 0;

  constructor(
    private readonly audit: Audit,
    private readonly mesh: Triangulation,
    private readonly onProgress: Progress | undefined,
  ) {
    const { planes, duplicates } = audit.places.claim;
    this.tree = new Decomposition(mesh);
    this.walker = new BoundaryWalker(audit.places);
    this.all = [...duplicates.distinct];
    this.witness = new Int32Array(planes.count).fill(NO_CYCLE);
    this.marks = new Int32Array(planes.count).fill(NONE);
    this.earlierFailures = audit.failures.list.length;
  }

  run(): void {
    const { places } = this.audit;
    const { root } = this.tree;
    this.walkBoundary(root, this.all, places.claim.k);
    this.findWitnesses(root);
    this.verify(root, this.all, places.claim.k);
    places.operations += this.tree.visits + this.mesh.corner.length;
  }

  private placeOf(side: number): number {
    return this.mesh.place[this.mesh.corner[side]];
  }

  private stopIfFailed(): void {
    if (this.audit.failures.list.length > this.earlierFailures) throw new Rejected();
  }

  /** Explains a bad step by looking at every site. */
  private reject(from: number, to: number, half: number): never {
    const { audit } = this;
    const { places } = audit;
    for (const place of [from, to]) {
      if (place >= places.vertexCount)
        audit.step(places.vertexOf(place), place, place - places.vertexCount, this.all, 0);
    }
    audit.step(from, to, half, this.all, 0);
    this.stopIfFailed();
    audit.reportRegion(
      from,
      to,
      places.planesAt(from).filter((plane) => places.side(to, plane) !== 0),
    );
    throw new Rejected();
  }

  /** Verifies a region's boundary, and marks the planes on it. */
  private walkBoundary({ id, cycles }: Region, planes: readonly number[], rank: number): void {
    for (const sides of cycles) {
      const cycle = sides.map((side) => this.placeOf(side));
      const fault = this.walker.walk(cycle, planes, rank);
      if (fault)
        this.reject(
          ...fault,
          this.mesh.half[
            sides.find((side) => this.placeOf(side) === fault[0] && this.placeOf(nextSide(side)) === fault[1]) ?? 0
          ],
        );
      for (const place of cycle) for (const plane of this.audit.places.planesAt(place)) this.marks[plane] = id;
    }
  }

  /**
   * Takes each p_h from the claim, and confirms it with a spatial index, where the paper spends O(n) on a ray.
   * A cycle that reaches infinity needs none: each part of it ends on the boundary of any region that holds the part.
   */
  private findWitnesses(root: Region): void {
    const { places, failures } = this.audit;
    const { claim } = places;
    const { planes, k } = claim;
    const vertexOf = new Int32Array(planes.count).fill(NONE);
    const seen = new Uint8Array(places.vertexCount);
    this.mesh.corner.forEach((vertex, side) => {
      if (vertex >= places.vertexCount || seen[vertex]) return;
      seen[vertex] = 1;
      for (const plane of places.planesAt(vertex)) [vertexOf[plane], this.witness[plane]] = [vertex, triangleOf(side)];
    });

    const index = new SiteIndex(claim);
    const hidden = this.hiddenPlanes();
    const far = this.placeOf(root.cycles[0][0]);
    for (const plane of this.all) {
      if (hidden.has(plane)) this.witness[plane] = HIDDEN;
      else if (this.marks[plane] === root.id) this.witness[plane] = NO_CYCLE;
      else if (vertexOf[plane] !== NONE) {
        const { candidates, below, visits } = index.search([places.addTo(new Band(), vertexOf[plane])]);
        places.operations += visits;
        this.audit.step(vertexOf[plane], vertexOf[plane], NONE, candidates, below);
      } else if (planes.sign * places.side(far, plane) > 0) {
        // Somewhere this site is the nearest of all, so its cycle lies between there and infinity.
        const message = `Site ${plane} is on no edge, though it is among the ${k} ${nearness(planes)} in some places and not in others.`;
        failures.add("missing-site", message, {
          at: pointOf(planes.coordinates, plane),
          sites: [],
          offenders: [plane],
          path: `$.sites[${plane}]`,
        });
      }
      this.stopIfFailed();
    }
  }

  /** Weighted sites that are nowhere the nearest. They are not in convex position, and may have several cycles. */
  private hiddenPlanes(): Set<number> {
    const { places } = this.audit;
    const { planes } = places.claim;
    if (planes.convex) return new Set();
    return hiddenFrom(planes, this.all, planes.sign, () => places.operations++);
  }

  private verify(region: Region, planes: readonly number[], rank: number): void {
    if (region.end - region.start <= LEAF_TRIANGLES) {
      this.verifyLeaf(region, planes, rank);
      this.onProgress?.((this.trianglesDone += region.end - region.start) / this.tree.root.end);
      return;
    }
    const { places } = this.audit;
    const { claim } = places;
    for (const child of this.tree.split(region)) {
      this.walkBoundary(child, planes, rank);
      const anyPlace = this.placeOf(child.cycles[0][0]);
      const band = claim.planes.convex ? undefined : this.bandOf(child);
      const kept: number[] = [];
      let childRank = rank;
      for (const plane of planes) {
        const witness = this.witness[plane];
        const interior =
          witness === HIDDEN
            ? band?.classifySite(claim.planes, plane) === 0
            : witness !== NO_CYCLE && this.tree.owner[witness] === child.id;
        if (interior || this.marks[plane] === child.id) kept.push(plane);
        else if (places.side(anyPlace, plane) < 0) childRank -= claim.duplicates.copies[plane];
      }
      places.operations += planes.length;
      this.verify(child, kept, childRank);
    }
  }

  private sidesOf({ start, end }: Region): number[] {
    const sides: number[] = [];
    for (const triangle of this.tree.triangles.subarray(start, end))
      sides.push(3 * triangle, 3 * triangle + 1, 3 * triangle + 2);
    return sides;
  }

  /** A hidden plane is dropped only when bounds show that it passes clear of all the region's vertices. */
  private bandOf(region: Region): Band {
    const band = new Band();
    for (const side of this.sidesOf(region)) this.audit.places.addTo(band, this.placeOf(side));
    this.audit.places.operations += 3 * (region.end - region.start);
    return band;
  }

  private verifyLeaf(region: Region, planes: readonly number[], rank: number): void {
    const { audit, mesh } = this;
    for (const plane of planes) this.marks[plane] = region.id;
    const isKept = (plane: number): boolean => this.marks[plane] === region.id;
    const { places } = audit;
    const halves = this.sidesOf(region)
      .map((side) => mesh.half[side])
      .filter((half) => half !== NONE && half % 2 === 0);
    for (const half of halves) {
      const [from, to] = [places.endOf(half ^ 1), places.endOf(half)];
      if (!places.planesAt(from).every(isKept) || !places.planesAt(to).every(isKept)) this.reject(from, to, half);
    }
    audit.batch(halves, planes, places.claim.k - rank);
    this.stopIfFailed();
  }
}
