// Failures on the sphere. What the planar verifiers find in one half of a claim is restated for the whole claim: with its
// own numbers for vertices and edges, with places in degrees, and in words that fit the sphere.
import { pointOf } from "../../boxes";
import type { Globe } from "../../exact/globe";
import {
  angleBetween,
  degreesOf,
  EARTH_RADIUS,
  mix3,
  type Vector3,
  vectorOf,
  withLength,
} from "../../exact/unit-vectors";
import type { Point } from "../../types";
import type { DiagramClaim } from "../claims/claim";
import { Failures, type Finding, nearness } from "../claims/failures";
import type { Half } from "./halves";

/** Places are directions of any length. */
export interface SphereFinding extends Pick<Finding, "sites" | "offenders" | "path"> {
  readonly at: Vector3;
  readonly circles?: readonly (readonly [centre: Vector3, site: number])[];
  readonly segments?: readonly (readonly [Vector3, Vector3])[];
}

/** A site beyond this in the chart is so near the South Pole that a circle through it is better found from another. */
const FAR_OUT = 2 ** 30;

export const sumOf = (vectors: readonly Vector3[]): Vector3 =>
  vectors.reduce((sum, vector) => mix3(1, sum, 1, vector), [0, 0, 0]);

export function swappedMessage({ site, origin }: DiagramClaim, edge: number): string {
  return `Edge ${edge} has site ${site[2 * edge]} on its left and site ${site[2 * edge + 1]} on its right, but going from vertex ${origin[2 * edge]} to vertex ${origin[2 * edge + 1]} they are the other way round.`;
}

export class SphereFailures extends Failures {
  /** The half that a planar verifier is working on, and the claim that it was cut from. */
  half: (Half & { readonly whole?: DiagramClaim }) | undefined;

  constructor(readonly globe: Globe) {
    super({ radiusAt: (centre, site) => EARTH_RADIUS * angleBetween(vectorOf(centre), globe.vectorOf(site)) });
  }

  addOnSphere(kind: string, message: string, { at, circles = [], segments = [], ...rest }: SphereFinding): void {
    // Both halves see an edge or a region that crosses the seam.
    if (this.list.some((failure) => failure.message === message)) return;
    super.add(kind, message, {
      ...rest,
      at: degreesOf(at),
      circles: circles.map(([centre, site]) => [degreesOf(centre), site]),
      segments: segments.map(([from, to]) => [degreesOf(from), degreesOf(to)]),
    });
  }

  /** Takes a planar verifier's finding, in the chart. Its place is the middle of its circles, or else of its sites. */
  override add(kind: string, message: string, finding: Finding): void {
    const { globe, half } = this;
    const [sites, offenders] = [[...finding.sites], [...(finding.offenders ?? [])]];
    const circles = (finding.circles ?? []).map(
      ([centre, site]) => [this.centreOf(centre, site, sites), site] as const,
    );
    const points =
      circles.length > 0
        ? circles.map(([centre]) => centre)
        : [...sites, ...offenders].map((site) => withLength(globe.vectorOf(site), globe.planes.sign));
    const path = finding.path?.replace(
      /^\$\.(vertices|edges)\[(\d+)/,
      (_, list: string, number: string) => `$.${list}[${this.numberOf(list, number)}`,
    );
    const restated =
      kind === "swapped-labels" && half?.whole
        ? swappedMessage(half.whole, Number(path?.replace(/\D/g, "")))
        : this.reworded(message);
    this.addOnSphere(kind, restated, { at: sumOf(points), sites, offenders, circles, path });
  }

  private numberOf(noun: string, number: string): number {
    return this.half?.[/^v/i.test(noun) ? "vertices" : "edges"][Number(number)] ?? Number(number);
  }

  private reworded(message: string): string {
    const { planes } = this.globe;
    return message
      .replace(/\b(vertex|vertices|edges?) \d+(?: and \d+)?/gi, (phrase, noun: string) =>
        phrase.replace(/\d+/g, (number) => String(this.numberOf(noun, number))),
      )
      .replace(/\b(?:nearest|farthest)\b/g, nearness(planes))
      .replace(/\b(?:holds|leaves out)\b/, planes.farthest ? "leaves out" : "holds")
      .replace(/must (?:hold|leave out)/, planes.farthest ? "must leave out" : "must hold")
      .replace("is a whole line, which no diagram with a vertex has", "is too long: it goes half way round the globe")
      .replace("is a whole line", "goes at least half way round the globe")
      .replace("The claim has no edges", "Edges are missing over half of the globe")
      .replace(/the far end of edge/g, "a point on edge")
      .replace("The rays go round", "The edges go round the globe");
  }

  /** The point of the diagram that stands for a circle in the chart, from the circle's centre and a site on it. */
  private centreOf([x, y]: Point, site: number, others: readonly number[]): Vector3 {
    const { planes } = this.globe;
    const points = [site, ...others].map((one) => pointOf(planes.coordinates, one));
    const [px, py] = points.find((point) => Math.hypot(...point) < FAR_OUT) ?? points[0];
    const way = planes.sign * (this.half?.planes.sign ?? 1);
    return withLength([2 * x, 2 * y, 1 - px * (2 * x - px) - py * (2 * y - py)], way);
  }
}
