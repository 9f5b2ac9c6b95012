// Inputs that are easily misread, each with its right reading or its refusal.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { gzipSync } from "fflate";
import { readDataset, readGeometry } from "../../../src/formats/read";
import { kml, shp, xlsx, zip } from "../../support/file-forms";
import { times } from "../../support/point-sets";

const read = (content, options) => readDataset({ name: "f", content }, options);
const values = (content, options) => [...read(content, options).values];
const title = (content) => JSON.stringify(String(content).slice(0, 60));

const PLACES = [-74, 40.5, 151.25, -33.75];
const READINGS = [
  ...[
    "40.5° N, 74.0° W\n33.75° S, 151.25° E",
    "40.5 N 74.0 W\n33.75 S 151.25 E",
    "W74 N40.5\nE151.25 S33.75",
    `40°30'00"N 74°00'00"W\n33°45'00"S 151°15'00"E`,
    "New York 40° 30' N 74° 0' W\nSydney 33° 45' S 151° 15' E",
    "40.5,N,74,W\n33.75,S,151.25,E",
    "lat,lon\n40.5,-74\n33 45 00 S,151:15:00E",
    "lat,NS,lon,EW\n40.5,N,74,W\n33.75,S,151.25,E",
    "GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef\n40.5,74,North,West\n33.75,151.25,South,East",
    "LatD,LatM,LatS,LonD,LonM,LonS\n40,30,0,-74,0,0\n-33,45,0,151,15,0",
    "pop,elev,where\n5,6,40°30′N 74°00′W\n7,8,33°45′S 151°15′E",
    "Ort;Breite;Länge\nA;40,5;-74,000\nB;-33,75;151,250",
    "[(40.5° N, 74° W), (33.75° S, 151.25° E)]",
    "lat=40.5 N lon=74 W\nlat=33.75 S lon=151.25 E",
    "lat: 40.5, lon: -74\nlat: -33.75, lon: 151.25",
    "latlngs = [[40.5, -74], [-33.75, 151.25]]",
    'pd.DataFrame([[40.5, -74], [-33.75, 151.25]], columns=["lat", "lon"])',
    "Lat,Min,Sec,Lon,Min,Sec\n40,30,0,-74,0,0\n-33,45,0,151,15,0",
    "lat,lon,hemisphere\n40.5,74,NW\n33.75,151.25,SE",
    "# columns: lat, lon\n40.5 -74\n-33.75 151.25",
    '{"columns": [{"name": "lat"}, {"name": "lon"}], "rows": [[40.5, -74], [-33.75, 151.25]]}',
    "Place = namedtuple('Place', 'lat lon')\np = [Place(40.5, -74), Place(-33.75, 151.25)]",
    "name,lon,lat\nShell,-74,40.5\nTotal,151.25,-33.75",
    "INSERT INTO s (name, lat, lon) VALUES ('a', 40.5, -74), ('b', -33.75, 151.25);",
    "INSERT INTO s (id, lat, lon) VALUES (7, 40.5, -74);\nINSERT INTO s (id, lat, lon) VALUES (9, -33.75, 151.25);",
    "insert into s(y, x) values (40.5, -74), (-33.75, 151.25);",
    "s = [('a', 40.5, -74, 7), ('b', -33.75, 151.25, 8)]\nfor name, lat, lon, size in s:\n  print(name)",
    "s = {  # (lat, lon)\n  'a': (40.5, -74), 'b': (-33.75, 151.25)}",
    "# stations as (lat, lon)\na,40.5,-74\nb,-33.75,151.25",
    "rows = [[40.5, -74], [-33.75, 151.25]]\ndf = pd.DataFrame(rows, columns=['y', 'x'])",
    "array([(40.5, -74.), (-33.75, 151.25)], dtype=[('y', '<f8'), ('x', '<f8')])",
    "struct P { double y; double x; };\nP p[] = {{40.5, -74}, {-33.75, 151.25}};",
    "P = namedtuple('P', 'y x')\np = [P(40.5, -74), P(-33.75, 151.25)]",
    "@relation p\n@attribute y numeric\n@attribute x numeric\n@data\n40.5,-74\n-33.75,151.25",
    "L.marker([40.5, -74]);\nL.marker([-33.75, 151.25]);",
    "{GeoPosition[{40.5, -74}], GeoPosition[{-33.75, 151.25}]}",
    "纬度,经度\n40.5,-74\n-33.75,151.25",
    "위도,경도\n40.5,-74\n-33.75,151.25",
    "p = [(-74, 40.5), (151.25, -33.75)]\nangle = atan2(y, x) + image[y, x] + f(q.y, q.x)",
    "# y(x), and Y: X-ray flux\n-74 40.5\n151.25 -33.75",
    "-74,Gate 4,40.5\n151.25,Gate 5,-33.75",
    "-74,2024-01-02,40.5\n151.25,2024-01-03,-33.75",
    "x,y\n-74,40.5\n### 2 more\n151.25,-33.75",
  ].map((content) => [content, PLACES]),
  ["lat,lon,side,heading\n40.5,74,S,W\n41,75,N,E", [74, 40.5, 75, 41]],
  ["x y name\n0 1 N\n1 0 E\n0 2 S", [0, 1, 1, 0, 0, 2]],
  ["20 2" + "\n0.5 1".repeat(20), times(20, () => [0.5, 1]).flat()],
  ["21 2" + "\n0.5 1".repeat(20), [21, 2, ...times(20, () => [0.5, 1]).flat()]],
  ["20 2" + "\n5 1".repeat(20), [20, 2, ...times(20, () => [5, 1]).flat()]],
  ["3 2\n0.5 1\n1.5 2\n2.5 7", [3, 2, 0.5, 1, 1.5, 2, 2.5, 7]],
  ...[
    "y, x = np.mgrid[0:100, 0:100]",
    "for y, x in product(range(h), range(w)):\n  pass",
    "# sorted by y, x",
    "table.sort_values(['y', 'x'])",
    "p.forEach(q => L.marker([q[1], q[0]]))",
  ].map((statement) => [`p = [(1, 20), (3, 45)]\n${statement}`, [1, 20, 3, 45]]),
  ["p = [  # (y, x)\n(20, 1), (45, 3)]", [1, 20, 3, 45]],
  ["x;y;Länge;Breite\n1;2;7;8", [1, 2]],
  ["{{0x1.8p+0, -0x1.9p+3}, {0x10, 0x1p-1074}}", [1.5, -12.5, 16, 5e-324]],
  ["[(1.5f0, 25f-1), (6.0f64, 1_000.5d0)]", [1.5, 2.5, 6, 1000.5]],
  ["{{1.2*^-5, 2.5`20}, {3`15.9*^2, 4.}}", [1.2e-5, 2.5, 300, 4]],
  ["P =\n\n   1.0e+03 *\n\n    1.0750    0.3500\n   -0.3500    0.7750\n", [1075, 350, -350, 775]],
  ["{X=1,5, Y=2,25}\n{X=10, Y=-3,5}", [1.5, 2.25, 10, -3.5]],
  ["      name    x     y\n0 New York  1.5 -12.5\n1     Rome 10.0   3.0", [1.5, -12.5, 10, 3]],
  ["<tf.Tensor: shape=(2, 2), dtype=float32, numpy=\narray([[1., 2.],\n [3., 4.]], dtype=float32)>", [1, 2, 3, 4]],
  ["Latitude (°N),Longitude (°W)\n40.5,74", [-74, 40.5]],
  ["10³ ×\n 1.5 2.25", [1500, 2250]],
  ...[
    "p = [(1, 2), (3, 4)]\nfor x, y in p:\n    plt.plot(x, y, color=(0.1, 0.2, 0.3))",
    "p = [(1, 2), (3, 4)]\nxs = [q[0] for q in p]\nys = [q[1] for q in p]",
    "[Point(x, y) for x, y in [(1, 2), (3, 4)]]",
    "[City('A', 1, 2), City('B', 3, 4)]",
    "A(1, 2), B(3, 4)",
    "torch.tensor([[1., 2.], [3., 4.]]).to(device)",
    'structure(list(x = c(1, 3), y = c(2, 4)), class = "data.frame", row.names = c(NA, -2L))',
    "t(matrix(c(1, 2, 3, 4), nrow = 2))",
    "matrix(c(1, 2, 3, 4), 2, 2, TRUE)",
    '12:00:01 INFO {"x": 1, "y": 2}\n12:00:02 INFO {"x": 3, "y": 4}',
    "$ ./generate 2 42\n1 2\n3 4",
  ].map((content) => [content, [1, 2, 3, 4]]),
  ["[(1, 2)] + [(3, 4)]", [1, 2, 3, 4]],
  ["plt.scatter([1, 3], [2, 4])", [1, 2, 3, 4]],
  ["0 0\n1 0\n0 1\n1 1", [0, 0, 1, 0, 0, 1, 1, 1]],
  ["name,x,y\nMax,1,2\nMin,3,4\nAnn,5,6", [1, 2, 3, 4, 5, 6]],
  [
    "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS pp pp pp\n0 8\n-4 4\n0 1\nITEM: ATOMS id xs ys\n1 0.25 0.75",
    [2, 2],
  ],
  [
    '{"type":"Topology","transform":{"scale":[0.5,2],"translate":[9,1]},"objects":{"p":{"type":"Point","coordinates":[2,3]}},"arcs":[]}',
    [10, 7],
  ],
];

for (const [content, expected] of READINGS)
  test(`${title(content)} is read`, () => assert.deepEqual(values(content), expected));

const lammps =
  "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS\n0 8\n0 8\n0 1\nITEM: ATOMS id x y\n1 2 3\n";
const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes.at(at) ^ 1, bytes.length + at, bytes.length + at + 1);

/** No option would give the right points of these, so none may be suggested. */
const REFUSALS = [
  ["[(0, 0), (1, 0), (0.5, sqrt(3)), (2, 2)]", /line 1: column 2 is "sqrt\(3\)"/],
  ["[(1//2, 2//1), (3//1, 4//1)]", /"1\/\/2"/],
  ["1/2 3/4\n1 2\n3 4", /line 1: column 1 is "1\/2"/],
  ["A,1/2,3/4\nB,1,2\nC,3,4", /line 1: column 2 is "1\/2"/],
  ["x,y\n1,\n3 km,4\n5,6", /line 2: "y" is empty\.$/],
  ["1 2\n3 4\nobstacles\n5 6", /line 3: "obstacles"/],
  ["1000 *\n1 2\n3 4", /line 1: "1000 \*" may scale/],
  ["p = np.array([[1, 2], [3, 4]])\np *= 1000", /line 2: "p \*= 1000" may change the points/],
  ["np.radians([[1, 2], [3, 4]])", /"np.radians\(/],
  ["-np.array([[1, 2], [3, 4]])", /"-np.array\(/],
  ["np.array([[1, 2], [3, 4]])[:, ::-1]", /may change the points/],
  ["np.array([[1.5, 2], [3, 4]], dtype=int)", /may change the points/],
  ["[(2 * x, y) for x, y in [(1, 2), (3, 4)]]", /may change the points/],
  ["x = f([1, 2, 3, 4])\ny = [5, 6, 7, 8]", /"f\(\[1, 2, 3, 4\]\)"/],
  ["\\draw (0:2) -- (1,1) -- (3,4);", /line 1: "0:2"/],
  ["pos=(1, 2) vel=(0, 1)\npos=(3, 4) vel=(1, 1)", /both "pos" and "vel"/],
  ["[[[0, 0], [1, 0], [0, 1]], [[1, 1], [1, 0], [0, 1]]]", /this is 2 lists of points/],
  ["(1, 2)\n(5, 4)\nCentroid: (3, 3)", /line 3: "Centroid \(3, 3\)" is not written like/],
  ["x = [1, 5]\ny = [2, 3]\np = np.column_stack([x, y]) * 1000", /line 3: .* may change/],
  ["p = [(1, 2), (3, 4)]\ndel p[0]", /line 2: "del p\[0\]"/],
  ["real :: p(2, 3) = reshape([1.0, 2.0, 5.0, 3.0, 4.0, 9.0], [2, 3])", /"reshape\(/],
  ["5-element Vector{Tuple{Int, Int}}:\n (1, 2)\n (3, 4)", /promises 5 points/],
  ["       x\n0   1.50\n1  10.75\n2   4.25", /only column|"x"/],
  ["[P(r=7, theta=1), P(r=3, theta=2)]", /polar coordinates/],
  ["x,y\n12,25\n47,3\nTotal,\n59,28", /line 4: "x" is "Total"/],
  ["[[0, 1, 2], [1, 3, 2], [2, 3, 4], [0, 2, 4]]", /this is triangles/],
  ["1.5,2|-3,4.25|5,-6", /has numbers in "2\|-3"/],
  ["[V2 1.5 2.0,V2 (-3.0) 4.25,V2 5.0 (-6.0)]", /has numbers in "\(-3.0\)"/],
  ['[{"lat": 1, "lon": 2}, {"center": {"lat": 3, "lon": 4}}, {"lat": 5, "lon": 6}]', /"lon" is empty/],
  ["x,1,3,5\ny,2,4,6", /a row for one coordinate/],
  ["[[1, 3, 5, 7], [2, 4, 6, 8]]", /a row for one coordinate/],
  ["1,5,2,5\n3,5,4,5\n7,1,8,2\n9,9,1,1", /decimal commas/],
  ["100,10 40,198\n190,78 10,78", /may be two points/],
  ["pop,elev,link\n1,2,geo:40.71/-74.01", /seems to have its coordinates in "geo:/],
  ['pop,elev,geom\n1,2,"POLYGON ((0 0, 1 0, 0 1, 0 0))"', /this is 1 polygon/],
  ["lat,lon\n40.5 N,74 W\n74 W,40.5 N", /line 3: "lon" is "40.5 N"/],
  ["lat,lon\n-40.5 S,74 W", /"-40.5 S"/],
  ["Breite;Länge\n52,5° N;13,4° O", /"13,4° O"/],
  ["          x     y\ncount  4.00  4.00\nmean   3.25  0.25\nstd    5.93  8.81", /a table of statistics/],
  ["   count  mean  std  min  max\nx  4.0  3.2  5.9  -3.5  9.7\ny  4.0  0.2  8.8  -12  7.7", /a table of statistics/],
  ["     x    y\nx  1.0  0.3\ny  0.3  1.0", /a table of statistics/],
  ["name,x,y\nTotal,9,12\na,1,2\nb,3,4\nc,5,6", /line 2: "Total" marks a summary/],
  ["# A tibble: 100 × 2\n  x y\n1 1.5 2\n2 3.5 4\n# ℹ 98 more rows", /line 5: .*98 more rows.* left out/],
  ["9×2 Matrix{Float64}:\n 1.0  2.0\n 3.0  4.0", /line 1: the file promises 9 points/],
  [" x | y\n---+---\n 1 | 2\n(4 rows)", /line 4: the file promises 4 points/],
  ["9-element Vector:\n (1, 2)\n ⋮\n (3, 4)", /line 3: .* left out/],
  ["    x  y\n1:  1  2\n---\n9:  3  4", /line 3: "---" shows/],
  [lammps + lammps, /line 11: a second time step/],
  ["OFF\n3 1 0\n0 0 0\n1 0 0\n3 0 1 2", /promises 1 face/],
  [
    `<!DOCTYPE kml [<!ENTITY x SYSTEM "other.txt">]>${kml([["&x;", 2]]).replace(/.*\n/, "")}`,
    /entities, which are never loaded/,
  ],
  [kml([[1, 2]]).slice(0, -8), /not valid XML/],
  [shp([[1, 2]]).subarray(0, -1), /damaged or cut short/],
  [flipped(gzipSync(Buffer.from("1 2\n3 4"), { level: 0 }), -9), /gzip file that is damaged/],
  [zip({ "a.csv": "1 2", "b.csv": "3 4" }), /zip archive of 2 files/],
  [zip({ "content.xml": "<a/>" }), /OpenDocument file; save it as/],
  ['<svg xmlns="http://www.w3.org/2000/svg"><circle cx="1" cy="2"/></svg>', /is an SVG picture/],
  [Buffer.from("PAR1\x15\x04"), /is a Parquet file/],
  [Buffer.from("SQLite format 3\0".padEnd(68, "\0") + "GPKG"), /is a GeoPackage; export it/],
];

for (const [content, message] of REFUSALS) {
  test(`${title(content)} is refused, with no unsafe advice`, () => {
    assert.throws(() => read(content), { name: "InputError", message });
    assert.throws(
      () => read(content),
      (error) => !/--skip-invalid|--columns/.test(error.message),
    );
  });
}

test("following the advice gives the right points", () => {
  for (const content of [
    "x,y,name\n1.5,2,a\n3,4,b\n4.5,6,Total",
    "name,x,y\na,1.5,2\nb,3,4\n,,\n,4.5,6",
    "name,x,y\na,1.5,2\nb,3,4\nMin,1.5,2\nMax,3,4",
    "name,x,y\na,1.5,2\nb,3,4\nMedian,2.25,3\nRange,1.5,2\nN,2,2",
    "name;x;y\na;1,5;2\nb;3;4\nMittelwert;2,25;3",
    "x,y\n1.5,2\n####,7\n3,4",
    "x,y\n####,7\n1.5,2\n3,4",
    "x,y\n1.5,2\nunknown,7\n3,4\nSource: the census of 2020",
  ]) {
    assert.throws(() => read(content), /--skip-invalid/, content);
    assert.deepEqual(values(content, { skipInvalid: true }), [1.5, 2, 3, 4], content);
  }
  const located = 'pop,elev,location\n5,6,"40.7128, -74.006"';
  assert.throws(() => read(located), /If it does, use --columns "location y,location x"/);
  assert.deepEqual(values(located, { columns: ["location y", "location x"] }), [-74.006, 40.7128]);
});

test("a guess has a note", () => {
  assert.match(read("1 0.5 2\n2 1.5 3\n3 2.5 4").notes.join(), /taken for an index/);
  assert.match(read('"x" "y"\n"2" 0.5 2\n"5" 1.5 3').notes.join(), /taken for an index/);
  assert.match(read("Oslo,59.9,10.7\nRome,41.9,12.5").notes.join(), /no header, so column 2 was taken for x/);
  assert.match(read("x,y,radius\n1,2,3", { weight: "radius" }).notes.join(), /A weight is a squared radius/);
  assert.deepEqual(read("x,y,w\n1,2,3", { weight: "w" }).notes, []);
});

test("a quoted label is text wherever it stands, and a null one is empty", () => {
  const rows = times(300, (i) => `"${i === 250 ? "# 12" : "p"}",${i},1`);
  assert.equal(read(`name,x,y\n${rows.join("\n")}`).labels.values[250], "# 12");
  assert.deepEqual(read('[{"name": null, "x": 1, "y": 2}]').labels.values, [""]);
});

test("a GeoJSON property counts wherever it first appears", () => {
  const geometry = { type: "Point", coordinates: [1, 2] };
  const features = times(3000, (i) => ({
    type: "Feature",
    geometry,
    properties: i === 2999 ? { name: "last" } : null,
  }));
  const { labels } = read(JSON.stringify({ features, type: "FeatureCollection" }));
  assert.deepEqual(labels.values.slice(-2), ["", "last"]);
});

test("the names of a line's coefficients are obeyed", () => {
  for (const content of [
    "intercept,slope\n2,1\n4,3",
    "b,m\n2,1\n4,3",
    "line,slope,intercept\n7,1,2\n9,3,4",
    '{"intercept": [2, 4], "slope": [1, 3]}',
  ])
    assert.deepEqual(values(content, { shape: "planes" }), [1, 2, 3, 4], content);
});

test("named lists are the groups of a ham-sandwich cut", () => {
  for (const content of ["red = [(1, 2), (3, 4)]\nblue = [(5, 6)]", '{"red": [[1, 2], [3, 4]], "blue": [[5, 6]]}']) {
    const data = read(content, { shape: "groups" });
    assert.deepEqual(
      [[...data.values], data.labels.values],
      [
        [1, 2, 3, 4, 5, 6],
        ["red", "red", "blue"],
      ],
    );
  }
});

test("of several sheets with coordinates, --sheet chooses", () => {
  const book = xlsx({
    Old: [
      ["x", "y"],
      [1, 2],
    ],
    Budget: [
      ["cost", "year"],
      [9, 2020],
    ],
    New: [
      ["lat", "lon"],
      [4, 3],
      ["", 5],
    ],
  });
  assert.throws(() => read(book), {
    message: /Each of "Old", "New" has coordinates; .*--sheet/,
    sheets: ["Old", "New"],
  });
  assert.deepEqual(values(book, { sheet: "1" }), [1, 2]);
  assert.throws(() => read(book, { sheet: "new" }), /^InputError: f, row 3: "lat" is empty/);
  assert.throws(() => read(book, { sheet: "Next" }), /no sheet "Next"; the sheets are "Old", "Budget", "New"/);
});

test("an archive obeys the size limit once it is unpacked", () => {
  const member = gzipSync(new Uint8Array(10_000_000).fill(32));
  assert.throws(
    () => read(Buffer.concat(times(51, () => member))),
    /f, once unpacked, is larger than the limit of 500 MB/,
  );
  const archive = zip({ "a.csv": randomBytes(1e6).toString("hex") });
  archive.writeUInt32LE(500_000_001, archive.lastIndexOf("PK\x01\x02") + 24);
  assert.throws(() => read(archive), /once unpacked, is larger than the limit/);
});

test("one result holds points, index lists, segments and polygons", () => {
  const { whole, parts } = readGeometry({
    name: "f",
    content: `{points: [[0, 0], [4, 0], [0, 4]], cells: [[0, 1, 2], [1, 2]], edges: [[[0, 0], [4, 0]], [[4, 0], [0, 4]]],
      outline: {"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 4], [0, 0]]]}}`,
  });
  const contents = parts.map(({ name, table }) => [
    name,
    Array.from(table.rows, ({ cells, shape }) => String(shape?.rings ?? cells)),
  ]);
  assert.equal(whole, "record");
  assert.deepEqual(Object.fromEntries(contents), {
    points: ["0,0", "4,0", "0,4"],
    cells: ["0,1,2", "1,2"],
    edges: ["0,0,4,0", "4,0,0,4"],
    outline: ["0,0,4,0,0,4,0,0"],
  });
});
