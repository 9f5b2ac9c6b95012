// The exact points of a claim, and which side of them each plane passes.
// A place is a vertex, or else a point on a ray beyond every crossing of planes: these stand in for the paper's three
// auxiliary planes. The far place of the half-edge h, which goes to infinity, has the number vertexCount + h.
import { signOf } from "../../exact/dyadic";
import { type Band, estimateSign, estimateVertex } from "../../exact/estimates";
import type { Triple } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import { roundVertex } from "../../exact/rounding";
import { NONE, type Point } from "../../types";
import type { DiagramClaim } from "../claims/claim";

/** An exact sign takes about this many times as long as one in a batch. */
const EXACT_WORK = 200;

export class Places {
  readonly vertexCount: number;
  /** For each vertex, three of its planes, counter-clockwise; or NONE, if its sites meet in no one point. */
  readonly names: Int32Array;
  /** Signs decided and elements visited. */
  operations = 0;
  /** Added to `operations`, this is roughly in proportion to the time spent. */
  extraWork = 0;
  /** For each vertex, what `estimateVertex` gives. */
  readonly estimates: Float64Array;
  private exact: { vertex: number; point: Triple } | undefined;

  constructor(readonly claim: DiagramClaim) {
    this.vertexCount = claim.vertices.count;
    this.names = new Int32Array(3 * this.vertexCount).fill(NONE);
    this.estimates = new Float64Array(3 * this.vertexCount);
    for (let vertex = 0; vertex < this.vertexCount; vertex++) this.name(vertex);
  }

  private name(vertex: number): void {
    const { planes, duplicates, vertices } = this.claim;
    const { starts, items } = vertices;
    const end = starts[vertex + 1];
    let i = starts[vertex];
    const a = i < end ? duplicates.first[items[i]] : NONE;
    while (++i < end && planes.compareSlopes(a, items[i]) === 0);
    const b = i < end ? duplicates.first[items[i]] : NONE;
    while (++i < end) {
      const c = duplicates.first[items[i]];
      const turn = planes.orient(a, b, c);
      if (turn === 0) continue;
      this.names[3 * vertex] = a;
      this.names[3 * vertex + 1] = turn > 0 ? b : c;
      this.names[3 * vertex + 2] = turn > 0 ? c : b;
      estimateVertex(planes, a, b, c, this.estimates, 3 * vertex);
      return;
    }
  }

  /** Where a half-edge ends. */
  endOf(half: number): number {
    const vertex = this.claim.origin[half ^ 1];
    return vertex === NONE ? this.vertexCount + half : vertex;
  }

  /** The place itself, or the vertex that its ray leaves. */
  vertexOf(place: number): number {
    return place < this.vertexCount ? place : this.claim.origin[place - this.vertexCount];
  }

  /** The planes that the claim says pass through a place. */
  planesAt(place: number): number[] {
    const { vertices, duplicates, planes, site } = this.claim;
    const vertex = this.vertexOf(place);
    const listed: number[] = [];
    for (let i = vertices.starts[vertex]; i < vertices.starts[vertex + 1]; i++)
      listed.push(duplicates.first[vertices.items[i]]);
    const distinct = listed.length > 3 ? [...new Set(listed)] : listed;
    const half = place - this.vertexCount;
    return half < 0 ? distinct : distinct.filter((plane) => planes.orient(site[half], site[half ^ 1], plane) === 0);
  }

  /** 1 if the plane passes above the place, −1 if below, 0 if through. */
  side(place: number, plane: number): number {
    const { names } = this;
    const { planes } = this.claim;
    if (place >= this.vertexCount) {
      const half = place - this.vertexCount;
      const { site, origin } = this.claim;
      return -planes.orient(site[half], site[half ^ 1], plane) || this.side(origin[half], plane);
    }
    const a = names[3 * place];
    const estimate = estimateSign(planes, a, this.estimates, 3 * place, plane, a);
    if (estimate !== 0) return planes.sign * estimate;
    if (plane === a || plane === names[3 * place + 1] || plane === names[3 * place + 2]) return 0;
    this.extraWork += EXACT_WORK;
    return planes.lift(a, names[3 * place + 1], names[3 * place + 2], plane);
  }

  /** The sign of f_s − f_t at a place. */
  compare(place: number, s: number, t: number): number {
    const { planes, site, origin } = this.claim;
    const half = place - this.vertexCount;
    if (half >= 0) return -planes.turn(site[half], site[half ^ 1], t, s) || this.compare(origin[half], s, t);
    const estimate = estimateSign(planes, this.names[3 * place], this.estimates, 3 * place, s, t);
    if (estimate !== 0) return planes.sign * estimate;
    if (this.exact?.vertex !== place) this.exact = { vertex: place, point: planes.meet(...this.nameOf(place)) };
    return signOf(dot(planes.bisector(t, s), this.exact.point));
  }

  addTo(band: Band, place: number): Band {
    const { estimates } = this;
    if (place >= this.vertexCount) band.widen();
    else
      band.add(
        this.claim.planes,
        this.names[3 * place],
        estimates[3 * place],
        estimates[3 * place + 1],
        estimates[3 * place + 2],
      );
    return band;
  }

  /** Whether the vertex is certainly within this distance of (x, y) on both axes. */
  isWithin(vertex: number, x: number, y: number, distance: number): boolean {
    const { xy, scale } = this.claim.planes;
    const a = this.names[3 * vertex];
    const { estimates } = this;
    const offset = Math.max(
      Math.abs(x - xy[2 * a] - estimates[3 * vertex]),
      Math.abs(y - xy[2 * a + 1] - estimates[3 * vertex + 1]),
    );
    return scale === 0 && 2 * (offset + estimates[3 * vertex + 2]) <= distance;
  }

  nameOf(vertex: number): [number, number, number] {
    return [this.names[3 * vertex], this.names[3 * vertex + 1], this.names[3 * vertex + 2]];
  }

  /** For drawing and for messages. A far place is shown this many times the distance between its ray's sites out. */
  pointOf(place: number, reach = 1): Point {
    const { planes, site } = this.claim;
    const [x, y] = roundVertex(planes, ...this.nameOf(this.vertexOf(place)));
    const half = place - this.vertexCount;
    if (half < 0) return [x, y];
    const step = (axis: number): number =>
      reach * planes.sign * (planes.coordinates[2 * site[half ^ 1] + axis] - planes.coordinates[2 * site[half] + axis]);
    return [x - step(1), y + step(0)];
  }
}
