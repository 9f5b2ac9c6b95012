// Three dimensions on the page.
import type { Point } from "../geometry/types";
import type { Sketch } from "./sketch";
import type { Look } from "./view";

export type Vector = readonly [number, number, number];

export const dot3 = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Looks at the cube [−1, 1]³, with z up, from the direction that the user has turned it to. */
export class Camera {
  /** Towards the viewer. */
  readonly eye: Vector;
  private readonly right: Vector;
  private readonly up: Vector;

  constructor({ turn: [yaw, pitch] }: Look) {
    const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
    this.right = [cos, -sin, 0];
    this.eye = [-sin * Math.cos(pitch), -cos * Math.cos(pitch), Math.sin(pitch)];
    this.up = [sin * Math.sin(pitch), cos * Math.sin(pitch), Math.cos(pitch)];
  }

  /** Within √3 of the origin. */
  project(point: Vector): Point {
    return [dot3(point, this.right), dot3(point, this.up)];
  }
}

/** The twelve edges of a box about the origin. */
export function cubeEdges(height: number): [Vector, Vector][] {
  const corner = (bits: number): Vector => [bits & 1 ? 1 : -1, bits & 2 ? 1 : -1, bits & 4 ? height : -height];
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
    [1, 2, 4].filter((bit) => !(bits & bit)).map((bit): [Vector, Vector] => [corner(bits), corner(bits | bit)]),
  );
}

/** Draws the cube, and names its axes at the ends of the edges from its least corner. */
export function drawCube(sketch: Sketch, height: number, place: (point: Vector) => Point): void {
  const line = sketch.lines({ paint: "ink", size: 1, opacity: 0.3 });
  const text = sketch.texts({ paint: "ink", size: 12 });
  cubeEdges(height).forEach(([from, to], i) => {
    line(place(from), place(to));
    if (i < 3) text(place(to), "xyz"[i]);
  });
}
