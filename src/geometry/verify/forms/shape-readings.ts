// The readings of shapes in coordinates: polygons, segments, open cells, or a triangulation whose corners are sites.
import { type Claim, type ClaimedEdge, Lists } from "../claims/claim";
import {
  distinct,
  edgesOf,
  isClosed,
  labelOf,
  opened,
  type Piece,
  piecesIn,
  polygonsOf,
  siteFinder,
  withOwnSites,
} from "./coordinates";
import { ClaimError } from "./fields";
import { trianglesClaim } from "./indices";
import { outlineGiven } from "./outline";
import { FormError, graphReading, mayBeGraph, type Options, type Reading, triangleSetting } from "./reading";
import { settingOf, sitesGiven } from "./setting";

export function fromCoordinates(path: string, value: unknown, outer: Options): Reading[] {
  const { as } = outer;
  const written = [...piecesIn(value, path)].filter(({ rings }) => rings.length > 0 && rings[0].length > 0);
  const { pieces, given } = withOwnSites(written, outer);
  if (as === "sets" || as === "mosaic") throw new ClaimError(path, `is shapes, which cannot be read as ${as}`);
  if (pieces.length === 0 && JSON.stringify(value).includes('Point"')) throw new FormError(path, "is only points");
  const isOpen = ({ kind, rings }: Piece): boolean =>
    kind === "line" ? !isClosed(rings) : kind === "path" && rings[0].length === 2;
  // One ring among many may be rounded to two corners.
  const open =
    pieces.some((piece) => piece.kind === "line" && isOpen(piece)) || 2 * pieces.filter(isOpen).length > pieces.length;
  const graph = open && mayBeGraph(given) ? graphByEnds(pieces, given) : [];
  if (as === "triangles" && graph.length > 0) return graph;
  if (as === "edges" || as === "lines" || (open && as === undefined)) {
    const fromCells = pieces.some(({ rings }) => rings[0].length > 2);
    const edges = edgesOf(pieces, as !== "lines" && !open);
    const claim = (): Claim => ({
      form: "edges",
      ...settingOf({}, { ...given, k: given.k ?? 1 }),
      edges,
      fromCells,
      outline: outlineGiven(given),
    });
    return [...graph, { name: fromCells ? "the sides of cells, some of which may be open" : "segments", claim }];
  }
  const polygons: Reading = {
    name: "polygons",
    claim() {
      const label = pieces.length > 0 && given.sites ? labelOf(pieces[0], sitesGiven(given).length / 2) : undefined;
      const setting = settingOf({}, { ...given, k: given.k ?? label?.length });
      return {
        form: "polygons",
        ...setting,
        polygons: polygonsOf(pieces, setting.planes.count),
        outline: outlineGiven(given),
      };
    },
  };
  const triangles = as === "polygons" ? undefined : trianglesByCorners(pieces, given);
  return triangles ? [triangles] : [polygons];
}

/** Segments that all join sites are not those of a Voronoi diagram, but of its dual. */
function graphByEnds(pieces: readonly Piece[], given: Options): Reading[] {
  const siteAt = siteFinder(sitesGiven(given), given.tolerance);
  const sitesOf = ({ from, to }: ClaimedEdge): number[] => [from, to].filter((end) => end !== undefined).map(siteAt);
  if (edgesOf(pieces.slice(0, 1), false).flatMap(sitesOf).includes(-1)) return [];
  const edges = edgesOf(pieces, false);
  const pairs = Lists.of(edges.length, (edge) => sitesOf(edges[edge]));
  return edges.length < 3 || pairs.items.includes(-1) ? [] : [graphReading(pairs, (edge) => edges[edge].path, given)];
}

/** Triangles whose corners are mostly sites. Without any sites, their corners are the sites. */
function trianglesByCorners(pieces: readonly Piece[], given: Options): Reading | undefined {
  const asked = given.as === "triangles";
  const corners = pieces.map(({ rings: [ring] }) =>
    ring.length === 3 ? ring : isClosed([ring]) ? ring.slice(0, -1) : opened(ring),
  );
  const other = pieces.find(({ rings }, i) => rings.length > 1 || corners[i].length !== 3);
  if (other && asked) throw new ClaimError(other.path, "is not a triangle");
  if (!asked && (other !== undefined || pieces.length === 0 || (given.k ?? 1) !== 1 || pieces[0].label))
    return undefined;
  if (!asked && (given.window !== undefined || given.boundary !== undefined)) return undefined;
  const sites = given.sites === undefined ? distinct(corners.flat()) : sitesGiven(given);
  const siteAt = siteFinder(sites, given.tolerance);
  const faces = Lists.of(corners.length, (triangle) => corners[triangle].map(siteAt));
  const strangers = [...faces.items.keys()].filter((corner) => faces.items[corner] < 0);
  if (!asked && 2 * strangers.length > faces.items.length) return undefined;
  const pathOf = (triangle: number): string => pieces[triangle].path;
  return {
    name: given.sites === undefined ? "triangles, whose corners are the sites" : "triangles, by their corners",
    claim: () => ({
      ...trianglesClaim(faces, pathOf, triangleSetting({ ...given, sites })),
      strangers: strangers.map((corner) => ({
        at: corners[Math.floor(corner / 3)][corner % 3],
        triangle: Math.floor(corner / 3),
      })),
    }),
  };
}
