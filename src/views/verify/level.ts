// A claimed level, with its failures marked: lines as they are, and planes from above.
import { padded, pointOf } from "../../geometry/boxes";
import type { Point } from "../../geometry/types";
import type { LevelClaim } from "../../geometry/verify/claims/claim";
import type { Failure } from "../../geometry/verify/claims/failures";
import { framesAround, sampleOf } from "../levels/rows";
import type { Sketch } from "../sketch";
import { drawRay, drawRows, type Line } from "../straight";
import type { Description, Inspection, Look, Target, View, Words } from "../view";
import { failureAt, itemsOf, shownFailure } from "./failures";

export class LevelClaimView implements View {
  constructor(
    private readonly claim: LevelClaim,
    private readonly failures: readonly Failure[],
    private readonly words: Words,
  ) {}

  describe(): Description {
    const corners = [
      ...this.claim.vertices.flatMap(({ at }) => at?.slice(0, 2) ?? []),
      ...this.failures.flatMap(({ at }) => at),
    ];
    return {
      ...this.words,
      ...framesAround(corners),
      stretched: this.claim.dimension === 2,
      editable: false,
      layers: [
        { id: "claim", label: "Claim", on: true },
        { id: "failures", label: "Failures", on: true },
      ],
      colourings: [],
      items: itemsOf(this.failures),
    };
  }

  private drawLines(chosen: readonly number[], sketch: Sketch, line: Line, from?: number, to?: number): void {
    if (this.claim.dimension === 2) drawRows(this.claim.rows, chosen, sketch, line, from, to);
  }

  draw(sketch: Sketch, { layers }: Look): void {
    const { vertices, edges, pieces, rows, planes } = this.claim;
    this.drawLines(sampleOf(planes.count, 300), sketch, sketch.lines({ paint: "ink", size: 1, opacity: 0.2 }));
    const line = sketch.lines({ paint: "ink", size: 1.5, opacity: 0.8 });
    const xs = vertices.map(({ at }) => at?.[0] ?? NaN).sort((a, b) => a - b);
    const pointAt = (vertex: number): Point => pointOf(vertices[vertex].at ?? [NaN, NaN], 0);
    if (layers.includes("claim")) {
      pieces.forEach((row, i) => this.drawLines([row], sketch, line, xs[i - 1], xs[i]));
      for (const { from, to, left, right, ridge } of edges) {
        const [a, b, c] = [0, 1, 2].map((i) => (rows[3 * right + i] - rows[3 * left + i]) * (ridge ? 1 : -1));
        const end = from ?? to;
        const start: Point = end === null ? [(-a * c) / (a * a + b * b), (-b * c) / (a * a + b * b)] : pointAt(end);
        if (from === null) drawRay(start, [-b, a], sketch, line);
        if (to === null) drawRay(start, [b, -a], sketch, line);
        else if (from !== null) line(start, pointAt(to));
      }
    }
    const ring = sketch.dots({ paint: "error", size: 7 }, "rings");
    if (layers.includes("failures")) for (const { at } of this.failures) ring(at);
  }

  inspect(target: Target, sketch: Sketch, look: Look): Inspection | undefined {
    const failure = failureAt(this.failures, target, sketch, look);
    if (!failure) return undefined;
    const { at, sites, offenders = [] } = failure;
    this.drawLines(sites, sketch, sketch.lines({ paint: "accent", size: 1.5 }));
    this.drawLines(offenders, sketch, sketch.lines({ paint: "error", size: 1.5 }));
    sketch.dots({ paint: "error", size: 3 })(at);
    const [x0, y0, x1, y1] = this.describe().home;
    const [across, up] = [x1 / 4 - x0 / 4, y1 / 4 - y0 / 4];
    return shownFailure(failure, target, padded([at[0] - across, at[1] - up, at[0] + across, at[1] + up], 0));
  }
}
