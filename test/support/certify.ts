// Checks for diagrams too large for brute force. They read only the diagram file.
import assert from "node:assert/strict";
import { vertexPoint } from "./brute-force";
import { difference, distanceFunctions, isNearest, sign, valueAt } from "./rational";

/**
 * Euler's formula, distinct regions and vertices, and edges that lie on their vertices. Then, for `samples` edges
 * spread over the list (all, if Infinity), in exact arithmetic against every site: that its ends list exactly the
 * sites that tie there, that no site crosses it in between, and that the k-th place falls within the tie.
 */
export function certify(file, samples = Infinity) {
  const { k, vertices, edges, regions } = file;
  assert.equal(regions.length, edges.length - vertices.length + 1, "Euler's formula");
  assert.equal(new Set(regions.map(String)).size, regions.length, "regions are distinct");
  assert.ok(regions.every((sites) => sites.length === k && sites.every((s, i) => i === 0 || s > sites[i - 1])));
  assert.equal(new Set(vertices.map(({ sites }) => String(sites))).size, vertices.length, "vertices are distinct");
  const degrees = vertices.map(() => 0);
  for (const { from, to, left, right } of edges) {
    for (const end of [from, to]) {
      if (end === null) continue;
      degrees[end]++;
      assert.ok(vertices[end].sites.includes(left) && vertices[end].sites.includes(right), "an edge lies on its ends");
    }
  }
  assert.ok(
    degrees.every((degree) => degree >= 3),
    "every vertex has three edges",
  );

  const functions = distanceFunctions(file.sites, file);
  const known = new Set(regions.map(String));
  const stride = Math.max(1, Math.floor(edges.length / samples));
  for (let e = 0; e < edges.length; e += stride) certifyEdge(file, functions, known, edges[e]);
}

function certifyEdge({ k, vertices }, functions, regions, edge) {
  const what = `edge ${JSON.stringify(edge)}`;
  const [a, b] = difference(functions[edge.right], functions[edge.left]);
  if (edge.from === null && edge.to === null) return;
  const ends = [edge.from, edge.to].map((end, i) => {
    if (end === null) return i === 0 ? [-b, a, 0n] : [b, -a, 0n];
    const { sites, at } = vertices[end];
    const point = vertexPoint(functions, sites);
    if (at)
      assert.ok(isNearest(at[0], point[0], point[2]) && isNearest(at[1], point[1], point[2]), `${at} is rounded well`);
    return point;
  });
  if (ends[0][2] > 0n && ends[1][2] > 0n) {
    const [start, end] = ends.map((point) => valueAt([b, -a, 0n], point));
    assert.ok(start * ends[1][2] < end * ends[0][2], `${what} runs forward`);
  }

  const [atStart, atEnd] = ends.map((point) => {
    const level = valueAt(functions[edge.left], point);
    return functions.map((f) => sign(valueAt(f, point) - level));
  });
  const sites = functions.map((_, i) => i);
  if (edge.from !== null)
    assert.deepEqual(
      vertices[edge.from].sites,
      sites.filter((i) => atStart[i] === 0),
      what,
    );
  if (edge.to !== null)
    assert.deepEqual(
      vertices[edge.to].sites,
      sites.filter((i) => atEnd[i] === 0),
      what,
    );
  assert.ok(
    sites.every((i) => atStart[i] * atEnd[i] >= 0),
    `no site crosses ${what}`,
  );
  const below = sites.filter((i) => atStart[i] + atEnd[i] < 0);
  const tied = sites.filter((i) => atStart[i] === 0 && atEnd[i] === 0);
  assert.ok(below.length < k && k < below.length + tied.length, `${what} is of order k`);
  for (const side of [1n, -1n]) {
    const slope = (i) => valueAt(functions[i], [side * a, side * b, 0n]);
    const taken = tied.sort((i, j) => sign(slope(i) - slope(j)) || i - j).slice(0, k - below.length);
    assert.ok(regions.has(String([...below, ...taken].sort((i, j) => i - j))), `${what} lies between listed regions`);
  }
}
