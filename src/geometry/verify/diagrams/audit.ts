// Checks a step between two places against a list of planes: an edge of the claim, or a diagonal of one of its faces.
// Both verifiers end here. They differ in how they make the lists short.
import { meanOf } from "../../boxes";
import { counted } from "../../errors";
import { roundVertex } from "../../exact/rounding";
import { SideFilter } from "../../exact/side-filter";
import { NONE } from "../../types";
import { GENERAL, type Stars, UNSOUND } from "./embedding";
import { type Failures, type Finding, named, nearness, numbers } from "../claims/failures";
import { edgePath, vertexPath } from "./incidence";
import type { Places } from "./places";
import { type Sides, sidesAtVertex, sitesIn } from "../claims/sides";

/** A sign by itself takes about this many times as long as one in a batch. */
const SINGLE_WORK = 5;

export class Audit {
  private readonly judged: Uint8Array;
  private readonly filter: SideFilter;
  /** For each vertex, the last batch that filtered it, and its row there; or NONE, if that did not show it to be right. */
  private readonly filteredRows: Int32Array;
  private batches = 0;

  constructor(
    readonly places: Places,
    private readonly stars: Stars,
    readonly failures: Failures,
  ) {
    this.judged = new Uint8Array(places.vertexCount);
    this.filter = new SideFilter(places.claim.planes, places.claim.duplicates.copies);
    this.filteredRows = new Int32Array(2 * places.vertexCount);
  }

  /** Checks some edges as `step` would, with one list, which must hold their ends' planes. Most need only the filter. */
  batch(halves: readonly number[], candidates: readonly number[], below: number): void {
    const { places, filter } = this;
    this.batches++;
    filter.load(candidates);
    for (const half of halves) {
      const from = places.endOf(half ^ 1);
      const to = places.endOf(half);
      const one = this.rowOf(from, candidates.length, below);
      const other = this.rowOf(to, candidates.length, below);
      if (one === NONE || other === NONE || filter.crosses(one, other)) this.step(from, to, half, candidates, below);
    }
    places.operations += halves.length;
  }

  private rowOf(vertex: number, candidateCount: number, below: number): number {
    const { places, filter, filteredRows } = this;
    if (vertex >= places.vertexCount || this.stars.ranks[vertex] <= GENERAL) return NONE;
    if (filteredRows[2 * vertex] !== this.batches) {
      const row = filter.addRow(places.names[3 * vertex], places.estimates, 3 * vertex);
      const right = filter.close === 3 && below + filter.below + this.stars.ranks[vertex] === places.claim.k;
      filteredRows[2 * vertex] = this.batches;
      filteredRows[2 * vertex + 1] = right ? row : NONE;
      places.operations += candidateCount;
    }
    return filteredRows[2 * vertex + 1];
  }

  /**
   * `candidates` must hold every plane that is not known to pass on one side of both places, and `below` must count the
   * sites of the planes known to pass under both. `half` is the step's half-edge, or NONE.
   */
  step(from: number, to: number, half: number, candidates: ArrayLike<number>, below: number): void {
    const { places } = this;
    const { copies } = places.claim.duplicates;
    let belowFrom = below;
    let belowTo = below;
    let tiedFrom = 0;
    let tiedTo = 0;
    let crossing = NONE;
    for (let i = 0; i < candidates.length; i++) {
      const plane = candidates[i];
      const atFrom = places.side(from, plane);
      const atTo = places.side(to, plane);
      if (atFrom + atTo === 2) continue;
      const count = copies[plane];
      if (atFrom < 0) belowFrom += count;
      else if (atFrom === 0) tiedFrom += count;
      if (atTo < 0) belowTo += count;
      else if (atTo === 0) tiedTo += count;
      if (atFrom * atTo < 0) crossing = plane;
    }
    places.operations += 2 * candidates.length;
    places.extraWork += 2 * SINGLE_WORK * candidates.length;
    this.judge(from, belowFrom, tiedFrom);
    this.judge(to, belowTo, tiedTo);
    if (crossing !== NONE) this.reportCrossing(from, to, half, crossing);
  }

  /** Checks a vertex, once, given how many sites pass under it and through it. */
  private judge(vertex: number, below: number, tied: number): void {
    if (vertex >= this.judged.length || this.judged[vertex]) return;
    this.judged[vertex] = 1;
    const { k, vertices } = this.places.claim;
    const claimed = this.stars.ranks[vertex];
    const rank = k - below;
    if (rank <= 0 || rank >= tied) this.reportOrder(vertex);
    else if (tied !== vertices.sizeOf(vertex)) this.reportUnlisted(vertex);
    else if (claimed !== UNSOUND && (claimed === GENERAL || claimed !== rank)) this.checkStar(vertex, rank);
  }

  /** Each edge at the vertex must swap what it says, and the two edges of each angle must agree on its region. */
  private checkStar(vertex: number, rank: number): void {
    const { places, failures } = this;
    const { claim } = places;
    const through = places.planesAt(vertex);
    const spokes = this.stars.spokes.at(vertex);
    const sidesAt = (half: number): Sides =>
      sidesAtVertex(claim, claim.site[half], claim.site[half ^ 1], through, rank);
    places.operations += spokes.length * through.length;
    let before = spokes[spokes.length - 1];
    let previous = sidesAt(before);
    for (const half of spokes) {
      const sides = sidesAt(half);
      if (!sides.swaps) {
        const [a, b] = [claim.site[half], claim.site[half ^ 1]];
        const taken = this.sitesOn(vertex, -1);
        const message = `Edge ${half >> 1} swaps sites ${a} and ${b}, but no edge of order ${claim.k} that does so leaves vertex ${vertex} that way: ${this.holding(vertex, taken).replace("The", "the")}.`;
        failures.add("wrong-edge", message, { ...this.findingAt(vertex, taken), path: edgePath(half) });
        return;
      }
      if (
        previous.swaps &&
        through.some((plane) => (previous.left.get(plane) ?? 0) !== (sides.right.get(plane) ?? 0))
      ) {
        const [one, other] = [previous.left, sides.right].map((shares) => named(sitesIn(claim, shares)));
        const message = `An edge is missing at vertex ${vertex}, between edges ${before >> 1} and ${half >> 1}: of the sites on its circle, the region beside the first has ${one}, and that beside the second has ${other}.`;
        failures.add("missing-edge", message, this.findingAt(vertex, []));
        return;
      }
      [before, previous] = [half, sides];
    }
  }

  private sitesOn(vertex: number, side: number): number[] {
    const { duplicates } = this.places.claim;
    return [...duplicates.distinct]
      .filter((plane) => this.places.side(vertex, plane) === side)
      .flatMap((plane) => duplicates.sitesOf(plane))
      .sort((a, b) => a - b);
  }

  private findingAt(vertex: number, offenders: readonly number[]): Finding {
    const at = this.places.pointOf(vertex);
    const sites = this.places.claim.vertices.at(vertex);
    return { at, sites, offenders, circles: [[at, sites[0]]], path: vertexPath(vertex) };
  }

  private holding(vertex: number, taken: readonly number[]): string {
    const { planes, vertices } = this.places.claim;
    const count = counted(taken.length, "site") + (taken.length > 0 ? ` (${numbers(taken)})` : "");
    return `The circle through ${named(vertices.at(vertex))} ${planes.farthest ? "leaves out" : "holds"} ${count}`;
  }

  private reportOrder(vertex: number): void {
    const { k, planes } = this.places.claim;
    const taken = this.sitesOn(vertex, -1);
    const least = Math.max(0, k + 1 - this.sitesOn(vertex, 0).length);
    const range =
      least === k - 1 ? String(least) : least === k - 2 ? `${least} or ${k - 1}` : `from ${least} to ${k - 1}`;
    const message = `${this.holding(vertex, taken)}; at order ${k} it must ${planes.farthest ? "leave out" : "hold"} ${range}.`;
    this.failures.add("wrong-order", message, this.findingAt(vertex, taken));
  }

  private reportUnlisted(vertex: number): void {
    const { vertices } = this.places.claim;
    const unlisted = this.sitesOn(vertex, 0).filter((site) => !vertices.has(vertex, site));
    const message = `The circle through ${named(vertices.at(vertex))} also passes through ${named(unlisted)}, which vertex ${vertex} does not list.`;
    this.failures.add("unlisted-site", message, this.findingAt(vertex, unlisted));
  }

  private reportCrossing(from: number, to: number, half: number, plane: number): void {
    const { places, failures } = this;
    const { planes, site } = places.claim;
    if (half === NONE) {
      this.reportRegion(from, to, [plane]);
      return;
    }
    const [a, b] = [site[half], site[half ^ 1]];
    const at = roundVertex(planes, a, b, plane);
    const message = `Edge ${half >> 1}, between sites ${a} and ${b}, runs on past the point where site ${plane} is as near as they are; it must end there, if not before.`;
    failures.add("crossed-edge", message, {
      at,
      sites: [a, b],
      offenders: [plane],
      circles: [[at, a]],
      path: edgePath(half),
    });
  }

  /** Two corners of one face have no k sites in common. */
  reportRegion(from: number, to: number, offenders: readonly number[]): void {
    const { places } = this;
    const { k, planes } = places.claim;
    const corner = (place: number): string =>
      place < places.vertexCount ? `vertex ${place}` : `the far end of edge ${(place - places.vertexCount) >> 1}`;
    const circles = [from, to].map((place) => [places.pointOf(place), places.planesAt(place)[0]] as const);
    this.failures.add(
      "mixed-region",
      `One region has corners at ${corner(from)} and ${corner(to)}, but no ${k} sites are the ${nearness(planes)} at both; see ${named(offenders)}.`,
      {
        at: meanOf(circles.map(([centre]) => centre)),
        sites: [from, to].flatMap((place) => places.planesAt(place)),
        offenders,
        circles,
        path: vertexPath(places.vertexOf(from)),
      },
    );
  }
}
