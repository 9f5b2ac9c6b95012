import assert from "node:assert/strict";
import { test } from "node:test";
import { Space } from "../../../../src/geometry/cuttings/space";
import { Duplicates } from "../../../../src/geometry/exact/duplicates";
import { subdivisionByPaper } from "../../../../src/geometry/paper";
import { Answer } from "../../../../src/geometry/paper/answers";
import { QUESTION_SIZE, SUBPROBLEM_SIZE } from "../../../../src/geometry/paper/guessing";
import { DecisionTree } from "../../../../src/geometry/paper/tree";
import { drawWitnesses } from "../../../../src/geometry/paper/witnesses";
import { Sampler } from "../../../../src/geometry/search/sampler";
import { bruteForce } from "../../../support/brute-force";
import { ofRows, ofSites } from "../../../support/cells";
import { FAMILIES, latticeCircle, nearCircle, randomSource, times } from "../../../support/point-sets";
import { ascending, distanceFunctions } from "../../../support/rational";

const LABELS = times(SUBPROBLEM_SIZE, (label) => label);
const witnesses = drawWitnesses(SUBPROBLEM_SIZE, false, new Sampler(1), { operations: 0 });
const sitesOf = ({ planes }, labels) => labels.map((i) => [...planes.coordinates.subarray(2 * i, 2 * i + 2)]);
const diagramOf = (witness, labels, k) => bruteForce(distanceFunctions(sitesOf(witness, labels), {}))[k];

function traceOf(planes, k, seed = 1) {
  const traces = [];
  const options = { seed, keep: Infinity, onTrace: (trace) => traces.push(trace) };
  subdivisionByPaper(planes, new Duplicates(planes), k, options);
  return traces[0];
}

function spaceOf(planes) {
  const { distinct, copies } = new Duplicates(planes);
  return new Space(3, planes, [...distinct], copies);
}

test("no two witnesses are in the same cell", () => {
  // With three planes there are only two cells, and the labels choose one of them.
  assert.equal(drawWitnesses(3, false, new Sampler(1), { operations: 0 }).length, 1);
  const few = drawWitnesses(5, false, new Sampler(1), { operations: 0 });
  const all = few.map((witness) => JSON.stringify([1, 2, 3, 4].map((k) => diagramOf(witness, LABELS.slice(0, 5), k))));
  assert.ok(few.length > 10);
  assert.equal(new Set(all).size, few.length);
});

test("a guess is the most popular answer, and a wrong one drops just the cells that gave it", () => {
  const sampler = new Sampler(2);
  const tree = new DecisionTree(witnesses, { operations: 0 });
  let node = tree.root;
  while (node.active.length > 0) {
    const labels = ascending(sampler.shuffled(LABELS).slice(0, 4 + sampler.below(2)));
    const k = 1 + sampler.below(labels.length - 1);
    const { answer, ifWrong } = tree.guess(node, labels, k);
    const dropped = node.active.filter((witness) => !ifWrong.active.includes(witness));
    const [guessed, ...others] = dropped.map((witness) => diagramOf(witness, labels, k));
    for (const other of others) assert.deepEqual(other, guessed);
    for (const { planes } of dropped) assert.ok(answer.verifiedFor(spaceOf(planes), labels));

    const votes = new Map();
    for (const witness of node.active) {
      const diagram = JSON.stringify(diagramOf(witness, labels, k));
      votes.set(diagram, (votes.get(diagram) ?? 0) + 1);
    }
    assert.equal(dropped.length, Math.max(...votes.values()));
    node = ifWrong;
  }
  assert.equal(tree.guess(node, [0, 1, 2, 3], 2), undefined);
});

test("the verifier passes a guess only with the true vertices, and refuses it for sites on one circle", () => {
  const tree = new DecisionTree(witnesses, { operations: 0 });
  const labels = LABELS.slice(0, QUESTION_SIZE);
  const circle = spaceOf(ofSites(latticeCircle(25), undefined, false));
  for (let k = 1; k < QUESTION_SIZE; k++) {
    const { answer } = tree.guess(tree.root, labels, k);
    const passed = witnesses.filter((witness) => {
      const ties = answer.verifiedFor(spaceOf(witness.planes), labels);
      if (ties)
        assert.deepEqual(ties.map(({ planes }) => String(planes)).sort(), diagramOf(witness, labels, k).vertices);
      return ties;
    });
    assert.ok(passed.length > 0 && passed.length < witnesses.length);
    assert.equal(answer.verifiedFor(circle, labels), undefined);
  }
});

test("guesses are made, some right and some wrong, from one tree that is built once", () => {
  const points = FAMILIES.uniform(60, randomSource(1));
  const rows = points.map(([x, y]) => [-2 * x, -2 * y, x * x + y * y]);
  const weights = points.map((_, i) => (i % 2 ? 0.1 : 0));
  for (const [planes, position] of [
    [ofSites(points, undefined, false), "convex"],
    [ofSites(points, undefined, true), "concave"],
    [ofSites(points, weights, false), "neither"],
    [ofRows(rows), "convex"],
    [ofRows(rows.map((row) => row.map((value) => -value))), "concave"],
  ]) {
    const trace = traceOf(planes, 20);
    const { right, wrong, tree, left, subproblems } = trace;
    assert.equal(trace.position, position);
    assert.ok(right.count > wrong.count / 10 && wrong.count > right.count / 10, `${right.count}, ${wrong.count}`);
    assert.ok(tree.size < right.count + wrong.count);
    assert.ok(left.total < left.paths * tree.witnesses);
    assert.ok(wrong.kept.every(({ active, planes }) => active < tree.witnesses && planes.length <= QUESTION_SIZE));
    assert.ok(subproblems.kept.every(({ cell, planes }) => planes.length <= SUBPROBLEM_SIZE || !cell.conflicts.length));
  }
});

test("in a run, each wrong guess takes at least 1/B of the active cells from its path", (context) => {
  const asked = context.mock.method(DecisionTree.prototype, "guess");
  const verified = context.mock.method(Answer.prototype, "verifiedFor");
  const { wrong } = traceOf(ofSites(FAMILIES.uniform(16, randomSource(2)), undefined, false), 4);
  const refused = asked.mock.calls.filter(({ result }) => result).filter((_, i) => !verified.mock.calls[i].result);
  assert.equal(refused.length, wrong.count);
  assert.ok(refused.some(({ arguments: [node] }) => node.active.length < witnesses.length));
  refused.slice(0, 12).forEach(({ arguments: [{ active }, labels, k] }, i) => {
    const answers = new Set(active.map((witness) => JSON.stringify(diagramOf(witness, labels, k))));
    assert.ok(active.length - wrong.kept[i].active >= active.length / answers.size);
  });
});

test("a right guess is used, and not solved again", (context) => {
  const planes = ofSites(FAMILIES.uniform(30, randomSource(1)), undefined, false);
  const { verifiedFor } = Answer.prototype;
  context.mock.method(Answer.prototype, "verifiedFor", function (...values) {
    return verifiedFor.apply(this, values) && [];
  });
  assert.throws(() => traceOf(planes, 10), /do not join/);
});

test("the operations of all stages add up, and keep in step with n log n + nk", () => {
  for (const make of [FAMILIES.uniform, nearCircle]) {
    for (const cases of [[40, 120].map((n) => [n, n / 2]), [200, 800].map((n) => [n, 2])]) {
      const ratios = cases.map(([n, k]) => {
        const { space, operations } = traceOf(ofSites(make(n, randomSource(1)), undefined, false), k);
        const counts = Object.values(operations);
        assert.ok(counts.every((count) => count > 0));
        assert.equal(
          counts.reduce((sum, count) => sum + count),
          space.operations,
        );
        return space.operations / (n * Math.log2(n) + n * k);
      });
      assert.ok(Math.max(...ratios) < 2 * Math.min(...ratios), String(ratios));
    }
  }
});
