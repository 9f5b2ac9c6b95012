// Whether a text is a table, or has its numbers in brackets or after names.
import { SAMPLE_ROWS } from "../model/geometry";
import { namesCoordinates } from "../text/names";
import type { Text } from "../text/text";
import { COMMENT } from "./header";
import { isDrawn } from "./printouts";

/** How much of a long line is looked at. */
const LINE_START = 2000;

const NUMBER = String.raw`[-+−]?\.?\d[\w.+*^\x60-]{0,40}`;
const KEY = String.raw`(?:[\w."']{1,40}\s{0,9}[:=]\s{0,9})?(?:\(\w+\) ?|[\w.<>]{1,30}\()?`;
/** Two numbers after an opening bracket, or a number after the name of a coordinate. */
const TUPLE = new RegExp(
  String.raw`[[({]\s{0,99}(?:(?:""|'[^']{0,99}'), ?)?${KEY}${NUMBER}\)?(?:° ?[NSEW]?| as \w+)?[\s,;]{1,99}${KEY}(?:${NUMBER}|nan|\.\.\.)|\b(?:x|lat|lon)\w{0,6} ?[:=] ?${NUMBER}`,
  "i",
);

const surplus = (text: string): number => text.split(/[[({]/).length - text.split(/[\])}]/).length;

/** Whether a line of plain words heads lines with as many cells, none of which splits a pair of brackets. */
function hasColumns([header = "", ...rows]: readonly string[]): boolean {
  return [",", ";", "\t", "|"].some((delimiter) => {
    const width = header.split(delimiter).length;
    const fits = (row: string): boolean =>
      row.split(delimiter).length === width && row.split(delimiter).every((cell) => surplus(cell) === 0);
    return (
      header.split(delimiter).filter((cell) => cell.trim() !== "").length > 1 &&
      !/[[{=]|\([^\p{L}]/u.test(header) &&
      !/\d\W+\d|:\s*[-\d]/.test(header) &&
      2 * rows.filter(fits).length > rows.length
    );
  });
}

export function looksLikeCode(text: Text): boolean {
  const all = text.head.split("\n").filter((line) => line.trim() !== "" && !COMMENT.test(line));
  let numbered = 0;
  const lines = all.filter((line) => (numbered += /\d/.test(line) ? 1 : 0) <= SAMPLE_ROWS);
  if (lines.length === 0 || isDrawn(lines.slice(0, 10).join("\n"))) return false;
  if (/^\s*(?:\{|\[\s*(?:$|[[({<"'\d.+−-]))/.test(lines[0]) && !/^\s*\[\d+,?\]\s+[-\d.]/.test(lines[0])) return true;
  const isHeader = (line: string): boolean =>
    line.length < 10_000 && !/[=:{[]|\(.*,.*\)/.test(line) && namesCoordinates(line.split(/[,;|\t]|\s+(?![([])/));
  const bare = lines.map((line) =>
    line.replace(/"[^"]*"(\s*:)?/g, (text, colon?: string) => (colon ? text : '""')).slice(0, LINE_START),
  );
  if (lines.slice(0, 5).some(isHeader) || hasColumns(bare) || !TUPLE.test(bare.join("\n"))) return false;
  return (
    bare.slice(0, 20).some((line) => surplus(line) > 0) ||
    3 * bare.filter((line) => TUPLE.test(line)).length >= bare.filter((line) => /\d/.test(line)).length
  );
}
