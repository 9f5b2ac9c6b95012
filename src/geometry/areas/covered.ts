// The share of an area that has k sites within some radius. Where a site is the k-th nearest, that is the part within its
// disc, and a polygon's area within a disc has a formula. On the sphere each site's polygons are first put on an
// equal-area map about it, where its caps are discs.
import { sum } from "d3-array";
import { between, pointOf } from "../boxes";
import type { Regions } from "../diagram/regions";
import { dot3, EARTH_RADIUS, length3, mix3, vectorOf } from "../exact/unit-vectors";
import type { Polygon, Ring } from "../overlay/segments";
import { SphereMesh } from "../sphere/mesh";
import type { Point } from "../types";
import type { Boundary } from "./boundary";
import { kthCells } from "./features";
import { areaOfPolygons } from "./measure";

/** How far the share may be from the true one, in the plane and on the sphere. */
export const SHARE_ACCURACY = { plane: 1e-9, sphere: 1e-4 };
/** On the map, a side strays from its curve by at most this share of its distance from the site. */
const STRAY = 2e-5;
const MOST_HALVINGS = 40;
/** The map's rim, which is the site's antipode, has radius 2. A side that passes through it goes round at this radius. */
const BEYOND_RIM = 3;

interface Cell {
  /** About the site. */
  readonly rings: readonly Ring[];
  readonly reach: number;
  readonly area: number;
  /** 1 if the cell holds the site's antipode, so that the rings are a hole in the whole map. */
  readonly inverted: number;
}

/** The signed area that a ring has within a disc about the origin. */
function areaWithin(ring: Ring, radius: number): number {
  const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
  const sector = (a: Point, b: Point): number => radius ** 2 * Math.atan2(cross(a, b), a[0] * b[0] + a[1] * b[1]);
  const twice = sum(ring, (from, i) => {
    const to = ring[(i + 1) % ring.length];
    const step: Point = [to[0] - from[0], to[1] - from[1]];
    const square = step[0] ** 2 + step[1] ** 2;
    const nearest = -(from[0] * step[0] + from[1] * step[1]) / square;
    const half = Math.sqrt(radius ** 2 * square - cross(from, step) ** 2) / square;
    const [enters, leaves] = [Math.max(0, nearest - half), Math.min(1, nearest + half)];
    if (!(enters < leaves)) return sector(from, to);
    const [a, b] = [between(from, to, enters), between(from, to, leaves)];
    return (enters > 0 ? sector(from, a) : 0) + cross(a, b) + (leaves < 1 ? sector(b, to) : 0);
  });
  return twice / 2;
}

/** A ring of longitudes and latitudes on Lambert's azimuthal map of the unit sphere. */
function mapped(ring: Ring, site: Point): Ring {
  const [centre, east, north] = [site, [site[0] + 90, 0], [site[0], site[1] + 90]].map(([x, y]) => vectorOf([x, y]));
  const project = (place: Point): Point => {
    const chord = mix3(1, vectorOf(place), -1, centre);
    const bearing = Math.atan2(dot3(chord, north), dot3(chord, east));
    return [length3(chord) * Math.cos(bearing), length3(chord) * Math.sin(bearing)];
  };
  const points: Point[] = [];
  const follow = (from: Point, to: Point, a: Point, b: Point, depth: number): void => {
    const place = between(from, to, 0.5);
    const middle = project(place);
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const stray = Math.abs((b[0] - a[0]) * (middle[1] - a[1]) - (b[1] - a[1]) * (middle[0] - a[0])) / length || 0;
    const isShort = length < 0.1 && Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < 10;
    if (isShort && stray <= STRAY * Math.max(Math.hypot(...a), Math.hypot(...b))) points.push(a);
    else if (depth < MOST_HALVINGS) {
      follow(from, place, a, middle, depth + 1);
      follow(place, to, middle, b, depth + 1);
    } else if (isShort) points.push(a);
    else {
      const [start, turn] = [Math.atan2(a[1], a[0]), Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])];
      const round = [0, 1, 2, 3, 4].map((step) => start + (step * turn) / 4);
      points.push(a, ...round.map((angle): Point => [BEYOND_RIM * Math.cos(angle), BEYOND_RIM * Math.sin(angle)]));
    }
  };
  const corners = ring.map(project);
  ring.forEach((from, i) => follow(from, ring[(i + 1) % ring.length], corners[i], corners[(i + 1) % ring.length], 0));
  return points;
}

export class CoveredShare {
  private readonly cells: Cell[] = [];
  /** A distance, as the radius of a disc in the cells' coordinates. */
  private readonly discOf: (distance: number) => number;

  constructor(regions: Regions, lower: () => Regions, boundary: Boundary) {
    const { mesh } = regions;
    const sphere = mesh instanceof SphereMesh;
    const [x0, y0, x1, y1] = boundary.bounds;
    const unit = Math.max(x1 - x0, y1 - y0);
    this.discOf = (distance) =>
      sphere ? 2 * Math.sin(Math.min(Math.PI, distance / EARTH_RADIUS) / 2) : distance / unit;
    const cellOf = (polygons: Polygon[], [x, y]: Point): Cell => {
      const rings = polygons
        .flat()
        .map((ring) => (sphere ? mapped(ring, [x, y]) : ring.map(([u, v]): Point => [(u - x) / unit, (v - y) / unit])));
      const reach = rings.flat().reduce((most, corner) => Math.max(most, Math.hypot(...corner)), 0);
      const area = sum(rings, (ring) => areaWithin(ring, sphere ? 2 : reach));
      const inverted = sphere
        ? Math.round((areaOfPolygons(polygons, true) / EARTH_RADIUS ** 2 - area) / (4 * Math.PI))
        : 0;
      return { rings, reach: inverted ? 2 : reach, area: area + 4 * Math.PI * inverted, inverted };
    };
    const polygonsOf = kthCells(regions, lower, boundary);
    for (let site = 0; site < mesh.planes.count; site++)
      this.cells.push(cellOf(polygonsOf(site), pointOf(mesh.places, site)));
  }

  within(distance: number): number {
    const radius = this.discOf(distance);
    const covered = sum(this.cells, ({ rings, reach, area, inverted }) =>
      reach <= radius ? area : sum(rings, (ring) => areaWithin(ring, radius)) + inverted * Math.PI * radius ** 2,
    );
    return Math.max(0, Math.min(1, covered / sum(this.cells, ({ area }) => area)));
  }
}
