// The audit of the cursor, and of each step of an edge. The letters are those of kernel/margins.ts.
import { Stage } from "../../src/geometry/engine/kernel/shared";
import { CORNERS, PADDED, scaleOf } from "./cells";
import {
  crossing,
  difference,
  exact,
  greatest,
  isAbove,
  less,
  negative,
  ONE,
  plus,
  shifted,
  size,
  times,
  valueAt,
} from "./exact";
import { BrokenBound } from "./ledger";

const STAGES = {
  [Stage.QuickCleared]: "step: cleared by the quick scan",
  [Stage.QuickEnded]: "step: ended by the quick scan",
  [Stage.QuickListed]: "step: listed by the quick scan",
  [Stage.ScanCleared]: "step: cleared by the scan",
  [Stage.ScanEnded]: "step: ended by the scan",
  [Stage.Careful]: "step: left to the careful pass",
  [Stage.GaveUp]: "step: given up",
};
/** A gap this large belongs to a plane that the kernel has hidden, or to the padding at the end of a list. */
const HIDDEN = 1e149;
const LONG_LIST = 256;

/** The line on which u (axis 0) or v has an exact value. */
const gridLine = (axis, value) => [exact(1 - axis), exact(axis), negative(value)];

export class Steps {
  /** The exact point of the plane that the cursor stands for. */
  point;
  cursor;
  step;
  scanned = [];

  constructor(cells, ledger) {
    Object.assign(this, { cells, ledger });
  }

  /** Checks that a homogeneous point is within these errors of [u, v]. */
  checkNear(kind, point, centre, errors) {
    for (const axis of [0, 1])
      this.ledger.check(
        kind,
        less(point[axis], times(centre[axis], point[2])),
        times(exact(errors[axis]), size(point[2])),
      );
  }

  /** Checks a computed gap against the value of a true one at a homogeneous point. */
  checkGap(kind, computed, gap, point, bound) {
    this.ledger.check(kind, less(valueAt(gap, point), times(computed, point[2])), times(bound, size(point[2])));
  }

  /** Checks that a margin covers a plane's error at both ends of the true edge, and so all along it. */
  checkMargin(kind, slot, gap, fall, margin) {
    const { twin, slotA, exit, start, end } = this.step;
    const truth = difference(twin.truth[slot], twin.truth[slotA]);
    const atExit = less(exact(gap), times(exit, exact(fall)));
    this.checkGap(kind, exact(gap), truth, start, exact(margin));
    this.checkGap(kind, atExit, truth, end, exact(margin));
    return [truth, atExit];
  }

  /** Every point that the cursor might have stood for must still be within its errors, after it has changed cells. */
  checkCarried(from, to) {
    for (const signs of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ]) {
      const corner = [...from.at.map((value, axis) => plus(value, exact(signs[axis] * from.errors[axis]))), ONE];
      this.checkNear(
        "cursor, from cell to cell",
        to.twin.pointInward(from.twin.pointOutward(corner)),
        to.at,
        to.errors,
      );
    }
  }

  checkLine(computed, truth, lineError) {
    const scale = scaleOf(computed.slice(0, 2), truth.slice(0, 2));
    const error = difference(
      computed,
      truth.map((value) => shifted(value, scale)),
    );
    const bound = times(exact(lineError), greatest(computed.slice(0, 2).map(size)));
    for (const corner of CORNERS) this.ledger.check("line of an edge", valueAt(error, corner), bound);
  }

  /** A cell's list holds only where the lists of all its ancestors do. */
  checkPadded(twin, point) {
    const outer = twin.pointOutward(point);
    for (let cell = twin; cell; cell = cell.parent)
      this.checkNear("edge within the padded square", cell.pointInward(outer), [exact(0), exact(0)], [PADDED, PADDED]);
  }

  checkRates(planes, bestSlot, bestRate, secondRate) {
    // With a gap of zero the scan settles nothing, whatever its rates.
    if (planes.some(({ gap }) => gap === 0)) return;
    for (const { slot, gap, fall } of planes)
      if (Math.sign(gap) === Math.sign(fall))
        this.ledger.check(
          "rate of a plane",
          exact(fall),
          times(exact(slot === bestSlot ? bestRate : secondRate), size(exact(gap))),
        );
  }

  /** The kernel's reports about the cursor and its steps. kernel/audit.ts says what each means. */
  reports = {
    standsForVertex: (a, b, c) => {
      this.point = crossing(this.cells.bisector(a, b), this.cells.bisector(a, c));
    },

    standsForCrossing: (cell, a, b, axis, value) => {
      const twin = this.cells.twinOf(cell);
      this.point = twin.pointOutward(crossing(twin.inward(this.cells.bisector(a, b)), gridLine(axis, exact(value))));
    },

    cursorAt: (cell, u, v, errorU, errorV, carried) => {
      const cursor = { twin: this.cells.twinOf(cell), at: [u, v].map(exact), errors: [errorU, errorV] };
      if (carried) this.checkCarried(this.cursor, cursor);
      else this.checkNear("cursor", cursor.twin.pointInward(this.point), cursor.at, cursor.errors);
      this.cursor = cursor;
    },

    aimed: (a, b, lineU, lineV, lineW, lineError, du, dv, time, pathError, cell, u, v) => {
      const twin = this.cells.twinOf(cell);
      const line = twin.inward(this.cells.bisector(a, b));
      this.checkLine([lineU, lineV, lineW].map(exact), line, lineError);

      const exit = exact(time);
      const first = [exact(u), exact(v), ONE];
      const last = [plus(first[0], times(exit, exact(du))), plus(first[1], times(exit, exact(dv))), ONE];
      const axis = Number(Math.abs(lineU) > Math.abs(lineV));
      const beside = (point) => crossing(line, gridLine(axis, point[axis]));
      const [start, end] = [twin.pointInward(this.point), beside(last)];
      for (const [point, near] of [
        [start, first],
        [beside(first), first],
        [end, last],
      ])
        this.checkNear("step beside its edge", point, near, [pathError, pathError]);
      for (const point of [start, end]) this.checkPadded(twin, point);
      this.step = { twin, slotA: twin.ids.indexOf(a), exit, last, start, end, quick: [] };
      this.scanned = [];
      if (twin.ids.length > LONG_LIST) this.ledger.count("step: through a long list");
    },

    scannedQuickly: (slot, gap, fall, margin) => {
      this.checkMargin("margin of the quick scan", slot, gap, fall, margin);
      this.step.quick.push({ gap, fall, margin });
    },

    quickScanEnded: (low, high, ended, time) => {
      const room = ({ gap, fall }) => less(exact(Math.abs(gap)), times(exact(time), exact(Math.sign(gap) * fall)));
      // Rounding the rates may use up a quarter of the margin.
      const part = ({ margin }) => exact(0.75 * margin);
      this.step.quick.forEach((plane, slot) => {
        if (((slot < 32 ? low : high) >> (slot & 31)) & 1) return;
        this.ledger.check("a plane that the quick scan cleared", part(plane), greatest([room(plane), exact(0)]));
      });
      const crossed = (plane) => Math.abs(plane.gap) > plane.margin && isAbove(negative(room(plane)), part(plane));
      if (ended && !this.step.quick.some(crossed)) throw new BrokenBound("the quick scan ended with no crossing");
    },

    scanned: (slot, gap, fall) => void (Math.abs(gap) < HIDDEN && this.scanned.push({ slot, gap, fall })),

    scanEnded: (margin, bestSlot, bestRate, secondRate) => {
      const { twin, slotA, last } = this.step;
      const gapError = exact(twin.gapError);
      const rounding = less(gapError, exact(2 * twin.planeError));
      for (const { slot, gap, fall } of this.scanned) {
        const [truth, atExit] = this.checkMargin("margin of the scan", slot, gap, fall, margin);
        this.checkGap("gap", atExit, truth, last, gapError);
        this.checkGap(
          "gap, its rounding alone",
          atExit,
          difference(twin.stored[slot], twin.stored[slotA]),
          last,
          rounding,
        );
      }
      this.checkRates(this.scanned, bestSlot, bestRate, secondRate);
    },

    weighed: (slot, gap, fall, margin) => {
      if (Math.abs(gap) < HIDDEN) this.checkMargin("margin of the careful pass", slot, gap, fall, margin);
    },

    decided: (stage) => this.ledger.count(STAGES[stage]),
  };
}
