// One area with a hole, and a part beside it, in the ways that people hold it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readPlain } from "../../../src/formats/read";
import { serviceAreas } from "../../../src/index";
import { boxRing, closed } from "../../support/boundaries";

const [outline, hole, island, beside] = [
  boxRing(0, 40, 8, 48),
  boxRing(2, 42, 6, 46),
  boxRing(3, 43, 4, 44),
  boxRing(10, 40, 12, 41),
].map((ring) => ring.slice(0, 4));
const json = JSON.stringify;
const swapped = (ring) => ring.map(([x, y]) => [y, x]);
const rows = (rings, write) => rings.flatMap((ring, i) => ring.map((corner) => write(corner, i))).join("\n");

function areaOf(content) {
  const boundary = readPlain({ name: "f", content }).value;
  const [{ properties, geometry }] = serviceAreas([[1, 41]], 1, { boundary }).features;
  assert.ok(geometry.coordinates.flat(geometry.type === "Polygon" ? 1 : 2).every(([x, y]) => x < 20 && y >= 40));
  return properties.area;
}

for (const [name, content, area] of [
  ["the coordinates of a GeoJSON polygon", json([outline, hole]), 48],
  ["the coordinates of a multipolygon", json([[outline, hole], [beside]]), 50],
  ["two polygons, one within the other", json([[outline], [hole]]), 64],
  ["rings in any order", json([island, beside, hole, outline]), 51],
  [
    "a hole that touches its outline",
    json([
      outline,
      [
        [0, 44],
        [2, 42],
        [2, 46],
      ],
    ]),
    60,
  ],
  [
    "a notch and the ring that fills it",
    json([
      [
        [0, 40],
        [8, 40],
        [8, 48],
        [4, 44],
        [0, 48],
      ],
      [
        [8, 48],
        [4, 44],
        [0, 48],
      ],
    ]),
    64,
  ],
  [
    "a bar across a U",
    "[[[0,40],[10,40],[10,50],[7,50],[7,43],[3,43],[3,50],[0,50]], [[1,46],[9,46],[9,48],[1,48]]]",
    80,
  ],
  [
    "one ring whose sides have names",
    "x,y,edge\n0,40,s\n4,40,s\n6,40,s\n8,40,e\n8,44,e\n8,46,e\n8,48,n\n4,48,n\n0,48,n",
    64,
  ],
  ["one ring in even blocks", "0 40\n4.5 40\n\n8 40\n8 44\n\n8 48\n0 48", 64],
  ["a record", json({ name: "park", rings: [outline, hole] }), 48],
  ["R's map data", `long,lat,group,order\n${rows([outline, hole, beside], (corner, i) => `${corner},${i + 1},0`)}`, 50],
  ["sf's coordinates", `X,Y,L1\n${rows([outline, hole].map(closed), (corner, i) => `${corner},${i + 1}`)}`, 48],
  ["blocks", [outline, hole].map((ring) => rows([closed(ring)], ([x, y]) => `${x} ${y}`)).join("\n\n"), 48],
  ["rings with the latitude first", `latlngs = ${json([outline, hole].map(swapped))}`, 48],
  [
    "rings of records",
    `p = [${[outline, hole].map((ring) => `[${ring.map(([x, y]) => `{lat: ${y}, lng: ${x}}`)}]`)}]`,
    48,
  ],
])
  test(`a boundary as ${name} has its area`, () => assert.equal(areaOf(content), area));

test("a record with no one list of corners is refused, with what to give", () => {
  assert.throws(() => areaOf(json({ a: outline, b: hole })), /record with 2 lists of corners; give its polygons as/);
});
