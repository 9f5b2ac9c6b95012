// Decides which columns of a table to use, or says why it cannot.
import { InputError, shown } from "../../geometry/errors";
import { ROLES, type Shape } from "../dataset";
import { bareName, isIndexName, namedPairs } from "./names";
import { isEllipsis, isMissing, isNumeric, parseNumber } from "./numbers";
import { cutShort, firstRows, type Row, type Table } from "./table";

const EXAMPLES = { points: "X,Y", planes: "A,B or A,B,C", groups: "X,Y[,Z[,W]],GROUP" };

export interface ColumnRequest {
  /** Points unless given. */
  readonly shape?: Shape;
  /** Names, or numbers from 1. */
  readonly columns?: readonly string[] | undefined;
  readonly weight?: string | undefined;
  readonly label?: string | undefined;
}

export interface Choice {
  readonly values: readonly number[];
  readonly weight: number | undefined;
  readonly label: number | undefined;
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

export function columnName({ names }: Table, column: number): string {
  return names?.[column] || `column ${column + 1}`;
}

export function chooseColumns(table: Table, request: ColumnRequest): Choice {
  const rows = firstRows(table);
  // pandas and NumPy print "..." in place of the middle columns.
  if (rows.length > 0 && rows.every(({ cells }) => cells.some(isEllipsis))) throw cutShort(rows[0].line);
  const find = (wanted: string): number => findColumn(table, wanted);
  const called = (...names: string[]): number | undefined =>
    names.map((name) => table.names?.map(bareName).indexOf(name) ?? -1).find((column) => column >= 0);

  const weight = request.weight === undefined ? undefined : find(request.weight);
  const { shape = "points" } = request;
  let label = request.label === undefined ? undefined : find(request.label);
  let values: readonly number[] | undefined = request.columns?.map(find);
  if (shape === "groups" && label === undefined) {
    label = called("group");
    if (values && values.length > 2 && (label === undefined || values.at(-1) === label))
      [label, values] = [values.at(-1), values.slice(0, -1)];
    // Otherwise the group is the last column that is not named as a coordinate.
    label ??= Array.from({ length: table.width }, (_, column) => column).findLast(
      (column) => !values?.includes(column) && !ROLES.groups.includes(bareName(table.names?.[column] ?? "")),
    );
    if (label === undefined || table.width < 3)
      throw new InputError("A column must name each point's group, after its coordinates.");
  }
  values ??= guessColumns(table, rows, shape, [weight, label]);
  if (values.length < 2 || values.length > ROLES[shape].length || new Set(values).size < values.length) {
    throw new InputError(
      `--columns takes different columns, as ${EXAMPLES[shape]}, not ${shown(request.columns?.join(","))}.`,
    );
  }
  return { values, weight, label: label ?? called("label", "name") };
}

function findColumn({ names = [], width }: Table, wanted: string): number {
  const matches = (same: (name: string) => boolean): number[] =>
    names.flatMap((name, column) => (same(name) ? [column] : []));
  const found = [
    matches((name) => name === wanted),
    matches((name) => name.toLowerCase() === wanted.trim().toLowerCase()),
    matches((name) => name !== "" && bareName(name) === bareName(wanted)),
  ].find((columns) => columns.length > 0);
  if (found?.length === 1) return found[0];
  if (found)
    throw new InputError(
      `Columns ${found.map((column) => column + 1).join(" and ")} are both called ${shown(wanted)}; give the number of one.`,
    );
  if (/^\d+$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= width) return Number(wanted) - 1;
  const known =
    names.length > 0 ? `the columns are ${listed(names.filter(Boolean))}` : `give a number from 1 to ${width}`;
  throw new InputError(`There is no column ${shown(wanted)}; ${known}.`);
}

function listed(names: readonly string[]): string {
  return names.slice(0, 12).map(shown).join(", ") + (names.length > 12 ? ", …" : "");
}

function guessColumns(
  table: Table,
  rows: readonly Row[],
  shape: Shape,
  taken: readonly (number | undefined)[],
): readonly number[] {
  const { names = [] } = table;
  const free = (column: number): boolean => !taken.includes(column);
  if (table.coordinates) return table.coordinates;

  const byRole = [...ROLES[shape].map((role) => names.map(bareName).indexOf(role)), -1];
  const named = byRole.slice(
    0,
    byRole.findIndex((column) => column < 0 || !free(column)),
  );
  if (shape !== "points" && named.length >= 2) return named;
  const pairs = shape === "planes" ? [] : namedPairs(names);
  if (pairs.length === 1) return pairs[0];

  const usable = rows.filter(({ fault }) => !fault);
  const all = Array.from({ length: table.width }, (_, column) => column).filter(free);
  // A column with some numbers in it is a candidate, so that bad values cannot move the choice to another.
  const numeric = all.filter((column) => {
    const cells = usable.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell));
    return cells.length > 0 && 3 * cells.filter(isNumeric).length >= cells.length;
  });
  const counts = (column: number): boolean => {
    const start = parseNumber(usable[0].cells[column] ?? "", "point");
    const steps = usable.every(({ cells }, row) => parseNumber(cells[column] ?? "", "point") === start + row);
    return column === 0 && (start === 0 || start === 1) && steps && usable.length > 2;
  };
  const isIndex = (column: number): boolean =>
    isIndexName(names[column] ?? "") ||
    (column === 0 && names[0] === "") ||
    (shape === "points" && numeric.length === 3 && counts(column));
  const rest = numeric.filter((column) => !isIndex(column));
  if (pairs.length === 0 && rest.length >= 2 && rest.length <= ROLES[shape].length) return rest;
  if (pairs.length === 0 && all.length === 2 && !all.some(isIndex)) return all;

  const candidates = numeric.map((column) => ({
    column:
      names[column] && !names[column].includes(",") && names.indexOf(names[column]) === names.lastIndexOf(names[column])
        ? names[column]
        : String(column + 1),
    examples: usable
      .slice(0, 3)
      .map(({ cells }) =>
        String(cells[column] ?? "")
          .trim()
          .slice(0, 24),
      )
      .join(", "),
  }));
  const found = listed(candidates.map(({ column }) => column));
  if (candidates.length < 2) {
    throw new InputError(
      `Two columns of numbers are needed, but ${found ? `only column ${found} has` : "no column has"} numbers.`,
    );
  }
  throw new ColumnsError(
    `It is not clear which of the columns ${found} are meant; choose with --columns ${EXAMPLES[shape]}.`,
    shape === "points" ? candidates : undefined,
  );
}
