// The working tree's library beside that of another commit. The two take turns, so that the machine's load falls on both.
import { createRequire } from "node:module";
import * as current from "../../src/index";
import { FAMILIES, randomSource, SLOW_FAMILIES } from "../support/point-sets";
import { flatPoints, heading, row, timed } from "./measure";

const MOST_TURNS = 15;
/** In milliseconds, for each case. */
const PATIENCE = 8000;

const diagram = (family, n, k, options) => [
  `${family} (${n}, ${k})${options ? `, ${Object.entries(options).flat().join(" ")}` : ""}`,
  () => {
    const points = flatPoints(n, family);
    return (library) => library.orderKVoronoi(points, k, options).vertexCount;
  },
];

const HARD = [
  "grid",
  "grid of tenths",
  "tight clusters",
  "rounded circle",
  "rounded line",
  "near-duplicates",
  "30 orders of magnitude",
];

/** Each has a name, and makes the work to be timed. */
const CASES = [
  ...[
    [1000, 100],
    [10_000, 20],

    [50_000, 5],
    [200_000, 1],
  ].map(([n, k]) => diagram("uniform", n, k)),
  ...HARD.map((family) => diagram(family, 5000, 10)),
  ...Object.keys(SLOW_FAMILIES).map((family) => diagram(family, 1000, 5)),
  diagram("uniform", 1_000_000, 1000, { window: [0.5, 0.5, 0.51, 0.51] }),
  diagram("uniform", 500, 5, { algorithm: "paper" }),
  diagram("grid", 400, 5, { algorithm: "cuttings" }),
  [
    "verifying the file of uniform (100000, 1)",
    () => {
      const file = current.orderKVoronoi(flatPoints(100_000), 1).toJSON();
      return (library) => library.verify(file).ok;
    },
  ],
  [
    "a ham-sandwich cut of 2 × 100000 points",
    () => {
      const groups = [1, 2].map((seed) => FAMILIES.uniform(100_000, randomSource(seed)));
      return (library) => String(library.hamSandwich(groups).through);
    },
  ],
];

export function against(path) {
  const other = createRequire(path)(path);
  heading("The working tree's time, as a multiple of the other commit's", { targets: false });
  for (const [name, make] of CASES) {
    const work = make();
    const turns = [];
    for (
      const start = performance.now();
      turns.length < MOST_TURNS && (turns.length < 3 || performance.now() - start < PATIENCE);
    ) {
      const [[mine, result], [theirs, expected]] = [current, other].map((library) => timed(() => work(library), 1));
      if (result !== expected) throw new Error(`${name}: the two give ${result} and ${expected}.`);
      turns.push(mine / theirs);
    }
    row(name, turns.sort((a, b) => a - b)[turns.length >> 1], undefined, `the median of ${turns.length} turns`);
  }
}
