// The smallest circle around some sites, exactly. While a site is outside the circle, the circle becomes the smallest
// around that site and its own two or three. It grows each time, so the search ends.
import { angleAt, sideOfCircle } from "../../exact/circles";
import { estimateVertex } from "../../exact/estimates";
import type { Planes } from "../../exact/planes";
import { NONE } from "../../types";

const estimate = new Float64Array(3);

export class EnclosingCircle {
  /** The sites that give the circle, as in `Circles`. */
  a = NONE;
  b = NONE;
  c = NONE;

  constructor(private readonly planes: Planes) {}

  /** 1 if a site is outside, −1 if inside, and 0 if on the circle. */
  sideOf(site: number): number {
    return sideOfCircle(this.planes, this.a, this.b, this.c, site);
  }

  enclose(sites: readonly number[]): void {
    this.a = this.b = this.c = sites[0];
    for (let site = this.outsider(sites); site !== NONE; site = this.outsider(sites)) this.takeIn(site);
  }

  /** A site outside the circle, if there is one. The one that seems farthest is tried first, since it saves steps. */
  private outsider(sites: readonly number[]): number {
    const farthest = this.seemsFarthest(sites);
    if (this.sideOf(farthest) > 0) return farthest;
    for (const site of sites) if (this.sideOf(site) > 0) return site;
    return NONE;
  }

  private seemsFarthest(sites: readonly number[]): number {
    const { a, b, c } = this;
    const p = this.planes.xy;
    if (c !== b) estimateVertex(this.planes, a, b, c, estimate, 0);
    const x = p[2 * a] + (c === b ? (p[2 * b] - p[2 * a]) / 2 : estimate[0]);
    const y = p[2 * a + 1] + (c === b ? (p[2 * b + 1] - p[2 * a + 1]) / 2 : estimate[1]);
    let farthest = a;
    let most = 0;
    for (const site of sites) {
      const dx = p[2 * site] - x;
      const dy = p[2 * site + 1] - y;
      if (!(dx * dx + dy * dy > most)) continue;
      most = dx * dx + dy * dy;
      farthest = site;
    }
    return farthest;
  }

  private takeIn(site: number): void {
    const { a, b, c } = this;
    const isFound =
      this.tryCircle(site, a, a) ||
      this.tryCircle(site, b, b) ||
      this.tryCircle(site, c, c) ||
      this.tryTriangle(site, a, b) ||
      this.tryTriangle(site, a, c) ||
      this.tryTriangle(site, b, c);
    if (!isFound) throw new Error("Four sites have no smallest enclosing circle.");
  }

  /** Only an acute triangle has its circumcircle as its smallest one, without that being on a diameter. */
  private tryTriangle(a: number, b: number, c: number): boolean {
    const { planes } = this;
    if (b === c || angleAt(planes, a, b, c) <= 0 || angleAt(planes, b, a, c) <= 0 || angleAt(planes, c, a, b) <= 0)
      return false;
    return planes.orient(a, b, c) > 0 ? this.tryCircle(a, b, c) : this.tryCircle(a, c, b);
  }

  /** Takes this circle if it holds the sites of the present one. */
  private tryCircle(a: number, b: number, c: number): boolean {
    const { planes } = this;
    if (sideOfCircle(planes, a, b, c, this.a) > 0 || sideOfCircle(planes, a, b, c, this.b) > 0) return false;
    if (this.c !== this.b && sideOfCircle(planes, a, b, c, this.c) > 0) return false;
    this.a = a;
    this.b = b;
    this.c = c;
    return true;
  }
}
