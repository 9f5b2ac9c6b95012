// Claims without a vertex. Their edges must be parallel lines, which only collinear sites give. Each line is checked
// against every site, and the regions on their sides must then form one chain from end to end.
import { pointOf } from "../../boxes";
import { directionOf, meet, roundPoint } from "../../exact/homogeneous";
import { roundVertex } from "../../exact/rounding";
import type { Point } from "../../types";
import type { DiagramClaim } from "../claims/claim";
import { centroidOf, type Failures, named, nearness } from "../claims/failures";
import { edgePath } from "./incidence";
import type { ListedRegions } from "./listed-regions";
import { share, sidesOf, sitesIn, tiedAlong } from "../claims/sides";

export function checkLines(
  claim: DiagramClaim,
  failures: Failures,
  soundEdges: Uint8Array,
  listed: ListedRegions | undefined,
): void {
  const { planes, duplicates, k, site } = claim;
  const all = [...duplicates.distinct];
  const other = all.find((plane) => planes.compareSlopes(plane, 0) !== 0);
  const third = other === undefined ? undefined : all.find((plane) => planes.orient(0, other, plane) !== 0);
  if (site.length === 0 && k < planes.count && other !== undefined) {
    const message = `The claim has no edges, but sites 0 and ${other} are at different places, so the ${k} ${nearness(planes)} are not the same everywhere.`;
    failures.add("missing-edge", message, { at: centroidOf(planes, [0, other]), sites: [0, other], path: "$.edges" });
    return;
  }
  const axis = other !== undefined && planes.compareSlope(other, 0, 0) === 0 ? 1 : 0;
  const towards = (way: number): number[] =>
    sitesIn(
      claim,
      share(
        claim,
        all.toSorted((a, b) => way * planes.compareSlope(a, b, axis) || planes.compareParallel(a, b)),
        k,
      ),
    );

  // Each region's neighbour in the direction of the axis.
  const onward = new Map<string, { sites: number[]; half: number }>();
  for (let edge = 0; edge < soundEdges.length; edge++) {
    if (!soundEdges[edge]) continue;
    const half = 2 * edge + (planes.compareSlope(site[2 * edge], site[2 * edge + 1], axis) < 0 ? 0 : 1);
    const [a, b] = [site[half], site[half ^ 1]];
    const fail = (kind: string, problem: string, at: Point, offenders: number[]): void => {
      failures.add(kind, `Edge ${edge}, between sites ${a} and ${b}, ${problem}.`, {
        at,
        sites: [a, b],
        offenders,
        circles: [[at, a]],
        path: edgePath(half),
      });
    };
    const crossing = third === undefined ? undefined : all.find((plane) => planes.orient(a, b, plane) !== 0);
    if (crossing !== undefined) {
      fail(
        "crossed-edge",
        `is a whole line, but must end where site ${crossing} is as near as they are, if not before`,
        roundVertex(planes, a, b, crossing),
        [crossing],
      );
      continue;
    }
    const heights = all.map((plane) => planes.orientAlong(axis, a, b, plane));
    const below = all.filter((_, i) => heights[i] < 0);
    const sides = sidesOf(
      claim,
      a,
      b,
      below,
      tiedAlong(
        claim,
        a,
        b,
        all.filter((_, i) => heights[i] === 0),
      ),
      k,
    );
    const key = String(sitesIn(claim, sides.right));
    if (!sides.swaps)
      fail(
        "wrong-edge",
        `is not an edge of order ${k}: beside it the ${k} ${nearness(planes)} are ${named(sitesIn(claim, sides.left))}`,
        pointOn(claim, half),
        below,
      );
    else if (onward.has(key)) fail("doubled-edge", "repeats another", pointOn(claim, half), []);
    else onward.set(key, { sites: sitesIn(claim, sides.left), half });
  }
  if (failures.list.length > 0) return;

  let sites = towards(-1);
  let at = pointOf(planes.coordinates, sites[0]);
  for (let step; ; [sites, at] = [step.sites, pointOn(claim, step.half)]) {
    if (listed && !listed.matchSites(sites)) listed.reportMissing(sites, at);
    if (!(step = onward.get(String(sites)))) break;
  }
  if (String(sites) === String(towards(1))) listed?.reportUnmatched();
  else
    failures.add("missing-edge", `An edge of the region with ${named(sites)} is missing.`, {
      at,
      sites,
      path: "$.edges",
    });
}

/** Where a line crosses that of its sites. */
function pointOn({ planes, site }: DiagramClaim, half: number): Point {
  const line = planes.bisector(site[half], site[half ^ 1]);
  const [dx, dy] = directionOf(line);
  const [slopeX, slopeY] = planes.exact(site[half]);
  return roundPoint(meet(line, [2n * dx, 2n * dy, BigInt(planes.sign) * (dx * slopeX + dy * slopeY)]), planes.unit);
}
