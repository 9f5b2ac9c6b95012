// The columns that say they hold the coordinates: by their names, as `lon` and `lat` do, or by holding whole points.
import { shown } from "../../../geometry/errors";
import type { Pair, Table } from "../model/geometry";
import { AMBIGUOUS, isLongitude, namedPairs, orderIn, WHOLE, wordsOf } from "../text/names";
import { isNumeric } from "../text/numbers";
import { ColumnsError } from "./questions";
import { type Sample, valueOf } from "./sample";

export interface Guess {
  readonly values: readonly number[];
  /** What to call them, if not by their own names. */
  readonly names?: readonly string[] | undefined;
  readonly notes?: readonly string[];
}

/** The last part of a name such as `station.position`. A column with no name of its own may be anything. */
const PLACE =
  /^(?:\d*|column|value|pos(?:ition)?|[ck]oord\w*|points?|pt|p|loc(?:ation)?|geo\w*|gps|cent(?:er|re|roid)|site|place|at|wkt|shape)$/;
const ON_THE_GLOBE = /^(?:location|gps|geo(?!m)\w*|standort|ubicacion|localisation)$/;
const isCalled = ({ name }: Pair, word: RegExp): boolean =>
  wordsOf(name.slice(name.lastIndexOf(".") + 1)).some((one) => word.test(one));

/** All that have the best claim. Several are a question for the user, unless they hold the same values. */
export function statedCoordinates(sample: Sample): Guess[] {
  const found = candidates(sample);
  if (found.length < 2 || !allAgree(sample.table, found)) return found;
  return [found.find(({ values, names }) => isLongitude(names?.[0] ?? sample.nameOf(values[0]))) ?? found[0]];
}

function candidates(sample: Sample): Guess[] {
  const named = namedPairs(sample.names).filter(
    ({ rank, columns: [x, y] }) => rank !== AMBIGUOUS || (sample.isWithin(x, 360) && sample.isWithin(y, 90)),
  );
  const rank = named.at(0)?.rank ?? AMBIGUOUS;
  const byName = named.map(({ columns }) => ({ values: columns }));
  if (rank === WHOLE) return byName;

  const pairs = (sample.table.pairs ?? []).filter(({ columns }) => sample.cellsIn(columns[0]).length > 0);
  const geometries = pairs.filter(({ form }) => form === "geometry");
  if (rank !== AMBIGUOUS) return [...byName, ...geometries.map(({ columns }) => ({ values: columns }))];

  // A pair such as "size": [3, 4] is taken only for want of anything else.
  const placed = pairs.filter(
    (pair) => pair.form === "geometry" || orderIn(pair.name) !== undefined || isCalled(pair, PLACE),
  );
  const others = sample.measured.filter((column) => !pairs.some(({ columns }) => columns.includes(column)));
  const likely = placed.length > 0 ? placed : pairs.filter(({ form }) => form === "bracketed" || others.length < 2);
  return likely.length > 0 ? likely.map((pair) => inOrder(sample, pair, likely.length === 1)) : byName;
}

/** A name that states the order is obeyed. Otherwise x is first, unless the pairs may well be latitude and longitude. */
function inOrder(sample: Sample, pair: Pair, alone: boolean): Guess {
  const { name, form, columns } = pair;
  const order = orderIn(name);
  if (order) {
    const values = /lat|y/.test(order[0]) ? columns.toReversed() : columns;
    return { values, names: order.includes("lat") ? ["longitude", "latitude"] : undefined };
  }
  const precise = columns.every((column) =>
    sample.cellsIn(column).some((cell) => (form === "bare" ? /\.\d/ : /\.\d{3}/).test(String(cell))),
  );
  if (form === "geometry" || !precise || !sample.isWithin(columns[0], 90) || !sample.isWithin(columns[1], 180))
    return { values: columns };
  if (alone && (isCalled(pair, ON_THE_GLOBE) || (form === "bare" && isCalled(pair, /^[ck]oord/))))
    throw unstatedOrder(sample, pair);
  const note = `Read each pair in ${shown(name)} as x and then y. If latitude comes first, call it "lat, lon".`;
  return {
    values: columns,
    notes: columns.every((column) => sample.isWithin(column, 1)) ? [] : [note],
  };
}

function unstatedOrder(sample: Sample, { name, columns }: Pair): ColumnsError {
  const [first, second] = columns.map((column) => ({
    column: sample.table.names?.[column] ?? String(column + 1),
    examples: sample.cellsIn(column).slice(0, 3).join(", "),
  }));
  const example = columns.map((column) => sample.cellsIn(column)[0]).join(", ");
  return new ColumnsError(
    `${shown(name)} holds pairs such as ${shown(example)}, but does not say whether latitude comes first. If it does, ` +
      `use --columns "${second.column},${first.column}"; if not, --columns "${first.column},${second.column}".`,
    [first, second],
  );
}

/** QGIS writes X and Y beside the longitude and latitude that they came from. */
function allAgree({ rows, width }: Table, guesses: readonly Guess[]): boolean {
  for (const { cells, fault } of rows) {
    const points = guesses.map(({ values }) => values.map((column) => cells[column]));
    if (fault ?? (cells.length !== width || !points.flat().every(isNumeric))) continue;
    if (new Set(points.map((point) => point.map(valueOf).join())).size > 1) return false;
  }
  return true;
}
