// Changes made in a view: applied to a job, and written back into its cell.
import Papa from "papaparse";
import type { Dataset } from "../formats/dataset";
import { readPoints, type Source } from "../formats/read";
import type { TableCell } from "../formats/read/model/geometry";
import { InputError } from "../geometry/errors";
import { parseLine, splitCell, withoutFile, withoutOption } from "./cell";
import type { Command } from "./request/command";
import type { Changes, Edit } from "./protocol";

/** A cell with more rows than this is too slow to edit. */
const MOST_ROWS = 200_000;

/** For each site after the edits: where it is, and which site it was, unless it is new. */
function edited({ values, lines }: Dataset, edits: readonly Edit[]): { x: number; y: number; was?: number }[] {
  const sites: ReturnType<typeof edited> = Array.from(lines, (_, was) => ({
    x: values[2 * was],
    y: values[2 * was + 1],
    was,
  }));
  for (const edit of edits) {
    if (edit.kind === "add") sites.push({ x: edit.x, y: edit.y });
    else if (edit.site >= sites.length) throw new InputError(`There is no site ${edit.site}.`);
    else if (edit.kind === "move") sites[edit.site] = { ...sites[edit.site], x: edit.x, y: edit.y };
    else sites.splice(edit.site, 1);
  }
  return sites;
}

export function changedData(data: Dataset, { edits }: Changes): Dataset {
  if (edits.length === 0) return data;
  const sites = edited(data, edits);
  const { weights, labels, kept, otherText, lines } = data;
  const carried = <Value>(old: ArrayLike<Value>, fresh: Value): Value[] =>
    sites.map(({ was }) => (was === undefined ? fresh : old[was]));
  return {
    ...data,
    values: Float64Array.from(sites.flatMap(({ x, y }) => [x, y])),
    weights: weights && { ...weights, values: Float64Array.from(carried(weights.values, 0)) },
    labels: labels && { ...labels, values: carried(labels.values, "") },
    kept: kept?.map(({ column, values }) => ({ column, values: carried(values, null) })),
    otherText: otherText && carried(otherText, ""),
    lines: Int32Array.from(carried(lines, 0)),
  };
}

export function changedCommand(
  command: Command,
  { k = command.k, farthest = command.farthest, sphere = command.sphere, by = command.by }: Changes,
): Command {
  return { ...command, k, farthest, sphere, by };
}

/** The cell with the changes in it. `data` is what the view started from, and `source` what the cell reads now. */
export function changedCell(text: string, changes: Changes, data: Dataset, source: Source): string {
  const cell = splitCell(text);
  let { line } = cell;
  if (changes.k !== undefined) line = `${withoutOption(line, "-k", true)} -k ${changes.k}`;
  for (const name of ["farthest", "sphere"] as const)
    if (changes[name] !== undefined)
      line = withoutOption(line, `--${name}`, false) + (changes[name] ? ` --${name}` : "");
  if (changes.by !== undefined)
    line = withoutOption(line, "--by", true) + (changes.by === "set" ? "" : ` --by ${changes.by}`);
  // Only the sphere takes a window whose east is less than its west.
  const { window } = changes.sphere === false ? parseLine(cell.line) : {};
  if (window) line = `${withoutOption(line, "--window", true)} --window=${window.join()}`;
  if (changes.edits.length === 0) return cell.above + line + (cell.data && `\n${cell.data}`);
  if (data.lines.length > MOST_ROWS)
    throw new InputError("There are too many sites to write into a cell; save the diagram as JSON instead.");

  const command = parseLine(line);
  const rows: (readonly TableCell[])[] = [];
  const invalid: (readonly TableCell[])[] = [];
  const {
    data: now,
    table,
    choice,
  } = readPoints(source, {
    ...command,
    onRow: (cells, valid) => (valid ? rows : invalid).push(cells),
  });
  if (now.values.length !== data.values.length || now.values.some((value, i) => value !== data.values[i])) {
    throw new InputError(
      "The points have changed since this output was made, so the edits no longer fit them. Run the cell again.",
    );
  }

  // Every column is kept, not just those that the diagram uses.
  const { values, weight } = choice;
  const names = Array.from(
    { length: table.width },
    (_, column) =>
      table.names?.[column] ??
      ["x", "y"].at(values.includes(column) ? values.indexOf(column) : 2) ??
      `column ${column + 1}`,
  );
  const body = edited(data, changes.edits).map(({ x, y, was }) => {
    const cells = was === undefined ? names.map((): TableCell => "") : [...rows[was]];
    [cells[values[0]], cells[values[1]]] = [x, y];
    if (weight !== undefined) cells[weight] = was === undefined ? 0 : (now.weights?.values[was] ?? 0);
    return cells;
  });
  const csv = Papa.unparse([names, ...body, ...invalid], { newline: "\n" });
  line = ["--delimiter", "--decimal", "--encoding", "--sheet"].reduce(
    (rest, flag) => withoutOption(rest, flag, true),
    withoutFile(line),
  );
  if (!command.columns && table.names && !["x", "y"].every((name, axis) => names[values[axis]] === name)) {
    line += ` --columns ${values.map((column) => column + 1).join(",")}`;
  }
  return `${cell.above}${line}\n${csv}\n`;
}
