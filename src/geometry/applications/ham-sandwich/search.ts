// Lo, Matoušek and Steiger's prune and search for a direction along which all d groups have one median.
// The first d − 1 median levels meet in curves. Of the places where those leave the simplex that is kept, an odd number
// are below the last level, so some curve crosses that level inside. docs/paper.md gives the cost.
import { comparePerturbed } from "../../exact/perturbed";
import { Direction } from "../../exact/point-cloud";
import type { Vector } from "../../exact/vectors";
import { axesFor } from "./axes";
import { bisect, NO_SPLITS, type Progress, progressAfter } from "./bisect";
import { flatOf } from "./flats";
import { LevelWalk } from "./level-walk";
import type { Group, CutProblem } from "./problem";
import { facetOf, medianAlong, profileOf, prune, type PrunedSimplex, type Simplex, staysAbove } from "./simplex";

/** With no more points than this for each group, levels are built directly. */
const DIRECT_SIZE = 5;
/** Splits without progress that are allowed, for each dimension of a simplex and each doubling of its points. */
const FACET_PATIENCE = 0.5;
const SEARCH_PATIENCE = 1.5;

/** A hyperplane that bisects every group. */
export interface Bisector {
  readonly normal: Direction;
  readonly point: number;
}

/** A simplex, and for each facet the parity of its exits. */
interface Region {
  readonly simplex: Simplex;
  readonly parities: readonly number[];
}

const isOdd = (parities: readonly number[]): boolean => parities.reduce((sum, parity) => sum ^ parity) === 1;

/** `spanning` is d + 1 affinely independent points, which give the first simplices the proportions of the data. */
export function findBisector(problem: CutProblem, groups: readonly Group[], spanning: readonly number[]): Bisector {
  return new Search(problem).run(groups, axesFor(problem, spanning));
}

class Search {
  /** Set as soon as any corner turns out to give a cut, which takes a tie. Nothing else is then finished. */
  private found: Bisector | undefined;

  constructor(private readonly problem: CutProblem) {}

  run(groups: readonly Group[], axes: readonly Vector[]): Bisector {
    let region = this.oddOrthant(groups, axes);
    let progress = NO_SPLITS;
    while (!this.found) {
      const simplex = prune(this.problem, region.simplex);
      progress = progressAfter(progress, simplex.size);
      if (progress.idleSplits > 0) {
        const guessed = guessBisector(this.problem, groups, simplex);
        if (guessed) return guessed;
      }
      const half = worthSplitting(simplex, progress, SEARCH_PATIENCE) && this.oddHalf(simplex, region.parities);
      if (!half) return this.followCurves(simplex);
      region = half;
    }
    return this.found;
  }

  /** By the Borsuk–Ulam theorem a hemisphere of directions is odd, and so is one of its 2^(d − 1) orthants. */
  private oddOrthant(groups: readonly Group[], axes: readonly Vector[]): Region {
    const ends = axes.map((axis, c) =>
      (c === 0 ? [axis] : [axis, axis.map((value) => -value)]).map((vector) => {
        const corner = new Direction(vector);
        const profiles = groups.map((group) => profileOf(this.problem, group, corner));
        const medians = profiles.map(({ median }) => median);
        this.found ??= bisectorThrough(this.problem, medians, corner);
        return { corner, profiles };
      }),
    );
    const known = new Map<string, number>();
    for (let flips = 0; flips < 1 << axes.length; flips += 2) {
      const chosen = ends.map((pair, c) => pair[(flips >> c) & 1]);
      const simplex = {
        corners: chosen.map(({ corner }) => corner),
        bands: groups.map((group, g) => ({ ...group, profiles: chosen.map(({ profiles }) => profiles[g]) })),
      };
      const parities = axes.map((_, c) => {
        const key = `${c} ${flips & ~(1 << c)}`;
        const parity = known.get(key) ?? this.exits(simplex, c).length % 2;
        known.set(key, parity);
        return parity;
      });
      if (this.found || isOdd(parities)) return { simplex, parities };
    }
    throw new Error("No orthant has the odd intersection property.");
  }

  /** Parities add, so only the new facets of one half are examined. */
  private oddHalf(simplex: PrunedSimplex, whole: readonly number[]): Region | undefined {
    const split = bisect(this.problem, simplex);
    if (!split) return undefined;
    const [a, b] = split.ends;
    const [first, second] = split.halves;
    this.tryCorner(first, a);
    const parities = whole.map((parity, c) => (c === a ? parity : this.exits(first, c).length % 2));
    if (isOdd(parities)) return { simplex: first, parities };
    return {
      simplex: second,
      parities: whole.map((parity, c) => (c === a ? parities[b] : c === b ? parity : parity ^ parities[c])),
    };
  }

  /**
   * The places on a facet where the first d − 1 levels meet below the last, each as its d − 1 points.
   * The facet is itself split and pruned, and the first level is built only over the parts that may hold one.
   */
  private exits(simplex: Simplex, opposite: number): (readonly number[])[] {
    const { problem } = this;
    const last = simplex.bands.length - 1;
    if (simplex.corners.length === 2) {
      const corner = 1 - opposite;
      const [first, second] = simplex.bands.map(({ profiles }) => profiles[corner].median);
      return comparePerturbed(problem.cloud, first, second, simplex.corners[corner]) < 0 ? [[first]] : [];
    }
    const exits: (readonly number[])[] = [];
    const pending: [Simplex, Progress][] = [[facetOf(simplex, opposite), NO_SPLITS]];
    for (let next = pending.pop(); next && !this.found; next = pending.pop()) {
      const part = prune(problem, next[0]);
      if (!this.mayHoldExit(part)) continue;
      const progress = progressAfter(next[1], part.size);
      const split = worthSplitting(part, progress, FACET_PATIENCE) && bisect(problem, part);
      if (split) {
        this.tryCorner(split.halves[0], split.ends[0]);
        pending.push([split.halves[0], progress], [split.halves[1], progress]);
        continue;
      }
      const start = { points: [part.bands[0].profiles[0].median], walls: [...part.corners.keys()].slice(1) };
      for (const { points, levels } of new LevelWalk(problem, part, 1, last).from([start])) {
        if (levels.every((side, group) => side === (group === last ? 1 : 0))) exits.push(points);
      }
    }
    return exits;
  }

  private mayHoldExit(part: PrunedSimplex): boolean {
    for (let upper = 0; upper < part.bands.length - 1; upper++) {
      for (let lower = 0; lower < part.bands.length; lower++) {
        if (upper !== lower && staysAbove(this.problem, part, upper, lower)) return false;
      }
    }
    return true;
  }

  /** The exits are odd in number, so the curve from one of them must cross the last level. */
  private followCurves(simplex: Simplex): Bisector {
    const { problem } = this;
    const { corners, bands } = simplex;
    const starts = corners.flatMap((_, c) => this.exits(simplex, c).map((points) => ({ points, walls: [c] })));
    const vertices = new LevelWalk(problem, simplex, bands.length - 1, bands.length).from(starts);
    while (!this.found) {
      const { done, value } = vertices.next();
      if (done) throw new Error("A simplex with the odd intersection property holds no cut.");
      this.found = bisectorAlong(problem, bands, value.normal());
    }
    return this.found;
  }

  private tryCorner({ corners, bands }: Simplex, corner: number): void {
    const medians = bands.map(({ profiles }) => profiles[corner].median);
    this.found ??= bisectorThrough(this.problem, medians, corners[corner]);
  }
}

function bisectorThrough({ cloud }: CutProblem, medians: readonly number[], normal: Direction): Bisector | undefined {
  const point = medians[0];
  return medians.every((median) => cloud.side(median, point, normal) === 0) ? { normal, point } : undefined;
}

function bisectorAlong(problem: CutProblem, groups: readonly Group[], normal: Direction): Bisector | undefined {
  const medians = groups.map((group) => medianAlong(problem, group, normal));
  return bisectorThrough(problem, medians, normal);
}

/** Pruning stalls near a cut that holds many points, and the medians at the corners are then likely to span it. */
function guessBisector(
  problem: CutProblem,
  groups: readonly Group[],
  { corners, bands }: Simplex,
): Bisector | undefined {
  const medians = corners.flatMap((_, c) => bands.map(({ profiles }) => profiles[c].median));
  const [normal] = flatOf(problem.cloud, medians, corners.length).normals;
  // The normal may be outside the simplex, where the bands are only a quick test.
  const opposite = new Direction(normal.exact.map((value) => -value));
  const likely = bisectorAlong(problem, bands, normal) ?? bisectorAlong(problem, bands, opposite);
  return likely && bisectorAlong(problem, groups, normal);
}

function worthSplitting({ corners, bands, size }: PrunedSimplex, progress: Progress, patience: number): boolean {
  return size > DIRECT_SIZE * bands.length && progress.idleSplits < patience * (corners.length - 1) * Math.log2(size);
}
