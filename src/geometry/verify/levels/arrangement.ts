// The arrangement around a level, looked at one point at a time, against every plane, in integers. Lines are taken as
// planes that do not vary with y.
import { signOf } from "../../exact/dyadic";
import { directionOf, meet } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { mix } from "../../exact/vectors";
import { negated } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Problem } from "../../exact/problem";
import { tiedAlong } from "../claims/sides";

/** A point on the level: the planes through it, and which of their rows, from 0, is the level's. */
export interface Junction {
  readonly point: Triple;
  readonly through: readonly number[];
  readonly index: number;
}

/** A line of tied planes that leaves a junction on the level. The level bends there unless `left` is `right`. */
export interface Crease {
  readonly line: Triple;
  readonly left: number;
  readonly right: number;
  readonly ridge: boolean;
}

export class Arrangement {
  private readonly all: number[];
  private readonly functions: Triple[] = [];

  constructor(readonly setting: Problem) {
    this.all = [...setting.duplicates.distinct];
    for (const plane of this.all) this.functions[plane] = setting.planes.exact(plane);
  }

  /** The planes that pass through, and under, the point of a plane. */
  around(point: Triple, plane: number): Junction & { readonly below: number[] } {
    const level = dot(this.functions[plane], point);
    const [through, below]: number[][] = [[], []];
    for (const other of this.all) {
      const height = dot(this.functions[other], point);
      if (height <= level) (height === level ? through : below).push(other);
    }
    return { point, through, below, index: this.setting.k - this.setting.duplicates.total(below) };
  }

  /** The plane that holds this row, with the planes in this order. */
  private holder(planes: readonly number[], index: number): number | undefined {
    return index < 0 ? undefined : planes.find((plane) => (index -= this.setting.duplicates.copies[plane]) < 0);
  }

  private sortedAt(point: Triple, planes: readonly number[]): number[] {
    return planes
      .map((plane) => [plane, dot(this.functions[plane], point)] as const)
      .sort((a, b) => signOf(a[1] - b[1]))
      .map(([plane]) => plane);
  }

  /** The level over a point. */
  over(point: Triple): Junction {
    return this.around(point, this.holder(this.sortedAt(point, this.all), this.setting.k) ?? 0);
  }

  /** The level's plane just beyond a junction in a direction. */
  planeTowards({ through, index }: Junction, direction: Triple): number {
    return this.holder(this.sortedAt(direction, through), index) ?? through[0];
  }

  /** The next junction along a line from one that is on it, unless the level goes on to infinity unchanged. */
  advance(from: Junction, line: Triple): Junction | undefined {
    const direction = directionOf(line);
    const plane = this.planeTowards(from, direction);
    const [level, slope] = [dot(this.functions[plane], from.point), dot(this.functions[plane], direction)];
    let first: { other: number; gap: bigint; fall: bigint } | undefined;
    for (const other of this.all) {
      let gap = dot(this.functions[other], from.point) - level;
      let fall = slope - dot(this.functions[other], direction);
      if (gap < 0n) [gap, fall] = [-gap, -fall];
      if (gap > 0n && fall > 0n && (!first || gap * first.fall < first.gap * fall)) first = { other, gap, fall };
    }
    return first && this.around(meet(line, mix(1n, this.functions[first.other], -1n, this.functions[plane])), plane);
  }

  /** Either way along a line. */
  neighbour(from: Junction, line: Triple): Junction | undefined {
    return this.advance(from, line) ?? this.advance(from, negated(line));
  }

  creasesAt({ through, index }: Junction): Crease[] {
    const { planes, duplicates } = this.setting;
    return through.flatMap((a) =>
      through.flatMap((b) => {
        const tied = a === b ? [] : tiedAlong(this.setting, a, b, through);
        if (tied[0] !== a || tied.at(-1) !== b) return [];
        const own = index - duplicates.total(through.filter((plane) => planes.orient(a, b, plane) > 0));
        const [left, right] = [this.holder(tied, own), this.holder(tied.toReversed(), own)];
        if (left === undefined || right === undefined) return [];
        return [{ line: planes.bisector(a, b), left, right, ridge: tied.indexOf(left) < tied.indexOf(right) }];
      }),
    );
  }
}
