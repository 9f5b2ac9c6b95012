// Turns latitudes and longitudes into signed degrees, whether one cell holds each or several columns share it.
//
//   40°30'N          40.5,N          40,30,0,N
import { shown } from "../../../geometry/errors";
import { type TableCell, mapped, type Row, sampleOf, type Table } from "../model/geometry";
import { type Axis, fromSexagesimal, hemisphereOf, parseAngle } from "../text/angles";
import { bareName, isLatitude, isLongitude, namesCoordinates, wordsOf } from "../text/names";
import { isMissing, isNumeric } from "../text/numbers";

/** Where one axis is. Its value goes into the first of `parts`, and its other columns are emptied. */
interface Plan {
  readonly axis: Axis | undefined;
  /** Degrees, and perhaps minutes and seconds. */
  readonly parts: readonly number[];
  readonly hemisphere?: number | undefined;
  /** Set if its name says south or west, as "Longitude (°W)" does, and its values have no signs. */
  readonly negated?: boolean;
}

const AXES = ["latitude", "longitude"] as const;
const axisOf = (name: string): Axis | undefined =>
  isLatitude(name) === isLongitude(name) ? undefined : isLatitude(name) ? "latitude" : "longitude";

export function withAngles(table: Table): Table {
  const sample = sampleOf(table.rows).filter(({ fault }) => !fault);
  const names = Array.from({ length: table.width }, (_, column) => table.names?.[column] ?? "");
  const columns = names.map((_, column) =>
    sample.map(({ cells }) => cells[column] ?? "").filter((cell) => !isMissing(cell)),
  );
  const plans = withHemispheres([...sexagesimalPlans(names), ...cellPlans(names, columns)], names, columns);
  if (plans.length === 0) return table;

  const byAxis = AXES.map((axis) => plans.filter((plan) => plan.axis === axis));
  const unnamed =
    byAxis.every((found) => found.length === 1) &&
    byAxis.some(([{ axis, parts }]) => parts.length > 1 || axisOf(names[parts[0]]) !== axis);
  const others = names.filter((_, column) => !plans.some(({ parts }) => parts.includes(column)));
  if (unnamed && !namesCoordinates(others)) for (const [i, [{ parts }]] of byAxis.entries()) names[parts[0]] = AXES[i];
  const negated = plans.filter((plan) => plan.negated);
  const notes = negated.map(
    ({ parts: [column] }) => `The values of ${shown(table.names?.[column])} were made negative, as its name says.`,
  );
  for (const { axis = "", parts } of negated) names[parts[0]] = axis;
  const isPlain = (cells: readonly TableCell[]): boolean =>
    plans.every(
      ({ parts, hemisphere, negated }) =>
        parts.length === 1 &&
        !negated &&
        hemisphere === undefined &&
        !/[^-+.,\d]/.test(typeof cells[parts[0]] === "string" ? String(cells[parts[0]]) : ""),
    );
  const rows = mapped(table.rows, (row): Row => {
    if (row.fault ?? isPlain(row.cells)) return row;
    const cells = [...row.cells];
    for (const plan of plans) apply(plan, row.cells, cells);
    return { ...row, cells };
  });
  return {
    ...table,
    names: names.some(Boolean) ? names : table.names,
    rows,
    ...(notes.length > 0 && { notes: [...table.notes, ...notes] }),
  };
}

/** The columns that are named as an axis, or in which most cells are angles. */
function cellPlans(names: readonly string[], columns: readonly (readonly TableCell[])[]): Plan[] {
  return columns.flatMap((cells, column): Plan[] => {
    const named = axisOf(names[column]);
    const angles = cells.flatMap((cell) =>
      typeof cell === "string" && !isNumeric(cell) ? (parseAngle(cell) ?? []) : [],
    );
    if (!named && 2 * angles.length <= cells.length) return [];
    return [{ axis: named ?? angles.find(({ axis }) => axis)?.axis, parts: [column] }];
  });
}

const UNITS = [/^(?:d|deg|degrees?|grad)$/, /^(?:m|min|minutes?|minuten)$/, /^(?:s|sec|seconds?|sek|sekunden)$/];

/** Columns such as `LatD`, `LatM` and `LatS`, or `lon_deg` and `lon_min`. */
function sexagesimalPlans(names: readonly string[]): Plan[] {
  return AXES.flatMap((axis) => {
    const [degrees, minutes, seconds] = UNITS.map((unit) =>
      names.findIndex((name) => axisOf(name) === axis && wordsOf(name).some((word) => unit.test(word))),
    );
    // Or the axis is followed by columns called just "min" and "sec".
    const named = names.findIndex((name) => axisOf(name) === axis);
    const following = [1, 2].filter(
      (unit) => named >= 0 && UNITS[unit].test(bareName(names[named + unit] ?? "")) && names[named + unit].length > 1,
    );
    if (following.includes(1)) return [{ axis, parts: [named, ...following.map((unit) => named + unit)] }];
    return degrees < 0 || minutes < 0
      ? []
      : [{ axis, parts: [degrees, minutes, seconds].filter((column) => column >= 0) }];
  });
}

/** One column may hold both letters, as "NW". */
const letterFor = (axis: Axis | undefined, text: string): ReturnType<typeof hemisphereOf> =>
  hemisphereOf(/^[NS][EW]$/.test(text) ? text[axis === "latitude" ? 0 : 1] : text);

const SOUTH_OR_WEST = { latitude: /(?<![a-z])(?:s|south)[\s)\]]*$/i, longitude: /(?<![a-z])(?:w|west)[\s)\]]*$/i };
const HEMISPHERE_NAME = /^$|^(?:n ?s|e ?w|w ?e)$|hem|\bref\b|\b(?:lat|lon)|north.*south|east.*west/;

/** A column of N and S goes with the latitude, if it is named so, or if it and one of E and W each follow their axis. */
function withHemispheres(
  all: readonly Plan[],
  names: readonly string[],
  columns: readonly (readonly TableCell[])[],
): Plan[] {
  const letters = AXES.map((axis) =>
    columns.flatMap((cells, column) =>
      cells.length > 0 && cells.every((cell) => letterFor(axis, String(cell).trim())?.[0] === axis) ? [column] : [],
    ),
  );
  const plans = all.filter(
    ({ parts: [column] }, i) =>
      !letters.flat().includes(column) && !all.slice(0, i).some(({ parts }) => parts.includes(column)),
  );
  const unsigned = (column: number): boolean =>
    column >= 0 && columns[column].every((cell) => isNumeric(cell) && !/^\s*[-−]/.test(String(cell)));
  if (plans.length === 0) {
    // With no names to go by: "40.5, N, 74, W".
    const found =
      letters.every((one) => one.length === 1 && unsigned(one[0] - 1) && !unsigned(one[0] - 2)) ||
      (letters.every((one) => one.length === 1 && unsigned(one[0] - 1)) &&
        Math.abs(letters[0][0] - letters[1][0]) === 2);
    return found && !namesCoordinates(names)
      ? AXES.map((axis, i) => ({ axis, parts: [letters[i][0] - 1], hemisphere: letters[i][0] }))
      : [];
  }
  const beside = ({ axis, parts }: Plan): number | undefined =>
    letters[AXES.indexOf(axis ?? "latitude")].find((column) => column === Math.max(...parts) + 1);
  const bothBeside = plans.length === 2 && plans.every((plan) => beside(plan) !== undefined);
  return plans.map((plan) => {
    if (!plan.axis || !unsigned(plan.parts[0])) return plan;
    const named = letters[AXES.indexOf(plan.axis)].filter((column) =>
      HEMISPHERE_NAME.test(wordsOf(names[column]).join(" ")),
    );
    const name = names[plan.parts[0]];
    if (
      named.length === 0 &&
      plan.parts.length === 1 &&
      SOUTH_OR_WEST[plan.axis].test(name) &&
      !/[NE] ?\/ ?[SW]/i.test(name)
    )
      return { ...plan, negated: true };
    const next = beside(plan);
    return {
      ...plan,
      hemisphere: bothBeside || named.includes(next ?? -1) ? next : named.length === 1 ? named[0] : undefined,
    };
  });
}

/** Cells that do not make an angle are joined as text, which is then refused as not being a number. */
function apply({ axis, parts, hemisphere, negated }: Plan, written: readonly TableCell[], cells: TableCell[]): void {
  const used = hemisphere === undefined ? parts : [...parts, hemisphere];
  if (used.some((column) => column >= cells.length)) return;
  const texts = used.map((column) => String(written[column]).trim());
  if (negated && isNumeric(texts[0]))
    cells[parts[0]] = /^[-−]/.test(texts[0]) ? texts[0].slice(1) : `-${texts[0].replace(/^\+/, "")}`;
  else if (used.length === 1) {
    const angle = isNumeric(texts[0]) ? undefined : parseAngle(texts[0]);
    if (angle && (angle.axis ?? axis) === axis) cells[parts[0]] = angle.degrees;
  }
  if (used.length === 1) return;
  const negative = /^[-−]/.test(texts[0]);
  const numbers = [texts[0].replace(/^[-−+]|°$/g, ""), ...texts.slice(1, parts.length)];
  const size = numbers.every((text) => /^\d+(?:[.,]\d*)?$/.test(text)) ? fromSexagesimal(numbers) : NaN;
  const [lettered, sign] =
    hemisphere === undefined ? [axis, negative ? -1 : 1] : (letterFor(axis, texts[parts.length]) ?? []);
  const agrees = sign !== undefined && lettered === axis && (sign < 0 || !negative) && size <= 360;
  for (const column of used) cells[column] = "";
  cells[parts[0]] = agrees
    ? sign * size + 0
    : texts.every(isMissing)
      ? ""
      : texts.map((text) => text || "?").join(" · ");
}
