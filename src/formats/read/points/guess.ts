// Which columns hold the coordinates, when the user has not said. In order: those that the format says, those that the
// names say, a column of points, and the only columns of numbers. Anything else is refused as unclear.
import { InputError } from "../../../geometry/errors";
import { ROLES, type Shape } from "../../dataset";
import { LineError } from "../model/faults";
import type { Table } from "../model/geometry";
import { bareName, isLatitude, isLongitude, namedCoefficients, namesCoordinates } from "../text/names";
import { isMissing, isNumeric } from "../text/numbers";
import { refuseOtherLayouts, refuseTriangles, refuseUneven } from "./layouts";
import { type Candidate, ColumnsError, listed, NotPointsError } from "./questions";
import type { Sample } from "./sample";
import { type Guess, statedCoordinates } from "./stated";

export const EXAMPLES = { points: "X,Y", planes: "A,B or A,B,C", groups: "X,Y[,Z[,W]],GROUP" };

export function guessColumns(sample: Sample, shape: Shape): Guess {
  const { table, allRows, rows } = sample;
  const shaped = allRows.find((row) => row.shape);
  if (table.coordinates) {
    if (shaped && !hasSoundRow(table)) throw NotPointsError.of(table, shaped);
    return { values: table.coordinates };
  }
  const byRole = columnsByRole(sample, shape);
  if (byRole) return { values: byRole };
  const stated = shape === "planes" && namesCoordinates(sample.names) ? [] : statedCoordinates(sample);
  if (stated.length === 1) return stated[0];
  if (stated.length > 1) throw unclear(sample, shape);

  if (shaped) throw NotPointsError.of(table, shaped);
  const first = allRows.at(0);
  if (rows.length === 0 && first?.fault) throw new LineError(first.line, `${first.fault.problem}.`, table.unit);
  const guess = onlyNumbers(sample, shape);
  if (guess) return guess;
  throw unclear(sample, shape);
}

function hasSoundRow({ rows }: Table): boolean {
  for (const { fault } of rows) if (!fault) return true;
  return false;
}

/** The slope and intercept of lines, or the x, y, z and w of groups. */
function columnsByRole({ names, free, measured, countsRows }: Sample, shape: Shape): number[] | undefined {
  if (shape === "planes")
    return namedCoefficients(names, countsRows && measured.length > 2 ? measured.slice(1) : measured);
  const found: number[] = [];
  for (const role of shape === "groups" ? ROLES.groups : []) {
    const column = names.map(bareName).indexOf(role);
    if (!free.includes(column)) break;
    found.push(column);
  }
  return found.length >= 2 ? found : undefined;
}

/** The columns of numbers, if apart from an index there are no more than are needed. */
function onlyNumbers(sample: Sample, shape: Shape): Guess | undefined {
  const { table, free, numeric, measured, countsRows } = sample;
  // Three columns of a level may be planes, so there the first must also be named like an index.
  const indexed =
    countsRows &&
    numeric.length === 3 &&
    (shape === "points" || /^(?:line|plane|point|i)$/.test(bareName(sample.nameOf(0))));
  const rest = indexed ? measured.slice(1) : measured;
  refuseOtherLayouts(table, sample.rows, rest, shape);
  const fits = rest.length >= 2 && rest.length <= ROLES[shape].length && !table.pairs?.length;
  // Of just two columns, one without numbers is refused at its first row.
  if (!fits && (free.length !== 2 || measured.length < numeric.length)) return undefined;
  const values = fits ? rest : free;
  const [first, second] = values.map((column) => sample.nameOf(column));
  const swapped = values.length === 2 && (isLatitude(first) || isLongitude(second)) && !namesCoordinates(sample.names);
  return { values: swapped ? values.toReversed() : values, notes: notesOn(sample, shape, values, indexed) };
}

function notesOn(
  { table, rows, countsRows }: Sample,
  shape: Shape,
  values: readonly number[],
  indexed: boolean,
): string[] {
  const counts = "The first column counts the rows";
  if (indexed) return [`${counts}, and was taken for an index; --columns chooses otherwise.`];
  if (countsRows && values.length > 2)
    return [`${counts}, but was read as ${ROLES[shape][0]}; if it is an index, choose the others with --columns.`];
  const isTable = table.delimiter !== undefined || table.unit === "row";
  const labelled = rows.some(({ cells }) =>
    cells.slice(0, table.width).some((cell) => !isNumeric(cell) && !isMissing(cell)),
  );
  if (table.names || !isTable || shape !== "points" || !labelled) return [];
  return [`There is no header, so column ${values[0] + 1} was taken for x and column ${values[1] + 1} for y.`];
}

function unclear(sample: Sample, shape: Shape): InputError {
  const { table, rows, numeric, ownWidth } = sample;
  refuseTriangles(table, rows);
  refuseUneven(table, rows, numeric, ownWidth);
  const unnamedIndex = !sample.measured.includes(0) && sample.nameOf(0) === "";
  const candidates = numeric
    .filter((column) => column > 0 || !unnamedIndex)
    .map((column) => candidateOf(sample, column));
  const found = listed(candidates.map(({ column }) => column));
  if (candidates.length < 2)
    return new InputError(
      `Two columns of numbers are needed, but ${found ? `only column ${found} has` : "no column has"} numbers.`,
    );
  // Two rows may also be all the x and all the y.
  const proviso = rows.length === 2 && !table.names ? "if each row is a point, " : "";
  return new ColumnsError(
    `It is not clear which of the columns ${found} are meant; ${proviso}choose with --columns ${EXAMPLES[shape]}.`,
    shape === "points" ? candidates : undefined,
  );
}

function candidateOf({ table: { names = [] }, rows }: Sample, column: number): Candidate {
  const name = names.at(column) ?? "";
  const askable = name !== "" && !name.includes(",") && names.indexOf(name) === names.lastIndexOf(name);
  const examples = rows.slice(0, 3).map(({ cells }) => String(cells[column] ?? "").trim());
  return {
    column: askable ? name : String(column + 1),
    examples: examples.map((text) => text.slice(0, 24)).join(", "),
  };
}
