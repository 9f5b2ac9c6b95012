// The shapes that a claim is made of, each with its JSON path, for the forms that are not our own files.
import { hullOf } from "../../geometry/search/chains";
import { pointOf, signedArea } from "../../geometry/boxes";
import { degreesOf } from "../../geometry/exact/unit-vectors";
import type { Point } from "../../geometry/types";
import type {
  EdgesClaim,
  MosaicClaim,
  PolygonsClaim,
  Setting,
  TrianglesClaim,
} from "../../geometry/verify/claims/claim";
import { centroidOf } from "../../geometry/verify/claims/failures";
import { sumOf } from "../../geometry/verify/sphere/failures";
import type { Outlined } from "../shapes/drawn";

export type ShapedClaim = PolygonsClaim | TrianglesClaim | MosaicClaim | EdgesClaim;

export interface ClaimedPart extends Outlined {
  readonly path: string;
}

export function partsOf(claim: ShapedClaim): ClaimedPart[] {
  const { planes } = claim;
  if (claim.form === "polygons") return claim.polygons.map(({ rings, path }) => ({ kind: "polygon", rings, path }));
  if (claim.form === "edges") return edgeParts(claim);
  if (claim.form === "mosaic") {
    return Array.from({ length: claim.cells.count }, (_, cell) => {
      const corners = Array.from(claim.cells.at(cell), (corner) => centroidOf(planes, claim.corners.at(corner)));
      return { kind: "polygon", rings: [corners.length > 3 ? around(corners) : corners], path: claim.pathOf(cell) };
    });
  }
  const corners = Array.from(claim.triangles, (site) => pointOf(claim.globe?.degrees ?? planes.coordinates, site));
  const strangers = [...(claim.strangers ?? [])].reverse();
  claim.triangles.forEach((site, i) => site < 0 && (corners[i] = strangers.pop()?.at ?? corners[i]));
  return Array.from({ length: corners.length / 3 }, (_, i) => ({
    kind: "polygon",
    rings: [corners.slice(3 * i, 3 * i + 3)],
    path: claim.pathOf(i),
  }));
}

export function middleOfSites({ planes, globe }: Setting, sites: Iterable<number>): Point {
  return globe ? degreesOf(sumOf([...sites].map((site) => globe.vectorOf(site)))) : centroidOf(planes, sites);
}

/** Corners that were listed in any order, in order round their hull. */
function around(corners: readonly Point[]): Point[] {
  return hullOf(
    corners.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]),
    (a, b, c) => signedArea([a, b, c]),
  );
}

/** A ridge that goes to infinity is drawn if its sites give its direction: away from the middle of all the sites. */
function edgeParts({ edges, cells = [], vertices, planes }: EdgesClaim): ClaimedPart[] {
  const { coordinates, count, sign } = planes;
  const middle = centroidOf(planes, Array(count).keys());
  if (edges) {
    return edges.flatMap(({ from, to, sites, path }): ClaimedPart[] => {
      const start = from ?? to;
      if (from && to) return [{ kind: "line", rings: [[from, to]], path }];
      if (!start || !sites) return [];
      const [[ax, ay], [bx, by]] = sites.map((site) => pointOf(coordinates, site));
      const way = sign * RAY_LENGTH * Math.sign((ax - middle[0]) * (by - ay) + (ay - middle[1]) * (ax - bx));
      return [{ kind: "line", rings: [[start, [start[0] + way * (by - ay), start[1] + way * (ax - bx)]]], path }];
    });
  }
  // Two regions that share just two vertices share the edge between them.
  const cellsAt = new Map<number, number[]>();
  cells.forEach((cell, i) =>
    cell.vertices.forEach((vertex) => cellsAt.set(vertex, [...(cellsAt.get(vertex) ?? []), i])),
  );
  return cells.flatMap(({ vertices: own, path }, i) => {
    const shared = new Map<number, Point[]>();
    for (const vertex of own)
      for (const other of cellsAt.get(vertex) ?? [])
        if (other > i && vertices) shared.set(other, [...(shared.get(other) ?? []), vertices.points[vertex]]);
    return [...shared.values()]
      .filter(({ length }) => length > 1)
      .map((ends) => ({ kind: "line" as const, rings: [ends], path }));
  });
}

/** In distances between its two sites. */
const RAY_LENGTH = 1000;
