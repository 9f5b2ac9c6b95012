// A set of points, written in every form that the reader takes.
import { BINARY_FORMS, PACKED_FORMS } from "./file-forms";

const lines = (points, write) => points.map(write).join("\n");
const list = (points, write, between = ", ") => points.map(write).join(between);
const comma = (value) => String(value).replace(".", ",");
const decimal = (value) => (/[.e]/.test(value) ? String(value) : `${value}.0`);
const groupedBy = (mark, value) =>
  /e/.test(value) ? String(value) : String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, mark));
const csv = (points) => `x,y\n${lines(points, ([x, y]) => `${x},${y}`)}\n`;

export function npy(points, { type = "<f8", fortran = false } = {}) {
  const header =
    `{'descr': '${type}', 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${points.length}, 2), }`.padEnd(
      117,
    ) + "\n";
  const values = fortran ? [0, 1].flatMap((axis) => points.map((point) => point[axis])) : points.flat();
  const body = Buffer.from(new (type.endsWith("f8") ? Float64Array : Int32Array)(values).buffer);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, "latin1"),
    type[0] === ">" ? body.swap64() : body,
  ]);
}

/** These write each coordinate as text. */
export const WRITTEN_FORMS = {
  "commas, with a header": csv,
  "commas, bare": (points) => lines(points, ([x, y]) => `${x},${y}`),
  "commas and spaces": (points) => lines(points, ([x, y], i) => `"p, ${i}", ${x}, ${y}`),
  semicolons: (points) => `X;Y\n${lines(points, ([x, y]) => `${x};${y}`)}`,
  tabs: (points) => `name\ty\tx\n${lines(points, ([x, y], i) => `New York ${i}\t${y}\t${x}`)}`,
  pipes: (points) => lines(points, ([x, y]) => `${x} | ${y}`),
  spaces: (points) => lines(points, ([x, y]) => `  ${x}   ${y} `),
  "non-breaking spaces and Unicode minus": (points) => lines(points, ([x, y]) => `${x}\u00a0${y}`).replaceAll("-", "−"),
  "decimal commas, with semicolons": (points) => `x;y\n${lines(points, ([x, y]) => `${comma(x)};${comma(y)}`)}`,
  "decimal commas, with spaces": (points) => lines(points, ([x, y]) => `${comma(x)} ${comma(y)}`),
  "decimal commas, quoted": (points) => lines(points, ([x, y]) => `"${comma(x)}","${comma(y)}"`),
  "thousands grouped by commas": (points) =>
    `x,y\n${lines(points, (point) => list(point, (value) => `"${groupedBy(",", value)}"`, ","))}`,
  "thousands grouped by points": (points) =>
    `x;y\n${lines(points, (point) => list(point, (value) => groupedBy("_", value).replace(".", ",").replaceAll("_", "."), ";"))}`,
  "thousands grouped by narrow spaces": (points) =>
    lines(points, (point) => list(point, (value) => comma(groupedBy("\u202f", value)), ";")),
  "scientific notation": (points) =>
    lines(points, (point) => list(point, (value) => value.toExponential().toUpperCase(), " ")),
  "a title, comments and empty rows": (points) =>
    `Survey of 2024, sheet 3\n\n# measured twice\nid,Easting (m),Northing (m),depth\n,,,\n${lines(points, ([x, y], i) => `${i + 7},${x},${y},1.5\n# checked, 1, 2, 3\n`)}`,
  "latitude before longitude": (points) => `LAT,name,Lng\n${lines(points, ([x, y]) => `${y},"a ""b""\nc",${x}`)}`,
  "an index column from pandas": (points) => `,0,1\n${lines(points, ([x, y], i) => `${i},${x},${y}`)}`,
  "an index column without a header": (points) => lines(points, ([x, y], i) => `${i + 1} ${x} ${y}`),
  "a printed pandas table": (points) =>
    `      x      y\n${lines(points, ([x, y], i) => `${i}  ${x}  ${y}`)}\n\n[${points.length} rows x 2 columns]`,
  "NumPy's savetxt": (points) => `# y x\n${lines(points, ([x, y]) => `${y} ${x}`)}`,
  "a count first": (points) => `${points.length}\n${lines(points, ([x, y]) => `${x} ${y}`)}`,
  Markdown: (points) =>
    `Some points:\n\n| name | x | y |\n|:--|--:|--:|\n${lines(points, ([x, y]) => `| a\\|b | ${x} | ${y} |`)}\n`,
  "Excel's sep line": (points) => `sep=;\n${csv(points).replaceAll(",", ";")}`,
  "CRLF and a byte-order mark": (points) => Buffer.from(`\ufeff${csv(points).replaceAll("\n", "\r\n")}`),
  "CR alone": (points) => csv(points).replaceAll("\n", "\r"),
  "UTF-16LE": (points) => Buffer.from(`\ufeff${csv(points)}`, "utf16le"),
  "UTF-16BE without a mark": (points) => Buffer.from(csv(points), "utf16le").swap16(),
  "Windows-1252": (points) => Buffer.from(`name,x,y\n${lines(points, ([x, y]) => `Zürich,${x},${y}`)}`, "latin1"),

  "a fenced block": (points) => `\`\`\`csv\n${csv(points)}\`\`\`\n`,
  "full-width digits": (points) =>
    csv(points).replace(/[\d.]/g, (digit) => String.fromCharCode(digit.charCodeAt(0) + 0xfee0)),
  "JSON pairs of strings": (points) => JSON.stringify(points.map((point) => point.map(String))),
  "units after the names": (points) => `y [m] x [m]\n${lines(points, ([x, y]) => `${y} ${x}`)}`,
  "names with spaces after the coordinates": (points) =>
    `x y name\n${lines(points, ([x, y], i) => `${x} ${y} ${i % 3 ? "New York" : "Rome"}`)}`,
  "SVG's points": (points) => points.join(" "),
  "JSON rows under a header": (points) => JSON.stringify([["lat", "lon"], ...points.map(([x, y]) => [y, x])]),
  "calls of LatLng": (points) => list(points, ([x, y]) => `LatLng(${y}, ${x})`),
  "lists called xs and ys": (points) => `ys = [${list(points, ([, y]) => y)}]\nxs = [${list(points, ([x]) => x)}]`,
  "labelled tuples": (points) => `[${list(points, ([x, y]) => `("p", (${x}, ${y}))`)}]`,
  "assignments in a function": (points) =>
    `void f() {\n${lines(points, ([x, y], i) => (i % 2 ? `  add(Point(${x}, ${y}));` : `  auto p${i} = Point(${x}, ${y});`))}\n}`,
  "GeoPandas' CSV": (points) => `name,geometry\n${lines(points, ([x, y], i) => `Store #${i},POINT (${x} ${y})`)}`,
  "one column of WKT": (points) => `WKT\n${lines(points, ([x, y]) => `"POINT (${x} ${y})"`)}`,
  "tuples in a column of names": (points) => `name,u,v\n${lines(points, ([x, y]) => `Plot (1 2),${x},${y}`)}`,
  "a log with # and %": (points) =>
    lines(points, ([x, y], i) => `${["start", "step #1", "50% done at"][i % 3]} (${x}, ${y})`),
  "C arrays called x and y": (points) =>
    `double y[] = {${list(points, ([, y]) => y)}};\ndouble x[${points.length}] = {${list(points, ([x]) => x)}};`,
  "R vectors": (points) => `y <- c(${list(points, ([, y]) => y)})\nx <- c(${list(points, ([x]) => x)})`,
  "a title with a number, over other names": (points) => `Survey 2024\nu v\n${lines(points, ([x, y]) => `${x} ${y}`)}`,
  "a pandas table with a named index": (points) =>
    `     y    x\nid\n${lines(points, ([x, y], i) => `${7 * i}  ${y}  ${x}`)}`,
  ...Object.fromEntries(
    ["lat1,lon1", "INTPTLAT,INTPTLONG", "latitud,longitud", "Y1,X1", "N,E"].map((header) => [
      header,
      (points) => `${header}\n${lines(points, ([x, y]) => `${y},${x}`)}`,
    ]),
  ),
  "JSON pairs": (points) => JSON.stringify(points),
  "JSON, indented, in an object": (points) => JSON.stringify({ title: "t", size: [640, 480], points }, null, 2),
  "JSON records": (points) => JSON.stringify(points.map(([x, y], id) => ({ id, y, x, tags: ["a", "b"] }))),
  "JSON records with a nested position": (points) =>
    JSON.stringify(points.map(([x, y]) => ({ mass: 2, position: { x, y } }))),
  "JSON columns": (points) => JSON.stringify({ y: points.map(([, y]) => y), x: points.map(([x]) => x) }),
  "JSON, flat": (points) => JSON.stringify(points.flat()),
  "JSON Lines": (points) => lines(points, ([lon, lat]) => JSON.stringify({ lat, lon })),
  "a diagram file": (points) =>
    JSON.stringify({
      format: "orderk-diagram",
      sites: points,
      vertices: [{ sites: [0, 1, 2], at: [2, 2] }],
      regions: [
        [0, 1],
        [1, 2],
      ],
    }),
  JavaScript: (points) =>
    `const points2d: Point2D[] = [ // 2 of them\n${lines(points, ([x, y]) => `  { x: ${x}, y: ${y} }, /* [7, 7] */`)}\n];`,
  Python: (points) => `p0 = [${list(points, ([x, y]) => `(${x}, ${y})`)},]  # (9, 9)`,
  "Python with NumPy scalars": (points) => `[${list(points, ([x, y]) => `(np.float64(${x}), np.float64(${y}))`)}]`,
  "Python dataclasses": (points) => `[${list(points, ([x, y]) => `Point(y=${y}, x=${x})`)}]`,
  "a Python dictionary": (points) => `{${list(points, ([x, y], i) => `'p${i}': (${x}, ${y})`)}}`,
  "NumPy's repr": (points) =>
    `array([${list(points, ([x, y]) => `[${x}, ${y}]`, ",\n       ")}], shape=(3, 2), dtype=float64)`,
  "NumPy's print": (points) => `[${list(points, ([x, y]) => `[ ${x}  ${y}]`, "\n ")}]`,
  "NumPy's reshape": (points) => `np.array([${points.flat().join(", ")}]).reshape(-1, 2)`,
  "C++": (points) =>
    `static const float p[${points.length}][2] = {${list(points, ([x, y]) => `{${decimal(x)}f, ${decimal(y)}f}`)}};`,
  "C++ calls": (points) =>
    `std::vector<Point_2> v;\nv.reserve(100);\n${lines(points, ([x, y]) => `v.push_back(Point_2(${x}, ${y}));`)}`,
  "C#": (points) => `var p = new Point2D[] { ${list(points, ([x, y]) => `new Point2D(${x}, ${y})`)} };`,
  Rust: (points) =>
    `let p: [Vec2; 3] = [\n${lines(points, ([x, y]) => `    Vec2::new(${decimal(x)}_f64, ${decimal(y)}),`)}\n];`,
  "Rust arrays": (points) => `let p: Vec<[f64; 2]> = vec![${list(points, ([x, y]) => `[${x}, ${y}]`)}];`,
  MATLAB: (points) => `P = [${list(points, ([x, y]) => `${x} ${y}`, "; ")}]; % sites`,
  "MATLAB over lines": (points) => `P = [${list(points, ([x, y]) => `${x}, ${y}`, "\n")}];`,
  "a log of tuples": (points) =>
    lines(points, ([x, y], i) => `2026-01-02 10:00:0${i % 10} INFO worker 3 can't place (${x}, ${y}) after 20 ms`),
  "a log of fields": (points) => lines(points, ([x, y], i) => `step ${i}: x=${x} y=${y}`),

  GeoJSON: (points) =>
    JSON.stringify({
      type: "FeatureCollection",
      bbox: [0, 0, 1, 1],
      features: points.map((point) => ({
        type: "Feature",
        properties: { x: 1, y: 2 },
        geometry: { type: "Point", coordinates: [...point, 5] },
      })),
    }),
  "a GeoJSON MultiPoint": (coordinates) => JSON.stringify({ type: "MultiPoint", coordinates }),
  "WKT points": (points) => lines(points, ([x, y]) => `POINT (${x} ${y})`),
  "a WKT MULTIPOINT": (points) => `SRID=4326;MULTIPOINT Z (${list(points, ([x, y]) => `(${x} ${y} 0)`)})`,
  "WKT in a table": (points) => `id,WKT,height\n${lines(points, ([x, y], i) => `${i},"POINT (${x} ${y})",3`)}`,
  TSPLIB: (points) =>
    `NAME : t\nDIMENSION : ${points.length}\nNODE_COORD_SECTION\n${lines(points, ([x, y], i) => `${i + 1} ${x} ${y}`)}\nEOF\n`,
  Qhull: (points) => `2 rbox 10 D2\n${points.length}\n${lines(points, ([x, y]) => `${x} ${y}`)}`,
  Triangle: (points) =>
    `# nodes\n${points.length} 2 1 1\n${lines(points, ([x, y], i) => `${i + 1} ${x} ${y} 0.5 1`)}\n# by triangle`,
  "Qhull, with the count first": (points) => `${points.length}\n2\n${lines(points, ([x, y]) => `${x} ${y}`)}`,
  LAMMPS: (points) =>
    `ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n${points.length}\nITEM: BOX BOUNDS pp pp pp\n0 9\n0 9\n0 1\n` +
    `ITEM: ATOMS id type x y vx vy\n${lines(points, ([x, y], i) => `${i + 1} 1 ${x} ${y} 0.5 0.5`)}`,
  OFF: (points) => `OFF\n${points.length} 1 0\n${lines(points, ([x, y]) => `${x} ${y} 0`)}\n3 0 1 2\n`,
  OBJ: (points) => `# a mesh\no sites\n${lines(points, ([x, y]) => `v ${x} ${y} 0`)}\nvn 0 0 1\nf 1//1 2//1 3//1\n`,
  PLY: (points) =>
    `ply\nformat ascii 1.0\nelement vertex ${points.length}\nproperty double y\nproperty double x\nend_header\n` +
    lines(points, ([x, y]) => `${y} ${x}`),
  TopoJSON: (points) =>
    `{"type": "Topology", "arcs": [[[0, 0], [1, 1]]], "objects": {"roads": {"type": "LineString", "arcs": [0]}, ` +
    `"sites": {"type": "MultiPoint", "coordinates": [${list(points, ([x, y]) => `[${x}, ${y}]`)}]}}}`,
  "Shapely's repr": (points) => `[${list(points, ([x, y]) => `<POINT (${x} ${y})>`)}]`,
  "a WKT column beside two of numbers": (points) =>
    `WKT,pop,elev\n${lines(points, ([x, y]) => `"MULTIPOINT ((${x} ${y}))",7,8`)}`,
  "one column of latitude and longitude": (points) =>
    `name,pop,elev,"Lat, Lon"\n${lines(points, ([x, y]) => `a,7,8,"${y}, ${x}"`)}`,
  "a list of latitude and longitude in a record": (points) =>
    `[${list(points, ([x, y]) => `{"pop": 7, "elev": 8, "latLng": [${y}, ${x}]}`)}]`,
  "QGIS's X and Y beside the same longitude and latitude": (points) =>
    `X,Y,lat,lon\n${lines(points, ([x, y]) => `${x},${y},${y},${x}`)}`,

  "C casts": (points) => `P p[] = {${list(points, ([x, y]) => `{(double)${x}, static_cast<double>(${y})}`)}};`,
  Java: (points) => `List<Point2D> p = List.of(${list(points, ([x, y]) => `new Point2D.Double(${x}, ${y})`)});`,
  Go: (points) => `p := []Point{${list(points, ([x, y]) => `{X: ${x}, Y: ${y}}`)}}`,
  Mathematica: (points) =>
    `p = {${list(points, ([x, y]) => `{${x}, ${y}}`).replace(/(\d)e\+?/g, "$1*^")}}; (* {7, 7} *)`,
  "Julia's vector": (points) =>
    `${points.length}-element Vector{Tuple{Float64, Float64}}:\n${lines(points, ([x, y]) => ` (${x}, ${y})`)}`,
  "Julia's matrix": (points) => `${points.length}×2 Matrix{Float64}:\n${lines(points, ([x, y]) => ` ${x}  ${y}`)}`,
  "Julia's data frame": (points) =>
    `${points.length}×2 DataFrame\n Row │ y        x\n     │ Float64  Float64\n─────┼─────────────────\n` +
    lines(points, ([x, y], i) => `   ${i + 1} │ ${y}  ${x}`),
  "MATLAB with continued lines": (points) => `P = [${list(points, ([x, y]) => `${x} ${y}`, "; ...\n")}];`,
  "MATLAB's display": (points) => `P =\n\n${lines(points, ([x, y]) => `    ${x}   ${y}`)}\n`,
  "NumPy's transpose": (points) => `np.array([[${list(points, ([x]) => x)}], [${list(points, ([, y]) => y)}]]).T`,
  "R's matrix, by columns": (points) =>
    `matrix(c(${list(points, ([x]) => x)}, ${list(points, ([, y]) => y)}), ncol = 2)`,
  "R's matrix, by rows": (points) => `matrix(c(${points.flat().join(", ")}), ncol = 2, byrow = TRUE)`,
  "R's printed matrix": (points) => `     [,1] [,2]\n${lines(points, ([x, y], i) => `[${i + 1},] ${x} ${y}`)}`,
  "R's write.table": (points) => `"x" "y"\n${lines(points, ([x, y], i) => `"${3 * i + 2}" ${x} ${y}`)}`,
  "a tibble": (points) =>
    `# A tibble: ${points.length} × 2\n      x     y\n  <dbl> <dbl>\n${lines(points, ([x, y], i) => `${i + 1} ${x} ${y}`)}`,
  psql: (points) => ` y | x \n---+---\n${lines(points, ([x, y]) => ` ${y} | ${x}`)}\n(${points.length} rows)\n`,
  MySQL: (points) =>
    `+---+---+\n| y | x |\n+---+---+\n${lines(points, ([x, y]) => `| ${y} | ${x} |`)}\n+---+---+\n${points.length} rows in set (0.00 sec)`,
  polars: (points) =>
    `shape: (${points.length}, 2)\n┌─────┬─────┐\n│ y   ┆ x   │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞═════╪═════╡\n` +
    `${lines(points, ([x, y]) => `│ ${y} ┆ ${x} │`)}\n└─────┴─────┘`,
  "NetworkX's positions": (points) => `{${list(points, ([x, y], i) => `${i}: array([${x}, ${y}])`)}}`,
  "positions on a grid of nodes": (points) => `{${list(points, ([x, y], i) => `(0, ${i}): (${x}, ${y})`)}}`,
  "pandas' to_dict()": (points) =>
    `{'y': {${list(points, ([, y], i) => `${i}: ${y}`)}}, 'x': {${list(points, ([x], i) => `${i}: ${x}`)}}}`,
  "a script": (points) =>
    `import numpy as np\nk = 3\npoints = np.array([\n${lines(points, ([x, y]) => `    [${x}, ${y}],  #2nd (5, 5)`)}\n], dtype=float)\nprint(Voronoi(points).vertices[0])\n`,
  "a list that is appended to": (points) =>
    `p = [${list(points.slice(0, 2), ([x, y]) => `(${x}, ${y})`)}]\n${lines(points.slice(2), ([x, y]) => `p.append((${x}, ${y}))`)}`,
  "Python's logging": (points) =>
    lines(points, ([x, y]) => `2026-01-02 10:00:00,123 - root - INFO - site: (${x}, ${y}) - took (20 ms)`),
  ...Object.fromEntries(
    ["Breitengrad,Längengrad", "latitudine,longitudine", "Hochwert,Rechtswert", "широта,долгота"].map((header) => [
      header,
      (points) => `${header}\n${lines(points, ([x, y]) => `${y},${x}`)}`,
    ]),
  ),
  ...PACKED_FORMS,
};

/** The forms that can only be given numbers, and all the others. */
export const FORMS = {
  ...WRITTEN_FORMS,
  ...BINARY_FORMS,
  ".npy": npy,
  ".npy, big-endian, by columns": (points) => npy(points, { type: ">f8", fortran: true }),
};
