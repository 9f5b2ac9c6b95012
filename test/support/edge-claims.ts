// What the tests of edge claims share: some sites, a window, and the verdict on a claim.
import { verify } from "../../src/index";
import { FAMILIES, randomSource } from "./point-sets";

export const scatter = (n, seed) => FAMILIES.uniform(n, randomSource(seed)).map(([x, y]) => [10 * x, 10 * y]);
export const judged = (claim, options) => verify(claim, { k: 1, as: "edges", ...options });
export const found = (claim, options) => judged(claim, options).failures.map(({ kind }) => kind);
export const nudged = ([x, y]) => [x + 0.013, y + 0.007];
export const sidesOf = ([x0, y0, x1, y1]) =>
  [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ].map((corner, i, all) => [corner, all[(i + 1) % 4]]);

export const WINDOW = [-1, -1, 11, 11];
export const SITES = scatter(20, 1);
