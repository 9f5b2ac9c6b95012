// Verifies a level file, with none of the constructors' code. A level of lines is traced, and the claim compared with it.
// For planes, each claimed vertex is checked against every row, and the level is then followed on from those vertices,
// so that it must do just what the claim says. That takes O(n) an edge.
import { counted, pointText } from "../../errors";
import { roundRatio } from "../../exact/dyadic";
import { meet, roundPoint } from "../../exact/homogeneous";
import type { Triple } from "../../exact/vectors";
import { dot } from "../../exact/vectors";
import type { Point } from "../../types";
import type { LevelClaim } from "../claims/claim";
import { type Failures, named, numbers } from "../claims/failures";
import { VERTEX_TOLERANCE } from "../diagrams/incidence";
import { Arrangement, type Junction } from "./arrangement";
import { foldsOf, keyOf } from "./folds";
import { junctionAt, junctionsOfLines } from "./trace-lines";

const rowsNamed = (rows: Iterable<number>): string => named(rows).replace("site", "row");

export function checkLevel(claim: LevelClaim, failures: Failures, tolerance: number | undefined): void {
  const check = new LevelCheck(claim, failures, tolerance);
  const junctions = claim.vertices.map((_, vertex) => check.vertex(vertex));
  if (!junctions.every((junction) => junction !== undefined)) return;
  if (claim.dimension === 2) check.pieces(junctions);
  else check.edges(junctions);
}

class LevelCheck {
  private readonly arrangement: Arrangement;
  /** For lines, the junctions of the true level. */
  private readonly traced: readonly Junction[];

  constructor(
    private readonly claim: LevelClaim,
    private readonly failures: Failures,
    private readonly tolerance: number | undefined,
  ) {
    this.arrangement = new Arrangement(claim);
    this.traced = claim.dimension === 2 ? junctionsOfLines(claim) : [];
  }

  /** As the file gives it: x and y for lines, and x, y and z for planes. */
  private coordinatesOf({ point, through }: Junction): number[] {
    const { planes, dimension } = this.claim;
    const height = roundRatio(dot(planes.exact(through[0]), point), point[2], 2 * planes.unit);
    return [...roundPoint(point, planes.unit + 1).slice(0, dimension - 1), height];
  }

  private rowsOf(planes: readonly number[]): number[] {
    return planes.flatMap((plane) => this.claim.duplicates.sitesOf(plane)).sort((a, b) => a - b);
  }

  private fail(
    kind: string,
    message: string,
    where: Junction | undefined,
    path: string,
    offenders: readonly number[] = [],
  ): void {
    const [x, y] = this.coordinatesOf(where ?? this.arrangement.over([0n, 0n, 1n]));
    const at: Point = [x, y];
    this.failures.add(kind, message, { at, sites: this.rowsOf(where?.through ?? []), offenders, path });
  }

  vertex(vertex: number): Junction | undefined {
    const { planes, duplicates, dimension, k } = this.claim;
    const { planes: rows, at } = this.claim.vertices[vertex];
    const path = `$.vertices[${vertex}]`;
    const second = rows.find((row) => planes.compareSlopes(row, rows[0]) !== 0);
    const third = second === undefined ? undefined : rows.find((row) => planes.orient(rows[0], second, row) !== 0);
    const across: Triple | undefined =
      dimension === 2 ? [0n, 1n, 0n] : third === undefined ? undefined : planes.bisector(rows[0], third);
    if (second === undefined || !across) {
      this.fail(
        "not-a-vertex",
        `Vertex ${vertex} lists ${rowsNamed(rows)}, which do not meet in one point.`,
        undefined,
        path,
        rows,
      );
      return undefined;
    }
    const [point, plane] = [meet(planes.bisector(rows[0], second), across), duplicates.first[rows[0]]];
    const known = junctionAt(this.traced, point);
    const junction = known?.through.includes(plane) ? known : this.arrangement.around(point, plane);
    const through = this.rowsOf(junction.through);
    const exact = this.coordinatesOf(junction);
    if (String(through) !== String(rows.toSorted((a, b) => a - b))) {
      const wrong = [...rows, ...through].filter((row) => rows.includes(row) !== through.includes(row));
      this.fail(
        "unlisted-site",
        `Vertex ${vertex} lists ${rowsNamed(rows)}, but its point is on ${rowsNamed(through)}.`,
        junction,
        path,
        wrong,
      );
    } else if (junction.index < 0 || junction.index >= through.length) {
      const below = this.rowsOf(this.arrangement.around(point, plane).below);
      const count = counted(below.length, "row") + (below.length > 0 ? ` (${numbers(below)})` : "");
      const range = `from ${Math.max(0, k + 1 - through.length)} to ${k}`;
      this.fail(
        "wrong-order",
        `The point where ${rowsNamed(through)} meet has ${count} under it; on level ${k} it must have ${range}.`,
        junction,
        path,
        below,
      );
    } else {
      const allowed = this.tolerance ?? VERTEX_TOLERANCE * Math.max(...exact.map(Math.abs));
      if (at?.some((value, axis) => !(Math.abs(value - exact[axis]) <= allowed && Number.isFinite(exact[axis])))) {
        this.fail(
          "misplaced-vertex",
          `Vertex ${vertex} is at ${pointText(at)}, but ${rowsNamed(through)} meet at ${pointText(exact)}.`,
          junction,
          `${path}.at`,
        );
      }
      return junction;
    }
    return undefined;
  }

  /** The claimed vertices must be the points where the level bends, each once. */
  private matchCorners(claimed: readonly Junction[], corners: readonly Junction[]): boolean {
    const before = this.failures.list.length;
    const unclaimed = new Map(corners.map((corner) => [keyOf(corner), corner]));
    claimed.forEach((junction, vertex) => {
      if (!unclaimed.delete(keyOf(junction)))
        this.fail(
          "not-a-vertex",
          `Vertex ${vertex} repeats another, or is not a corner of the level.`,
          junction,
          `$.vertices[${vertex}]`,
        );
    });
    for (const corner of unclaimed.values()) {
      this.fail(
        "missing-vertex",
        `The level bends where ${rowsNamed(this.rowsOf(corner.through))} meet, but no vertex is there.`,
        corner,
        "$.vertices",
      );
    }
    return this.failures.list.length === before;
  }

  pieces(claimed: readonly Junction[]): void {
    const { arrangement } = this;
    const { pieces, duplicates } = this.claim;
    const beside = (junction: Junction, way: bigint): number => arrangement.planeTowards(junction, [way, 0n, 0n]);
    const junctions = this.traced.length > 0 ? this.traced : [arrangement.over([0n, 0n, 1n])];
    const corners = junctions.filter((junction) => beside(junction, -1n) !== beside(junction, 1n));
    this.matchCorners(claimed, corners);
    const lines = [beside(junctions[0], -1n), ...corners.map((corner) => beside(corner, 1n))];
    const wrong = [...lines, undefined].findIndex(
      (line, i) => line !== (i < pieces.length ? duplicates.first[pieces[i]] : undefined),
    );
    if (wrong < 0) return;
    const problem =
      wrong < lines.length
        ? `must be on row ${lines[wrong]}, but ${wrong < pieces.length ? `is on row ${pieces[wrong]}` : "is missing"}`
        : "comes after the last bend";
    this.fail("wrong-edge", `Piece ${wrong} ${problem}.`, corners.at(Math.max(0, wrong - 1)), `$.pieces[${wrong}]`);
  }

  edges(claimed: readonly Junction[]): void {
    const { edges, faces, duplicates } = this.claim;
    const { folds, corners } = foldsOf(this.arrangement, claimed);
    if (!this.matchCorners(claimed, corners)) return;
    const name = (
      from: Junction | undefined,
      to: Junction | undefined,
      left: number,
      right: number,
      ridge: boolean,
    ): string => {
      const [start, end] = [from, to].map((junction) => (junction ? keyOf(junction) : ""));
      return `${[`${start} ${end} ${left} ${right}`, `${end} ${start} ${right} ${left}`].sort()[0]} ${String(ridge)}`;
    };
    const unclaimed = new Map(folds.map((fold) => [name(fold.from, fold.to, fold.left, fold.right, fold.ridge), fold]));
    edges.forEach(({ from, to, left, right, ridge }, edge) => {
      const [start, end] = [from, to].map((vertex) => (vertex === null ? undefined : claimed[vertex]));
      if (unclaimed.delete(name(start, end, duplicates.first[left], duplicates.first[right], ridge))) return;
      const message = `Edge ${edge} repeats another, or the level has no such ${ridge ? "ridge" : "valley"} with row ${left} on its left and row ${right} on its right.`;
      this.fail("wrong-edge", message, start ?? end, `$.edges[${edge}]`, [left, right]);
    });
    for (const { left, right, ridge, on } of unclaimed.values()) {
      this.fail(
        "missing-edge",
        `The level has a ${ridge ? "ridge" : "valley"} between rows ${left} and ${right} that no edge gives.`,
        on,
        "$.edges",
        [left, right],
      );
    }
    if (faces) this.faces(faces, claimed);
  }

  /** Each side of each edge must be in one face, on that side's plane. */
  private faces(faces: NonNullable<LevelClaim["faces"]>, claimed: readonly Junction[]): void {
    const { edges, duplicates } = this.claim;
    const near = (edge: number): Junction | undefined => claimed.at(edges[edge].from ?? edges[edge].to ?? Infinity);
    const sides = new Set(
      edges.flatMap(({ left, right }, edge) => [left, right].map((row) => `${edge} ${duplicates.first[row]}`)),
    );
    const only = edges.length === 0 ? this.arrangement.over([0n, 0n, 1n]).through : [];
    faces.forEach(({ plane, edges: around }, face) => {
      const stray = around.find((edge) => !sides.delete(`${edge} ${duplicates.first[plane]}`));
      if (stray !== undefined)
        this.fail(
          "wrong-face",
          `Face ${face}, on row ${plane}, is not beside edge ${stray}.`,
          near(stray),
          `$.faces[${face}]`,
          [plane],
        );
      else if (around.length === 0 && (face > 0 || !only.includes(duplicates.first[plane]))) {
        this.fail(
          "wrong-face",
          `Face ${face} has no edges, but row ${plane} is not the whole level.`,
          undefined,
          `$.faces[${face}]`,
          [plane],
        );
      }
    });
    if (faces.length === 0 && edges.length === 0)
      this.fail("wrong-face", "The level has one face, which is not listed.", undefined, "$.faces");
    for (const [edge, plane] of [...sides].map((side) => side.split(" ").map(Number))) {
      this.fail("wrong-face", `No face on row ${plane} lists edge ${edge}.`, near(edge), `$.edges[${edge}]`, [plane]);
    }
  }
}
