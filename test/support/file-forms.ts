// A set of points in the formats that are binary, packed or XML. These are written here byte by byte, from the formats'
// specifications; test/unit/formats/programs.test.ts reads what real libraries write.
import { gzipSync, strToU8, zipSync } from "fflate";

const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);
const little = (...values) => Buffer.from(Int32Array.from(values).buffer);
const big = (...values) => little(...values).swap32();

export const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, file]) => [name, typeof file === "string" ? strToU8(file) : file]),
      ),
    ),
  );

export function shp(points) {
  const records = points.map((point, i) => Buffer.concat([big(i + 1, 10), little(1), doubles(...point)]));
  return Buffer.concat([
    big(9994, 0, 0, 0, 0, 0, 50 + 14 * points.length),
    little(1000, 1),
    Buffer.alloc(64),
    ...records,
  ]);
}

/** Each sheet is a list of rows. */
export function xlsx(sheets) {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const names = Object.keys(sheets);
  return zip({
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="s${i}.xml"/>`).join("")}</Relationships>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, sheet(sheets[name])])),
  });
}

export const kml = (points) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n${points
    .map(([x, y]) => `<Placemark><name>p</name><Point><coordinates>${x},${y},0</coordinates></Point></Placemark>\n`)
    .join("")}</Document></kml>`;

/** These take only numbers. */
export const BINARY_FORMS = {
  "a shapefile": shp,
  "a zipped shapefile": (points) => zip({ "data/a.shp": shp(points), "__MACOSX/._a.shp": "x", "readme.txt": "1 2" }),
  "hexadecimal WKB": (points) => points.map((point) => `0101000000${doubles(...point).toString("hex")}`).join("\n"),
  "PostGIS's WKB in a table": (points) =>
    `pop,elev,geom\n${points
      .map(
        (point) =>
          `5,6,0101000020E6100000${doubles(...point)
            .toString("hex")
            .toUpperCase()}`,
      )
      .join("\n")}`,
};

export const PACKED_FORMS = {
  gzip: (points) => Buffer.from(gzipSync(strToU8(`x,y\n${points.join("\n")}`))),
  "a zipped table": (points) => zip({ "points.csv": `x,y\n${points.join("\n")}` }),
  "a workbook": (points) =>
    xlsx({
      About: [["Sites"], ["Made in", 2024]],
      Sites: [["name", "y", "x"], ...points.map(([x, y]) => ["p", y, x])],
    }),
  KML: kml,
  KMZ: (points) => zip({ "doc.kml": kml(points), "files/pin.png": "\x89PNG" }),
  GPX: (points) =>
    `<gpx version="1.1">\n${points.map(([x, y]) => `<wpt lat="${y}" lon="${x}"><ele>3</ele></wpt>\n`).join("")}</gpx>`,
};
