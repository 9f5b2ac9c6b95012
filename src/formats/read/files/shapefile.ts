// Esri's shapefile: the geometry in a .shp, the other columns in a .dbf, and the projection in a .prj.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the bundler of types sees only what is referred to
/// <reference path="./shapefile-records.d.ts" />
import parseMultiPoint from "shapefile/shp/multipoint.js";
import parsePoint from "shapefile/shp/point.js";
import parsePolygon from "shapefile/shp/polygon.js";
import parsePolyline from "shapefile/shp/polyline.js";
import { counted, InputError } from "../../../geometry/errors";
import { type TableCell, countOf, repeatable, type Table } from "../model/geometry";
import type { Source } from "../model/source";
import { type Feature, featureTable, type PlainGeometry, plainFigures } from "../shapes/features";
import { decoderFor, startsWith } from "../text/decode";
import { viewOf } from "./archives";
import { refusal } from "./signatures";

const HEADER = 100;
/** By the last digit of the shape's type. The tens say whether it also has Z or M. */
const PARSERS: Partial<Record<number, (record: DataView) => PlainGeometry>> = {
  1: parsePoint,
  3: parsePolyline,
  5: parsePolygon,
  8: parseMultiPoint,
};

export const isShapefile = (bytes: Uint8Array): boolean => startsWith(bytes, "\0\0\x27\x0a");

export function readShapefile(
  bytes: Uint8Array,
  { name, companions = {} }: Pick<Source, "name" | "companions">,
  encoding: string | undefined,
): Table {
  const damaged = new InputError(`${name} is a shapefile that is damaged or cut short.`);
  if (bytes.length < HEADER || 2 * viewOf(bytes).getInt32(24) > bytes.length) throw damaged;
  const records = repeatable(function* () {
    const view = viewOf(bytes);
    for (let at = HEADER, size; at < 2 * view.getInt32(24); at += 8 + size) {
      size = at + 12 <= bytes.length ? 2 * view.getInt32(at + 4) : 0;
      if (size < 4 || at + 8 + size > bytes.length) throw damaged;
      yield viewOf(bytes.subarray(at + 8, at + 8 + size));
    }
  });
  const geometryOf = (record: DataView): PlainGeometry | null => {
    const type = record.getInt32(0, true);
    if (type === 31) throw refusal(name, "a shapefile of 3D patches", "export its points");
    try {
      // The counts of parts and points must fit in the record, before any room is made for them.
      if (
        type % 10 > 1 &&
        record.getUint32(36, true) + (type % 10 === 8 ? 0 : record.getUint32(40, true)) > record.byteLength
      )
        throw damaged;
      return type === 0 ? null : (PARSERS[type % 10] as (record: DataView) => PlainGeometry)(record);
    } catch {
      throw damaged;
    }
  };

  const [projection, page] = [companions.prj, companions.cpg].map(
    (file) => file && new TextDecoder().decode(file).trim(),
  );
  const columns = companions.dbf && readDbf(companions.dbf, name.replace(/shp$/i, "dbf"), encoding ?? encodingOf(page));
  const count = countOf(records);
  if (columns && columns.count !== count)
    throw new InputError(
      `${name} has ${counted(count, "record")}, but the .dbf beside it has ${counted(columns.count, "row")}.`,
    );
  const features = repeatable(function* (): Generator<Feature> {
    let line = 0;
    for (const record of records) {
      const cells = columns ? columns.cellsAt(line) : [];
      line++;
      if (cells)
        for (const figure of plainFigures(geometryOf(record), line))
          yield { figure, properties: { keys: columns?.names ?? [], cells } };
    }
  });
  const notes = columns ? [] : ["There is no .dbf file beside the shapefile, so its points have no other columns."];
  return { ...featureTable(features, projection?.startsWith("GEOG") ?? false), notes, unit: "record" };
}

/** A .cpg file holds "UTF-8", "1252", "ANSI 1251", "88591" or the like. */
function encodingOf(page: string | undefined): string | undefined {
  const name = page?.replace(/^(?:ANSI |CP)?(125\d|874)$/i, "windows-$1").replace(/^8859-?(\d+)$/, "iso-8859-$1");
  try {
    return name && decoderFor(name).encoding;
  } catch {
    return undefined;
  }
}

interface Dbf {
  readonly names: readonly string[];
  readonly count: number;
  /** Undefined for a row that is marked as deleted. */
  cellsAt(row: number): TableCell[] | undefined;
}

/** dBASE: a header of 32 bytes, 32 more for each column, and then rows of text in fixed widths. */
function readDbf(bytes: Uint8Array, name: string, encoding: string | undefined): Dbf {
  const view = viewOf(bytes);
  const damaged = new InputError(`${name} is a dBASE table that is damaged or cut short.`);
  if (bytes.length < 32) throw damaged;
  const [count, start, rowSize] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (rowSize === 0 || start + count * rowSize > bytes.length) throw damaged;
  const [first, second] = [decoderFor(encoding ?? "utf-8"), decoderFor(encoding ?? "windows-1252")];
  const textAt = (at: number, length: number): string => {
    const text = first.decode(bytes.subarray(at, at + length));
    return (text.includes("\ufffd") ? second.decode(bytes.subarray(at, at + length)) : text)
      .replace(/\0[^]*/, "")
      .trim();
  };
  const fields: { name: string; offset: number; length: number; numeric: boolean }[] = [];
  for (let at = 32, offset = 1; at + 32 <= start && bytes[at] !== 0x0d; offset += bytes[at + 16], at += 32)
    fields.push({ name: textAt(at, 11), offset, length: bytes[at + 16], numeric: /[NF]/.test(textAt(at + 11, 1)) });
  return {
    names: fields.map((field) => field.name),
    count,
    cellsAt(row) {
      const at = start + row * rowSize;
      if (bytes[at] === 0x2a) return undefined;
      return fields.map(({ offset, length, numeric }) => {
        const text = textAt(at + offset, length);
        return !numeric ? text : text === "" || Number.isNaN(Number(text)) ? "" : Number(text);
      });
    },
  };
}
