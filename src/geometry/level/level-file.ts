// The level file, format version 1. docs/commands.md describes it.
import { lowestBit, roundRatio, toInteger } from "../exact/dyadic";
import { type Lazy, LazyList } from "../lazy";
import { NONE } from "../types";
import type { Level } from "./types";
import type { PlaneLevel } from "./planes";

export interface LevelFile {
  format: "orderk-level";
  version: 1;
  k: number;
  /** 2 for lines, 3 for planes. */
  dimension: 2 | 3;
  /** The input: [a, b] for y = ax + b, or [a, b, c] for z = ax + by + c. */
  rows: number[][];
  /** Where the level bends, and every row through there. `at` is left out if it is beyond the range of doubles. */
  vertices: { at?: number[]; planes: number[] }[];
  /** For lines: the row of each piece, from left to right. Of equal rows, the lowest is named. */
  pieces?: number[];
  /** For planes. Going from `from` to `to`, the level lies on row `left` on the left. `null` is infinity. */
  edges?: { from: number | null; to: number | null; left: number; right: number; fold: "ridge" | "valley" }[];
  /** For planes: each connected part of the level on one plane, and the edges around it. */
  faces?: { plane: number; edges: number[] }[];
}

/** The doubles nearest to where two lines cross. */
export function crossingOf(rows: Float64Array, one: number, other: number): number[] {
  const values = [rows[2 * one], rows[2 * one + 1], rows[2 * other], rows[2 * other + 1]];
  const unit = Math.min(...values.map(lowestBit));
  const [a, b, c, d] = values.map((value) => toInteger(value, unit));
  return [roundRatio(d - b, a - c), roundRatio(a * d - b * c, a - c, unit)];
}

const vertexEntry = (at: number[], planes: readonly number[]): LevelFile["vertices"][number] => ({
  ...(at.every(Number.isFinite) && { at }),
  planes: [...planes],
});

export function lazyLevelFile(level: Level): Lazy<LevelFile> {
  const { k, dimension, rows } = level;
  const head = {
    format: "orderk-level",
    version: 1,
    k,
    dimension,
    rows: new LazyList(rows.length / dimension, (row) => [...rows.subarray(dimension * row, dimension * (row + 1))]),
  } as const;
  if (level.dimension === 3) return { ...head, ...surfaceFields(level.surface) };
  const { pieces, bends } = level.lines;
  return {
    ...head,
    vertices: new LazyList(bends.length, (i) => vertexEntry(crossingOf(rows, pieces[i], pieces[i + 1]), bends[i])),
    pieces: new LazyList(pieces.length, (i) => pieces[i]),
  };
}

function surfaceFields(surface: PlaneLevel): Pick<Lazy<LevelFile>, "vertices" | "edges" | "faces"> {
  const { mesh, vertices, edges, overlay } = surface;
  const end = (half: number): number | null =>
    mesh.edges.origin[half] === NONE ? null : surface.numberOf[mesh.edges.origin[half]];
  const faces = Array.from({ length: surface.faceCount }, () => ({
    plane: surface.planeOfCell[0],
    edges: [] as number[],
  }));
  for (let edge = 0; edge < surface.edgeCount; edge++) {
    for (const half of [edges[2 * edge], edges[2 * edge] ^ 1]) {
      const face = faces[surface.faceOfCell[mesh.region[half]]];
      face.plane = overlay.planeOf[half];
      face.edges.push(edge);
    }
  }
  return {
    vertices: new LazyList(vertices.length, (i) =>
      vertexEntry(surface.pointAt(vertices[i]), overlay.rowsAt(vertices[i])),
    ),
    edges: new LazyList(surface.edgeCount, (edge) => {
      const [first, last] = [edges[2 * edge], edges[2 * edge + 1]];
      return {
        from: end(first),
        to: end(last ^ 1),
        left: overlay.planeOf[first],
        right: overlay.planeOf[first ^ 1],
        fold: surface.isRidge(first) ? "ridge" : "valley",
      };
    }),
    faces: new LazyList(faces.length, (face) => faces[face]),
  };
}
