import assert from "node:assert/strict";
import { test } from "node:test";
import { verify } from "../../../../src/index";
import { shuffle } from "../../../support/damage";
import { randomSource, times } from "../../../support/point-sets";

const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
function inCircle(a, b, c, p) {
  const [u, v, w] = [a, b, c].map(([x, y]) => [x - p[0], y - p[1], (x - p[0]) ** 2 + (y - p[1]) ** 2]);
  const minor = (s, t) => s[0] * t[1] - s[1] * t[0];
  return turn(a, b, c) * Math.sign(u[2] * minor(v, w) + v[2] * minor(w, u) + w[2] * minor(u, v));
}

/** On small whole numbers, by trying every circle. Each pair is needed, or is a diagonal of an empty circle, or is wrong. */
function classify(sites) {
  const [needed, optional] = [new Set(), new Set()];
  for (const [i, a] of sites.entries())
    for (const [j, b] of sites.entries())
      for (const c of i < j ? sites : []) {
        if (turn(a, b, c) === 0 || sites.some((p) => inCircle(a, b, c, p) > 0)) continue;
        const onCircle = sites.filter((p) => inCircle(a, b, c, p) === 0);
        (onCircle.some((p) => turn(a, b, p) === -turn(a, b, c)) ? optional : needed).add(`${i},${j}`);
      }
  return { needed, optional };
}

test("edges are a Delaunay triangulation just when brute force says so, on grids too", () => {
  const random = randomSource(7);
  const verdicts = { right: 0, wrong: 0 };
  for (let round = 0; round < 400; round++) {
    const places = times(16, (i) => [i % 4, i >> 2]);
    const sites = shuffle(places, random).slice(0, 5 + (round % 5));
    const { needed, optional } = classify(sites);
    const all = sites.flatMap((_, j) => times(j, (i) => `${i},${j}`));
    const changed = round % 4 === 0 ? [] : shuffle(all, random).slice(0, 1 + (round % 2));
    const claim = all.filter((pair) => needed.has(pair) !== changed.includes(pair));
    const edges = shuffle(claim, random).map((pair) => shuffle(pair.split(",").map(Number), random));
    const crosses = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
    const segments = edges.map((edge) => edge.map((site) => sites[site]));
    const right =
      changed.every((pair) => optional.has(pair)) && !segments.some((one) => segments.some((two) => crosses(one, two)));
    assert.equal(verify(edges, { sites, k: 1 }).ok, right, JSON.stringify({ sites, edges }));
    verdicts[right ? "right" : "wrong"]++;
  }
  assert.ok(verdicts.right > 100 && verdicts.wrong > 100, JSON.stringify(verdicts));
});

test("an edge may use any copy of a duplicate site, and bare pairs stay the sets of order 2", () => {
  const sites = [
    [0, 0],
    [4, 0],
    [0, 4],
    [4, 0],
  ];
  assert.equal(
    verify(
      [
        [0, 1],
        [3, 2],
        [2, 0],
      ],
      { sites, as: "edges" },
    ).ok,
    true,
  );
  assert.throws(
    () =>
      verify(
        [
          [0, 1],
          [1, 3],
        ],
        { sites, k: 1 },
      ),
    /\$\[1\] is an edge with no length/,
  );
  assert.equal(
    verify(
      [
        [0, 1],
        [1, 2],
        [2, 0],
      ],
      { sites: sites.slice(0, 3) },
    ).form,
    "site sets",
  );
});
