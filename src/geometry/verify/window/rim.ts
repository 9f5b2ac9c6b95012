// The walk round a window's rim. Between the places where the claimed edges come in, the true region must not change.
import { signOf } from "../../exact/dyadic";
import { directionOf, meet } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { cross } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { OpenBox } from "../../exact/open-box";
import { NONE, type Point } from "../../types";
import type { DiagramClaim } from "../claims/claim";
import { type Failures, named, nearness } from "../claims/failures";
import { edgePath } from "../diagrams/incidence";
import type { SiteIndex } from "../../search/site-index";
import { Probe } from "./probe";

/** Where a half-edge comes into the window; or a corner, with NONE, and the direction of the side that follows it. */
interface Stop {
  readonly half: number;
  readonly point: Triple;
  readonly direction: Triple;
  readonly side: number;
}

export class Rim {
  private readonly stops: Stop[];

  constructor(
    private readonly claim: DiagramClaim,
    private readonly box: OpenBox,
  ) {
    this.stops = box.sides.map((line, side) => ({
      half: NONE,
      point: meet(box.sides[(side + 3) % 4], line),
      direction: directionOf(line),
      side,
    }));
  }

  add(half: number, point: Triple): void {
    const { planes, site } = this.claim;
    const on = this.box.sides.map((line) => dot(line, point) === 0n);
    const side = on.findIndex((isOn, i) => isOn && !on[(i + 1) % 4]);
    this.stops.push({ half, point, direction: directionOf(planes.bisector(site[half], site[half ^ 1])), side });
  }

  /** Returns the half-edges that come in, counter-clockwise, and tells `onRegion` of each region along the rim. */
  walk(index: SiteIndex, failures: Failures, onRegion: (sites: number[], at: Point) => void): number[] {
    const { claim } = this;
    const stops = this.stops.sort(this.compare.bind(this));
    const read = ({ half, point, direction }: Stop): { at: Point; before: number[]; after: number[] } => {
      const probe = new Probe(claim, index, point);
      const before = probe.sitesBeside(direction);
      return { at: probe.at, before, after: half === NONE ? before : probe.sitesBeside(direction, -1n) };
    };
    let previous = read(stops[stops.length - 1]);
    stops.forEach((stop, i) => {
      const { half } = stop;
      const { at, before, after } = read(stop);
      const [a, b] = half === NONE ? [NONE, NONE] : [claim.site[half], claim.site[half ^ 1]];
      if (i > 0 && this.compare(stops[i - 1], stop) === 0) {
        const message = `Edges ${stops[i - 1].half >> 1} and ${half >> 1} come into the window at one point, in the same direction.`;
        failures.add("doubled-edge", message, { at, sites: [a, b], path: edgePath(half) });
        return;
      }
      if (String(previous.after) !== String(before)) this.reportGap(failures, previous.at, previous.after, at, before);
      if (half !== NONE && !(before.includes(a) && !after.includes(a) && after.includes(b) && !before.includes(b))) {
        const message = `Edge ${half >> 1} swaps sites ${a} and ${b}, but no edge of order ${claim.k} that does so comes into the window there.`;
        failures.add("wrong-edge", message, { at, sites: [a, b], circles: [[at, a]], path: edgePath(half) });
      }
      onRegion(after, at);
      previous = { at, before, after };
    });
    return stops.map(({ half }) => half).filter((half) => half !== NONE);
  }

  /** Counter-clockwise along the rim, and clockwise about one point of it. */
  private compare(a: Stop, b: Stop): number {
    const along = directionOf(this.box.sides[a.side]);
    return (
      a.side - b.side ||
      signOf(dot(along, a.point) * b.point[2] - dot(along, b.point) * a.point[2]) ||
      signOf(cross(a.direction, b.direction)[2])
    );
  }

  private reportGap(failures: Failures, from: Point, first: number[], to: Point, second: number[]): void {
    const { k, planes } = this.claim;
    const [lost, gained] = [without(first, second), without(second, first)];
    failures.add(
      "missing-edge",
      `An edge is missing on the window's rim: the ${k} ${nearness(planes)} lose ${named(lost)} and gain ${named(gained)}, where no edge of the claim comes in.`,
      { at: [from[0] / 2 + to[0] / 2, from[1] / 2 + to[1] / 2], sites: [...lost, ...gained], path: "$.edges" },
    );
  }
}

function without(sites: readonly number[], others: readonly number[]): number[] {
  const unwanted = new Set(others);
  return sites.filter((site) => !unwanted.has(site));
}
