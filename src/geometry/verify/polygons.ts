// Claims that are polygons with rounded corners, clipped to a convex window. They are judged to a tolerance, in floating
// point: every corner must lie in its polygon's region, and the polygons must cover their convex hull once.
import { between, boundsOf, meanOf, pointOf, signedArea } from "../boxes";
import { counted } from "../errors";
import { Duplicates } from "../exact/duplicates";
import { scaled } from "../exact/dyadic";
import { Planes } from "../exact/planes";
import type { Box, Point } from "../types";
import type { PolygonsClaim } from "./claim";
import { convexHull, depthIn, flawsIn, OFFSET } from "./coverage";
import { centroidOf, type Failures, named, nearness } from "./failures";
import { SiteIndex } from "./site-index";

/**
 * Unless a tolerance is given, it is this share of the sites' extent, or of the window's if that is less. It then grows
 * for corners far from their sites, as rounding errors do.
 */
const POLYGON_TOLERANCE = 1e-6;
/** Floating point cannot honour a tolerance of fewer units in the last place than this. */
const LEAST_TOLERANCE = 16 * Number.EPSILON;

/** A side of the window must be this many tolerances long for its direction to mean anything. */
const LONG_SIDE = 1000;

const halfExtent = ([x0, y0, x1, y1]: Box): number => Math.max(x1 / 2 - x0 / 2, y1 / 2 - y0 / 2);

export function toleranceFor({ polygons, planes }: PolygonsClaim, given: number | undefined): number {
  const bounds: Box = polygons.length > 0 ? boundsOf(polygons.flatMap(({ rings }) => rings[0].flat())) : [0, 0, 0, 0];
  const usual =
    2 * POLYGON_TOLERANCE * Math.min(halfExtent(bounds), halfExtent(boundsOf(planes.coordinates)) || Infinity);
  return Math.max(given ?? Number(usual.toPrecision(1)), LEAST_TOLERANCE * Math.max(...bounds.map(Math.abs)));
}

export function checkPolygons(
  claim: PolygonsClaim,
  failures: Failures,
  given: number | undefined,
  notes: string[],
): void {
  const { k, polygons } = claim;
  if (polygons.length === 0) {
    failures.add("gap", "The claim has no polygons.", { at: centroidOf(claim.planes, [0]), sites: [], path: "$" });
    return;
  }
  // Work at about unit size, where squares neither overflow nor underflow.
  const exponent = Math.round(
    Math.log2(Math.max(...boundsOf(polygons.flatMap(({ rings }) => rings[0].flat())).map(Math.abs)) || 1),
  );
  const shrunk = (value: number): number => scaled(value, -exponent);
  const restored = ([x, y]: Point): Point => [scaled(x, exponent), scaled(y, exponent)];
  const planes = new Planes(
    claim.planes.coordinates.map(shrunk),
    claim.planes.weights?.map((weight) => shrunk(shrunk(weight))),
    claim.planes.farthest,
  );
  const shapes = polygons.map(({ rings }) => rings.map((ring) => ring.map(([x, y]): Point => [shrunk(x), shrunk(y)])));
  const tolerance = shrunk(toleranceFor(claim, given));
  const extent = given === undefined ? 2 * halfExtent(boundsOf(planes.coordinates)) : Infinity;
  const index = new SiteIndex({ planes, duplicates: new Duplicates(planes), k });
  const lowestAt = (point: Point): number[] => {
    const sites: number[] = [];
    for (const site of index.ranked(scaled(point[0], -planes.scale), scaled(point[1], -planes.scale)))
      if (sites.push(site) === k) break;
    return sites;
  };
  const order = `${k === 1 ? "" : `${k} `}${nearness(planes)}`;

  const firstWith = new Map<string, number>();
  let slivers = 0;
  const owners = shapes.map(([outline], polygon) => {
    const { sites: label, path } = polygons[polygon];
    const sites = label ?? lowestAt(centreOf(outline));
    const thin = isSliver(outline, tolerance);
    const key = String(sites.toSorted());
    const twin = thin ? undefined : firstWith.get(key);
    if (thin && !label) slivers++;
    if (new Set(sites).size !== k || sites.length !== k) {
      failures.add(
        "not-a-region",
        `Polygon ${polygon} lists ${named(sites)}, but must list ${counted(k, "site")}, each once.`,
        { at: restored(centreOf(outline)), sites, path },
      );
    } else if (label || !thin) {
      const worst = outline
        .map((corner) => intrusionAt(planes, corner, sites, lowestAt(corner)))
        .filter(({ depth, reach }) => depth > tolerance * Math.max(1, reach / extent))
        .sort((a, b) => b.depth - a.depth)
        .at(0);
      if (!worst) {
        if (!thin) firstWith.set(key, polygon);
        if (twin === undefined || polygons[twin].path === path) return sites;
        const message = `Polygons ${twin} and ${polygon} both have ${named(sites.toSorted((a, b) => a - b))} as their ${order}, so they must be one region.`;
        failures.add("doubled-region", message, { at: restored(centreOf(outline)), sites, path });
        return sites;
      }
      const at = restored(worst.corner);
      const depth = Number(scaled(worst.depth, exponent).toPrecision(3));
      const message = `Polygon ${polygon} ${label ? "is labelled with" : "has, at its middle,"} ${named(sites.toSorted((a, b) => a - b))} as its ${order}, but at one corner site ${worst.rival} is ${planes.farthest ? "farther" : "nearer"} than site ${worst.own}: the corner is ${depth} past their bisector.`;
      failures.add("wrong-owner", message, { at, sites, offenders: [worst.rival], circles: [[at, worst.own]], path });
    }
    return sites;
  });

  const window = convexHull(shapes.flatMap(([outline]) => outline));
  if (window.length < 3) {
    failures.add("gap", "The polygons have no area.", { at: restored(shapes[0][0][0]), sites: [], path: "$" });
    return;
  }
  const reported = new Set<string>();
  for (const { at, polygon, other } of flawsIn(shapes, window, tolerance)) {
    const sites = other === undefined ? lowestAt(at) : [...owners[polygon], ...owners[other]];
    const key =
      other === undefined ? String(sites.toSorted()) : `${Math.min(polygon, other)} ${Math.max(polygon, other)}`;
    if (reported.has(key)) continue;
    reported.add(key);
    const finding = { at: restored(at), sites, path: polygons[polygon].path };
    if (other !== undefined) failures.add("overlap", `Polygons ${polygon} and ${other} overlap.`, finding);
    else {
      const message = `No polygon covers a place beside polygon ${polygon} that has ${named(sites.toSorted((a, b) => a - b))} as its ${order}.`;
      failures.add("gap", message, { ...finding, circles: [[finding.at, sites[k - 1]]] });
    }
  }
  // Without the polygon in a corner of a box, the hull can be a smaller window. It then has a true edge for a side.
  const [x0, y0, x1, y1] = boundsOf(window.flat());
  window.forEach((from, i) => {
    const to = window[(i + 1) % window.length];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const beside = (share: number, way: number): Point => {
      const [x, y] = between(from, to, share);
      return [
        x + (way * OFFSET * tolerance * (to[1] - from[1])) / length,
        y - (way * OFFSET * tolerance * (to[0] - from[0])) / length,
      ];
    };
    const at = beside(0.5, 1);
    const inBox = Math.min(at[0] - x0, at[1] - y0, x1 - at[0], y1 - at[1]) > tolerance;
    const isEdge = (share: number): boolean =>
      String(lowestAt(beside(share, 1)).sort()) !== String(lowestAt(beside(share, -1)).sort());
    const sites = lowestAt(at);
    const key = String(sites.toSorted());
    if (
      !inBox ||
      length < LONG_SIDE * tolerance ||
      firstWith.has(key) ||
      reported.has(key) ||
      ![0.1, 0.5, 0.9].every(isEdge)
    )
      return;
    const message = `The polygons stop at an edge of the diagram, and none covers the place beyond it that has ${named(sites.toSorted((a, b) => a - b))} as its ${order}.`;
    failures.add("gap", message, { at: restored(at), sites, circles: [[restored(at), sites[k - 1]]], path: "$" });
  });
  if (slivers > 0)
    notes.push(
      `${counted(slivers, "polygon is", "polygons are")} too thin, at this tolerance, for an owner to be judged.`,
    );
  let outside = 0;
  for (let site = 0; site < planes.count; site++)
    if (depthIn([window], pointOf(planes.coordinates, site)) < -tolerance) outside++;
  if (outside > 0)
    notes.push(
      `Only the convex hull of the polygons is judged, and ${counted(outside, "site lies", "sites lie")} outside it.`,
    );
}

/** The centre of mass. */
function centreOf(ring: readonly Point[]): Point {
  const area = signedArea(ring);
  let [x, y] = ring[0];
  for (let i = 2; i < ring.length; i++) {
    const share = signedArea([ring[0], ring[i - 1], ring[i]]) / area / 3;
    x += share * (ring[i - 1][0] + ring[i][0] - 2 * ring[0][0]);
    y += share * (ring[i - 1][1] + ring[i][1] - 2 * ring[0][1]);
  }
  return Number.isFinite(x + y) ? [x, y] : meanOf(ring);
}

/** So thin that rounding may have moved its middle into another region. */
function isSliver(ring: readonly Point[], tolerance: number): boolean {
  const perimeter = ring.reduce(
    (sum, [x, y], i) => sum + Math.hypot(x - ring[(i + 1) % ring.length][0], y - ring[(i + 1) % ring.length][1]),
    0,
  );
  return Math.abs(signedArea(ring)) <= 1.5 * tolerance * perimeter;
}

/** How far a corner lies on the wrong side of a bisector, between one of its own sites and one of the true ones. */
function intrusionAt(
  planes: Planes,
  corner: Point,
  sites: readonly number[],
  truth: readonly number[],
): { corner: Point; depth: number; own: number; rival: number; reach: number } {
  const { coordinates, weights, sign } = planes;
  const [owned, right] = [new Set(sites), new Set(truth)];
  let worst = { corner, depth: 0, own: 0, rival: 0, reach: 0 };
  for (const own of sites.filter((site) => !right.has(site))) {
    for (const rival of truth.filter((site) => !owned.has(site))) {
      const [[ax, ay], [bx, by]] = [pointOf(coordinates, own), pointOf(coordinates, rival)];
      const excess =
        (ax - bx) * (ax - corner[0] + (bx - corner[0])) +
        (ay - by) * (ay - corner[1] + (by - corner[1])) -
        (weights ? weights[own] - weights[rival] : 0);
      const depth = (sign * excess) / (2 * Math.hypot(ax - bx, ay - by));
      if (depth > worst.depth) worst = { corner, depth, own, rival, reach: Math.hypot(ax - corner[0], ay - corner[1]) };
    }
  }
  return worst;
}
