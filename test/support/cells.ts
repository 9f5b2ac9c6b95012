// What the tests of the two constructions by cells have in common.
import assert from "node:assert/strict";
import fc from "fast-check";
import { Space } from "../../src/geometry/cuttings/space";
import { Duplicates } from "../../src/geometry/exact/duplicates";
import { Planes } from "../../src/geometry/exact/planes";
import { planesOfRows } from "../../src/geometry/exact/planes";
import { Mesh } from "../../src/geometry/diagram/mesh";
import { heightOver } from "./cuttings-brute-force";
import { randomSource, times } from "./point-sets";
import { ascending } from "./rational";

export const flat = (rows) => Float64Array.from(rows.flat());
export const ofRows = (rows) => planesOfRows(flat(rows));
export const ofSites = (points, weights, farthest) => new Planes(flat(points), weights && flat(weights), farthest);

export function meshOf(planes, k, build) {
  const duplicates = new Duplicates(planes);
  return new Mesh(planes, duplicates, k, build(planes, duplicates, k, { maxVertices: Infinity }));
}

export function spaceOf(rows, dimension = 3) {
  const planes = ofRows(rows);
  const { distinct, copies } = new Duplicates(planes);
  return new Space(dimension, planes, [...distinct], copies);
}

/** Every half-edge with its site, planes, ends and successor: all of a subdivision but its numbering. */
export function halfEdges(mesh) {
  const { origin, site, next, hiddenPlanes } = mesh.edges;
  const vertices = times(mesh.vertexCount, (v) => `${mesh.sitesAt(v)}/${ascending(hiddenPlanes.get(v) ?? [])}`);
  const halves = Array.from(origin, (from, half) =>
    [vertices[from], vertices[origin[half ^ 1]], site[half], mesh.planesAlong(half), site[next[half] ^ 1]].join("|"),
  );
  return mesh.vertexCount > 0 ? halves.sort() : halves;
}

const small = (reach) => fc.integer({ min: -reach, max: reach });
const scale = fc.constantFrom(1, 1, 1, 0.1, 1e-300, 1e300, 2 ** -1070);
/** Rows on a small lattice, so that many are parallel, repeated or concurrent, with a scale for each column. */
export const latticeRows = (maxLength) =>
  fc
    .tuple(...times(3, () => fc.constantFrom(0, 1, 1, 2, 2, 5)))
    .chain((reaches) =>
      fc.tuple(
        fc.array(fc.tuple(...reaches.map(small)), { minLength: 1, maxLength, size: "max" }),
        fc.tuple(scale, scale, scale),
      ),
    )
    .map(([rows, scales]) => rows.map((row) => row.map((value, i) => value * scales[i])));

export function randomRows(n, seed = 1) {
  const random = randomSource(seed);
  return times(n, () => times(3, () => 2 * random() - 1));
}

/** Exact points among the cells: one inside each, and some on their edges. */
export function probes(cells) {
  const sum = (corners) => times(4, (i) => corners.reduce((total, { exact }) => total + exact[i], 0n));
  const points = cells.flatMap(({ shape }) => [
    sum(shape.corners),
    ...shape.edges.slice(0, 2).map(({ from, to }) => sum([from, to])),
  ]);
  return points.filter((point, i) => point[3] > 0n && i % Math.ceil(points.length / 40) === 0);
}

export function assertLists(space, { shape, conflicts, below }, limit) {
  const sides = (plane) => shape.corners.map(({ exact }) => heightOver(space.hyperplanes[plane].exact, exact));
  const crossing = space.distinct.filter((plane) => sides(plane).includes(1) && sides(plane).includes(-1));
  const under = space.distinct.filter((plane) => !sides(plane).includes(-1));
  assert.ok(crossing.length <= limit);
  assert.deepEqual(ascending(conflicts), crossing);
  assert.equal(
    below,
    under.reduce((sum, plane) => sum + space.copies[plane], 0),
  );
}
