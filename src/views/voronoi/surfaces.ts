// What the view of an oversize diagram needs to know of the plane, or of the sphere.
import { windowOf } from "../../geometry/build/diagram";
import { sphereMeshOf } from "../../geometry/build/sphere";
import { covers, overlapOf, padded } from "../../geometry/boxes";
import type { Mesh } from "../../geometry/diagram/mesh";
import { scaled } from "../../geometry/exact/dyadic";
import type { Globe } from "../../geometry/exact/globe";
import { firstSites } from "../../geometry/exact/planes";
import type { Problem } from "../../geometry/exact/problem";
import { RADIANS } from "../../geometry/exact/unit-vectors";
import { SiteIndex } from "../../geometry/search/site-index";
import { excerptFor } from "../../geometry/sphere/excerpt";
import { windowCovers } from "../../geometry/sphere/window";
import type { Box } from "../../geometry/types";
import { VertexDensity } from "./density";

export interface Surface {
  readonly problem: Problem;
  readonly onGlobe: boolean;
  /** About how many vertices a box has. `home` is where most of the sites are. */
  guess(box: Box, home: Box): number;
  covers(window: Box, box: Box): boolean;
  /** A window that reaches this share of a box's size beyond it. */
  windowAround(box: Box, share: number): Box;
  /** Throws a SizeError if the window has too many vertices. `drawable` is a limit on those, and `most` on all it builds. */
  meshIn(window: Box, drawable: number, most: number): Mesh;
  /** The k sites at a point, ascending, and the last of them in order. */
  sitesAt(x: number, y: number): { members: Int32Array; last: number };
}

const withLast = (members: Int32Array, compare: (a: number, b: number) => number): ReturnType<Surface["sitesAt"]> => ({
  members,
  last: members.reduce((a, b) => (compare(a, b) <= 0 ? b : a)),
});

export function planeSurface(problem: Problem): Surface {
  const { planes, duplicates, k } = problem;
  const index = new SiteIndex(problem);
  const density = new VertexDensity(problem, index);
  return {
    problem,
    onGlobe: false,
    guess(box, home) {
      // From far off the sites are a speck, so their part is looked at by itself.
      const core = covers(home, box) ? undefined : overlapOf(box, home);
      return Math.max(density.countIn(box), core ? density.countIn(core) : 0);
    },
    covers,
    windowAround: padded,
    meshIn: (window, drawable) => windowOf(planes, duplicates, k, window, { maxVertices: drawable }),
    sitesAt(x, y) {
      const contenders = index.contenders(scaled(x, -planes.scale), scaled(y, -planes.scale));
      return withLast(planes.lowestNear(k, x, y, contenders), (a, b) => planes.compareNear(a, b, x, y));
    },
  };
}

/** On the sphere, a window is cut from a diagram with up to about this many times its vertices. */
const EXCERPT_FACTOR = 12;

export function sphereSurface(globe: Globe, k: number): Surface {
  const { planes, duplicates } = globe;
  return {
    problem: { planes, duplicates, k },
    onGlobe: true,
    guess(box) {
      // Evenly spread sites have 4k vertices each. Their density is taken from the ring of those that matter.
      const { members, ringArea } = excerptFor(globe, k, box);
      const area = RADIANS * (box[2] - box[0]) * (Math.sin(RADIANS * box[3]) - Math.sin(RADIANS * box[1]));
      return 4 * Math.min(k, planes.count - k) * members.length * Math.min(1, area / ringArea);
    },
    covers: windowCovers,
    windowAround([west, south, east, north], share) {
      const [across, up] = [share * (east - west), share * (north - south)];
      const [low, high] = [Math.max(-90, south - up), Math.min(90, north + up)];
      return east - west + 2 * across < 360 ? [west - across, low, east + across, high] : [-180, low, 180, high];
    },
    meshIn: (window, drawable, most) =>
      sphereMeshOf(globe, k, window, { maxVertices: Math.min(most, EXCERPT_FACTOR * drawable) }),
    sitesAt(longitude, latitude) {
      const compare = globe.orderAt(longitude, latitude);
      return withLast(firstSites(k, planes.count, compare), compare);
    },
  };
}
