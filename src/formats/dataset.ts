/** Rows of numbers that were read from somewhere, with what is known about where. */
export interface Dataset {
  /** The columns that the numbers came from. Their count is the number of values in a row. */
  readonly columns: readonly string[];
  /** Row after row. */
  readonly values: Float64Array;
  readonly weights?: { readonly column: string; readonly values: Float64Array } | undefined;
  readonly labels?: { readonly column: string; readonly values: readonly string[] };
  /** For each row, its line in the source, from 1; or 0 if it has none. */
  readonly lines: Int32Array;
  /** What the reader assumed or left out, as sentences. */
  readonly notes: readonly string[];
}

/** One sentence that says which columns were used. */
export function columnsUsed({ columns: [x, y], weights, labels }: Dataset): string {
  return `Columns: x = ${x}, y = ${y}${weights ? `, weight = ${weights.column}` : ""}${labels ? `, label = ${labels.column}` : ""}.`;
}
