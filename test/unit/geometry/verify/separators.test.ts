// The guarantees of the separator verifier's parts, each against brute force.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Planes } from "../../../../src/geometry/exact/planes";
import { embed } from "../../../../src/geometry/verify";
import { Failures } from "../../../../src/geometry/verify/claims/failures";
import { liftingOf, Hull } from "../../../../src/geometry/search/hull";
import { Places } from "../../../../src/geometry/verify/diagrams/places";
import { Decomposition } from "../../../../src/geometry/verify/separators/decomposition";
import { BoundaryWalker } from "../../../../src/geometry/verify/separators/envelopes";
import { triangulate } from "../../../../src/geometry/verify/separators/triangulation";
import { asClaim } from "../../../../src/geometry/build/as-claim";
import { checkProblem, solve } from "../../../../src/geometry/build/diagram";
import { Duplicates } from "../../../../src/geometry/exact/duplicates";
import { FAMILIES, holds, randomSource, smallInputs, times } from "../../../support/point-sets";
import { distanceFunctions, homogeneous, valueAt } from "../../../support/rational";

function decompose(claim) {
  const places = new Places(claim);
  return { places, tree: new Decomposition(triangulate(places, embed(places, new Failures(claim.planes)).faces)) };
}

for (const [name, n, k] of [
  ["uniform", 3000, 4],
  ["uniform", 120, 60],
  ["grid", 2500, 3],
  ["30 orders of magnitude", 3000, 3],
  ["parabola", 800, 8],
]) {
  test(`${name} (${n}, ${k}): children share out their parent, shrink, have few holes and short boundaries (Lemma 4.2)`, () => {
    const { tree } = decompose(asClaim(solve(checkProblem(FAMILIES[name](n, randomSource(1)), k, {}))));
    const sizeOf = ({ start, end }) => end - start;
    const trianglesOf = ({ start, end }) => [...tree.triangles.subarray(start, end)];
    let level = [tree.root];
    for (let depth = 1; level.length > 0; depth++) {
      let [cut, roots] = [0, 0];
      level = level
        .filter((region) => sizeOf(region) > 100)
        .flatMap((region) => {
          const before = trianglesOf(region).sort();
          const children = tree.split(region);
          assert.deepEqual(children.flatMap(trianglesOf).sort(), before);
          for (const child of children) {
            assert.ok(child.cycles.length <= 5, `${child.cycles.length - 1} holes`);
            assert.ok(region.cycles.length > 4 || sizeOf(child) <= 0.71 * sizeOf(region));
          }
          cut += (children.flatMap(({ cycles }) => cycles.flat()).length - region.cycles.flat().length) / 2;
          roots += Math.sqrt(sizeOf(region));
          return children;
        });
      assert.ok(cut <= 2 * roots, `the separators at depth ${depth} are ${cut / roots} √t long`);
    }
  });
}

test("walking downhill on a hull finds the lowest plane, however degenerate the planes", () => {
  holds(fc.tuple(smallInputs, fc.boolean(), fc.nat(8), fc.nat(8)), 600, ([{ points, weights }, farthest, i, j]) => {
    const planes = new Planes(Float64Array.from(points.flat()), weights && Float64Array.from(weights), farthest);
    const hull = new Hull([...new Duplicates(planes).distinct], liftingOf(planes)).grow();
    const at = homogeneous(points[i % points.length][0], points[j % points.length][1]);
    const heights = distanceFunctions(points, { weights, farthest }).map((f) => valueAt(f, at));
    const lowest = (list) => list.reduce((a, b) => (a < b ? a : b));
    const found = hull.chain ?? [hull.descend(hull.anyPlane, (a, b) => heights[a] < heights[b])];
    assert.equal(lowest(found.map((plane) => heights[plane])), lowest(heights));
  });
});

test("a long boundary is refused exactly when an added site comes inside one of its circles", () => {
  const random = randomSource(2);
  const points = FAMILIES.uniform(3000, random);
  const claim = asClaim(solve(checkProblem(points, 2, {})));
  const { tree } = decompose(claim);
  const cycle = tree.split(tree.root)[0].cycles[0].map((side) => tree.mesh.place[tree.mesh.corner[side]]);
  assert.ok(cycle.length > 100);
  const outcomes = times(40, (trial) => {
    const [x, y] =
      trial % 2
        ? [random(), random()]
        : new Places(claim).pointOf(cycle[Math.floor(random() * cycle.length)]).map((value) => value + 0.03 * random());
    const planes = new Planes(Float64Array.from([...points.flat(), x, y]), undefined, false);
    const places = new Places({ ...claim, planes, duplicates: new Duplicates(planes) });
    const refused = new BoundaryWalker(places).walk(cycle, [...points.keys(), points.length], 2) !== undefined;
    assert.equal(
      refused,
      cycle.some((place) => places.side(place, points.length) <= 0),
    );
    return refused;
  });
  assert.ok(outcomes.includes(true) && outcomes.includes(false));
});
