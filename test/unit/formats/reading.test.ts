import assert from "node:assert/strict";
import { test } from "node:test";
import { readDataset, readPlain } from "../../../src/formats/read";
import { excerpt } from "../../../src/formats/read/selection";
import { npy } from "../../support/forms";

const read = (content, options) => readDataset({ name: "f", content }, options);
const values = (content, options) => [...read(content, options).values];

const REFUSALS = [
  ["", /no points in f: it is empty/],
  ["hello there", /no points in f, which begins "hello there"/],
  ["x,y\n", /no points/],
  ["x,y\n1,2\n3\n5,6", /^f, line 3: "3" has 1 value where 2 are expected; .*--skip-invalid/],
  ["5\n1,2\n3,4", /line 1: "5" has 1 value/],
  ["x,y\n1,2\n3,4,5", /line 3: "3,4,5" has 3 values/],
  ["x,y\n1,5,2,5\n3,5,4,5", /line 2: .* has 4 values where 2/],
  ["x,y\n1,2\n3,NaN", /line 3: "y" is "NaN", which is not a finite number/],
  ["NaN,NaN\n1,2\n3,4", /line 1: column 1 is "NaN"/],
  ["1,abc\n1,2\n3,4", /line 1: column 2 is "abc"/],
  ["x,y\nNA,NA\n1,2", /line 2: "x" is "NA"/],
  ["x,y\n1,\n3,4", /line 2: "y" is empty/],
  ["1 2\n1e999 4", /line 2: column 1 is "1e999"/],
  ["1 2\nInfinity 4", /line 2: column 1 is "Infinity"/],
  ["1 2\n0x10 4", /line 2: column 1 is "0x10"/],
  ["name,x,y\na,1,2\nb,3,4\nTotal,4,6", /line 4: "Total" marks a summary/],
  ['name,x,y\n"a,1,2\nb,3,4', /line 2: a quotation mark is not closed/],
  ['x,y\n"1,234",5\n6,7', /line 2: "1,234" could be 1234 or 1.234; .*--decimal/],
  ["x;y\n1,5;2,5\n3.5;4,5", /line 3: "x" is "3.5", which is not a number with a decimal comma/],
  ["5 2 3\n4 5 6\n7 8 9", /not clear which of the columns "1", "2", "3" .*--columns X,Y/],
  ["x,y,lon,lat\n1,2,3,4", /--columns/],
  ["id,height\n1,2\n2,9", /--columns/],
  ["[[1, 2, 3], [4, 5, 6]]", /--columns/],
  ["[[1, 2],\n [3]]", /line 2: "3" has 1 value/],
  ["[[1, 2],\n null, [3, 4]]", /line 2: "null" is not a point/],
  ["[[1, 2],\n [3, 1/2]]", /line 2: column 2 is "1\/2"/],
  ["[(1, 2), (3, 4 - 1), (5, 6)]", /"4 - 1"/],
  ["[(1, 2), (3 -1, 4), (5, 6)]", /line 1/],
  ["[(1, 2), 2 * (3, 4), (5, 6)]", /is not a point/],
  ["[(1, 2), (x, y)]", /column 1 is "x"/],
  ["Point(1, 2)\nPoint(a, 4)\nPoint(5, 6)", /line 2: column 1 is "a"/],
  ["window(640, 480);\nadd(1, 2);\nadd(3, 4);", /line 1: "window\(640, 480\)" is not written like the other points/],
  ["pts = [(1, 2), (3, 4)]\ntris = [(0, 1), (1, 2)]", /line 2: both "pts" and "tris"/],
  ["{{x = 1, y = 2} <repeats 15 times>, {x = 3, y = 4}}", /repeats.*is not a point/],
  ["[null, [1, 2]]", /"null" is not a point/],
  ["listOf(P(1, 2), 2 * P(3, 4), P(5, 6))", /is not a point/],
  ["x y z\n1.5 2.5 9\n3.5     9\n5.5 1.5 9", /line 3: .* has 2 values where 3/],
  ["bounds = (0, 10)\npts = [(1, 2), (3, 4)]", /line 1: "\(0, 10\)" is outside the list/],
  ["double a[2][2] = {{1, 2}, {3, 4}}; double b[2][2] = {{5, 6}, {7, 8}};", /both "a" and "b"/],
  ["name,geometry\na,POINT (1 2)\nb,POINT EMPTY\nc,POINT (3 4)", /line 3: "POINT EMPTY" is not a point/],
  ["[1, 2, 3, 4, 5]", /"5" has 1 value/],
  ["[[1, 2],\n [3, 4],\n [5, 6", /line 3: "\[" is never closed/],
  ["[[1. 2.]\n ...\n [5. 6.]]", /line 2: "..." shows that values were left out/],
  ["     x    y\n0    1    2\n..  ...  ...\n99   3    4", /line 3: "..." shows/],
  ["   x  y  \\\n0  1  2\n\n   a  b\n0  3  4", /wrapped when it was printed/],
  ['{"a": [[1, 2], [3, 4]], "b": [[5, 6], [7, 8]]}', /both "a" and "b" could be the points/],
  ['{"x": [1, 2, 3], "y": [4, 5]}', /"x" has 3 values, but "y" has 2/],
  ['{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}', /this is 1 line string, and not one list of points/],
  ["POLYGON ((0 0, 1 0, 0 1, 0 0))", /this is 1 polygon, and not/],
  ["DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF", /line 1: the file promises 3 points, but has 2 rows/],
  [
    npy([
      [1, 2],
      [NaN, 4],
    ]),
    /^f, row 2: column 1 is "NaN"/,
  ],
  [
    npy([
      [1, 2],
      [3, 4],
    ]).subarray(0, -1),
    /cut short/,
  ],
  [npy([[1, 2]], { type: "|O8" }), /values of type "O8"/],
  [Buffer.from("PK\x03\x04rest"), /zip archive that is damaged or cut short/],
  [Buffer.from([1, 0, 0, 2, 200, 7, 9, 9]), /not a text file/],
];

for (const [content, message] of REFUSALS) {
  test(`${JSON.stringify(String(content).slice(0, 44))} is refused`, () =>
    assert.throws(() => read(content), { name: "InputError", message }));
}

test("options settle what is unclear", () => {
  assert.deepEqual(values("5 2 3\n4 5 6", { columns: ["3", "1"] }), [3, 5, 6, 4]);
  assert.deepEqual(values("x,y,Lon,Lat\n1,2,3,4", { columns: ["lon", "lat"] }), [3, 4]);
  assert.deepEqual(values('x,y\n"1,234",5', { decimal: "point" }), [1234, 5]);
  assert.deepEqual(values('x,y\n"1,234",5', { decimal: "comma" }), [1.234, 5]);
  assert.deepEqual(values("a b,1,2", { delimiter: "comma" }), [1, 2]);
  const { weights, labels, columns } = read("u,v,w,kind\n1,2,3,a\n4,5,6,b", { weight: "w", label: "4" });
  assert.deepEqual(
    [columns, [...weights.values], labels],
    [["u", "v"], [3, 6], { column: "kind", values: ["a", "b"] }],
  );
  assert.throws(() => read("u,v\n1,2", { label: "kind" }), /no column "kind"; the columns are "u", "v"/);
});

test("labels in a Windows code page are read, with a note, or as --encoding says", () => {
  const bytes = Buffer.from("name,x,y\n\x80\xe8,1,2", "latin1");
  assert.deepEqual(read(bytes).labels.values, ["€è"]);
  assert.match(read(bytes).notes[0], /--encoding/);
  assert.deepEqual(read(bytes, { encoding: "windows-1250" }).labels.values, ["€č"]);
});

test("--skip-invalid reports what it left out, and sites keep their lines", () => {
  const { values, lines, notes } = read('name,x,y\n"a\nb",1,2\nc,,3\n\nd,4,5\ne,6', { skipInvalid: true });
  assert.deepEqual([[...values], [...lines], notes], [[1, 2, 4, 5], [2, 6], ["Left out 2 invalid rows: lines 4, 7."]]);
  assert.deepEqual([...read("[\n[1, 2],\n[3, null],\n[5, 6]]", { skipInvalid: true }).lines], [2, 4]);
});

test("GeoJSON properties serve as labels and weights", () => {
  const features = ["a", "b"].map((kind, i) => ({
    type: "Feature",
    properties: { kind, w: i },
    geometry: { type: "Point", coordinates: [i, 5] },
  }));
  const { labels, weights, columns } = read(JSON.stringify({ type: "FeatureCollection", features }), {
    label: "kind",
    weight: "w",
  });
  assert.deepEqual(
    [labels.values, [...weights.values], columns],
    [
      ["a", "b"],
      [0, 1],
      ["longitude", "latitude"],
    ],
  );
});

test("a name that starts like a comment is still a row", () => {
  assert.deepEqual(values("colour,x,y\nred,1,2\n#00ff00,3,4\n# gone,5,6\n//gone,7,8"), [1, 2, 3, 4]);
  assert.match(read("colour,x,y\nred,1,2\n#00ff00,3,4").notes[0], /"#00ff00" as a point/);
});

test("a header of numbers gets a note, and --header settles it", () => {
  const text = "0,1\n0.5,0.25\n1.5,2";
  assert.match(read(text).notes[0], /"0,1" as a point; if it is a header, use --header/);
  assert.deepEqual(values(text, { header: true }), [0.5, 0.25, 1.5, 2]);
});

test("each limit gives a clear refusal", () => {
  assert.throws(() => read("[".repeat(1e6)), /nested deeper than the limit of 64/);
  assert.throws(
    () => read(`1,2\n${"3".repeat(2e6)},4`),
    /line 2: the row is longer than the limit of 1,000,000 characters/,
  );
  assert.throws(() => read("1,".repeat(20_000)), /over 10,000 columns/);
  assert.throws(() => read(new Uint8Array(500_000_001)), /larger than the limit of 500 MB/);
  const header = npy([]).toString("latin1").replace("<f8", "|u1").replace("(0, 2), }       ", "(10000001, 2), }");
  assert.throws(
    () => read(Buffer.concat([Buffer.from(header, "latin1"), Buffer.alloc(20_000_002)])),
    /more rows than the limit of 10,000,000/,
  );
});

const TABLE = "# cities\nname,lat,lon,height\nA,10.5,20.5,1\nB,30.5,40.5,2\nC,50.5,60.5,3\n";
function selected(document, ...spans) {
  const { text, lines, decimalComma } = excerpt(
    document,
    spans.map(([startLine, startColumn, endLine, endColumn]) => ({ startLine, startColumn, endLine, endColumn })),
  );
  const data = readDataset({ name: "f", content: text, lines }, { decimal: decimalComma ? "comma" : undefined });
  return [[...data.values], [...data.lines]];
}

test("selected rows use the file's header, even when the selection starts and ends inside them", () => {
  const expected = [
    [40.5, 30.5, 60.5, 50.5],
    [4, 5],
  ];
  assert.deepEqual(selected(TABLE, [3, 0, 5, 0]), expected);
  assert.deepEqual(selected(TABLE, [3, 4, 4, 9]), expected);
  assert.deepEqual(selected(TABLE.replaceAll(",", " "), [3, 0, 5, 0]), expected);
  assert.deepEqual(selected("| y | x |\n|--|--|\n| 1 | 2 |\n| 3 | 4 |\n", [3, 0, 3, 9]), [[4, 3], [4]]);
});

test("a column selection uses its part of the header, and cuts no number", () => {
  assert.deepEqual(selected(TABLE, [2, 3, 2, 9], [3, 3, 3, 9]), [
    [20.5, 10.5, 40.5, 30.5],
    [3, 4],
  ]);
  assert.deepEqual(selected(TABLE, [2, 2, 2, 6], [2, 7, 2, 11]), [[20.5, 10.5], [3]]);
});

test("a selection uses the nearest header, and its file's decimal mark", () => {
  assert.deepEqual(selected("x,y\n1,2\n\nlat,lon\n50,7\n51,8\n", [5, 0, 5, 4]), [[8, 51], [6]]);
  const commas = "x\ty\n1.234,5\t2,5\n1.234\t2.100\n";
  assert.deepEqual(selected(commas, [2, 0, 3, 0]), [[1234, 2100], [3]]);
  assert.deepEqual(selected(commas, [1, 6, 1, 9]), [[1234.5, 2.5], [2]]);
});

test("several cursors select their lines, and several selections in code their points", () => {
  assert.deepEqual(selected(TABLE, [4, 3, 4, 3], [2, 0, 2, 0]), [
    [20.5, 10.5, 60.5, 50.5],
    [3, 5],
  ]);
  assert.deepEqual(selected("p = [(1, 2), (3, 4),\n (5, 6)]", [0, 5, 0, 11], [1, 1, 1, 7]), [
    [1, 2, 5, 6],
    [1, 2],
  ]);
});

test("a claim's paths lead to their lines", () => {
  const parseClaimText = (content) => readPlain({ name: "f", content });
  const json = parseClaimText('{\n"k": 1,\n"edges": [\n{"from": 0},\n{"from":\n1}]}');
  assert.deepEqual(json.linesOf(["$.edges[1]", "$.edges[1].from", "$.edges[0].left", "$.sites"]), [5, 6, 4, 1]);
  for (const text of ["# sets\n0 1\n\n1,2", "[\n(0, 1),\n\n(1, 2)]"]) {
    assert.deepEqual(
      [parseClaimText(text).value, parseClaimText(text).linesOf(["$[1]"])],
      [
        [
          [0, 1],
          [1, 2],
        ],
        [4],
      ],
    );
  }
  assert.throws(() => parseClaimText('{\n"k": 1\n"x": 2}'), { line: 3, message: /not valid JSON: comma expected/ });
});
