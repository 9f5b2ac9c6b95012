// The audit of the two determinants of a Delaunay triangulation.
import { crossing, difference, exact, less, plus, times, valueAt } from "./exact";

/** The kernel's reports about them. Its site i is `order[i]`. */
export function signReports({ xy }, order, ledger) {
  const at = (i) => [exact(xy[2 * order[i]]), exact(xy[2 * order[i] + 1])];
  const check = (kind, value, error, rows) =>
    ledger.check(kind, less(exact(value), valueAt(rows[0], crossing(rows[1], rows[2]))), exact(error));
  const lifted = ([x, y]) => [x, y, plus(times(x, x), times(y, y))];
  return {
    turned: (a, b, c, value, error) =>
      check(
        "turn of three sites",
        value,
        error,
        [a, b, c].map((site) => [...at(site), exact(1)]),
      ),
    encircled: (a, b, c, d, value, error) =>
      check(
        "a site against a circle",
        value,
        error,
        [a, b, c].map((site) => lifted(difference(at(site), at(d)))),
      ),
  };
}
