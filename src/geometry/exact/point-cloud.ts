// Points in a few dimensions, and how far apart they are along a direction of integers.
// Each axis is divided by a power of two that brings its typical spread near 1. Directions refer to those axes.
import { EPSILON, lowestBit, scaled, signOf, toInteger } from "./dyadic";
import { approximate, dot, magnitude, type Vector } from "./vectors";

/** The relative error of a finite height. Underflow may add 2^−1073. */
export const HEIGHT_ERROR = 2 ** -24;
/** A term is rounded twice in the direction, once in the difference, once in the product, and in three sums. */
const SUM_ERROR = 8 * EPSILON;
/** More than underflow can take from a coordinate, a component or a product, even when multiplied by SUM_ERROR. */
const UNDERFLOW = 2 ** -960;
const SPREAD_SAMPLE = 64;
/** Scaling leaves no sampled gap more than this many bits below 1: points whose heights underflow cannot be pruned. */
const SMALL_GAP_BITS = 300;

export class Direction {
  /** Heights are measured along exact / 2^shift, whose components are at most 1. */
  readonly shift: number;
  readonly rounded: readonly number[];

  constructor(readonly exact: Vector) {
    this.shift = magnitude(exact);
    this.rounded = exact.map((value) => approximate(value, -this.shift));
  }
}

export class PointCloud {
  readonly count: number;
  /** Each axis is divided by 2 to this power. */
  readonly scales: readonly number[];
  /** Exact points are in units of 2^unit. */
  readonly unit: number;
  /** How many heights and sides have been asked for. */
  operations = 0;

  private readonly rounded: Float64Array;
  private readonly integers: (Vector | undefined)[];

  constructor(
    readonly dimension: number,
    readonly coordinates: Float64Array,
  ) {
    this.count = coordinates.length / dimension;
    this.scales = Array.from({ length: dimension }, (_, axis) => this.typicalExponent(axis));
    this.rounded = coordinates.map((value, i) => scaled(value, -this.scales[i % dimension]));
    const unit = coordinates.reduce((low, value, i) => Math.min(low, lowestBit(value) - this.scales[i % dimension]), 0);
    this.unit = unit;
    this.integers = new Array<Vector | undefined>(this.count);
  }

  exact(p: number): Vector {
    return (this.integers[p] ??= this.scales.map((scale, axis) =>
      toInteger(this.coordinates[this.dimension * p + axis], this.unit + scale),
    ));
  }

  /** (p − q) · direction, in exact units. */
  exactHeight(p: number, q: number, direction: Direction): bigint {
    const from = this.exact(q);
    return dot(
      this.exact(p).map((value, axis) => value - from[axis]),
      direction.exact,
    );
  }

  /** (p − q) · direction, with its true sign, and to within HEIGHT_ERROR unless it overflows. */
  height(p: number, q: number, direction: Direction): number {
    if (p === q) return 0;
    return (
      this.estimate(p, q, direction, HEIGHT_ERROR) ||
      approximate(this.exactHeight(p, q, direction), this.unit - direction.shift)
    );
  }

  /** The sign of (p − q) · direction. */
  side(p: number, q: number, direction: Direction): number {
    if (p === q) return 0;
    const estimate = this.estimate(p, q, direction, 1);
    return estimate > 0 ? 1 : estimate < 0 ? -1 : signOf(this.exactHeight(p, q, direction));
  }

  /** The height in floating point, or 0 if its relative error may reach the tolerance. */
  private estimate(p: number, q: number, direction: Direction, tolerance: number): number {
    const { dimension, rounded } = this;
    let sum = 0;
    let size = UNDERFLOW;
    for (let axis = 0; axis < dimension; axis++) {
      const difference = rounded[dimension * p + axis] - rounded[dimension * q + axis];
      sum += difference * direction.rounded[axis];
      size += Math.abs(difference) * (Math.abs(direction.rounded[axis]) + UNDERFLOW);
    }
    this.operations++;
    return Math.abs(sum) * tolerance > SUM_ERROR * size ? sum : 0;
  }

  private typicalExponent(axis: number): number {
    const { coordinates, dimension } = this;
    const stride = dimension * Math.ceil(this.count / SPREAD_SAMPLE);
    const exponents: number[] = [];
    for (let i = axis + stride; i < coordinates.length; i += stride) {
      const gap = Math.min(Math.abs(coordinates[i] - coordinates[i - stride]), Number.MAX_VALUE);
      if (gap > 0) exponents.push(Math.round(Math.log2(gap)));
    }
    exponents.sort((a, b) => a - b);
    return exponents.length > 0 ? Math.min(exponents[exponents.length >> 1], exponents[0] + SMALL_GAP_BITS) : 0;
  }
}
