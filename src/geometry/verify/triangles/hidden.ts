// Sites that have no region: with weights, or in the farthest diagram, those whose planes are nowhere the lowest.
import { Duplicates } from "../../exact/duplicates";
import type { Planes } from "../../exact/planes";
import { NONE } from "../../types";
import type { Problem } from "../../exact/problem";
import { Hull, INFINITY, liftingOf } from "../../search/hull";
import { type Corners, holds, type Mesh, nextOf, previousOf } from "./mesh";

/** For each site, the one that stands for its place: the first of those there with the lowest plane. */
export function representatives({ planes, duplicates }: Problem): Int32Array {
  if (planes.convex) return duplicates.first;
  const { first } = new Duplicates({ count: planes.count, coordinates: planes.coordinates, weights: undefined });
  const best = first.slice();
  first.forEach((place, site) => {
    if (planes.compareParallel(site, best[place]) < 0) best[place] = site;
  });
  return first.map((place) => best[place]);
}

/** Three neighbours that hide the site that a half-edge leaves, if there are such. */
export function hidersOf(planes: Planes, mesh: Mesh, half: number): Corners | undefined {
  const site = mesh.origins[half];
  const neighbours = neighboursOf(mesh, half);
  const hull = new Hull(neighbours, liftingOf(planes)).grow();
  return neighbours
    .flatMap((neighbour) => hull.facetsAt(neighbour))
    .map(({ corners }) => corners)
    .find((corners) => corners[2] !== INFINITY && holds(planes, corners, site) && planes.lift(...corners, site) > 0);
}

/** The sites around the origin of a half-edge, as far as its triangles are joined in each direction. */
function neighboursOf({ origins, twins }: Mesh, start: number): number[] {
  const neighbours = new Set<number>();
  const turns = [
    (half: number) => twins[previousOf(half)],
    (half: number) => (twins[half] === NONE ? NONE : nextOf(twins[half])),
  ];
  for (const turn of turns) {
    let half = start;
    do neighbours.add(origins[nextOf(half)]).add(origins[previousOf(half)]);
    while ((half = turn(half)) !== NONE && half !== start);
  }
  return [...neighbours];
}
