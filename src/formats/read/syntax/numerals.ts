// Numbers as programming languages write them, beyond plain decimals.

const DIGITS = String.raw`\d(?:[\d_]*\d)?(?:'\d{3})*`;
const DECIMAL = String.raw`((?:${DIGITS}(?:\.(?!\.)(?:${DIGITS})?)?|\.${DIGITS}))`;
/** Mathematica marks a precision with a backtick. Julia's exponent may be `f` (but `f64` is Rust's type), Fortran's `d` and Mathematica's `*^`. */
const EXPONENT = "(?:`{1,2}[\\d.]*)?(?:(?:[eEdD]|f(?!32|64)|\\*\\^)([-+−]?\\d+))?";
const SUFFIX = String.raw`[fFdDn]|[uU]?[lL]{0,2}|_?[fiu](?:8|16|32|64|size)|_(?:[dsw]p|real64|r8)`;
const HEXADECIMAL = String.raw`0[xX]([\da-fA-F]+)(?:\.([\da-fA-F]*))?(?:[pP]([-+]?\d+)[fFdDlL]?)?`;
/** Nothing may cling to a number but a method, as in `1.5.into()`. */
export const NUMERAL = new RegExp(
  String.raw`([-+−])?(?:${HEXADECIMAL}|${DECIMAL}${EXPONENT}(?:${SUFFIX}))(?![\p{L}\d_]|\.(?![a-z]))`,
  "uy",
);

/** The value of a match of `NUMERAL`. */
export function valueOf(match: RegExpExecArray): number {
  const [, sign = "+", whole, fraction = "", power = "0", decimal, exponent = "0"] = match as (string | undefined)[];
  const size =
    decimal === undefined
      ? fromBinary(BigInt(`0x${whole ?? ""}${fraction}`), Number(power) - 4 * fraction.length)
      : Number(`${decimal.replace(/[_']/g, "")}e${exponent.replace("−", "-")}`);
  return sign === "+" ? size : -size;
}

function fromBinary(significand: bigint, power: number): number {
  // Two steps, since 2 ** power alone may be beyond the range of doubles.
  const half = Math.trunc(power / 2);
  return Number(significand) * 2 ** half * 2 ** (power - half);
}
