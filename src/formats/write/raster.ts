// Fills polygons with smooth edges, where there is no canvas. Each side adds to a pixel the area that it leaves on its
// right there, so a running sum along a row gives how much of each pixel is covered.
import type { Point } from "../../geometry/types";

export class Raster {
  /** Red, green and blue, row after row. It starts white. */
  readonly pixels: Uint8ClampedArray;
  private readonly changes: Float32Array;
  /** The columns and rows that the sides since the last fill have touched. */
  private touched = [Infinity, Infinity, 0, 0];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(3 * width * height).fill(255);
    this.changes = new Float32Array((width + 2) * height);
  }

  addRing(corners: readonly Point[]): void {
    corners.forEach((corner, i) => this.addSide(corner, corners[(i + 1) % corners.length]));
  }

  addStroke([x0, y0]: Point, [x1, y1]: Point, width: number): void {
    const scale = width / 2 / Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(y0 - y1) * scale, (x1 - x0) * scale];
    // prettier-ignore
    if (scale < Infinity) this.addRing([[x0 + dx, y0 + dy], [x1 + dx, y1 + dy], [x1 - dx, y1 - dy], [x0 - dx, y0 - dy]]);
  }

  /** Paints what has been added, and forgets it. */
  fill(colour: readonly number[], opacity: number): void {
    const { pixels, changes, width } = this;
    const [left, top, right, bottom] = this.touched;
    for (let row = top; row < bottom; row++) {
      for (let column = left, sum = 0; column <= right; column++) {
        sum += changes[row * (width + 2) + column];
        changes[row * (width + 2) + column] = 0;
        const share = opacity * Math.min(1, Math.abs(sum));
        for (let i = 0, at = 3 * (row * width + column); i < 3 && share > 0.002 && column < width; i++, at++)
          pixels[at] += (colour[i] - pixels[at]) * share;
      }
    }
    this.touched = [Infinity, Infinity, 0, 0];
  }

  private addSide([x0, y0]: Point, [x1, y1]: Point): void {
    const { changes, width, touched } = this;
    const [top, bottom] = [Math.max(0, Math.min(y0, y1)), Math.min(this.height, Math.max(y0, y1))];
    if (!(top < bottom)) return;
    const xAt = (y: number): number => Math.max(0, Math.min(width, x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)));
    for (let row = Math.floor(top); row < bottom; row++) {
      const [from, to] = [Math.max(row, top), Math.min(row + 1, bottom)];
      const [left, right] = [Math.min(xAt(from), xAt(to)), Math.max(xAt(from), xAt(to))];
      for (let column = Math.floor(left); column === Math.floor(left) || column < right; column++) {
        const [a, b] = [Math.max(column, left), Math.min(column + 1, right)];
        const rise = Math.sign(y1 - y0) * (to - from) * (left < right ? (b - a) / (right - left) : 1);
        const beyond = (a + b) / 2 - column;
        changes[row * (width + 2) + column] += rise * (1 - beyond);
        changes[row * (width + 2) + column + 1] += rise * beyond;
      }
      touched[0] = Math.min(touched[0], Math.floor(left));
      touched[2] = Math.max(touched[2], Math.floor(right) + 1);
    }
    touched[1] = Math.min(touched[1], Math.floor(top));
    touched[3] = Math.max(touched[3], Math.ceil(bottom));
  }
}
