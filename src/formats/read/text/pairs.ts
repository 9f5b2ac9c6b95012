// Two numbers in one cell: `(1, 2)`, `40.7, -74.0` or `40.7° N 74° W`.
import type { Pair } from "../model/geometry";
import { type Angle, parseAngle, splitAngles } from "./angles";
import { isNumeric } from "./numbers";

export interface SplitPair {
  readonly values: readonly [number, number];
  readonly form: Pair["form"];
  /** What the first value is, if a hemisphere letter says. */
  readonly first?: Angle["axis"];
}

const NUMBER = String.raw`([-+−]?(?:\d+(?:\.\d*|,\d+)?|\.\d+)(?:[eE][-+]?\d+)?)°?`;
const BETWEEN = String.raw`(?:\s*[,;]\s*|\s+)`;
const BRACKETED = new RegExp(String.raw`^(?:c?\(|[[{])\s*${NUMBER}${BETWEEN}${NUMBER}\s*[)\]}]$`);
const BARE = new RegExp(`^${NUMBER}${BETWEEN}${NUMBER}$`);

const valueOf = (text: string): number => Number(text.replace("−", "-").replace(",", "."));

export function splitPair(cell: string): SplitPair | undefined {
  const text = cell.length < 200 ? cell.trim() : "";
  const bracketed = BRACKETED.exec(text);
  const match = bracketed ?? (isNumeric(text) ? null : BARE.exec(text));
  // "1,2,3" is not two numbers, though "1,5; 2,5" is.
  if (
    match &&
    (!/,/.test(match[1] + match[2]) || (/[;\s]/.test(text) && [match[1], match[2]].every((half) => half.includes(","))))
  )
    return { values: [valueOf(match[1]), valueOf(match[2])], form: bracketed ? "bracketed" : "bare" };
  const [first, second] = splitAngles(text.replace(/^\((.*)\)$/, "$1"))?.map(parseAngle) ?? [];
  return first && second && { values: [first.degrees, second.degrees], form: "bare", first: first.axis };
}
