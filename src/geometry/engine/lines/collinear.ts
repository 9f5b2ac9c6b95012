// The diagram of weighted sites on one line. Along that line their planes are lines, and each edge is where the k lowest
// of those change, so the sweep finds them all.
import type { TiedEdge } from "../../diagram/tied-edges";
import { PlanesAsLines } from "../../exact/crossings";
import type { Problem } from "../../exact/problem";
import { sweepLevel } from "./sweep";

/** The slopes of the planes must lie on one line, and not at one point. Each edge is left of the one before. */
export function collinearEdges({ planes, duplicates, k }: Problem): TiedEdge[] {
  const axis = duplicates.distinct.some((plane) => planes.compareSlope(plane, 0, 0) !== 0) ? 0 : 1;
  const lines = new PlanesAsLines(planes, axis);
  const edges: TiedEdge[] = [];
  sweepLevel(lines, k - 1, (stop) => {
    if (!stop.exchanged) return;
    const [taken, others] = stop.linesThrough();
    const tied = [...new Set([...taken, ...others].map((line) => duplicates.first[lines.rowOf[line]]))];
    // The steepest is the lowest before the crossing.
    edges.push({ planes: tied.sort((a, b) => planes.compareSlope(b, a, axis)), rank: taken.length });
  });
  return edges.reverse();
}
