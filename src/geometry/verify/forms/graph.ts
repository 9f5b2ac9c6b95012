// A triangulation that is given by its edges alone. It is judged by the faces that those enclose.
import type { Planes } from "../../exact/planes";
import type { Problem } from "../../exact/problem";
import { Lists, type TrianglesClaim } from "../claims/claim";
import { ClaimError } from "./fields";
import { trianglesClaim } from "./indices";

/** `pairs` are the two sites of each edge. An edge may be listed twice, as it is when each triangle gives its sides. */
export function graphClaim(pairs: Lists, pathOf: (edge: number) => string, setting: Problem): TrianglesClaim {
  const { planes, duplicates } = setting;
  const edgeTo = Array.from({ length: planes.count }, () => new Map<number, number>());
  for (let edge = 0; edge < pairs.count; edge++) {
    const [a, b] = pairs.at(edge).map((site) => duplicates.first[site]);
    if (planes.compareSlopes(a, b) === 0) throw new ClaimError(pathOf(edge), "is an edge with no length");
    edgeTo[a].set(b, edge);
    edgeTo[b].set(a, edge);
  }
  const fans = edgeTo.map((edges, site) => counterClockwise(planes, site, [...edges.keys()]));
  // A walk that keeps a face on its left leaves each site by the edge just clockwise of the one that it came by.
  const onward = fans.map((fan) => new Map(fan.map((from, i) => [from, fan.at(i - 1) ?? from])));
  const walk = (from: number, to: number): number[] => {
    const face: number[] = [];
    for (let next; (next = onward[to].get(from)) !== undefined; [from, to] = [to, next]) {
      onward[to].delete(from);
      face.push(from);
    }
    return face;
  };

  // The outside is not a face to judge, so it is walked first and dropped. The edges of an extreme site all point into
  // one half-plane, and the outside lies just counter-clockwise of the last of them.
  const used = [...fans.keys()].filter((site) => fans[site].length > 0);
  const first = used.reduce((one, other) => (planes.compareSlopes(other, one) < 0 ? other : one));
  walk(first, fans[first].at(-1) ?? first);
  const faces = used.flatMap((site) => fans[site].map((to) => walk(site, to))).filter(({ length }) => length > 0);
  if (faces.length === 0 && [...fans.keys()].every((site) => planes.orient(first, fans[first][0], site) === 0))
    throw new ClaimError(pathOf(0), "joins two sites, but all the sites are on one line, and have no triangulation");
  // An edge by itself is a face with two corners, and is judged as a flat triangle.
  const corners = Lists.of(faces.length, (i) => (faces[i].length > 2 ? faces[i] : [...faces[i], faces[i][0]]));
  return trianglesClaim(corners, (face) => pathOf(edgeTo[faces[face][0]].get(faces[face][1]) ?? 0), setting);
}

/** First those that come after the site in the order of places, which fill a half-plane, and then the others. */
function counterClockwise(planes: Planes, site: number, neighbours: number[]): number[] {
  const half = (other: number): number => Number(planes.compareSlopes(other, site) < 0);
  return neighbours.sort((a, b) => half(a) - half(b) || planes.orient(site, b, a));
}
