// Tells a format by its own marks, and gives it to its parser. A text with no such marks is a table or it is code.
import { InputError, shown } from "../../geometry/errors";
import { readCode } from "./code";
import type { ColumnTest } from "./code/findings";
import { gunzip, isGzip, isZip, Zip } from "./files/archives";
import { readIndexLines, readQhullFaces, readSlices } from "./files/index-lists";
import { readGpx, readKml } from "./files/kml";
import { readObj, readOff, readPly } from "./files/meshes";
import { isNpy, readNpy, readNpyColumns } from "./files/npy";
import { readLammps, readPairs, readQhull, readTriangle, readTsplib } from "./files/point-lists";
import { isShapefile, readShapefile } from "./files/shapefile";
import { refuseBinary, refuseText, refuseZipped, xmlRefusal } from "./files/signatures";
import { isWorkbook, readWorkbook } from "./files/xlsx";
import { rootOf } from "./files/xml";
import { checkSize } from "./model/faults";
import { type Geometry, single, type Table } from "./model/geometry";
import { companionsOf, type Source } from "./model/source";
import { withStatedOrder } from "./stated-order";
import { type Layout, readDelimited } from "./tables";
import { looksLikeCode } from "./tables/or-code";
import { decode } from "./text/decode";
import type { Text } from "./text/text";

export interface Hints extends Layout {
  readonly encoding?: string | undefined;
  readonly areColumns: ColumnTest;
  /** Whether lines of whole numbers may be the numbers of points, and not coordinates. */
  readonly indices?: boolean;
}

export interface Recognised extends Geometry {
  /** Set when nothing said what the encoding of the text is, and it is not UTF-8. */
  readonly guessedEncoding?: boolean;
}

/** A file may be packed twice, as a .kmz in a .zip is. */
const MOST_PACKINGS = 2;

/** Whether the bytes are a format that is packed or is not text. */
export const isBinary = (bytes: Uint8Array): boolean => [isGzip, isZip, isNpy, isShapefile].some((test) => test(bytes));

export function recognise(source: Source, hints: Hints, packings = 0): Recognised {
  const { name, content } = source;
  checkSize(name, content.length);
  if (typeof content !== "string") {
    if ((isGzip(content) || isZip(content)) && packings === MOST_PACKINGS)
      throw new InputError(`${name} is packed too many times; unpack it first.`);
    if (isGzip(content)) return recognise({ ...source, content: gunzip(content, name) }, hints, packings + 1);
    if (isZip(content)) return fromZip(new Zip(content, name), hints, packings + 1);
    refuseBinary(content, name);
    if (isNpy(content)) return single("a NumPy array", readNpy(content, name));
    if (isShapefile(content)) return single("a shapefile", readShapefile(content, source, hints.encoding));
  }
  const { text, guessed } = decode(content, name, hints.encoding);
  const geometry = fromText(text, name, hints);
  if (geometry) return { ...geometry, guessedEncoding: guessed };
  const first = /\S.{0,50}/.exec(text.head);
  throw new InputError(
    `There are no points in ${name}${first ? `, which begins ${shown(first[0])}` : ": it is empty"}.`,
  );
}

function fromZip(zip: Zip, hints: Hints, packings: number): Recognised {
  const { name, members } = zip;
  if (isWorkbook(zip)) return readWorkbook(zip, hints.header);
  refuseZipped(members, name);
  const open = (member: string): Recognised => {
    const companions = Object.fromEntries(companionsOf(member).map(([ending, path]) => [ending, zip.read(path)]));
    return recognise({ name: `${member} in ${name}`, content: zip.read(member) ?? "", companions }, hints, packings);
  };
  // Shapefiles, KML and arrays come with other files, and there may be several of them.
  const layers = [/\.shp$/i, /\.kml$/i, /\.npy$/i]
    .map((ending) => members.filter((member) => ending.test(member)))
    .find((found) => found.length > 0);
  const data = layers ?? members.filter((member) => !/(?:^|\/)(?:readme|licen[cs]e)[^/]*$/i.test(member));
  if (data.length === 1) return open(data[0]);
  if (!layers)
    throw new InputError(`${name} is a zip archive of ${data.length} files; unpack the one with the points.`);
  const names = layers.map((member) => member.replace(/\.\w+$/, ""));
  if (/\.npy$/i.test(layers[0]) && hints.areColumns(names))
    return single(
      "NumPy arrays",
      readNpyColumns(
        layers.map((member) => zip.read(member) ?? new Uint8Array()),
        names,
        name,
      ),
    );
  const opened = layers.map(open);
  const parts = opened.map(({ parts: [part] }, i) => ({ ...part, name: names[i] }));
  return { format: opened[0].format, parts, whole: "layers" };
}

const MARKED: readonly (readonly [string, (text: Text, name: string) => Table | undefined])[] = [
  ["TSPLIB", readTsplib],
  ["a LAMMPS dump", readLammps],
  ["Qhull's points", readQhull],
  ["Triangle's nodes", readTriangle],
  ["SVG's points", readPairs],
];

function fromText(text: Text, name: string, hints: Hints): Geometry | undefined {
  const asTable = (): Geometry | undefined => {
    const table = readDelimited(text, hints);
    return table && single("a table", table);
  };
  if (hints.delimiter ?? hints.header) return asTable();
  refuseText(text.head, name);
  const root = rootOf(text.head);
  if (root === "kml" || root === "Placemark" || root === "Folder") return single("KML", readKml(text));
  if (root === "gpx") return single("GPX", readGpx(text));
  if (root !== undefined) throw xmlRefusal(root, name);
  const mesh =
    readOff(text, name) ??
    readPly(text) ??
    readObj(text) ??
    readSlices(text) ??
    (hints.indices ? (readQhullFaces(text) ?? readIndexLines(text)) : undefined);
  if (mesh) return mesh;
  for (const [format, read] of MARKED) {
    const table = read(text, name);
    if (table) return single(format, table);
  }
  // Each of the two accounts for every number, and gives way to the other only if it finds nothing written its way.
  const asCode = (): Geometry | undefined => readCode(text, hints.areColumns);
  const geometry = looksLikeCode(text) ? (asCode() ?? asTable()) : (asTable() ?? asCode());
  return geometry && withStatedOrder(geometry, text.head, hints.indices === true);
}
