// The vertices of a mosaic. A set of k sites has the sum of their planes, whose slope gives the set's centroid.
// Sets with the same sum are one vertex, as are the two diagonals of a square at k = 2.
import { signOf } from "../../exact/dyadic";
import { roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { mix } from "../../exact/vectors";
import { minus } from "../../exact/vectors";
import { cross } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Problem } from "../../exact/problem";
import type { Vertices } from "../triangles/mesh";

export class Sums implements Vertices {
  /** The first set that was seen for each vertex, ascending. */
  readonly sets: (readonly number[])[] = [];
  private readonly sums: Triple[] = [];
  private readonly bySet = new Map<string, number>();
  private readonly bySum = new Map<string, number>();
  private centroids = new Float64Array(0);

  constructor(private readonly setting: Problem) {}

  get count(): number {
    return this.sums.length;
  }

  /** The centroids, rounded. Those of vertices that are numbered later are added on the next use. */
  get coordinates(): Float64Array {
    const known = this.centroids;
    if (known.length === 2 * this.count) return known;
    const { planes, k } = this.setting;
    const divisor = BigInt(-2 * planes.sign * k);
    this.centroids = new Float64Array(2 * this.count);
    this.centroids.set(known);
    for (let vertex = known.length / 2; vertex < this.count; vertex++) {
      const [x, y] = this.sums[vertex];
      this.centroids.set(roundPoint([x, y, divisor], planes.unit), 2 * vertex);
    }
    return this.centroids;
  }

  /** The number of a set's vertex, which is new if no set so far has had its sum. */
  vertexOf(sites: Int32Array): number {
    const sorted = sites.toSorted();
    const key = sorted.join();
    let vertex = this.bySet.get(key);
    if (vertex === undefined) this.bySet.set(key, (vertex = this.add([...sorted])));
    return vertex;
  }

  exact(vertex: number): Triple {
    return this.sums[vertex];
  }

  /** The normal of the plane through three lifted vertices. As a homogeneous point it is where their sums are equal. */
  normal(a: number, b: number, c: number): Triple {
    return cross(minus(this.sums[b], this.sums[a]), minus(this.sums[c], this.sums[a]));
  }

  orient(a: number, b: number, c: number): number {
    const [p, q, r] = [this.sums[a], this.sums[b], this.sums[c]];
    return signOf((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]));
  }

  lift(a: number, b: number, c: number, d: number): number {
    return signOf(dot(this.normal(a, b, c), minus(this.sums[d], this.sums[a])));
  }

  compareSlopes(a: number, b: number): number {
    return signOf(this.sums[a][0] - this.sums[b][0]) || signOf(this.sums[a][1] - this.sums[b][1]);
  }

  private add(sites: readonly number[]): number {
    const sum = sites.reduce<Triple>(
      (total, site) => mix(1n, total, 1n, this.setting.planes.exact(site)),
      [0n, 0n, 0n],
    );
    const key = sum.map((value) => value.toString(32)).join();
    const known = this.bySum.get(key);
    if (known !== undefined) return known;
    this.bySum.set(key, this.count);
    this.sets.push(sites);
    return this.sums.push(sum) - 1;
  }
}
