// Formats that can be recognised but not read. Each is refused by its name, with what to do.
import { InputError } from "../../../geometry/errors";
import { startsWith } from "../text/decode";

const AS_CSV = "save it as CSV";
const FROM_GIS = "export it as GeoJSON or CSV, with QGIS or ogr2ogr";
const AS_ARRAY = "save its points as CSV or .npy";
const UNPACK = "unpack it first";
const AS_MESH = "export it as OBJ or OFF";
const COPY = "copy its numbers into a text file";

/** The first bytes, what they show, the remedy, and where they stand if not at the start. */
const BINARY: readonly (readonly [string, string, string, number?])[] = [
  ["\xd0\xcf\x11\xe0", "an old Office file, such as .xls", "save it as .xlsx or CSV"],
  ["PAR1\x15", "a Parquet file", AS_ARRAY],
  ["ARROW1", "an Arrow or Feather file", AS_ARRAY],
  ["\x89HDF", "an HDF5 file", AS_ARRAY],
  ["CDF\x01", "a netCDF file", AS_ARRAY],
  ["CDF\x02", "a netCDF file", AS_ARRAY],
  ["MATLAB 5.0 MAT", "a MATLAB .mat file", "save the points with writematrix"],
  ["MATLAB 7.3 MAT", "a MATLAB .mat file", "save the points with writematrix"],
  ["X\n\0\0\0", "an R data file", "save the points with write.csv"],
  ["RDX3\nX", "an R data file", "save the points with write.csv"],
  ...["\x02", "\x03", "\x04\x95", "\x05\x95"].map((rest) => [`\x80${rest}`, "a Python pickle", AS_ARRAY] as const),
  ["GPKG", "a GeoPackage", FROM_GIS, 68],
  ["SQLite format 3", "an SQLite database", "export its table as CSV"],
  ["fgb\x03", "a FlatGeobuf file", FROM_GIS],
  ["OSMHeader", "an OpenStreetMap PBF file", FROM_GIS, 6],
  ["LASF", "a LAS or LAZ point cloud", AS_ARRAY],
  ["ply\nformat binary", "a binary PLY file", "export it as text"],
  ["ply\r\nformat binary", "a binary PLY file", "export it as text"],
  ["glTF", "a glTF model", AS_MESH],
  ...["15", "18", "21", "24", "27", "32"].map(
    (version) => [`AC10${version}\0`, "an AutoCAD drawing", FROM_GIS] as const,
  ),
  ["%PDF-", "a PDF document", COPY],
  ["{\\rtf", "an RTF document", "save it as plain text"],
  ["\x89PNG", "a PNG image", "give the coordinates as numbers"],
  ["\xff\xd8\xff", "a JPEG image", "give the coordinates as numbers"],
  ["GIF89a", "a GIF image", "give the coordinates as numbers"],
  ["II*\0", "a TIFF image", "give the coordinates as numbers"],
  ["MM\0*", "a TIFF image", "give the coordinates as numbers"],
  ["1AY&SY", "compressed with bzip2", UNPACK, 4],
  ["\xfd7zXZ", "compressed with xz", UNPACK],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["Rar!\x1a", "a RAR archive", UNPACK],
  ["\0ustar", "a tar archive", UNPACK, 256],
  ["\xff\xfe\0\0", "UTF-32", "save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32", "save it as UTF-8"],
];

const TEXT: readonly (readonly [RegExp, string, string])[] = [
  [/^\s*(?:999\n.*\n\s*)*0\s*\nSECTION\s*\n/, "a DXF drawing", FROM_GIS],
  [/^\s*solid\b.*\n\s*facet normal/, "an STL model", AS_MESH],
  [/^# vtk DataFile/, "a VTK file", AS_MESH],
  [/^\$MeshFormat/, "a Gmsh mesh", AS_MESH],
  [/^%%MatrixMarket/, "a Matrix Market file", AS_ARRAY],
  [/^ncols\s+\d+\s*\nnrows\s+\d+/i, "an Esri ASCII grid", FROM_GIS],
  [/^\s*(?:GEOGCS|PROJCS|GEOGCRS|PROJCRS)\[/, "the projection of a shapefile", "give the .shp file"],
  [/^\$G[PN][A-Z]{3},/, "an NMEA log", "convert it to GPX, with GPSBabel"],
  [
    /^\{\s*"cells": *\[[^]*"cell_type"/,
    "a Jupyter notebook",
    "open it, and run Inspect Geometry on the cell with the points",
  ],
];

/** By the name of the root element. */
const XML: Partial<Record<string, readonly [string, string]>> = {
  svg: ["an SVG picture", COPY],
  html: ["an HTML page", "copy its table into a spreadsheet"],
  table: ["an HTML table", "copy it into a spreadsheet"],
  osm: ["OpenStreetMap XML", FROM_GIS],
  featurecollection: ["GML", FROM_GIS],
  trainingcenterdatabase: ["a Garmin TCX file", "convert it to GPX, with GPSBabel"],
  vtkfile: ["a VTK file", AS_MESH],
  workbook: ["an XML spreadsheet", "save it as .xlsx or CSV"],
  ipe: ["an Ipe drawing", COPY],
};

/** By a file that the archive holds. */
const ZIPPED: readonly (readonly [RegExp, string, string])[] = [
  [/^xl\/workbook\.bin$/, "a binary Excel workbook", "save it as .xlsx or CSV"],
  [/^content\.xml$/, "an OpenDocument file", "save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "a Numbers spreadsheet", AS_CSV],
  [/^(?:word|ppt)\//, "a Word or PowerPoint file", COPY],
  [/\.gdbtable$/, "an Esri geodatabase", FROM_GIS],
  [/\/data\.pkl$/, "a PyTorch file", AS_ARRAY],
];

export const refusal = (name: string, what: string, remedy: string): InputError =>
  new InputError(`${name} is ${what}; ${remedy}.`);

export function refuseBinary(bytes: Uint8Array, name: string): void {
  if (/\.(?:dbf|shx)$/i.test(name) && bytes.subarray(0, 32).includes(0))
    throw refusal(name, "the table or the index of a shapefile", "give the .shp file");
  const known = BINARY.find(([signature, , , offset]) => startsWith(bytes, signature, offset));
  if (known) throw refusal(name, known[1], known[2]);
}

export function refuseText(head: string, name: string): void {
  const known = TEXT.find(([pattern]) => pattern.test(head.slice(0, 2000)));
  if (known) throw refusal(name, known[1], known[2]);
}

export function refuseZipped(members: readonly string[], name: string): void {
  const known = ZIPPED.find(([pattern]) => members.some((member) => pattern.test(member)));
  if (known) throw refusal(name, known[1], known[2]);
}

export function xmlRefusal(root: string, name: string): InputError {
  const key = root.toLowerCase();
  const [what, remedy] = (Object.hasOwn(XML, key) ? XML[key] : undefined) ?? ["XML, but not KML or GPX", AS_CSV];
  return refusal(name, what, remedy);
}
