// Tries every plane against a whole edge, without cells. A site can end the edge only if it is on different sides of
// the circles at the edge's start and at its end. Each site is measured from one of a circle's own, so sites on very
// different scales are told apart as easily as any others.
import type { VertexName } from "../diagram/tied-vertices";
import { estimateSign, estimateVertex } from "../exact/estimates";
import type { Planes } from "../exact/planes";

/** The circle through three sites, in floating point. */
class Circle {
  private readonly estimate = new Float64Array(3);
  /** The first two are the pair that is closest together, which makes the estimate sharpest. */
  private a = 0;
  private b = 0;
  private c = 0;

  constructor(private readonly planes: Planes) {}

  set(a: number, b: number, c: number): void {
    const { xy } = this.planes;
    const apart = (p: number, q: number): number =>
      Math.abs(xy[2 * p] - xy[2 * q]) + Math.abs(xy[2 * p + 1] - xy[2 * q + 1]);
    const [ab, bc, ca] = [apart(a, b), apart(b, c), apart(c, a)];
    [this.a, this.b, this.c] = ab <= bc && ab <= ca ? [a, b, c] : bc <= ca ? [b, c, a] : [c, a, b];
    estimateVertex(this.planes, this.a, this.b, this.c, this.estimate, 0);
  }

  /** 1 if the site is outside, −1 if inside, and 0 if floating point cannot tell. */
  sideOf(site: number): number {
    const { planes, estimate, a } = this;
    return estimateSign(planes, a, estimate, 0, site, a) || this.sideFromOthers(site);
  }

  private sideFromOthers(site: number): number {
    const { planes, estimate, a } = this;
    return estimateSign(planes, a, estimate, 0, site, this.b) || estimateSign(planes, a, estimate, 0, site, this.c);
  }
}

export class Sieve {
  private readonly start: Circle;
  private readonly end: Circle;

  constructor(private readonly planes: Planes) {
    [this.start, this.end] = [new Circle(planes), new Circle(planes)];
  }

  /** Those of some planes that may be the first to cross the edge (a, b) from this vertex. */
  candidates(a: number, b: number, from: VertexName, among: Int32Array): number[] {
    const { planes, start, end } = this;
    start.set(...from);
    const unsure: number[] = [];
    let best: number | undefined;
    // A stride near the golden section takes sorted sites in a mixed order, so that the best seldom changes.
    const stride = coprimeStride(among.length);
    for (
      let left = among.length, i = 0;
      left > 0;
      left--, i += i + stride < among.length ? stride : stride - among.length
    ) {
      const plane = among[i];
      if (plane === a || plane === b) continue;
      const atEnd = best === undefined ? -planes.sign * planes.orient(a, b, plane) : end.sideOf(plane);
      const sides = start.sideOf(plane) * atEnd;
      if (sides < 0) end.set(a, b, (best = plane));
      else if (sides === 0 && !from.includes(plane)) unsure.push(plane);
    }
    if (best === undefined) return unsure;
    return [best, ...unsure.filter((plane) => start.sideOf(plane) * end.sideOf(plane) <= 0)];
  }
}

function coprimeStride(count: number): number {
  const divisor = (p: number, q: number): number => (q === 0 ? p : divisor(q, p % q));
  let stride = Math.floor(0.618 * count);
  while (divisor(count, stride) !== 1) stride++;
  return stride;
}
