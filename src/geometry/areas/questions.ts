// The analyst's questions, from their input to their answers: which area is meant, and how well it is served.
import { boundsOf, pointOf, ringOfBox } from "../boxes";
import type { Regions } from "../diagram/regions";
import { boxText, InputError } from "../errors";
import { vectorOf } from "../exact/unit-vectors";
import { comparePoints, turn } from "../overlay/segments";
import { hullOf } from "../search/chains";
import { WORLD } from "../sphere/polygons";
import type { Box, Point } from "../types";
import { Boundary, checkBoundary, onGlobe } from "./boundary";
import { Distances, type Served, worstServed } from "./coverage";
import { CoveredShare, SHARE_ACCURACY } from "./covered";

/** A boundary that is so many times farther from the sites than either is wide is refused. */
const TOO_FAR = 10;

export interface Sited {
  readonly coordinates: Float64Array;
  readonly sphere?: boolean | undefined;
  readonly window?: Box | undefined;
}

/** The gap between the boxes around two sets of points, as a multiple of the larger one's diagonal. */
function gapBetween(sets: readonly (readonly Point[])[], sphere: boolean): number {
  const [a, b] = sets.map((points) => {
    const vectors = sphere ? points.map(vectorOf) : points;
    return vectors[0].map((_, axis) => boundsOf(vectors.flatMap((vector) => [vector[axis] / 2, 0])));
  });
  const gap = Math.hypot(...a.map(([low, , high], axis) => Math.max(0, low - b[axis][2], b[axis][0] - high)));
  return gap && gap / Math.max(...[a, b].map((ranges) => Math.hypot(...ranges.map(([low, , high]) => high - low))));
}

/** A boundary far from every site was most likely misread. Returns a note if it may have been, and throws if it must. */
export function distanceNotes({ polygons, bounds }: Boundary, { coordinates, sphere = false }: Sited): string[] {
  const [west, south, east, north] = bounds;
  const around = boundsOf(coordinates);
  if (west <= around[2] && around[0] <= east && south <= around[3] && around[1] <= north) return [];
  const sites = Array.from({ length: coordinates.length / 2 }, (_, site) => pointOf(coordinates, site));
  const corners = polygons.flatMap(([ring]) => ring);
  const gap = gapBetween([sites, corners], sphere);
  if (gap <= 1) return [];
  const isSwapped = gapBetween([sites, corners.map(([x, y]) => [y, x])], sphere) === 0;
  const finding = `The boundary, within ${boxText(bounds)}, is far from every site, within ${boxText(around)}.`;
  const cause = isSwapped ? "Its coordinates look swapped." : "They may not be in the same coordinates.";
  if (isSwapped || gap > TOO_FAR) throw new InputError(`${finding} ${cause}`);
  return [`${finding} ${cause}`];
}

/** For the library, which has no notes. */
export function boundaryFor(value: unknown, sited: Sited): Boundary | undefined {
  if (value === undefined) return undefined;
  const boundary = checkBoundary(value, sited.sphere ?? false);
  distanceNotes(boundary, sited);
  return boundary;
}

export function boundaryOfBox(box: Box, sphere: boolean | undefined): Boundary {
  const boundary = new Boundary([[ringOfBox(box)]]);
  return sphere ? onGlobe(boundary) : boundary;
}

/** The area that coverage is of, and its name. */
export function areaToCover(
  boundary: Boundary | undefined,
  { coordinates, sphere, window }: Sited,
): [Boundary, string] {
  if (boundary && window) throw new InputError("Give a window or a boundary, but not both.");
  if (boundary) return [boundary, "the boundary"];
  if (window) return [boundaryOfBox(window, sphere), `the window ${boxText(window)}`];
  if (sphere) return [boundaryOfBox(WORLD, sphere), "the whole Earth"];
  const sites = Array.from({ length: coordinates.length / 2 }, (_, site) => pointOf(coordinates, site));
  const hull = hullOf(sites.sort(comparePoints), turn);
  if (hull.length < 3)
    throw new InputError("The sites are on one line, so they enclose no area; give a boundary or a window.");
  return [new Boundary([[hull]]), "the convex hull of the sites"];
}

export interface Coverage {
  format: "orderk-coverage";
  version: 1;
  k: number;
  sphere?: true;
  /** The least radius within which every place in the area has k sites. On the sphere, in km. */
  radius: number;
  /** A place that needs that radius. */
  at: Point;
  /** Its k nearest sites, ascending. */
  sites: number[];
  /** If a radius was given: that radius, the share of the area that has k sites within it, and how far off the share may be. */
  within?: number;
  covered?: number;
  accuracy?: number;
}

export class Service {
  readonly distances: Distances;
  readonly worst: Served;
  private share: CoveredShare | undefined;

  /** `lower` gives the diagram of order k − 1. */
  constructor(
    readonly regions: Regions,
    private readonly lower: () => Regions,
    readonly area: Boundary,
    readonly sphere: boolean,
  ) {
    this.distances = new Distances(regions);
    this.worst = worstServed(this.distances, area);
  }

  coveredWithin(radius: number): number {
    if (radius >= this.worst.radius) return 1;
    return (this.share ??= new CoveredShare(this.regions, this.lower, this.area)).within(radius);
  }

  report(within: number | undefined): Coverage {
    const { sphere, worst } = this;
    return {
      format: "orderk-coverage",
      version: 1,
      k: this.regions.mesh.k,
      ...(sphere && { sphere }),
      radius: worst.radius,
      at: [worst.at[0] + 0, worst.at[1] + 0],
      sites: [...worst.sites],
      ...(within !== undefined && {
        within,
        covered: this.coveredWithin(within),
        accuracy: SHARE_ACCURACY[sphere ? "sphere" : "plane"],
      }),
    };
  }
}
