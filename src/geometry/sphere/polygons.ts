// Regions as polygons of longitudes and latitudes, with straight sides in degrees, clipped to a box.
import { joined, overlapOf } from "../boxes";
import { EARTH_RADIUS } from "../exact/unit-vectors";
import { type Box, NONE, type Point } from "../types";
import { type Fineness, lineOf, roundDegrees } from "./arcs";
import { type Band, bandsOf, type Corner, ringsOf } from "./bands";
import type { SphereMesh } from "./mesh";

/** A side is within a metre of the true edge. */
const TOLERANCE = 0.001 / EARTH_RADIUS;

export const WORLD: Box = [-180, -90, 180, 90];

/** What two boxes on the sphere share, in the first one's longitudes. That can be both of its ends. */
export function overlapsOf(box: Box, other: Box | undefined): Box[] {
  if (!other) return [box];
  const [west, south, east, north] = other;
  const copies =
    east - west === 360
      ? [[box[0], box[2]]]
      : [-720, -360, 0, 360, 720].map((shift) => [west, east].map((x) => (shift ? roundDegrees(x + shift) : x)));
  return copies.map(([x0, x1]) => overlapOf(box, [x0, south, x1, north])).filter((overlap) => overlap !== undefined);
}

/** Two neighbours get the same points for the edge between them. */
export class Outlines {
  /** For some edges, further longitudes at which they need a point. */
  private readonly meridians = new Map<number, Set<number>>();

  private readonly lines = new Map<number, readonly number[]>();
  private readonly fineness: Fineness;

  constructor(
    private readonly mesh: SphereMesh,
    box: Box,
    { tolerance = TOLERANCE, mayBeCut }: Partial<Omit<Fineness, "box">> = {},
  ) {
    this.fineness = { box, tolerance, mayBeCut };
  }

  bandsOf(region: number): Band[] {
    const { mesh, fineness, meridians, lines } = this;
    const boundary: Corner[] = [];
    for (const half of mesh.boundaryOf(region)) {
      const edge = half >> 1;
      const line = lines.get(edge) ?? lineOf(mesh, edge, fineness, meridians.get(edge) ?? []);
      lines.set(edge, line);
      for (let i = 0; i < line.length; i += 2) {
        const at = half & 1 ? line.length - 2 - i : i;
        boundary.push({ x: line[at], y: line[at + 1], edge });
      }
    }
    return bandsOf(mesh.edgeCount > 0 ? boundary : undefined, fineness.box);
  }

  ringsOf(region: number): Point[][] {
    return this.bandsOf(region).flatMap((band) => ringsOf(band));
  }

  /**
   * A region can be thinner than the tolerance, so that a straight side cuts off a corner opposite. That side then gets
   * a point at the corner's longitude, and the region beyond it is looked at again. No longitude is new, so this ends.
   */
  untangle(regions: Iterable<number>): this {
    const { mesh, meridians } = this;
    const waiting = new Set(regions);
    const addPoint = (edge: number, longitude: number): void => {
      const known = meridians.get(edge) ?? new Set();
      if (edge === NONE || known.has(longitude)) return;
      meridians.set(edge, known.add(longitude));
      this.lines.delete(edge);
      waiting.add(mesh.region[2 * edge]).add(mesh.region[2 * edge + 1]);
    };
    for (const region of waiting) {
      waiting.delete(region);
      for (const band of this.bandsOf(region)) ringsOf(band, addPoint);
    }
    return this;
  }
}

/** The part of a region in a box and in the mesh's window, as one ring. Parts are joined by a line there and back. */
export function outlineOf(mesh: SphereMesh, region: number, box: Box, tolerance?: number): Point[] {
  const rings = overlapsOf(box, mesh.excerpt?.window).flatMap((part) =>
    new Outlines(mesh, part, { tolerance }).untangle([region]).ringsOf(region),
  );
  return joined(rings);
}
