// Levels of lines from their definition, and what a cutting must be, in arithmetic that shares nothing with src/.
import { ascending, crossing, difference, fraction, ranking, sign, valueAt } from "./rational";

/** Rows [a, b, c] of z = ax + by + c as integers, all multiplied by one power of two. */
export function rowFunctions(rows) {
  const fractions = rows.map((row) => row.map(fraction));
  const common = fractions.flat().reduce((most, [, bottom]) => (bottom > most ? bottom : most), 1n);
  return fractions.map((row) => row.map(([top, bottom]) => top * (common / bottom)));
}

/** Every level of the lines [a, b]: look just after each crossing, and far to the left. */
export function bruteLineLevels(lines) {
  const functions = rowFunctions(lines.map(([a, b]) => [a, 0, b]));
  const lowestRow = functions.map((f) => functions.findIndex((g) => String(f) === String(g)));
  const crossings = functions
    .flatMap((f, i) => functions.slice(0, i).map((g) => crossing(difference(f, g), [0n, 1n, 0n])))
    .filter((point) => point[2] > 0n)
    .sort((p, q) => sign(p[0] * q[2] - q[0] * p[2]));
  const levels = ranking(functions, [-1n, 0n, 0n], [0n, 0n, 1n]).map((row) => ({
    pieces: [lowestRow[row]],
    bends: [],
  }));
  for (const point of crossings) {
    ranking(functions, point, [1n, 0n, 0n]).forEach((row, k) => {
      if (lowestRow[row] === levels[k].pieces.at(-1)) return;
      const height = valueAt(functions[row], point);
      levels[k].pieces.push(lowestRow[row]);
      levels[k].bends.push(functions.flatMap((f, i) => (valueAt(f, point) === height ? [i] : [])));
    });
  }
  return levels;
}

/** A mesh in the form that bruteForce gives, with each region's sites found from the definition at one of its edges. */
export function canonicalMesh(mesh, functions) {
  const { origin, site } = mesh.edges;
  const sitesAt = (half) => (origin[half] < 0 ? "far" : mesh.sitesAt(origin[half]));
  const regions = Array.from({ length: mesh.regionCount }, (_, region) => {
    const [half] = mesh.boundaryOf(region);
    if (half === undefined) return ascending(ranking(functions, [0n, 0n, 1n]).slice(0, mesh.k));
    const line = difference(functions[site[half ^ 1]], functions[site[half]]);
    const way = origin[half] < 0 ? -1n : 1n;
    const along = [way * line[1], -way * line[0], 0n];
    const end = sitesAt(origin[half] < 0 ? half ^ 1 : half);
    const others = end === "far" ? [along] : end.map((i) => difference(functions[i], functions[site[half]]));
    const start = others.map((other) => crossing(line, other)).find((point) => point[2] > 0n);
    return ascending(ranking(functions, start, along, [line[0], line[1], 0n]).slice(0, mesh.k));
  });
  const text = (half) =>
    [regions[mesh.region[half]], regions[mesh.region[half ^ 1]], sitesAt(half), sitesAt(half ^ 1)].join("|");
  return {
    regions: regions.map(String).sort(),
    vertices: Array.from({ length: mesh.vertexCount }, (_, vertex) => String(mesh.sitesAt(vertex))).sort(),
    edges: Array.from({ length: mesh.edgeCount }, (_, e) => [text(2 * e), text(2 * e + 1)].sort()[0]).sort(),
  };
}

export const heightOver = (plane, point) => sign(plane.reduce((sum, value, i) => sum + value * point[i], 0n));

/** Whether a point is in a polytope, and whether in its interior, from the integers of its facets and corners. */
export function placeIn({ corners, edges }, point) {
  const sides = [...new Set(edges.flatMap(({ first, second }) => [first, second]))].flatMap(({ exact }) => {
    const inward = corners.map((corner) => heightOver(exact, corner.exact)).find((side) => side !== 0);
    return inward ? [inward * heightOver(exact, point)] : [];
  });
  return { inside: sides.every((side) => side >= 0), interior: sides.every((side) => side > 0) };
}
