// The verifier for the part of a diagram that meets a window. The direct verifier shows that each edge is true, and
// that the vertices inside have all theirs; a walk round the rim shows that none is missing there. docs/verification.md
// argues that this is enough.
import { meanOf } from "../../boxes";
import type { Triple } from "../../exact/vectors";
import { INSIDE, OpenBox } from "../../exact/open-box";
import { roundVertex } from "../../exact/rounding";
import { type Box, NONE, type Point } from "../../types";
import { Audit } from "../diagrams/audit";
import type { Lists } from "../claims/claim";
import { checkDirectly } from "../diagrams/direct";
import { type Faces, linkSpokes, sortSpokes } from "../diagrams/embedding";
import { centroidOf, type Failures, named } from "../claims/failures";
import { checkEdges, checkVertices, edgePath, vertexPath } from "../diagrams/incidence";
import { ListedRegions, matchFaces } from "../diagrams/listed-regions";
import type { Places } from "../diagrams/places";
import { SiteIndex } from "../../search/site-index";
import { Rim } from "./rim";

export function checkWindow(places: Places, window: Box, failures: Failures, tolerance: number | undefined): void {
  const { claim } = places;
  const box = new OpenBox(claim.planes, window);
  const index = new SiteIndex(claim);
  const soundVertices = checkVertices(places, failures, tolerance);
  const soundEdges = checkEdges(places, failures, soundVertices);
  const inside = soundVertices.map((sound, vertex) => Number(sound && box.zoneOf(places.nameOf(vertex)) === INSIDE));
  // Only the vertices inside must have all their edges.
  const stars = sortSpokes(places, failures, inside, soundEdges);
  checkOuterVertices(places, failures, stars.spokes, (vertex) => soundVertices[vertex] > inside[vertex]);
  const rim = new Rim(claim, box);
  for (let edge = 0; edge < soundEdges.length; edge++)
    if (soundEdges[edge]) followToRim(places, failures, box, inside, rim, 2 * edge);
  if (places.vertexCount > 0)
    checkDirectly(new Audit(places, stars, failures), stars.spokes, soundEdges, undefined, index);
  else checkWholeLines(places, failures, soundEdges);
  // An edge that is not sound would be missed on the rim, and reported twice.
  if (soundEdges.includes(0)) return;

  // Without vertices, every region is on the rim.
  const strips: [sites: number[], at: Point][] = [];
  const entering = rim.walk(index, failures, (sites, at) => {
    if (places.vertexCount === 0) strips.push([sites, at]);
  });
  const edgesAreRight = failures.list.length === 0;
  const listed = claim.regions && new ListedRegions(claim, claim.regions, failures, "$.regions");
  if (!listed || !edgesAreRight) return;
  if (places.vertexCount > 0) matchFaces(places, facesOf(stars.spokes, entering, claim.origin.length), listed);
  else {
    for (const [sites, at] of new Map(strips.map((strip) => [String(strip[0]), strip])).values())
      if (!listed.matchSites(sites)) listed.reportMissing(sites, at);
    listed.reportUnmatched();
  }
}

/** A vertex that is not inside must be the end of an edge, and be listed once. */
function checkOuterVertices(
  places: Places,
  failures: Failures,
  spokes: Lists,
  isOuter: (vertex: number) => boolean,
): void {
  const seen = new Map<string, number>();
  for (let vertex = 0; vertex < places.vertexCount; vertex++) {
    if (!isOuter(vertex)) continue;
    const sites = places.claim.vertices.at(vertex).toSorted();
    const finding = { at: places.pointOf(vertex), sites, path: vertexPath(vertex) };
    const earlier = seen.get(String(sites));
    if (earlier !== undefined)
      failures.add("doubled-vertex", `Vertex ${vertex} repeats vertex ${earlier}: both have ${named(sites)}.`, finding);
    else if (spokes.sizeOf(vertex) === 0)
      failures.add("outside-window", `Vertex ${vertex} is not inside the window, and no edge ends there.`, finding);
    seen.set(String(sites), earlier ?? vertex);
  }
}

/** Tells the rim where an edge comes in, from each end that is not inside. */
function followToRim(
  places: Places,
  failures: Failures,
  box: OpenBox,
  inside: Uint8Array,
  rim: Rim,
  half: number,
): void {
  const { planes, origin, site } = places.claim;
  const comesIn = (one: number): boolean => origin[one] === NONE || !inside[origin[one]];
  if (!comesIn(half) && !comesIn(half + 1)) return;
  const exact = (one: number): Triple | undefined =>
    origin[one] === NONE ? undefined : planes.meet(...places.nameOf(origin[one]));
  const part = box.partOf(site[half], site[half + 1], exact(half), exact(half + 1));
  if (part) {
    for (const end of [0, 1]) if (comesIn(half + end)) rim.add(half + end, part[end]);
    return;
  }
  const sites = [site[half], site[half + 1]];
  const ends = [origin[half], origin[half + 1]].flatMap((vertex) => (vertex === NONE ? [] : [places.pointOf(vertex)]));
  failures.add("outside-window", `Edge ${half >> 1} has no length inside the window.`, {
    at: ends.length > 0 ? meanOf(ends) : centroidOf(planes, sites),
    sites,
    path: edgePath(half),
  });
}

/** A whole line is an edge only among collinear sites. One line shows whether they are. */
function checkWholeLines({ claim }: Places, failures: Failures, soundEdges: Uint8Array): void {
  const half = 2 * soundEdges.indexOf(1);
  if (half < 0) return;
  const { planes, duplicates, site } = claim;
  const [a, b] = [site[half], site[half + 1]];
  const crossing = duplicates.distinct.find((plane) => planes.orient(a, b, plane) !== 0);
  if (crossing === undefined) return;
  const at = roundVertex(planes, a, b, crossing);
  const message = `Edge ${half >> 1}, between sites ${a} and ${b}, is a whole line, but must end where site ${crossing} is as near as they are, if not before.`;
  failures.add("crossed-edge", message, { at, sites: [a, b], offenders: [crossing], path: edgePath(half) });
}

/** A face that leaves the window goes on with the next half-edge that comes in. */
function facesOf(spokes: Lists, entering: readonly number[], halfCount: number): Faces {
  const next = linkSpokes(spokes, halfCount);
  entering.forEach((half, i) => (next[half ^ 1] = entering[(i + 1) % entering.length]));
  const face = new Int32Array(halfCount).fill(NONE);
  const first: number[] = [];
  for (let start = 0; start < halfCount; start++) {
    if (face[start] !== NONE) continue;
    for (let half = start; face[half] === NONE; half = next[half]) face[half] = first.length;
    first.push(start);
  }
  return { next, face, first };
}
