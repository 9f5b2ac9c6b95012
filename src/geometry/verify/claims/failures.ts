// What a verifier finds, and the words that it uses.
import { finite, meanOf, pointOf } from "../../boxes";
import { grouped } from "../../errors";
import type { Planes } from "../../exact/planes";
import type { Point } from "../../types";

export interface Failure {
  /** One of the kinds in docs/verification.md. */
  kind: string;
  message: string;
  at: Point;
  /** Every site involved. */
  sites: number[];
  /** Those of them that should not be where they are. */
  offenders?: number[];
  /** Circles that show the fault. On the sphere, a radius is in km. */
  circles?: { centre: Point; radius: number }[];
  /** The edges at fault, or those that are missing. */
  segments?: [Point, Point][];
  /** The JSON path of the part of the claim at fault. */
  path?: string;
  /** If it is at the same place as an earlier failure, and likely follows from it, the index of that one. */
  cause?: number;
}

const MOST_FAILURES = 200;

/** Thrown when no more failures are wanted. */
export class Enough extends Error {}

export interface Finding {
  readonly at: Point;
  readonly sites: Iterable<number>;
  readonly offenders?: Iterable<number>;
  /** The centre of each circle, and a site on it. */
  readonly circles?: readonly (readonly [Point, number])[];
  readonly segments?: readonly (readonly [Point, Point])[];
  readonly path?: string;
}

export class Failures {
  readonly list: Failure[] = [];

  constructor(private readonly planes: Pick<Planes, "radiusAt">) {}

  add(kind: string, message: string, { at, sites, offenders = [], circles = [], segments = [], path }: Finding): void {
    if (this.list.length === MOST_FAILURES) throw new Enough();
    const wrong = [...offenders];
    const drawn = circles
      .map(([centre, site]) => ({ centre, radius: this.planes.radiusAt(centre, site) }))
      .filter(({ radius }) => Number.isFinite(radius));
    this.list.push({
      kind,
      message,
      at: [finite(at[0] || 0), finite(at[1] || 0)],
      sites: [...new Set([...sites, ...wrong])],
      ...(wrong.length > 0 && { offenders: wrong }),
      ...(drawn.length > 0 && { circles: drawn }),
      ...(segments.length > 0 && { segments: segments.map(([from, to]): [Point, Point] => [from, to]) }),
      ...(path !== undefined && { path }),
    });
  }
}

const MOST_NAMED = 12;

/** "4, 9, 12". */
export function numbers(sites: Iterable<number>): string {
  const all = [...sites];
  return (
    all.slice(0, MOST_NAMED).join(", ") +
    (all.length > MOST_NAMED ? ` and ${grouped(all.length - MOST_NAMED)} more` : "")
  );
}

/** "site 4", or "sites 4, 9 and 12". */
export function named(sites: Iterable<number>): string {
  const all = [...sites];
  if (all.length < 2) return all.length === 0 ? "no sites" : `site ${all[0]}`;
  return `sites ${all.length > MOST_NAMED ? numbers(all) : `${numbers(all.slice(0, -1))} and ${all[all.length - 1]}`}`;
}

export const nearness = ({ farthest }: Planes): string => (farthest ? "farthest" : "nearest");

export function centroidOf({ coordinates }: Planes, sites: Iterable<number>): Point {
  return meanOf([...sites].map((site) => pointOf(coordinates, site)));
}
