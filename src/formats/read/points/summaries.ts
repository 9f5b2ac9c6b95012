// Rows of totals and tables of statistics, which have numbers in the right columns but are not points. A name alone
// does not tell, since a station may be called Total; so a row is compared with those above it.
import { shown } from "../../../geometry/errors";
import type { TableCell, Fault, Row, Table } from "../model/geometry";
import { statistics } from "../tables/printouts";
import { namesCoordinates } from "../text/names";
import { isMissing, isNumeric } from "../text/numbers";

const anyOf = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(" ", "|")})[.:]?$`, "i");

/** These are never the names of places. */
const CERTAIN = anyOf(
  String.raw`(?:grand\s|sub-?)totals? .{1,30}\ssub-?totals? totals sum mean average avg median count`,
);
const TOTAL = anyOf(
  String.raw`(?:.{1,30}\s)?(?:sub-?)?totals? total\s.{1,30} sum Σ all overall mean avg average centroid summe gesamt\w* insgesamt mittelwert ` +
    "durchschnitt somme moyenne totale somma media suma promedio soma média totaal gemiddelde summa razem celkem итого всего",
);
const STATISTIC = anyOf(
  String.raw`count null_count unique top freq mean average std(?:dev)? sd var(?:iance)? sem median min(?:imum)? max(?:imum)? sum total range n \d\d%`,
);

const textsOf = ({ cells }: Row): string[] =>
  cells.map((cell) => (typeof cell === "string" && cell.length < 50 ? cell.trim() : ""));

/** pandas' and polars' describe(), either way round, and a matrix of correlations or distances. */
export function refuseStatistics({ names = [] }: Table, rows: readonly Row[]): void {
  if (rows.length < 2) return;
  const texts = rows.map(textsOf);
  const labelled = texts[0].some((_, column) => {
    const labels = texts.map((row) => row.at(column) ?? "");
    if (new Set(labels).size < labels.length) return false;
    const square = labels.every((label, row) => label !== "" && !isNumeric(label) && label === names[column + 1 + row]);
    return square || labels.every((label) => STATISTIC.test(label));
  });
  const headed = names.filter((name) => STATISTIC.test(name)).length >= 4 && !namesCoordinates(names);
  // pandas' quantile() has the shares as its index.
  const shares = rows.map(({ cells }) => Number(cells[0]));
  const quantiles =
    names[0] === "" &&
    shares.every(
      (share, i) => share > (shares[i - 1] ?? -1) && share <= 1 && Number.isInteger(Math.fround(1000 * share)),
    ) &&
    shares.some((share) => share % 1 > 0);
  if (labelled || headed || quantiles) throw statistics(rows[0].line);
}

/** Half a unit in the last place that is written. */
function roundingOf(cell: TableCell): number {
  const decimals = /[.,](\d+)\s*$/.exec(String(cell))?.[1].length;
  return decimals === undefined ? 0 : 0.5 * 10 ** -decimals;
}

/** The sums of the points so far, and of those since the last row of totals. */
export class Totals {
  private readonly all: Sums;
  private recent: Sums;
  private previous: Row | undefined;
  /** A row above all the points that is named as a total. */
  private leading: { row: Row; values: number[]; label: string } | undefined;
  readonly notes: string[] = [];

  constructor(private readonly columns: readonly number[]) {
    this.all = new Sums(columns.length);
    this.recent = new Sums(columns.length);
  }

  /** Why the row is not a point, or undefined if it is one. */
  faultOf(row: Row, values: Float64Array, next: Row | undefined): Fault | undefined {
    const fault = this.isPlain(row) && next ? undefined : this.judge(row, values, next);
    this.previous = row;
    if (fault) this.recent = new Sums(this.columns.length);
    else {
      this.all.add(values);
      this.recent.add(values);
    }
    return fault;
  }

  /** The first row, if it turns out to be the total of those below it. */
  leadingTotal(): { line: number; problem: string } | undefined {
    if (!this.leading || this.all.count < 3) return undefined;
    const { row, values, label } = this.leading;
    const others = new Sums(
      values.length,
      this.all.count - 1,
      this.all.sums.map((sum, i) => sum - values[i]),
    );
    return this.matches(others, row, values)
      ? { line: row.line, problem: `${shown(label)} marks a summary, not a point; delete that row.` }
      : undefined;
  }

  /** A quick test, which nearly every row passes: its texts are filled in, and none is the name of a statistic. */
  private isPlain({ cells }: Row): boolean {
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (
        typeof cell === "string" &&
        !this.columns.includes(column) &&
        (TOTAL.test(cell.trim()) || STATISTIC.test(cell.trim()))
      )
        return false;
    }
    return true;
  }

  private judge(row: Row, values: Float64Array, next: Row | undefined): Fault | undefined {
    const texts = textsOf(row);
    const [above, below] = [this.previous, next].map((other) => (other ? textsOf(other) : []));
    const summary = (label: string, harmless: boolean): Fault => ({
      problem: `${shown(label)} marks a summary, not a point`,
      harmless,
    });
    const matches = [this.all, this.recent].some((sums) => this.matches(sums, row, values));
    for (const [column, label] of texts.entries()) {
      // A value that the row above has too is a class, such as the brand of several stations.
      if (this.columns.includes(column) || (label === above[column] && !CERTAIN.test(label))) continue;
      if (TOTAL.test(label) && matches && label !== above[column]) return summary(label, true);
      const isOther = (text = ""): boolean => text.toLowerCase() !== label.toLowerCase() && STATISTIC.test(text);
      if (
        column === 0 &&
        this.all.count > 1 &&
        STATISTIC.test(label) &&
        !/%|^n$/i.test(label) &&
        (isOther(above[0]) || isOther(below[0]))
      )
        return summary(label, true);
      if (column === 0 && /^n$/i.test(label) && isOther(above[0])) return summary(label, true);
      if (column === 0 && CERTAIN.test(label)) return summary(label, !next);
      if (TOTAL.test(label) && !this.previous) this.leading = { row, values: [...values], label };
      if (/^total:?$/i.test(label) && !next)
        this.notes.push(
          `Read the last row, ${shown(label)}, as a point, since it is not the sum or mean of the others.`,
        );
    }
    if (next || this.all.count < 2) return undefined;
    const unlabelled = texts.some(
      (label, column) =>
        isMissing(label) &&
        typeof row.cells[column] !== "number" &&
        !isNumeric(above[column]) &&
        !isMissing(above[column] ?? ""),
    );
    // Without a label, a row near the others may be their sum by chance, as at the fourth corner of a square.
    const telling =
      this.all.count >= 4 &&
      this.matches(this.all, row, values, true) &&
      values.every((value, i) => Math.abs(value) > 1.5 * this.all.largest[i]);
    if (!(unlabelled && matches) && !telling) return undefined;
    return {
      problem: "the last row is the sum or mean of those above it, and so seems not to be a point",
      harmless: true,
    };
  }

  /** Whether the values are the sums or the means, to within the rounding of what is written. */
  private matches({ count, sums }: Sums, { cells }: Row, values: ArrayLike<number>, onlySums = false): boolean {
    const near = (divisor: number): boolean =>
      this.columns.every((column, i) => {
        const expected = sums[i] / divisor;
        return (
          Math.abs(values[i] - expected) <=
          (1 + Math.sqrt(count) / divisor) * roundingOf(cells[column]) + 1e-9 * Math.abs(expected)
        );
      });
    return count > 0 && (near(1) || (!onlySums && near(count)));
  }
}

class Sums {
  readonly largest: Float64Array;

  constructor(
    length: number,
    public count = 0,
    readonly sums = new Float64Array(length),
  ) {
    this.largest = new Float64Array(length);
  }

  add(values: Float64Array): void {
    this.count++;
    for (let i = 0; i < this.sums.length; i++) {
      this.sums[i] += values[i];
      this.largest[i] = Math.max(this.largest[i], Math.abs(values[i]));
    }
  }
}
