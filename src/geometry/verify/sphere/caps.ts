// The two caps that the circle through three sites bounds. The cap (a, b, c) is the one that they go round
// counter-clockwise, and the cap (a, c, b) is the other.
import type { Globe } from "../../exact/globe";
import { dot3, withLength } from "../../exact/unit-vectors";
import type { SiteTree } from "./site-tree";

export type Cap = readonly [a: number, b: number, c: number];

/** Well over the error of a cap's centre, which is 2^−40, and of the distances from it. */
export const CENTRE_ERROR = 2 ** -36;

/** Exactly: −1 if a site is inside the cap, 0 if on its rim, and 1 if outside. */
export function sideOfCap({ planes }: Globe, [a, b, c]: Cap, site: number): number {
  return site === a || site === b || site === c ? 0 : planes.sign * planes.lift(a, b, c, site);
}

/** The smaller of the two caps, or either if they are about equal; and exactly the places inside it and on its rim. */
export function smallerCap(
  globe: Globe,
  tree: SiteTree,
  [a, b, c]: Cap,
): { cap: Cap; inside: number[]; onRim: number[] } {
  const centre = globe.centre(a, b, c);
  const way = dot3(centre, tree.vectors[a]) < 0 ? -1 : 1;
  const cap: Cap = way > 0 ? [a, b, c] : [a, c, b];
  const middle = withLength(centre, way);
  const [inside, onRim]: number[][] = [[], []];
  for (const site of tree.within(middle, Math.sqrt(tree.squareFrom(a, middle)) + CENTRE_ERROR)) {
    const side = sideOfCap(globe, cap, site);
    if (side <= 0) (side < 0 ? inside : onRim).push(site);
  }
  return { cap, inside, onRim };
}
