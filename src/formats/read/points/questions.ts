// The refusals that the editor can turn into a question.
import { counted, InputError, shown } from "../../../geometry/errors";
import { LineError } from "../model/faults";
import { countOf, repeatable, type Row, type Table } from "../model/geometry";

export function listed(names: readonly string[]): string {
  return names.slice(0, 12).map(shown).join(", ") + (names.length > 12 ? ", …" : "");
}

/** A column that could be chosen: how to ask for it, and its first values. */
export interface Candidate {
  readonly column: string;
  readonly examples: string;
}

/** The names and values do not settle which columns are meant. */
export class ColumnsError extends InputError {
  constructor(
    message: string,
    /** The columns from which to choose an x and a y, if that is what is needed. */
    readonly candidates: readonly Candidate[] | undefined,
  ) {
    super(message);
  }
}

/** Several sheets or layers have coordinates. */
export class SheetError extends InputError {
  constructor(readonly sheets: readonly string[]) {
    super(`Each of ${listed(sheets)} has coordinates; choose one with --sheet NAME.`);
  }
}

/** The geometry is sound, but is lines, polygons or triangles. */
export class NotPointsError extends LineError {
  constructor(what: string, line: number, unit?: string) {
    super(line, `this is ${what}, and not one list of points. Use show to draw it, or verify to judge it.`, unit);
  }

  static of(table: Table, { shape, line }: Row): NotPointsError {
    const count = countOf(
      repeatable(function* () {
        for (const row of table.rows) if (row.shape) yield row;
      }),
    );
    const isSegment = shape?.rings[0]?.length === 2 * (shape?.dimension ?? 0);
    const what =
      shape?.kind === "path"
        ? isSegment
          ? counted(count, "segment")
          : counted(count, "list of points", "lists of points")
        : counted(count, shape?.kind === "line" ? "line string" : "polygon");
    return new NotPointsError(what, line, table.unit);
  }
}
