// An Excel workbook. Each sheet is a part. A formula gives the value that was saved with it.
import { InputError } from "../../../geometry/errors";
import { checkWidth, LineError } from "../model/faults";
import { type TableCell, type Geometry, mapped, type Part, repeatable, SAMPLE_ROWS, sampleOf } from "../model/geometry";
import { TextList } from "../model/lists";
import { bodyOf, sampleRows } from "../tables/body";
import type { TextRow } from "../tables/dialects";
import { decode } from "../text/decode";
import { type Text } from "../text/text";
import type { Zip } from "./archives";
import { childOf, descendants, type Element, elementsIn } from "./xml";

export const isWorkbook = ({ members }: Zip): boolean => members.includes("xl/workbook.xml");

export function readWorkbook(zip: Zip, header: boolean | undefined): Geometry {
  const textOf = (member: string): Text => decode(zip.read(member) ?? "", zip.name).text;
  const elements = (member: string, name: string): Iterable<Element> => {
    const text = textOf(member);
    return repeatable(function* () {
      try {
        yield* elementsIn(text, name);
      } catch (error) {
        throw error instanceof LineError
          ? new InputError(`${zip.name} is a damaged workbook: in ${member}, ${error.message}`)
          : error;
      }
    });
  };
  const targets = new Map(
    Array.from(elements("xl/_rels/workbook.xml.rels", "Relationship"), ({ attributes: { Id, Target = "" } }) => [
      Id,
      Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`,
    ]),
  );
  const shared = new TextList();
  for (const item of elements("xl/sharedStrings.xml", "si")) shared.push(stringOf(item));
  const strings = shared.toArray();
  const formats = new Map(
    Array.from(elements("xl/styles.xml", "numFmt"), ({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const [styles] = Array.from(elements("xl/styles.xml", "cellXfs"), ({ children }) => children);
  const dates =
    (styles as Element[] | undefined)?.map(({ attributes: { numFmtId } }) =>
      isDateFormat(Number(numFmtId), formats.get(numFmtId)),
    ) ?? [];
  const parts = Array.from(elements("xl/workbook.xml", "sheet"), ({ attributes: { name = "", id } }): Part => {
    const sheet = elements(targets.get(id) ?? "", "row");
    const ragged = repeatable(() => rowsOf(sheet, { strings, dates }));
    const first = sampleOf(ragged, 2 * SAMPLE_ROWS);
    const width = Math.max(0, ...first.map(({ cells }) => cells.length));
    const padded = ({ cells, line }: TextRow): TextRow => ({
      cells: Array.from({ length: width }, (_, i) => cells[i] ?? ""),
      line,
      quoted: true,
    });
    const body = bodyOf(
      { rows: mapped(ragged, padded), sample: sampleRows(first.map(padded)), delimiter: undefined },
      header,
    );
    return { name, line: 1, table: { ...body, unit: "row" } };
  });
  return { format: "a workbook", parts, whole: "layers" };
}

/** What the cells of every sheet refer to. */
interface Shared {
  readonly strings: readonly string[];
  /** For each style, whether it shows a date or a time. */
  readonly dates: readonly boolean[];
}

/** By the number of a built-in format, or by the letters of a custom one. */
function isDateFormat(id: number, code = ""): boolean {
  return (
    (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || /[dmyhs]/i.test(code.replace(/"[^"]*"|\\.|\[[^\]h]*\]/g, ""))
  );
}

/** Text may come in runs of different styles. `rPh` is a guide to its sound. */
function stringOf(item: Element): string {
  return descendants(item, "t", "rPh")
    .map(({ name, text }) => (name === "t" ? text : ""))
    .join("");
}

function* rowsOf(sheet: Iterable<Element>, shared: Shared): Generator<TextRow> {
  let line = 0;
  for (const row of sheet) {
    line = Number(row.attributes.r) || line + 1;
    const cells: TableCell[] = [];
    let column = -1;
    for (const cell of row.children) {
      const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? "")?.[0];
      column = letters
        ? Array.from(letters).reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1
        : column + 1;
      const value = valueOf(cell, shared);
      if (value !== "") cells[column] = value;
    }
    checkWidth(cells.length, line);
    if (cells.length > 0) yield { cells, line };
  }
}

function valueOf(cell: Element, { strings, dates }: Shared): TableCell {
  const { t: type = "n" } = cell.attributes;
  if (type === "inlineStr") return stringOf(cell);
  const value = childOf(cell, "v")?.text ?? "";
  const formula = childOf(cell, "f");
  if (value === "") return formula && type !== "str" ? `=${formula.text}` : "";
  if (type === "s") return strings.at(Number(value)) ?? "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  // A date is kept as a number of days, and Excel readily turns a typed "1.5" into one.
  if (type === "n" && dates.at(Number(cell.attributes.s ?? 0))) return `the date or time ${value}`;
  return type === "n" && Number.isFinite(Number(value)) ? Number(value) : value;
}
