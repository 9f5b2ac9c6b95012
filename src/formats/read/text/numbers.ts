// Numbers as people and spreadsheets write them.
import type { TableCell } from "../model/geometry";

export type DecimalMark = "point" | "comma";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const GROUPED = {
  point: /^[-+]?[1-9]\d{0,2}(?:(?:,\d\d)*(?:,\d{3})+|(?:[\s'’]\d{3})+)(?:\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\s'’]\d{3})+)(?:,\d*)?$/,
};
/** No number is longer, even with all the digits of the smallest double. */
const LONGEST = 1200;

/** The cell's value, or NaN if it is not a number when written with this mark. */
export function parseNumber(cell: TableCell, mark: DecimalMark): number {
  if (typeof cell === "number") return cell;
  if (mark === "point" && PLAIN.test(cell)) return Number(cell);
  if (cell.length > LONGEST) return NaN;
  let text = cell
    .trim()
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, "$1$2")
    .replace(/[−–]/g, "-")
    .replace(/[＋-９]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/(?<=[\d.])[dD](?=[-+]\d)/, "e")
    .replace(/°$/, "");
  if (GROUPED[mark].test(text)) text = text.replace(mark === "point" ? /[,\s'’]/g : /[.\s'’]/g, "");
  if (mark === "comma") text = text.includes(".") ? "" : text.replace(",", ".");
  return PLAIN.test(text) ? Number(text) : NaN;
}

export function isNumeric(cell: TableCell | undefined): boolean {
  if (cell === undefined) return false;
  return !Number.isNaN(parseNumber(cell, "point")) || !Number.isNaN(parseNumber(cell, "comma"));
}

/** Whether a cell stands where a number would: blank, or one of the usual words for a missing or infinite value. */
export function isMissing(cell: TableCell): boolean {
  return (
    typeof cell === "string" &&
    /^(?:[-+−]?(?:nan|inf|infinity)|n\/?a|#n\/a|<na>|null|none|nil|nothing|missing|undefined|[-?]?)$/i.test(cell.trim())
  );
}

export function isEllipsis(cell: TableCell): boolean {
  return typeof cell === "string" && /^(?:\.\.\.?|[…⋮⋯⋱·])$/.test(cell.trim());
}

/** After a number, most words are a label or the rest of a sentence. These would change its value. */
export const MODIFIER = /^(?:[NSEW]|k|M|pi|π|e\d*|x|if|times|plus|minus|squared|mod|div|thousand|million|billion)$/;
