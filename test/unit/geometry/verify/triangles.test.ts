import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import Delaunator from "delaunator";
import fc from "fast-check";
import { verify } from "../../../../src/index";
import { bruteMosaic, damaged, encloses, pick, shuffled } from "../../../support/mosaics";
import { FAMILIES, grid, holds, latticeCircle, randomSource, smallInputs, times } from "../../../support/point-sets";
import { NEEDS_PYTHON, NEEDS_QHULL, python } from "../../../support/programs";

const check = (triangles, sites, options = {}) => verify(triangles, { sites, as: "triangles", ...options });
const kindsOf = (...claim) => check(...claim).failures.map(({ kind }) => kind);
const sorted = (sites) => sites.toSorted((a, b) => a - b);
const placesOf = (segments) => [...new Set(segments.flat().map(String))].sort();
const uniform = (n, seed) => FAMILIES.uniform(n, randomSource(seed));

/** The one failure of a claim, which must be of this kind. */
function onlyFailure(kind, ...claim) {
  const { failures } = check(...claim);
  assert.deepEqual(
    failures.map((failure) => failure.kind),
    [kind],
  );
  return failures[0];
}

function delaunator(sites) {
  const { triangles } = Delaunator.from(sites);
  return times(triangles.length / 3, (i) => [...triangles.subarray(3 * i, 3 * i + 3)]);
}

/** The triangulation of all the sites but one, which keep their numbers. */
const leavingOut = (site, sites, triangulate = delaunator) =>
  triangulate(sites.toSpliced(site, 1)).map((triangle) => triangle.map((one) => (one < site ? one : one + 1)));

/** Each inner edge (a, b), with the sites c and d across it and the claim that has (c, d) in its place. */
function* flipsOf(triangles) {
  for (const [i, first] of triangles.entries()) {
    for (const [j, second] of triangles.slice(0, i).entries()) {
      const [a, b] = first.filter((site) => second.includes(site));
      if (b === undefined) continue;
      const [c, d] = [first, second].map((triangle) => triangle.find((site) => site !== a && site !== b));
      yield { a, b, c, d, i, j, flipped: triangles.with(i, [c, d, a]).with(j, [c, d, b]) };
    }
  }
}

const side = (sites, ...three) => {
  const [a, b, c] = three.map((site) => sites[site]);
  return Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
};

test("verdicts agree with brute force on degenerate sites, with weights, farthest and at any scale", () => {
  const verdicts = { true: 0, false: 0 };
  holds(fc.tuple(smallInputs, fc.boolean(), fc.nat()), 300, ([{ points, weights }, farthest, seed]) => {
    const random = randomSource(seed);
    const options = { weights, farthest };
    const brute = bruteMosaic(points, 1, options);
    const anySite = () => pick([...points.keys()], random);
    const cut = brute.cells().flatMap((cell) => brute.cutUp(cell, random).map((one) => shuffled(one.flat(), random)));
    const once = times(4, () => damaged(cut, anySite, random));
    const twice = once.map((claim) => damaged(claim, anySite, random));
    const other = bruteMosaic(points, 1, { farthest: weights ? farthest : !farthest });
    const unrelated = other.cells().flatMap((cell) => other.cutUp(cell, random).map((one) => one.flat()));
    const flips = [...flipsOf(cut)].slice(0, 3).map(({ flipped }) => flipped);
    for (const claim of [cut, [], unrelated, ...once, ...twice, ...flips]) {
      // Such a list could also be read as counting from 1.
      if (claim.length > 0 && !claim.flat().includes(0)) continue;
      const { ok } = check(claim, points, options);
      assert.equal(ok, brute.isTriangulation(claim), JSON.stringify(claim));
      verdicts[ok]++;
    }
  });
  assert.ok(verdicts.true > 300 && verdicts.false > 1000, JSON.stringify(verdicts));
});

test("a triangulation passes as triples, flat or typed, in any winding and at any scale", () => {
  const [sites, random] = [uniform(300, 1), randomSource(1)];
  const triangles = delaunator(sites).map((triangle) => shuffled(triangle, random));
  for (const claim of [triangles, triangles.flat(), Uint32Array.from(triangles.flat())])
    assert.deepEqual(kindsOf(claim, sites), []);
  for (const scale of [1e-300, 1e-150, 1e150, 1e300]) {
    const scaled = sites.map((site) => site.map((value) => value * scale));
    assert.deepEqual(kindsOf(triangles, scaled), []);
    const { at, segments } = onlyFailure("hole", triangles.slice(1), scaled);
    assert.ok(encloses(segments, at));
  }
});

test("one flipped diagonal is one failure, at that edge", () => {
  const sites = uniform(60, 2);
  const kinds = new Set();
  for (const { a, b, c, d, i, j, flipped } of flipsOf(delaunator(sites))) {
    const convex = side(sites, c, d, a) !== side(sites, c, d, b);
    const failure = onlyFailure(convex ? "site-in-circle" : "overlap", flipped, sites);
    kinds.add(failure.kind);
    assert.ok([`$[${i}]`, `$[${j}]`].includes(failure.path));
    if (!convex) continue;
    assert.deepEqual(sorted(failure.sites), sorted([a, b, c, d]));
    assert.deepEqual(placesOf(failure.segments), placesOf([[sites[c], sites[d]]]));
    const [{ centre, radius }] = failure.circles;
    const [x, y] = sites[failure.offenders[0]];
    assert.ok(Math.hypot(x - centre[0], y - centre[1]) < radius);
  }
  assert.equal(kinds.size, 2);
});

test("either diagonal of cocircular sites is right", () => {
  const sites = grid(5);
  const diagonals = [...flipsOf(delaunator(sites))].filter(({ a, b }) => sites[a].every((v, i) => v !== sites[b][i]));
  assert.equal(diagonals.length, 16);
  for (const { flipped } of diagonals) assert.deepEqual(kindsOf(flipped, sites), []);
});

test("one missing triangle is one failure, with its outline", () => {
  const sites = uniform(60, 3);
  const triangles = delaunator(sites);
  const flips = [...flipsOf(triangles)];
  triangles.forEach((triangle, missing) => {
    const inner = flips.filter(({ i, j }) => i === missing || j === missing).length === 3;
    const failure = onlyFailure(inner ? "hole" : "missing-hull", triangles.toSpliced(missing, 1), sites);
    assert.deepEqual(sorted(failure.sites), sorted(triangle));
    assert.deepEqual(placesOf(failure.segments), placesOf([triangle.map((site) => sites[site])]));
    assert.ok(encloses(failure.segments, failure.at));
  });
});

test("holes that touch at a site are told apart, and an island is no overlap", () => {
  const sites = grid(6);
  const square = (x, y) => [0, 7].map((corner) => [1, 6, corner].map((step) => 6 * y + x + step));
  const keeping = (keep) => grid(5).flatMap(([x, y]) => (keep(x, y) ? square(x, y) : []));
  const touching = keeping((x, y) => x !== y || x < 1 || x > 2);
  assert.deepEqual(kindsOf(touching, sites), ["hole", "hole"]);
  const moat = keeping((x, y) => Math.max(Math.abs(x - 2), Math.abs(y - 2)) !== 1);
  const { at, segments } = onlyFailure("hole", moat, sites);
  assert.ok(encloses(segments, at) && at.some((value) => value < 2 || value > 3));
});

test("an omitted site is one failure, inside the hull or on it", () => {
  const sites = uniform(60, 4);
  const triangles = delaunator(sites);
  for (let site = 1; site < sites.length; site++) {
    const claim = leavingOut(site, sites);
    const isEar = triangles.filter((triangle) => triangle.includes(site)).length === 1;
    const { failures } = check(claim, sites);
    assert.equal(failures.length, 1);
    assert.ok(failures[0].sites.includes(site));
    if (failures[0].kind === "omitted-site") assert.deepEqual(failures[0].offenders, [site]);
    else assert.deepEqual([failures[0].kind, failures[0].segments.length], ["missing-hull", 3]);
    if (isEar) assert.equal(failures[0].kind, "missing-hull");
  }
});

test("a repeated, added or altered triangle is one failure, at that triangle", () => {
  const [sites, random] = [uniform(80, 5), randomSource(5)];
  const triangles = delaunator(sites);
  const last = `$[${triangles.length}]`;
  triangles.forEach((triangle, i) => {
    const repeat = onlyFailure("overlap", [...triangles, triangle.toReversed()], sites);
    assert.deepEqual([repeat.path, repeat.message.endsWith(`repeats triangle ${i}.`)], [last, true]);
    const others = [...sites.keys()].filter((site) => !triangle.includes(site));
    const altered = triangle.with(0, pick(others, random));
    if (triangles.some((one) => String(sorted(one)) === String(sorted(altered)))) return;
    assert.equal(onlyFailure("overlap", [...triangles, altered], sites).path, last);
    assert.equal(onlyFailure("overlap", triangles.with(i, altered), sites).path, `$[${i}]`);
  });
});

test("a fan that winds twice overlaps itself", () => {
  const sites = [[0, 0], ...times(5, (i) => [Math.cos(0.4 * Math.PI * i), Math.sin(0.4 * Math.PI * i)])];
  const fan = (step) => times(5, (i) => [0, 1 + i, 1 + ((i + step) % 5)]);
  assert.deepEqual(kindsOf(fan(1), sites), []);
  assert.equal(kindsOf(fan(2), sites)[0], "overlap");
});

test("a site on a side must be a corner on both sides of it, and a flat triangle does not mend that", () => {
  // prettier-ignore
  const [sites, below, above] = [[[0, 0], [4, 0], [2, 0], [2, 3], [2, -3]], [[0, 2, 4], [2, 1, 4]], [0, 1, 3]];
  const junction = onlyFailure("site-in-circle", [...below, above], sites);
  assert.deepEqual([junction.at, junction.offenders, junction.path], [[2, 0], [2], "$[2]"]);
  assert.equal(onlyFailure("flat-triangle", [...below, above, [0, 2, 1]], sites).path, "$[3]");
  assert.deepEqual(onlyFailure("omitted-site", [above], sites.slice(0, 4)).offenders, [2]);
  onlyFailure("flat-triangle", [above, [0, 2, 1]], sites.slice(0, 4));
  onlyFailure("hidden-site", [...below, above], sites, { weights: [0, 0, -4, 0, 0] });
});

test("any copy of a site may be used in each triangle", () => {
  const [sites, random] = [uniform(40, 6), randomSource(6)];
  const mixed = delaunator(sites).map((triangle) => triangle.map((site) => site + pick([0, 40], random)));
  assert.deepEqual(kindsOf(mixed, [...sites, ...sites]), []);
  onlyFailure("flat-triangle", [...mixed, [0, 40, 1]], [...sites, ...sites]);
});

test("collinear sites have no triangles, and other sites have some", () => {
  const line = times(5, (i) => [i, 2 * i]);
  for (const count of [1, 2, 5]) assert.deepEqual(kindsOf([], line.slice(0, count)), []);
  onlyFailure("flat-triangle", [[0, 1, 2]], line);
  assert.equal(kindsOf([], [...line, [1, 0]])[0], "missing-hull");
});

test("a hidden site is rightly absent and wrongly present", () => {
  const sites = [...uniform(30, 7), [0.5, 0.5]];
  const [withIt, withoutIt] = [delaunator(sites), leavingOut(30, sites)];
  const weighing = (weight) => ({ weights: sites.map((_, site) => (site === 30 ? weight : 0)) });
  assert.deepEqual(kindsOf(withoutIt, sites, weighing(-1)), []);
  assert.deepEqual(onlyFailure("hidden-site", withIt, sites, weighing(-1)).offenders, [30]);
  assert.deepEqual(onlyFailure("omitted-site", withoutIt, sites, weighing(1e-9)).offenders, [30]);

  const heavierCopy = { weights: [...weighing(0).weights, 1e-9] };
  assert.deepEqual(onlyFailure("hidden-site", withIt, [...sites, sites[30]], heavierCopy).offenders, [30]);
});

test("the farthest triangulation has only the corners of the hull", () => {
  const sites = [...latticeCircle(25), [1, 1]];
  const farthest = { farthest: true };
  assert.deepEqual(kindsOf(leavingOut(12, sites), sites, farthest), []);
  assert.deepEqual(onlyFailure("hidden-site", delaunator(sites), sites, farthest).offenders, [12]);
});

test("a list of random triples fails with the most failures that a report holds", () => {
  const random = randomSource(8);
  const triples = times(20_000, () => times(3, () => Math.floor(random() * 10_000)));
  const { truncated, failures } = check(triples, uniform(10_000, 8));
  assert.deepEqual([truncated, failures.length], [true, 200]);
});

test("a list that is given twice fails at once, and says that there is more", () => {
  const sites = uniform(2000, 8);
  const { truncated, failures } = check([...delaunator(sites), ...delaunator(sites)], sites);
  assert.deepEqual([truncated, failures[0].kind], [true, "overlap"]);
  assert.match(failures[0].message, /repeats triangle/);
});

function scipy(inputs) {
  const script = `import json, sys
from scipy.spatial import Delaunay
print(json.dumps([Delaunay(sites).simplices.tolist() for sites in json.load(sys.stdin)]))`;
  return JSON.parse(execFileSync(python, ["-c", script], { input: JSON.stringify(inputs), encoding: "utf8" }));
}

function qdelaunay(sites, ...flags) {
  const input = [2, sites.length, ...sites.map((site) => site.join(" "))].join("\n");
  const output = execFileSync("qdelaunay", ["Qt", "i", ...flags], { input, encoding: "utf8", stdio: "pipe" });
  const lines = output.trim().split("\n").slice(1);
  return lines.map((line) => line.trim().split(" ").map(Number));
}

const PROGRAMS = [
  ["Delaunator", {}, (inputs) => inputs.map(delaunator)],
  ["SciPy", NEEDS_PYTHON, scipy],
  ["Qhull", NEEDS_QHULL, (inputs) => inputs.map((sites) => qdelaunay(sites))],
  ["Qhull for the farthest sites", NEEDS_QHULL, (inputs) => inputs.map((sites) => qdelaunay(sites, "Qu")), true],
];
/** Every program must be right on the first two. On the others rounding may mislead it. */
const INPUTS = ["uniform", "grid", "grid of tenths", "lattice with repeats", "UTM-like offsets", "near-duplicates"];

for (const [name, needs, triangulate, farthest = false] of PROGRAMS) {
  test(`the output of ${name} passes where brute force says it is right, and fails once damaged`, needs, () => {
    const random = randomSource(9);
    const inputs = INPUTS.map((family) => FAMILIES[family](100, random));
    triangulate(inputs).forEach((triangles, i) => {
      const sites = inputs[i];
      const brute = bruteMosaic(sites, 1, { farthest });
      const right = brute.isTriangulation(triangles);
      assert.ok(right || i >= 2, INPUTS[i]);
      assert.equal(check(triangles, sites, { farthest }).ok, right, INPUTS[i]);
      if (!right) return;
      for (const claim of times(12, () => damaged(triangles, () => pick([...sites.keys()], random), random)))
        assert.equal(check(claim, sites, { farthest }).ok, brute.isTriangulation(claim), INPUTS[i]);
      assert.equal(check(triangles.slice(1), sites, { farthest }).ok, false, INPUTS[i]);
    });
  });
}
