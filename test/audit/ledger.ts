import { isAbove, logarithm, size } from "./exact";

export class BrokenBound extends Error {}

/** What an audit has seen: how near each kind of bound came to being broken, and how often each thing happened. */
export class Ledger {
  bounds = new Map();
  counts = new Map();

  /** Throws unless |error| ≤ bound. Both are exact. */
  check(kind, error, bound) {
    const share = error[0] === 0n ? 0 : 2 ** (logarithm(error) - logarithm(bound));
    if (isAbove(size(error), bound))
      throw new BrokenBound(
        `${kind}: the error is ${bound[0] > 0n ? `${share.toPrecision(3)} times` : "over"} its bound`,
      );
    const seen = this.bounds.get(kind) ?? { checks: 0, worst: 0 };
    this.bounds.set(kind, seen);
    seen.checks++;
    seen.worst = Math.max(seen.worst, share);
  }

  count(event) {
    this.counts.set(event, (this.counts.get(event) ?? 0) + 1);
  }

  toString() {
    const row = (name, count, rest = "") => `${name.padEnd(42)}${String(count).padStart(10)}${rest}`;
    return [
      row("Bound", "Checks", "  Greatest error ÷ bound"),
      ...[...this.bounds].sort().map(([kind, { checks, worst }]) => row(kind, checks, `  ${worst.toPrecision(3)}`)),
      "",
      row("Event", "Times"),
      ...[...this.counts].sort().map(([event, count]) => row(event, count)),
    ].join("\n");
  }
}
