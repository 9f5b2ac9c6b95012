/** A missing number is null. */
export type KeptValue = string | number | null;

/** Rows of numbers that were read from somewhere, with what is known about where. */
export interface Dataset {
  /** The columns that the numbers came from. Their count is the number of values in a row. */
  readonly columns: readonly string[];
  /** Row after row. */
  readonly values: Float64Array;
  readonly weights?: { readonly column: string; readonly values: Float64Array } | undefined;
  readonly labels?: { readonly column: string; readonly values: readonly string[] };
  /** Further columns that were asked for. */
  readonly kept?: readonly { readonly column: string; readonly values: readonly KeptValue[] }[] | undefined;
  /** For each row, its cells that are not coordinates, between tabs. They are only for searching, and are never stored. */
  readonly otherText?: readonly string[] | undefined;
  /** For each row, its line in the source, from 1; or 0 if it has none. */
  readonly lines: Int32Array;
  /** What the reader assumed or left out, as sentences. */
  readonly notes: readonly string[];
}

/** What the numbers of a row are, in each shape of data. The first two are always there. Groups also have a label. */
export const ROLES = { points: ["x", "y"], planes: ["a", "b", "c"], groups: ["x", "y", "z", "w"] };
export type Shape = keyof typeof ROLES;

/** Whether a note only names columns that no one would have taken otherwise. */
export const isObvious = (note: string): boolean =>
  /^Columns: (?:(?:(\w+) = (?:\1|column \d)|x = lon(?:gitude)?|y = lat(?:itude)?|label = name)(?:, |\.$))+$/i.test(
    note,
  );

/** One sentence that says which columns were used. */
export function columnsUsed({ columns, weights, labels }: Dataset, shape: Shape): string {
  const parts = columns.map((column, i) => `${ROLES[shape][i]} = ${column}`);
  if (weights) parts.push(`weight = ${weights.column}`);
  if (labels) parts.push(`${shape === "groups" ? "group" : "label"} = ${labels.column}`);
  return `Columns: ${parts.join(", ")}.`;
}
