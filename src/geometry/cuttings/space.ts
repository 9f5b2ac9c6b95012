// The one predicate of the cuttings: on which side of a hyperplane lies the point where three others meet?
// Points are (X, Y, Z, W) with W ≥ 0, so those at infinity need no special case. Doubles answer when their error bound
// allows it, and integers otherwise.
import { areCollinear } from "../diagram/tied-vertices";
import { abs, EPSILON, roughBitLength, roundRatio, signOf } from "../exact/dyadic";
import { cofactors, dot, minus, negated, type Vector } from "../exact/vectors";
import type { Planes } from "../exact/planes";

type Estimate = readonly [number, number, number, number];

/** Each term of a 4 × 4 determinant has four entries, off by 2ε of their sizes, and is rounded nine times: 17ε. */
const DETERMINANT_ERROR = 32 * EPSILON;
/** No entry exceeds 2, so this covers everything that underflows. */
const UNDERFLOW_ERROR = 2 ** -1000;

/** A linear function of points: an input plane, positive above it, or a vertical wall. */
export class Hyperplane {
  private known: Vector | undefined;

  constructor(
    /** One plane for itself, two for the wall on which they tie, and none for a coordinate or a roof. */
    readonly planes: readonly number[],
    /** The coefficients, each column divided by a power of two. */
    readonly estimate: Estimate,
    /** Bounds on them, to which their errors are relative. */
    readonly size: Estimate,
    private readonly make: () => Vector,
  ) {}

  get exact(): Vector {
    return (this.known ??= this.make());
  }
}

function coordinate(axis: number): Hyperplane {
  const unit: Estimate = [+(axis === 0), +(axis === 1), +(axis === 2), +(axis === 3)];
  return new Hyperplane([], unit, unit, () => [BigInt(unit[0]), BigInt(unit[1]), BigInt(unit[2]), BigInt(unit[3])]);
}

export const [X_ZERO, Y_ZERO, AT_INFINITY] = [0, 1, 3].map(coordinate);

/** The vertical wall through the line in which two input planes meet. */
export function wallBetween(a: Hyperplane, b: Hyperplane): Hyperplane {
  const [p, q] = [a.estimate, b.estimate];
  return new Hyperplane(
    [a.planes[0], b.planes[0]],
    [p[0] - q[0], p[1] - q[1], 0, p[3] - q[3]],
    [a.size[0] + b.size[0], a.size[1] + b.size[1], 0, a.size[3] + b.size[3]],
    () => [a.exact[0] - b.exact[0], a.exact[1] - b.exact[1], 0n, a.exact[3] - b.exact[3]],
  );
}

/** The 3 × 3 minors of three rows: as cofactors when `sign` is −1, and as permanents when it is 1. */
function minors(a: Estimate, b: Estimate, c: Estimate, sign: number): Estimate {
  const xy = a[0] * b[1] + sign * a[1] * b[0];
  const xz = a[0] * b[2] + sign * a[2] * b[0];
  const xw = a[0] * b[3] + sign * a[3] * b[0];
  const yz = a[1] * b[2] + sign * a[2] * b[1];
  const yw = a[1] * b[3] + sign * a[3] * b[1];
  const zw = a[2] * b[3] + sign * a[3] * b[2];
  return [
    c[1] * zw + sign * c[2] * yw + c[3] * yz,
    sign * (c[0] * zw + sign * c[2] * xw + c[3] * xz),
    c[0] * yw + sign * c[1] * xw + c[3] * xy,
    sign * (c[0] * yz + sign * c[1] * xz + c[2] * xy),
  ];
}

/** Where three independent hyperplanes meet. However deep its cell lies, it is a determinant of input planes. */
export class Corner {
  /** Every input plane through it, once it is `settled`. */
  planes: number[] = [];
  settled = false;
  /** Whether it has been handed on as a vertex of the level. */
  reported = false;
  /** Scratch: its side of the hyperplane in hand. */
  mark = 0;
  /** 1 or −1: which of the two opposite solutions it is. */
  orientation = 1;
  private readonly estimate: Estimate;
  private readonly size: Estimate;
  private known: Vector | undefined;

  constructor(
    private readonly a: Hyperplane,
    private readonly b: Hyperplane,
    private readonly c: Hyperplane,
    readonly finite: boolean,
  ) {
    this.estimate = minors(a.estimate, b.estimate, c.estimate, -1);
    this.size = minors(a.size, b.size, c.size, 1);
  }

  get exact(): Vector {
    return this.orientation > 0 ? this.unoriented() : negated(this.unoriented());
  }

  /** The sign of a hyperplane here. */
  side(hyperplane: Hyperplane): number {
    const { estimate: p, size: s } = this;
    const { estimate: h, size: t } = hyperplane;
    const value = p[0] * h[0] + p[1] * h[1] + p[2] * h[2] + p[3] * h[3];
    const error = DETERMINANT_ERROR * (s[0] * t[0] + s[1] * t[1] + s[2] * t[2] + s[3] * t[3]) + UNDERFLOW_ERROR;
    return value > error ? this.orientation : value < -error ? -this.orientation : this.exactSide(hyperplane);
  }

  private exactSide(hyperplane: Hyperplane): number {
    if (hyperplane === this.a || hyperplane === this.b || hyperplane === this.c) return 0;
    const { planes } = hyperplane;
    if (planes.length > 0 && planes.every((plane) => this.planes.includes(plane))) return 0;
    return (this.orientation * signOf(dot(this.unoriented(), hyperplane.exact))) | 0;
  }

  private unoriented(): Vector {
    return (this.known ??= negated(cofactors([this.a.exact, this.b.exact, this.c.exact])));
  }
}

/** The distinct input planes as hyperplanes, and a tally of the work done on them. */
export class Space {
  /** Indexed by plane, with holes at the repeats. Heights are measured from `base`, which keeps the doubles small. */
  readonly hyperplanes: Hyperplane[];
  /** The plane of median slope. */
  readonly base: number;
  /** Roughly the binary exponent of the distance from the origin at which the planes cross, in exact units. */
  readonly extent: number;
  /** Sides of corners tested, and comparisons made in selecting and sorting. */
  operations = 0;
  /** Scratch: a flag for each plane, which is left at zero. */
  readonly listed: Uint8Array;
  /** No plane's coefficient of x, y or w reaches 2 to this power. */
  private readonly bits: readonly number[];

  constructor(
    /** 2 for lines, which are planes seen in the section y = 0. */
    readonly dimension: 2 | 3,
    readonly planes: Planes,
    readonly distinct: readonly number[],
    readonly copies: Int32Array,
  ) {
    const bySlope = distinct.toSorted((a, b) => (this.operations++, planes.compareSlopes(a, b)));
    this.base = bySlope[bySlope.length >> 1];
    const base = planes.exact(this.base);
    const rows = distinct.map((plane) => minus(base, planes.exact(plane)));
    const bits = [0, 1, 2].map((column) =>
      roughBitLength(rows.reduce((most, row) => (abs(row[column]) > most ? abs(row[column]) : most), 0n)),
    );
    this.bits = bits;
    this.listed = new Uint8Array(planes.count);
    this.extent = bits[2] - Math.max(bits[0], bits[1]);
    this.hyperplanes = new Array<Hyperplane>(planes.count);
    rows.forEach((row, i) => {
      const [x, y, w] = row.map((value, column) => roundRatio(value, 1n, -bits[column]));
      const size: Estimate = [Math.abs(x), Math.abs(y), 1, Math.abs(w)];
      const exact = (): Vector => [row[0], row[1], 1n, row[2]];
      this.hyperplanes[distinct[i]] = new Hyperplane([distinct[i]], [x, y, 1, w], size, exact);
    });
  }

  /** Whether the slopes lie on one line, so that no three planes meet in a point. */
  get collinear(): boolean {
    return areCollinear(this.planes, this.distinct);
  }

  /** A hyperplane that is above every input plane, over the quadrant where x and y have these signs. */
  roof(xSign: number, ySign: number): Hyperplane {
    const [x, y, w] = [xSign, ySign, 1].map((sign, column) => BigInt(-sign) << BigInt(this.bits[column]));
    return new Hyperplane([], [-xSign, -ySign, 1, -1], [1, 1, 1, 1], () => [x, y, 1n, w]);
  }
}
