// Finds the columns that the user has asked for, and leaves the rest to `guess.ts`.
import { InputError, shown } from "../../../geometry/errors";
import { ROLES, type Shape } from "../../dataset";
import { cutShort } from "../model/faults";
import { sampleOf, type Table } from "../model/geometry";
import { bareName, namedCoefficients, namesCoordinates } from "../text/names";
import { isEllipsis } from "../text/numbers";
import { EXAMPLES, guessColumns } from "./guess";
import { refuseVectors } from "./layouts";
import { listed } from "./questions";
import { Sample } from "./sample";
import type { Guess } from "./stated";
import { refuseStatistics } from "./summaries";

export interface ColumnRequest {
  /** Points unless given. */
  readonly shape?: Shape;
  /** Names, or numbers from 1. */
  readonly columns?: readonly string[] | undefined;
  readonly weight?: string | undefined;
  readonly label?: string | undefined;
  /** Whether the points must be longitudes and latitudes. */
  readonly sphere?: boolean | undefined;
  /** Further columns to carry along, or just "all". */
  readonly keep?: readonly string[] | undefined;
}

export interface Choice extends Guess {
  readonly weight: number | undefined;
  readonly label: number | undefined;
  readonly kept: readonly number[];
}

export function columnName({ names }: Table, column: number): string {
  return names?.[column] || `column ${column + 1}`;
}

/** Tells whether lists with some names are the columns that are wanted, as `x` and `y` or `slope` and `intercept` are. */
export function columnTest({ shape, columns }: ColumnRequest): (names: readonly string[]) => boolean {
  return (names) =>
    namesCoordinates(names) ||
    (columns?.every((wanted) => names.includes(wanted)) ?? false) ||
    (shape === "planes" && namedCoefficients(names, [...names.keys()]) !== undefined);
}

/** The first `written` columns are the source's own, and the rest were made from them. */
export function chooseColumns(table: Table, request: ColumnRequest, written: number): Choice {
  const rows = sampleOf(table.rows);
  // pandas and NumPy print "..." in place of the middle columns.
  if (rows.length > 0 && rows.every(({ cells }) => cells.some(isEllipsis))) throw cutShort(rows[0].line);
  refuseStatistics(table, rows);
  if (request.sphere && !request.columns) refuseVectors(table, rows);
  const find = (wanted: string): number => findColumn(table, wanted);
  const called = (...names: string[]): number | undefined =>
    names.map((name) => table.names?.map(bareName).indexOf(name) ?? -1).find((column) => column >= 0);

  const weight = request.weight === undefined ? undefined : find(request.weight);
  const { shape = "points" } = request;
  let label = request.label === undefined ? undefined : find(request.label);
  const asked = request.columns?.map(find);
  if (shape === "groups" && label === undefined) {
    label = called("group");
    if (asked && asked.length > 2 && (label === undefined || asked.at(-1) === label)) label = asked.pop();
    // Otherwise the group is the last column that is not named as a coordinate.
    label ??= Array.from({ length: written }, (_, column) => column).findLast(
      (column) => !asked?.includes(column) && !ROLES.groups.includes(bareName(table.names?.[column] ?? "")),
    );
    if (label === undefined || table.width < 3)
      throw new InputError("A column must name each point's group, after its coordinates.");
  }
  const taken = [weight, label].filter((column) => column !== undefined);
  const guess = asked ? { values: asked } : guessColumns(new Sample(table, rows, written, taken), shape);
  const { values } = guess;
  if (values.length < 2 || values.length > ROLES[shape].length || new Set(values).size < values.length) {
    throw new InputError(
      `--columns takes different columns, as ${EXAMPLES[shape]}, not ${shown(request.columns?.join(","))}.`,
    );
  }
  const keepsAll = String(request.keep) === "all" && !table.names?.includes("all");
  const kept = keepsAll ? [...Array(written).keys()] : [...new Set(request.keep?.map(find))];
  return { ...guess, weight, label: label ?? called("label", "name"), kept };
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
