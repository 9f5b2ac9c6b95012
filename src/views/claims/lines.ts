// Straight parts of a claim, which may be wrong and so cannot be drawn from a mesh.
import { pointOf } from "../../geometry/boxes";
import { NONE, type Point } from "../../geometry/types";
import type { Places } from "../../geometry/verify/diagrams/places";
import type { Sketch } from "../sketch";
import { drawRay, type Line } from "../straight";

export class ClaimLines {
  /** Where the claim puts each vertex; where it does not say, the centre of the vertex's circle. */
  private readonly points: Float64Array;

  constructor(readonly places: Places) {
    this.points = places.claim.at?.slice() ?? new Float64Array(2 * places.vertexCount).fill(NaN);
    for (let vertex = 0; vertex < places.vertexCount; vertex++) {
      if (Number.isNaN(this.points[2 * vertex]) && places.names[3 * vertex] !== NONE)
        this.points.set(places.pointOf(vertex), 2 * vertex);
    }
  }

  pointOf(vertex: number): Point {
    return pointOf(this.points, vertex);
  }

  /** From a point, the way that a half-edge goes, to beyond the viewport. */
  private ray(from: Point, half: number, sketch: Sketch, line: Line): void {
    const { planes, site } = this.places.claim;
    const [[ax, ay], [bx, by]] = [pointOf(planes.coordinates, site[half]), pointOf(planes.coordinates, site[half ^ 1])];
    drawRay(from, [planes.sign * (ay - by), planes.sign * (bx - ax)], sketch, line);
  }

  /** Between two places, unless both are far. */
  drawStep(from: number, to: number, sketch: Sketch, line: Line): void {
    const { vertexCount } = this.places;
    const [near, far] = [Math.min(from, to), Math.max(from, to)];
    if (far < vertexCount) line(this.pointOf(from), this.pointOf(to));
    else if (near < vertexCount) this.ray(this.pointOf(near), far - vertexCount, sketch, line);
  }

  drawEdge(edge: number, sketch: Sketch, line: Line): void {
    const { places } = this;
    const { origin, site, planes } = places.claim;
    const half = 2 * edge;
    if (origin[half] !== NONE || origin[half + 1] !== NONE) {
      this.drawStep(places.endOf(half + 1), places.endOf(half), sketch, line);
      return;
    }
    const [[ax, ay], [bx, by]] = [pointOf(planes.coordinates, site[half]), pointOf(planes.coordinates, site[half + 1])];
    const share =
      0.5 +
      (planes.weights
        ? (planes.weights[site[half]] - planes.weights[site[half + 1]]) / (2 * ((bx - ax) ** 2 + (by - ay) ** 2))
        : 0);
    for (const way of [half, half + 1]) this.ray([ax + share * (bx - ax), ay + share * (by - ay)], way, sketch, line);
  }
}
