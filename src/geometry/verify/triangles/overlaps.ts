// Triangles that overlap. Where the cover is thickest it is bounded by seams, so it is enough to try the triangles on
// seams against their surroundings.
import { NONE } from "../../types";
import type { Corners, Mesh, Vertices } from "./mesh";
import type { Seam } from "./seams";

const MOST_RECENT = 32;

export interface Overlap {
  /** The triangle at fault. */
  readonly triangle: number;
  readonly other: number;
  /** Whether the two have the same corners. */
  readonly repeated: boolean;
}

/** Sets aside one triangle of each overlapping pair that it finds, and yields the pair. Others may show after that. */
export function* overlapsOf(mesh: Mesh, seams: readonly Seam[]): Generator<Overlap> {
  const aside = new Set<number>();
  const recent: number[] = [];
  for (const suspect of suspectsOf(seams)) {
    const corners = mesh.cornersOf(suspect);
    for (const other of aside.has(suspect) ? [] : rivalsOf(mesh, corners, recent)) {
      if (other === suspect || aside.has(other) || !overlap(mesh.vertices, corners, mesh.cornersOf(other))) continue;
      const found = blame(mesh, suspect, other);
      aside.add(found.triangle);
      if (!recent.includes(found.other) && recent.push(found.other) > MOST_RECENT) recent.shift();
      yield found;
      if (found.triangle === suspect) break;
    }
  }
}

/** Among large triangles at random a search finds nearly all of them, so those of recent overlaps are tried first. */
function* rivalsOf(mesh: Mesh, corners: Corners, recent: readonly number[]): Generator<number> {
  yield* [...recent];
  yield* mesh.near(corners);
}

/** The triangles on seams. Those with the most come first, since they are the likeliest to be at fault. */
function suspectsOf(seams: readonly Seam[]): number[] {
  const counts = new Map<number, number>();
  for (const { triangle } of seams) if (triangle !== NONE) counts.set(triangle, (counts.get(triangle) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([triangle]) => triangle);
}

/** Two triangles share no area exactly when a side of one has all of the other on or beyond it. */
function overlap(vertices: Vertices, first: Corners, second: Corners): boolean {
  const separates = (own: Corners, other: Corners): boolean =>
    own.some((from, i) => other.every((corner) => vertices.orient(from, own[(i + 1) % 3], corner) <= 0));
  return !separates(first, second) && !separates(second, first);
}

/** A triangle with a corner of the other inside its circle is certainly false. Of two copies, the later is at fault. */
function blame(mesh: Mesh, suspect: number, other: number): Overlap {
  const [own, others] = [mesh.cornersOf(suspect), mesh.cornersOf(other)];
  const isFalse = (triangle: Corners, witnesses: Corners): boolean =>
    witnesses.some((witness) => mesh.vertices.lift(...triangle, witness) < 0);
  const repeated = own.every((corner) => others.includes(corner));
  const blamesOther = repeated ? other > suspect : isFalse(others, own) && !isFalse(own, others);
  return blamesOther ? { triangle: other, other: suspect, repeated } : { triangle: suspect, other, repeated };
}
