import Papa from "papaparse";

/** One row of CSV. A text that a spreadsheet would take for a formula gets an apostrophe before it. */
export function csvRow(cells: readonly (string | number)[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;
}
