// The one reader. Its rule: every number is used, or is known not to be data; otherwise the run stops and quotes it.
//
//   recognise.ts   tells the format, and gives it to files/, tables/ or code/
//   model/         what they all make: geometry, in parts that are tables of cells and shapes
//   points/        takes the points from that
//   plain/         takes claims, boundaries and shapes from it
import type { Dataset } from "../dataset";
import { refuseBinary } from "./files/signatures";
import { checkSize } from "./model/faults";
import { naming, type Source, sourceLine } from "./model/source";
import { type Plain, plainOf, plainOfText } from "./plain";
import type { PlainOptions } from "./plain/parts";
import { locatePoints, type PointOptions, type Located } from "./points";
import { columnTest } from "./points/columns";
import { readRows } from "./points/rows";
import { isBinary, recognise, type Recognised } from "./recognise";
import type { Layout } from "./tables";
import { decode } from "./text/decode";

export type { Source };

export interface ReadOptions extends PointOptions, Layout {
  readonly encoding?: string | undefined;
}

export type ShapeOptions = ReadOptions & PlainOptions;

const ENCODING_NOTE = "The file is not UTF-8, so its labels were read as Windows-1252; --encoding chooses another.";

export function readGeometry(source: Source, options: ReadOptions = {}): Recognised {
  return naming(source, () => recognise(source, { ...options, areColumns: columnTest(options) }));
}

/** The rows of numbers in a source, and the table and columns that they came from. */
export function readPoints(source: Source, options: ReadOptions = {}): Located & { readonly data: Dataset } {
  const geometry = readGeometry(source, options);
  return naming(source, () => {
    const located = locatePoints(geometry, options);
    const data = readRows(located, options, (line) => sourceLine(source, line));
    const garbled = geometry.guessedEncoding && data.labels?.values.some((label) => /[^ -~]/.test(label));
    return { ...located, data: garbled ? { ...data, notes: [...data.notes, ENCODING_NOTE] } : data };
  });
}

export const readDataset = (source: Source, options?: ReadOptions): Dataset => readPoints(source, options).data;

export type TextSource = Source & { readonly content: string };

/** A source as text, which a notebook can keep. What is packed or binary becomes JSON. */
export function asText(source: Source, options: ShapeOptions = {}): TextSource {
  const { name, content, lines } = source;
  checkSize(name, content.length);
  if (typeof content !== "string") refuseBinary(content, name);
  if (typeof content === "string" || !isBinary(content))
    return { name, lines, content: decode(content, name, options.encoding).text.upTo() };
  const { value } = naming(source, () =>
    plainOf(recognise(source, { ...options, areColumns: columnTest(options), indices: true }), options),
  );
  return { name, content: JSON.stringify(value) };
}

/** A claim, a boundary or any other shapes. */
export function readPlain(source: TextSource, options: ShapeOptions = {}): Plain {
  const hints = { ...options, areColumns: columnTest(options), indices: !options.columns };
  return naming(source, () =>
    plainOfText(source.content, (content) => recognise({ name: source.name, content }, hints), options),
  );
}
