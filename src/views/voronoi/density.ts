// A guess at how many vertices lie in a box, from the planes near the k-th at a few points. It only decides when a
// window is worth trying.
import { scaled } from "../../geometry/exact/dyadic";
import { Duplicates } from "../../geometry/exact/duplicates";
import { Planes } from "../../geometry/exact/planes";
import type { Box } from "../../geometry/types";
import type { Problem } from "../../geometry/exact/problem";
import { SiteIndex } from "../../geometry/search/site-index";

/** The points stand at these shares of the box's width and height. None is its middle, where symmetric data ties. */
const SHARES = [0.18, 0.51, 0.83];
/** At most this many planes on each side of the k-th are looked at. */
const NEIGHBOURS = 32;
/** Above this order, a sample of the sites stands for them all. */
const HIGHEST_ORDER = 4000;

export class VertexDensity {
  /** One site in this many is looked at. */
  private readonly stride: number;

  constructor(
    private readonly setting: Problem,
    private readonly index: SiteIndex,
  ) {
    this.stride = Math.ceil(setting.k / HIGHEST_ORDER);
    if (this.stride === 1) return;
    const { coordinates, weights, farthest } = setting.planes;
    const sample = (values: Float64Array, width: number): Float64Array =>
      values.filter((_, i) => Math.floor(i / width) % this.stride === 0);
    const planes = new Planes(sample(coordinates, 2), weights && sample(weights, 1), farthest);
    this.setting = { planes, duplicates: new Duplicates(planes), k: Math.ceil(setting.k / this.stride) };
    this.index = new SiteIndex(this.setting);
  }

  countIn(box: Box): number {
    const [x0, y0, x1, y1] = box.map((side) => scaled(side, -this.setting.planes.scale));
    let total = 0;
    for (const u of SHARES)
      for (const v of SHARES) total += this.densityAt(x0 + u * (x1 - x0), y0 + v * (y1 - y0)) * (x1 - x0) * (y1 - y0);
    return (total / SHARES.length ** 2) * this.stride ** 2 || 0;
  }

  /**
   * If planes pass the point at a rate λ for each unit of height, and three of their slopes span an area A on average,
   * there are about ⅔λ²A vertices for each unit of area. For evenly spread sites that is 4k for each site.
   */
  private densityAt(x: number, y: number): number {
    const { planes, duplicates, k } = this.setting;
    const { xy, w } = planes;
    const reach = Math.max(4, Math.min(NEIGHBOURS, k));
    const lowest: number[] = [];
    let [count, above] = [0, 0];
    for (const site of this.index.ranked(x, y)) {
      count++;
      if (duplicates.first[site] !== site) continue;
      lowest.push(site);
      if (count > k && ++above === reach) break;
    }
    const near = lowest.slice(-2 * reach);
    const heightOf = (site: number): number => (xy[2 * site] - x) ** 2 + (xy[2 * site + 1] - y) ** 2 - (w?.[site] ?? 0);
    const rate = (near.length - 1) / (heightOf(near[near.length - 1]) - heightOf(near[0]));
    let area = 0;
    for (let i = 2; i < near.length; i++) {
      const [a, b, c] = near.slice(i - 2, i + 1).map((site) => 2 * site);
      // A slope is twice its site.
      area += 2 * Math.abs((xy[b] - xy[a]) * (xy[c + 1] - xy[a + 1]) - (xy[c] - xy[a]) * (xy[b + 1] - xy[a + 1]));
    }
    const density = ((2 / 3) * rate * rate * area) / (near.length - 2);
    return Number.isFinite(density) ? density : 0;
  }
}
