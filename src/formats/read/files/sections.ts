// What the text formats of geometry programs share: rows of words, in sections whose lengths are stated.
import { checkCount } from "../model/faults";
import { repeatable, type Row, type Table } from "../model/geometry";
import type { Text } from "../text/text";

export interface WordRow extends Row {
  readonly cells: readonly string[];
}

/** The words of each line after this one, without comments and blank lines. */
export function wordRows(source: Text, after = 0): Iterable<WordRow> {
  return repeatable(function* () {
    for (const { text, line } of source.lines()) {
      const cells = line > after ? text.replace(/(?:^|\s)#.*/, "").match(/\S+/g) : null;
      if (cells) yield { cells, line };
    }
  });
}

/** What a header promises. With `last`, nothing may follow the section. */
export interface Section {
  readonly skip?: number;
  readonly count: number;
  readonly noun: string;
  readonly line: number;
  readonly last?: boolean;
}

export function section<Item>(
  rows: Iterable<Item>,
  { skip = 0, count, noun, line, last = false }: Section,
): Iterable<Item> {
  return repeatable(function* () {
    let seen = -skip;
    for (const row of rows) {
      if (seen === count && !last) break;
      if (seen++ >= 0) yield row;
    }
    checkCount(Math.max(0, seen), count, noun, line);
  });
}

export function wordTable(
  names: readonly string[] | number,
  rows: Iterable<Row>,
  notes: readonly string[] = [],
): Table {
  const named = typeof names !== "number";
  return { names: named ? names : undefined, width: named ? names.length : names, delimiter: " ", rows, notes };
}
