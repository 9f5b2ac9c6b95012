// Lines up tuples and records from a bracket tree as the rows of one table.
import { type Group, isGroup } from "./brackets";
import { type Cell, checkWidth, commonest, SAMPLE_ROWS, type Table } from "./table";

/** A row to be: a group, or the reason why something that should be one is not. */
export type Entry = Group | { readonly line: number; readonly fault: string };

export const isFault = (entry: Entry): entry is Exclude<Entry, Group> => "fault" in entry;

export function field(group: Group, key: string): Group["items"][number] | undefined {
  return group.items[group.keys?.indexOf(key) ?? -1];
}

/** Gives every number and text in a group, however deep, with a name like `position.x` if a key leads to it. */
function flatten(group: Group, prefix: string, visit: (cell: Cell, name: string) => void): void {
  group.items.forEach((item, i) => {
    const key = group.keys?.[i] ?? (prefix && String(i + 1));
    const name = prefix ? `${prefix}.${key}` : key;
    if (isGroup(item)) flatten(item, name, visit);
    else visit(item, name);
  });
}

export function recordTable(entries: readonly Entry[], notes: readonly string[] = []): Table {
  const groups = entries.filter((entry): entry is Group => !isFault(entry));
  const sample = groups.slice(0, SAMPLE_ROWS);
  const named = commonest(sample.map(({ keys }) => keys !== undefined)) ?? false;
  const columns = new Map<string, number>();
  const cellsOf = (group: Group): Cell[] => {
    const cells: Cell[] = named ? new Array<Cell>(columns.size).fill("") : [];
    flatten(group, "", (cell, name) => {
      const column = named ? columns.get(name) : cells.length;
      if (column !== undefined) cells[column] = cell;
    });
    return cells;
  };
  if (named) {
    for (const group of sample) {
      flatten(group, "", (_, name) => {
        if (name && !columns.has(name)) columns.set(name, columns.size);
      });
      checkWidth(columns.size, group.line);
    }
  }
  const width = named ? columns.size : (commonest(sample.map((group) => cellsOf(group).length)) ?? 2);
  checkWidth(width, sample[0]?.line ?? 1);
  return {
    names: named ? [...columns.keys()] : undefined,
    width,
    notes,
    forEachRow(visit) {
      entries.every((entry) =>
        isFault(entry) ? visit([], entry.line, entry.fault) : visit(cellsOf(entry), entry.line),
      );
    },
  };
}
