// Claims that give only each region's sites. The sum of a set's planes is a plane, and the true regions are the faces of
// the lower envelope of all such sums. So take the envelope of the claimed sums alone: if at each of its vertices and
// far ends the set there is truly the lowest, no region is missing, and the sets without a face are the false ones.
import { signOf } from "../../exact/dyadic";
import { Band } from "../../exact/estimates";
import { directionOf, meet, roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { mix } from "../../exact/vectors";
import { negated } from "../../exact/vectors";
import { minus } from "../../exact/vectors";
import { cross } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { SetsClaim } from "../claims/claim";
import { centroidOf } from "../claims/failures";
import { type Facet, Hull, INFINITY, type Lifting } from "../../search/hull";
import type { ListedRegions } from "./listed-regions";
import { SiteIndex } from "../../search/site-index";

const ORIGIN: Triple = [0n, 0n, 1n];
/** Directions have long integers, so a ray is followed in steps as short as 2^−FINE of one. */
const FINE = 256n;
// prettier-ignore
const COMPASS: readonly Triple[] = [[1n, 0n, 0n], [-1n, 0n, 0n], [0n, 1n, 0n], [0n, -1n, 0n]];

/** A point or a direction, and a claimed region that is lowest there. */
type Probe = readonly [Triple, number];

export function checkSets(claim: SetsClaim, listed: ListedRegions): void {
  const { planes, duplicates, regions, k } = claim;
  const members = [...listed.sound.keys()].filter((region) => {
    if (!listed.sound[region]) return false;
    const skipped = (site: number): number =>
      duplicates.sitesOf(duplicates.first[site])[duplicates.copyIndex(site) - 1];
    const late = regions
      .at(region)
      .find((site) => duplicates.first[site] !== site && !regions.has(region, skipped(site)));
    if (late !== undefined)
      listed.fail(
        "empty-region",
        region,
        `has site ${late} but not site ${skipped(late)}, which is at the same place and is taken first`,
      );
    return late === undefined;
  });
  if (members.length === 0) {
    const at = centroidOf(planes, [0]);
    listed.reportMissing([...planes.lowestNear(k, ...at)], at);
    return;
  }

  const sums: Triple[] = [];
  for (const region of members)
    sums[region] = [...regions.at(region)].reduce<Triple>(
      (sum, site) => mix(1n, sum, 1n, planes.exact(site)),
      [0n, 0n, 0n],
    );
  const { probes, hasFace } = envelopeOf(members, sums);
  const index = new SiteIndex(claim);
  const reported = new Set<string>();
  for (const [point, region] of probes) {
    if (isLowest(claim, index, point, region)) continue;
    // Rounding could move the point out of a tiny region, so the set is chosen exactly.
    const sites = lowestExactly(claim, point);
    if (reported.has(String(sites))) continue;
    reported.add(String(sites));
    listed.reportMissing(sites, roundPoint(point[2] > 0n ? point : alongRay(claim, point, sites), planes.unit));
  }
  for (const region of members) if (!hasFace(region)) listed.reportEmpty(region);
}

function liftingOf(sums: readonly Triple[]): Lifting {
  const normal = (a: number, b: number, c: number): Triple => cross(minus(sums[b], sums[a]), minus(sums[c], sums[a]));
  return {
    orient: (a, b, c) => signOf(normal(a, b, c)[2]),
    lift: (a, b, c, d) => signOf(dot(normal(a, b, c), minus(sums[d], sums[a]))),
    compareSlopes: (a, b) => signOf(sums[a][0] - sums[b][0]) || signOf(sums[a][1] - sums[b][1]),
    compareHeights: (a, b) => signOf(sums[a][2] - sums[b][2]),
    orientAlong: (a, b, c) => (sums[a][0] === sums[b][0] ? signOf(normal(a, b, c)[0]) : -signOf(normal(a, b, c)[1])),
  };
}

function envelopeOf(
  members: readonly number[],
  sums: readonly Triple[],
): { probes: Probe[]; hasFace: (region: number) => boolean } {
  const hull = new Hull(members, liftingOf(sums)).grow();
  const between = (a: number, b: number): Triple => minus(sums[b], sums[a]);
  const { chain } = hull;
  if (chain) {
    const onChain = new Set(chain);
    const hasFace = (region: number): boolean => onChain.has(region);
    if (chain.length === 1) return { probes: [ORIGIN, ...COMPASS].map((point) => [point, chain[0]]), hasFace };
    const lines = chain.slice(1).map((region, i) => between(chain[i], region));
    const [along, across] = [directionOf(lines[0]), [lines[0][0], lines[0][1], 0n] as const];
    const probes = lines.map((line, i): Probe => [meet(line, along), chain[i]]);
    probes.push(
      [along, chain[0]],
      [negated(along), chain[0]],
      [across, chain[0]],
      [negated(across), chain[chain.length - 1]],
    );
    return { probes, hasFace };
  }

  const pointOf = ({ corners: [a, b, c] }: Facet): Triple =>
    c === INFINITY ? directionOf(between(a, b)) : cross(between(a, b), between(a, c));
  const probes = members.flatMap((region) =>
    hull
      .facetsAt(region)
      .filter(({ corners }) => corners[0] === region)
      .map((facet): Probe => [pointOf(facet), region]),
  );
  // A face has area when its corners are not all on one line.
  const hasFace = (region: number): boolean => {
    const corners = hull.facetsAt(region).map(pointOf);
    const line = corners.map((corner) => cross(corners[0], corner)).find((one) => one.some((value) => value !== 0n));
    return line !== undefined && corners.some((corner) => dot(line, corner) !== 0n);
  };
  return { probes, hasFace };
}

/** Whether no site outside the region's set is strictly lower, at the point, than one in it. */
function isLowest(
  { planes, duplicates, regions }: SetsClaim,
  index: SiteIndex,
  point: Triple,
  region: number,
): boolean {
  const sites = regions.at(region);
  const band = new Band();
  if (point[2] === 0n) band.widen();
  else {
    const [x, y] = roundPoint(point, planes.unit - planes.scale);
    for (const site of sites) band.addRounded(planes, site, x, y);
  }
  const { candidates, below } = index.search([band]);
  const height = (site: number): bigint => dot(planes.exact(site), point);
  const top = [...sites].map(height).reduce((a, b) => (a > b ? a : b));
  const inSet = new Set(sites);
  return (
    below === 0 &&
    candidates.every(
      (plane) => inSet.has(duplicates.sitesOf(plane)[duplicates.copies[plane] - 1]) || height(plane) >= top,
    )
  );
}

/** The sites of a region that has the point or direction on its boundary or inside. */
function lowestExactly({ planes, k }: SetsClaim, point: Triple): number[] {
  const keys = Array.from({ length: planes.count }, (_, site) =>
    [point, ORIGIN, COMPASS[0], COMPASS[2]].map((one) => dot(planes.exact(site), one)),
  );
  const compare = (a: number, b: number): number =>
    keys[a].reduce((order, key, i) => order || signOf(key - keys[b][i]), 0) || a - b;
  return [...keys.keys()]
    .sort(compare)
    .slice(0, k)
    .sort((a, b) => a - b);
}

/** A point in a direction from the origin, beyond the last crossing of one of these sites with another. */
function alongRay({ planes }: SetsClaim, direction: Triple, sites: readonly number[]): Triple {
  let reach = 1n;
  for (const site of sites) {
    for (let other = 0; other < planes.count; other++) {
      const line = planes.bisector(site, other);
      const rise = dot(line, direction);
      while (rise > 0n && rise * reach + (line[2] << FINE) <= 0n) reach *= 2n;
    }
  }
  return [direction[0] * reach, direction[1] * reach, 1n << FINE];
}
