// Site sets that are claimed to be the regions in a window. Each set's true region is cut out of the window, a bisector
// at a time. It must have area, and the regions across its sides must be listed too.
import { signOf } from "../../exact/dyadic";
import { boxCorners, boxSides, directionOf, meet } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Box } from "../../types";
import type { SetsClaim } from "../claims/claim";
import type { Failures } from "../claims/failures";
import { ListedRegions } from "../diagrams/listed-regions";
import { SiteIndex } from "../../search/site-index";
import { Probe } from "./probe";

export function checkSetsWithin(claim: SetsClaim, window: Box, failures: Failures): void {
  const { planes, regions } = claim;
  const listed = new ListedRegions(claim, regions, failures, claim.path);
  const index = new SiteIndex(claim);
  const sides = boxSides(window, planes.unit);
  const corners = boxCorners(window, planes.unit);
  const known = new Set(Array.from({ length: regions.count }, (_, region) => String(regions.at(region).toSorted())));
  const demand = (probe: Probe, sites: number[]): void => {
    if (known.size < known.add(String(sites)).size) listed.reportMissing(sites, probe.at);
  };

  const start = new Probe(claim, index, corners[0]);
  demand(start, start.sitesBeside(directionOf(sides[0])));
  for (let region = 0; region < regions.count; region++) {
    if (!listed.sound[region]) continue;
    const sites = regions.at(region).toSorted();
    const whole = sides.map((line, i) => ({ line, point: corners[i] }));
    const polygon = regionWithin(claim, index, sites, whole);
    const first = polygon.at(0);
    // Where the set is lowest it may still lose a tie, between sites at one place.
    if (String(first?.probe.sitesBeside(directionOf(first.line))) !== String(sites)) listed.reportEmpty(region);
    else
      for (const { line, probe } of polygon)
        if (!sides.includes(line)) demand(probe, probe.sitesBeside(directionOf(line), -1n));
  }
}

/** A corner, the line of the side that starts there, positive inside, and what is known at the corner. */
interface Corner {
  readonly line: Triple;
  readonly point: Triple;
  probe?: Probe;
}

/** The part of a polygon where no other site is lower than one of these; no corners, if that has no area. */
function regionWithin(claim: SetsClaim, index: SiteIndex, sites: Int32Array, polygon: Corner[]): Required<Corner>[] {
  const own = new Set(sites);
  for (let corner; (corner = polygon.find(({ probe }) => !probe));) {
    const probe = new Probe(claim, index, corner.point);
    const highest = sites.reduce((a, b) => (probe.compare(a, b) < 0 ? b : a));
    const others = probe.contenders.filter((site) => !own.has(site));
    const lowest = others.reduce((a, b) => (probe.compare(a, b) > 0 ? b : a), highest);
    if (lowest === highest) corner.probe = probe;
    else polygon = cut(polygon, claim.planes.bisector(highest, lowest));
  }
  return polygon as Required<Corner>[];
}

/** The part where `keep` is positive. Each new corner is where two lines meet, so its integers stay short. */
function cut(polygon: readonly Corner[], keep: Triple): Corner[] {
  const signs = polygon.map(({ point }) => signOf(dot(keep, point)));
  return polygon.flatMap((corner, i) => {
    const [here, there] = [signs[i], signs[(i + 1) % signs.length]];
    if (here > 0) return there > 0 ? [corner] : [corner, { line: keep, point: meet(corner.line, keep) }];
    return there > 0 ? [{ line: corner.line, point: meet(corner.line, keep) }] : [];
  });
}
