// When the k-fold cover first reaches each vertex, edge and region of the order-k diagram.
//
// The cover at radius r is where the k-th nearest site is at most r away. That distance is convex on a region, so the
// cover meets each region and edge in a convex set, and has the topology of the dual cells of those that it meets
// (Edelsbrunner and Osang, "The Multi-cover Persistence of Euclidean Balls"). Each is first reached at a circle's centre.
import type { Mesh } from "../../diagram/mesh";
import type { Regions } from "../../diagram/regions";
import { angleAt, Circles } from "../../exact/circles";
import { NONE } from "../../types";
import { EnclosingCircle } from "./enclosing";

export interface Filtration {
  readonly regions: Regions;
  /** Vertex v is reached at circle v. */
  readonly circles: Circles;
  /** For each edge and each region, the circle at which it is reached. */
  readonly ofEdge: Int32Array;
  readonly ofRegion: Int32Array;
}

export function filtrationOf(regions: Regions): Filtration {
  const { mesh } = regions;
  const circles = new Circles(mesh.planes, mesh.vertexCount + mesh.edgeCount + mesh.regionCount);
  addVertices(mesh, circles);
  const ofEdge = edgeCircles(mesh, circles);
  return { regions, circles, ofEdge, ofRegion: regionCircles(regions, circles, ofEdge) };
}

function addVertices(mesh: Mesh, circles: Circles): void {
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    const triple = mesh.tripleAt(vertex);
    circles.add(triple[0], triple[1], triple[2]);
  }
}

/** An edge is reached at the midpoint of its two sites, or else at its end nearer to that. */
function edgeCircles({ edges: { origin, site }, duplicates, planes, edgeCount }: Mesh, circles: Circles): Int32Array {
  const { sites } = circles;
  /** Whether the edge, which has a on its left, starts at the midpoint or beyond. */
  const onlyRecedes = (start: number, a: number, b: number): boolean => {
    if (start === NONE) return false;
    let at = 3 * start;
    while (sites[at] === a || sites[at] === b) at++;
    // A circle's centre is on the same side of the chord ab as its site c if the angle at c is acute.
    return angleAt(planes, sites[at], a, b) * planes.orient(a, b, sites[at]) >= 0;
  };
  const ofEdge = new Int32Array(edgeCount);
  for (let half = 0; half < 2 * edgeCount; half += 2) {
    const a = duplicates.first[site[half]];
    const b = duplicates.first[site[half + 1]];
    if (onlyRecedes(origin[half], a, b)) ofEdge[half >> 1] = origin[half];
    else ofEdge[half >> 1] = onlyRecedes(origin[half + 1], b, a) ? origin[half + 1] : circles.add(a, b, b);
  }
  return ofEdge;
}

/** A region is reached at the centre of the smallest circle around its sites, if it holds that, or else on an edge. */
function regionCircles(regions: Regions, circles: Circles, ofEdge: Int32Array): Int32Array {
  const { mesh } = regions;
  const { site } = mesh.edges;
  const around = new EnclosingCircle(mesh.planes);
  const ofRegion = new Int32Array(mesh.regionCount);
  for (let region = 0; region < ofRegion.length; region++) {
    around.enclose(farthestSites(regions, region));
    // It holds the centre unless the circle has inside it a site that a neighbour gains.
    let half = mesh.firstSide(region);
    while (half !== NONE && around.sideOf(site[half ^ 1]) >= 0) half = mesh.nextSide(region, half);
    ofRegion[region] =
      half === NONE ? circles.add(around.a, around.b, around.c) : leastOnEdges(mesh, region, circles, ofEdge);
  }
  return ofRegion;
}

/**
 * Some of a region's sites, among them each that is the farthest somewhere in it. Such a site stays the farthest on
 * the way straight away from it. So in a bounded region it is the site of an edge, unless that edge has duplicates.
 */
function farthestSites(regions: Regions, region: number): number[] {
  const { mesh } = regions;
  const { site, origin } = mesh.edges;
  const { copies } = mesh.duplicates;
  const sites: number[] = [];
  for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half)) {
    if (origin[half] === NONE || copies[site[half]] !== 1 || copies[site[half ^ 1]] !== 1)
      return regions.sitesOf(region);
    if (site[half] !== sites.at(-1)) sites.push(site[half]);
  }
  return sites.length > 0 ? sites : regions.sitesOf(region);
}

function leastOnEdges(mesh: Mesh, region: number, circles: Circles, ofEdge: Int32Array): number {
  let least = ofEdge[mesh.firstSide(region) >> 1];
  for (let half = mesh.firstSide(region); half !== NONE; half = mesh.nextSide(region, half))
    if (circles.compare(ofEdge[half >> 1], least) < 0) least = ofEdge[half >> 1];
  return least;
}
