// The true order of the sites at an exact point, and just beside it.
import quickselect from "quickselect";
import { signOf } from "../../exact/dyadic";
import { roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Point } from "../../types";
import type { Problem } from "../../exact/problem";
import type { SiteIndex } from "../../search/site-index";

export class Probe {
  /** Sites that include the k lowest at the point and beside it. */
  readonly contenders: number[];
  private readonly heights = new Map<number, bigint>();

  constructor(
    private readonly setting: Problem,
    index: SiteIndex,
    private readonly point: Triple,
  ) {
    const { unit, scale } = setting.planes;
    this.contenders = index.contenders(...roundPoint(point, unit - scale));
  }

  get at(): Point {
    return roundPoint(this.point, this.setting.planes.unit);
  }

  /** The sign of f_a − f_b at the point. */
  compare(a: number, b: number): number {
    return signOf(this.heightOf(a) - this.heightOf(b));
  }

  /** The k sites, ascending, of the region just to the left of a ray that leaves the point; or to the right, for −1. */
  sitesBeside(direction: Triple, side: 1n | -1n = 1n): number[] {
    const { planes, k } = this.setting;
    const aside: Triple = [-side * direction[1], side * direction[0], 0n];
    const towards = (way: Triple, a: number, b: number): number => signOf(dot(planes.bisector(b, a), way));
    const sites = [...this.contenders];
    const order = (a: number, b: number): number =>
      this.compare(a, b) || towards(direction, a, b) || towards(aside, a, b) || a - b;
    quickselect(sites, k - 1, 0, sites.length - 1, order);
    return sites.slice(0, k).sort((a, b) => a - b);
  }

  private heightOf(site: number): bigint {
    let height = this.heights.get(site);
    if (height === undefined) this.heights.set(site, (height = dot(this.setting.planes.exact(site), this.point)));
    return height;
  }
}
