import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { parseWkb } from "../../../src/formats/read/shapes/wkb";
import { NEEDS_PYTHON, python } from "../../support/programs";

const SHAPES = [
  "POINT (1.5 -2)",
  "POINT Z (1 2 3)",
  "LINESTRING Z (0 0 9, 1e-300 1e300 9)",
  "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))",
  "MULTIPOINT Z (1 2 7, 3 4 7)",
  "MULTILINESTRING ((0 0, 1 1), (2 2, 3 5))",
  "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((5 5, 6 5, 6 6, 5 5)))",
  "GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1)))",
];
const withoutZ = (_, value) => (Array.isArray(value) && typeof value[0] === "number" ? value.slice(0, 2) : value);

test("each type is read as Shapely writes it, in both byte orders, and never when cut short", NEEDS_PYTHON, () => {
  const script = `import sys, json, shapely.wkt, shapely.wkb
shapes = [shapely.wkt.loads(text) for text in sys.argv[1:]]
forms = [{}, {"big_endian": True}, {"srid": 4326}]
print(json.dumps([[shapely.wkb.dumps(s, hex=True, **form), s.__geo_interface__] for s in shapes for form in forms]))`;
  for (const [digits, expected] of JSON.parse(execFileSync(python, ["-c", script, ...SHAPES]), withoutZ)) {
    assert.deepEqual(parseWkb(digits), expected);
    assert.equal(parseWkb(`${digits}00`), undefined);
    for (let end = 0; end < digits.length; end += 2) assert.equal(parseWkb(digits.slice(0, end)), undefined);
  }
});

test("ISO's Z and M are passed over, and a count beyond the bytes is refused", () => {
  const digitsOf = (type, ...numbers) =>
    `01${Buffer.concat([Uint32Array.of(type), Float64Array.from(numbers)].map(({ buffer }) => Buffer.from(buffer))).toString("hex")}`;
  for (const digits of [digitsOf(1001, 1, 2, 3), digitsOf(2001, 1, 2, 3), digitsOf(3001, 1, 2, 3, 4)])
    assert.deepEqual(parseWkb(digits), { type: "Point", coordinates: [1, 2] });
  assert.equal(parseWkb("0102000000ffffffff"), undefined);
});
