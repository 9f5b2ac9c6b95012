// Reads the chosen columns of a table as numbers, row by row, into typed arrays.
import { counted, grouped, InputError, shown } from "../../../geometry/errors";
import type { Dataset } from "../../dataset";
import { cutShort, LIMITS, LineError } from "../model/faults";
import { type TableCell, type Fault, type Row, type Table } from "../model/geometry";
import { NumberList, TextList } from "../model/lists";
import { isLatitude, isLongitude, namesCoordinates, wordsOf } from "../text/names";
import { type DecimalMark, isEllipsis, isMissing, isNumeric, MODIFIER, parseNumber } from "../text/numbers";
import { type Choice, columnName } from "./columns";
import { findDecimalMark } from "./decimal-mark";
import { KeptColumns } from "./kept";
import { Totals } from "./summaries";

export interface RowOptions {
  readonly decimal?: DecimalMark | undefined;
  readonly skipInvalid?: boolean | undefined;
  /** Whether to keep the other text of each row, so that it can be searched. */
  readonly searchable?: boolean | undefined;
  /** Whether a skipped row is quoted in place of its line, which may have been known by another number. */
  readonly quotesSkipped?: boolean | undefined;
  /** Sees every row, with all its cells. */
  readonly onRow?: (cells: readonly TableCell[], valid: boolean) => void;
}

const SKIPPED_LINES_SHOWN = 10;
const MOST_SEARCHED = 300_000;
export const GEOGRAPHIC_NOTE =
  "Longitude and latitude are treated as planar x and y, so east–west distances count for too much away from the " +
  "equator. For distances on the ground, use --sphere with voronoi, coverage or verify, or project the points first.";

/** `lineOf` turns a line of the text into the line that its author knows it by. */
export function readRows(
  { table, choice }: { table: Table; choice: Choice },
  options: RowOptions,
  lineOf: (line: number) => number,
): Dataset {
  const numeric = choice.weight === undefined ? choice.values : [...choice.values, choice.weight];
  const { mark, note } = options.decimal ? { mark: options.decimal, note: [] } : findDecimalMark(table, numeric);
  const parser = new RowParser(table, numeric, mark);
  const totals = new Totals(choice.values);
  const [values, weights, lines] = [
    new NumberList(Float64Array),
    new NumberList(Float64Array),
    new NumberList(Int32Array),
  ];
  const labels = new TextList();
  const kept = new KeptColumns(table, choice.kept);
  const otherText: string[] = [];
  const invalid = new InvalidRows(table, options.skipInvalid === true);

  const take = (row: Row, next: Row | undefined): void => {
    const { cells, line } = row;
    const fault = row.fault ?? parser.parse(row) ?? totals.faultOf(row, parser.numbers, next);
    if (lines.length + invalid.count === LIMITS.rows)
      throw new LineError(line, `there are more rows than the limit of ${grouped(LIMITS.rows)}.`, table.unit);
    options.onRow?.(cells, !fault);
    if (fault) return void invalid.add(row, fault, lines.length);
    if (options.searchable && cells.length > numeric.length && lines.length < MOST_SEARCHED)
      otherText.push(
        cells
          .filter((_, column) => !numeric.includes(column))
          .map((cell) => String(cell).trim().normalize())
          .join("\t"),
      );
    for (let i = 0; i < choice.values.length; i++) values.push(parser.numbers[i]);
    if (choice.weight !== undefined) weights.push(parser.numbers[choice.values.length]);
    if (choice.label !== undefined)
      labels.push(
        String(cells[choice.label] ?? "")
          .trim()
          .normalize(),
      );
    kept.add(cells);
    lines.push(lineOf(line));
  };
  let held: Row | undefined;
  for (const row of table.rows) {
    if (held) take(held, row);
    held = row;
  }
  if (held) take(held, undefined);
  invalid.finish(lines.length);
  const leading = totals.leadingTotal();
  if (leading) throw new LineError(leading.line, leading.problem, table.unit);
  if (lines.length === 0)
    throw new InputError(invalid.count > 0 ? "Every row is invalid, so there are no points." : "There are no points.");

  const columns = choice.names ?? choice.values.map((column) => columnName(table, column));
  const weight = choice.weight === undefined ? undefined : columnName(table, choice.weight);
  const notes = [
    ...table.notes,
    ...(choice.notes ?? []),
    ...note,
    ...totals.notes,
    ...invalid.note(options.quotesSkipped ? undefined : lineOf),
    ...(weight !== undefined &&
    wordsOf(weight).some((word) => /^(?:r|rad|radi(?:us|i|o)|rayon|raggio)$/.test(word)) &&
    !/sq|[2²]/i.test(weight)
      ? [
          `A weight is a squared radius, and ${shown(weight)} was used as it stands; if it holds radii, square them first.`,
        ]
      : []),
    ...(columns.some(isLongitude) && columns.some(isLatitude) ? [GEOGRAPHIC_NOTE] : []),
  ];
  return {
    columns,
    values: values.toArray(),
    ...(weight !== undefined && { weights: { column: weight, values: weights.toArray() } }),
    ...(choice.label !== undefined && {
      labels: { column: columnName(table, choice.label), values: labels.toArray() },
    }),
    ...kept.finish(mark),
    ...(otherText.length === lines.length && { otherText }),
    lines: lines.toArray(),
    notes,
  };
}

/** A fault that is harmless only at the end of the table. Before more points, the row may be the title of another set. */
interface RowFault extends Fault {
  readonly title?: boolean;
}

class RowParser {
  /** Those of the latest row that had no fault. */
  readonly numbers: Float64Array;
  /** With the coordinates first, a row can be longer or shorter than the others without moving them. */
  private readonly leading: boolean;

  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
    private readonly mark: DecimalMark,
  ) {
    this.numbers = new Float64Array(columns.length);
    this.leading = Math.max(...columns) < columns.length;
  }

  parse(row: Row): RowFault | undefined {
    const { cells } = row;
    const misfit = cells.length === this.table.width ? undefined : this.misfit(cells);
    if (misfit) return misfit;
    for (let i = 0; i < this.columns.length; i++)
      if (!Number.isFinite((this.numbers[i] = parseNumber(cells[this.columns[i]], this.mark))))
        return this.badCell(row, i);
    return undefined;
  }

  private misfit(cells: readonly TableCell[]): RowFault | undefined {
    const { table, columns } = this;
    let width = cells.length;
    while (width > table.width && String(cells[width - 1]).trim() === "") width--;
    if (width === table.width) return undefined;
    if (this.leading && width >= columns.length) {
      // Between spaces, a short row may lack any of its cells. What follows a long one must not act on its last number.
      const extra = String(cells[columns.length]).trim();
      const acts =
        isNumeric(extra) ||
        /^[-+−*^×·(]|^\/(?!\/)/.test(extra) ||
        (MODIFIER.test(extra) && (table.width === columns.length || extra.length > 1));
      if (width < table.width ? !/^ +$/.test(table.delimiter ?? "") : !acts) return undefined;
    }
    const text = cells.join(table.delimiter ?? ", ").trim();
    return {
      problem: `${shown(text)} has ${counted(width, "value")} where ${table.width} are expected`,
      // With no header, a lone number may be a scale, or the count of the rows that follow.
      harmless:
        (text.match(/\d[\d.]*/g) ?? []).length < 2 &&
        (cells.some(isNumeric) ? table.names !== undefined : table.delimiter !== undefined),
      title: !cells.some(isNumeric),
    };
  }

  private badCell({ cells, line }: Row, index: number): RowFault {
    const { table, columns, mark } = this;
    const cell = cells[columns[index]];
    if (isEllipsis(cell)) throw cutShort(line);
    const name = table.names?.[columns[index]] ? shown(table.names[columns[index]]) : `column ${columns[index] + 1}`;
    const text = String(cell).trim();
    const because =
      isNumeric(cell) && Number.isNaN(this.numbers[index]) ? `a number with a decimal ${mark}` : "a finite number";
    // In a table a word is a remark, such as "unknown". In code it is a variable, which has a value.
    const isRemark = (one: TableCell): boolean =>
      (table.delimiter !== undefined || table.unit === "row") &&
      /^[^\d(=*π]*$/.test(String(one)) &&
      !/^-?(?:pi|e|tau)$/i.test(String(one));
    const isEmpty = (one: TableCell): boolean => isMissing(one) || Number.isNaN(one) || isRemark(one);
    const own = columns.map((column) => cells[column]);
    // A record may have its point under other names than the rest, as `center.lat` beside their `lat`.
    const others = table.names?.filter(
      (name, column) => name.includes(".") && !columns.includes(column) && isNumeric(cells[column] ?? ""),
    );
    const hasNoPoint =
      own.some(isEmpty) && own.every((one) => isEmpty(one) || isNumeric(one)) && !namesCoordinates(others ?? []);
    return {
      problem: text === "" ? `${name} is empty` : `${name} is ${shown(text)}, which is not ${because}`,
      harmless: cells.length <= table.width && hasNoPoint,
      title: !own.some(isNumeric) && !own.every(isMissing),
    };
  }
}

/**
 * Without --skip-invalid the first invalid row stops the run. That option is suggested only if it would lose nothing,
 * so after a harmless fault the reading goes on, to see whether all the others are harmless too.
 */
class InvalidRows {
  count = 0;
  private readonly rows: Row[] = [];
  private first: { line: number; problem: string } | undefined;
  /** How many points there were above the first row that may be a title. */
  private aboveTitle: number | undefined;

  constructor(
    private readonly table: Table,
    private readonly skip: boolean,
  ) {}

  add(row: Row, { problem, harmless, title }: RowFault, pointsAbove: number): void {
    if (this.count++ < SKIPPED_LINES_SHOWN) this.rows.push(row);
    if (this.skip) return;
    this.first ??= { line: row.line, problem };
    if (title) this.aboveTitle ??= pointsAbove;
    if (!harmless) throw this.error("");
  }

  finish(points: number): void {
    if (!this.first) return;
    const safe = points > 0 && (this.aboveTitle ?? points) === points;
    throw this.error(safe ? "; correct it, or leave such rows out with --skip-invalid" : "");
  }

  private error(advice: string): LineError {
    const { line = 1, problem = "" } = this.first ?? {};
    return new LineError(line, `${problem}${advice}.`, this.table.unit);
  }

  /** Without `lineOf`, the rows are quoted. */
  note(lineOf: ((line: number) => number) | undefined): string[] {
    const { count, rows } = this;
    if (count === 0) return [];
    const more = count > rows.length ? ` and ${grouped(count - rows.length)} more` : "";
    const unit = `${this.table.unit ?? "line"}${count === 1 ? "" : "s"}`;
    const which =
      lineOf || rows.some(({ cells }) => cells.length === 0)
        ? `${unit} ${rows.map(({ line }) => lineOf?.(line) ?? line).join(", ")}${lineOf ? "" : " of the data"}`
        : rows.map(({ cells }) => shown(cells.join(this.table.delimiter ?? ", "))).join(", ");
    return [`Left out ${counted(count, "invalid row")}: ${which}${more}.`];
  }
}
