// Inputs large enough that the kernel splits its cells, certified edge by edge in exact arithmetic.
import { test } from "node:test";
import { orderKVoronoi } from "../../../src/index";
import { certify } from "../../support/certify";
import { FAMILIES, randomSource } from "../../support/point-sets";

const seed = Number(process.env.ORDERK_SEED ?? 1);

for (const [name, make] of Object.entries(FAMILIES)) {
  test(`${name}: nearest, farthest and weighted diagrams are right`, () => {
    const random = randomSource(seed);
    const points = make(/600|outlier/.test(name) ? 30 : 160, random);
    const samples = 150 * (process.env.ORDERK_EFFORT ?? 1);
    for (const k of [1, 4, points.length >> 1]) {
      for (const farthest of [false, true]) certify(orderKVoronoi(points, k, { farthest }).toJSON(), samples);
    }
    const weights = points.map(() => Math.floor(4 * random()));
    certify(orderKVoronoi(points, 3, { weights }).toJSON(), samples);
  });
}
