// The lines that programs print around a table. Some state its size or its scale, and some show that it is not whole.
import { shown } from "../../../geometry/errors";
import { cutShort, LineError } from "../model/faults";

export type Mark =
  /** Nothing to do with the data: a rule, a prompt, a row of types. */
  | { readonly kind: "decoration" }
  | { readonly kind: "count"; readonly rows: number; readonly note?: string | undefined }
  /** MATLAB's `1.0e+03 *`, which multiplies every number below it. */
  | { readonly kind: "scale"; readonly exponent: number }
  /** Some columns were left out. */
  | { readonly kind: "narrowed" };

const anyOf = (...patterns: readonly RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

const RULE = /^[\s:+|=_\u2500-\u257f-]*$/;
const TYPE =
  /<\w+>|-{3}|[fiu](?:8|16|32|64)|str|bool|cat|date|(?:U?Int|Float|String)\d*\??|Bool|Any|double|float|varchar|u?int\d*|bigint|integer|decimal\S*/;
const TYPES = new RegExp(String.raw`^[\s|│┃┆]*(?:(?:${TYPE.source})(?:[\s|│┃┆]+|$)){2,}$`);
const PROMPT =
  /^(?:mysql|MariaDB \[.*\]|sqlite|julia|\w+=)[>#] |^>>>? |^\$ \S|^(?:In |Out)\[\d+\]:\s*$|^Time: [\d.]+ ms/;

const COUNT = anyOf(
  /^\[(\d+) rows x \d+ columns\]$/, // pandas
  /^\((\d+) (?:rows?|Zeilen?|lignes?|filas?|righe|riga)(?: affected)?\)$/, // psql, SQL Server
  /^(\d+) rows? (?:in set|selected)\b/, // MySQL, Oracle
  /^shape: \(([\d_]+), *\d+\)$/, // polars
  /^# A (?:tibble|data frame): ([\d,]+) [×x] \d+/, // R
  /^(\d+)[×x]\d+ (?:DataFrame|table|double\b|[\w.]*(?:Matrix|Array)\b)/, // Julia, MATLAB
  /^│? ?(\d+) rows +\d+ columns ?│?$/, // DuckDB
);
const CUT = anyOf(
  /^# \S+ (?:with )?[\d,]+ more rows?/, // R
  /^\[ reached (?:'max' \/ )?getOption/,
  /^only showing top \d+ rows?/, // Spark
  /\b\d+ rows? omitted$/, // Julia
  /\b\d+ rows \(\d+ shown\)/, // DuckDB
);
const NARROWED = /^# \S+ (?:with )?\d+ more variables?|\b\d+ columns? omitted$|\b\d+ columns \(\d+ shown\)/;
const WRAPPED = /\s\\$|^Columns? \d+(?: (?:through|and) \d+)?:?$/;
const TIBBLE_NOTE = "R prints a tibble to three digits; for all of them, use write.csv().";

/** What a line is, if it is not a row. Throws if it shows that the table cannot be read. */
export function markOf(written: string, line: number): Mark | undefined {
  const text = written.trim();
  if (text.length > 1000) return undefined;
  if ((RULE.test(text) && /[-=]{2}|_|[\u2500\u2501\u2550]/.test(text)) || TYPES.test(text) || PROMPT.test(text))
    return { kind: "decoration" };
  if (CUT.test(text)) throw cutShort(line, shown(text));
  if (NARROWED.test(text)) return { kind: "narrowed" };
  if (WRAPPED.test(text))
    throw new LineError(line, "the table was wrapped when it was printed; print fewer columns, or save it as CSV.");
  if (/\b1st Qu\.\s*:/.test(text)) throw statistics(line);
  const count = COUNT.exec(text)?.slice(1).find(Boolean);
  if (count)
    return {
      kind: "count",
      rows: Number(count.replace(/\D/g, "")),
      note: text.includes("tibble") ? TIBBLE_NOTE : undefined,
    };
  if (text === "%{") throw new LineError(line, "a block comment begins here; take it out, or select just the points.");
  const exponent = exponentIn(text);
  if (exponent !== undefined) return { kind: "scale", exponent };
  if (/^Common scale factor|^[-+\d.e]+ *[*×]$|^[*×/] *[-+\d.e]+$/.test(text))
    throw new LineError(
      line,
      `${shown(text)} may scale the points, and nothing is evaluated here; give the numbers that they come to.`,
    );
  return undefined;
}

/** MATLAB's `1.0e+03 *` and `10³ ×`, and Octave's "Common scale factor is 1000". */
function exponentIn(text: string): number | undefined {
  const [, raised] = /^10([⁻⁰¹²³⁴-⁹]+) *[×*]$/.exec(text) ?? [];
  const factor = /^(?:Common scale factor is )?(1(?:\.0*)?e[-+]\d+)(?: *\*)?$|^Common scale factor is ([\d.]+)$/.exec(
    text,
  );
  const written = raised
    ? `1e${raised.normalize("NFKC").replace("−", "-")}`
    : /[*a-df-z]/.test(text) && factor?.slice(1).find(Boolean);
  const [digits, exponent] = Number(written || NaN)
    .toExponential()
    .split("e");
  return digits === "1" ? Number(exponent) : undefined;
}

export const statistics = (line: number): LineError =>
  new LineError(line, "this is a table of statistics, not of points; print or save the points themselves.");

/** Whether a program has drawn the lines of a table. */
export const isDrawn = (text: string): boolean => /^[ \t]*[-+]*-\+-[-+]*[ \t]*$|[│┃].*\n.*[─━═]{3}/m.test(text);
