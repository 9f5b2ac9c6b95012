// The exact twin of each of the kernel's cells, and the audit of its stored planes.
import { doublesAt, intsAt } from "../../src/geometry/engine/instance";
import {
  combination,
  crossing,
  difference,
  exact,
  greatest,
  least,
  less,
  logarithm,
  negative,
  plus,
  pointAt,
  shifted,
  size,
  times,
  valueAt,
} from "./exact";

export const PADDED = 1 + 1 / 64;
// prettier-ignore
const IDENTITY = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map((axis) => axis.map(exact));
export const CORNERS = [-PADDED, PADDED].flatMap((u) => [-PADDED, PADDED].map((v) => pointAt(u, v)));

/** The power of two by which some rounded numbers have been scaled from these exact ones. */
export function scaleOf(rounded, truth) {
  return Math.round(logarithm(greatest(rounded.map(size))) - logarithm(greatest(truth.map(size))));
}

class Twin {
  /** `frame` is the points of the plane that are (1, 0, 0), (0, 1, 0) and (0, 0, 1) in the cell. */
  constructor(parent, frame) {
    this.parent = parent;
    this.frame = frame;
    this.scale = parent?.scale ?? 0;
    this.inverse = [1, 2, 0].map((i) => crossing(frame[i], frame[(i + 1) % 3]));
  }

  /** A linear function on the plane, in this cell's coordinates and at its scale. */
  inward(f) {
    return this.frame.map((axis) => shifted(valueAt(f, axis), this.scale));
  }

  pointInward(point) {
    return this.inverse.map((row) => valueAt(row, point));
  }

  pointOutward(point) {
    return combination(this.frame, point);
  }
}

export class Cells {
  twins = new Map();
  intervals = [];

  constructor(planes, faces, kernel, ledger) {
    Object.assign(this, { planes, faces, kernel, ledger, known: new Map() });
  }

  /** |p|² − w − 2 p·q, from the input. */
  plane(site) {
    if (!this.known.has(site)) {
      const { coordinates, weights, farthest, lifted } = this.planes;
      const [x, y, w] = [coordinates[2 * site], coordinates[2 * site + 1], weights?.[site] ?? 0].map(exact);
      const square = lifted ? plus(times(x, x), times(y, y)) : exact(0);
      const plane = [negative(shifted(x, 1)), negative(shifted(y, 1)), less(square, w)];
      this.known.set(site, farthest ? plane.map(negative) : plane);
    }
    return this.known.get(site);
  }

  bisector(a, b) {
    return difference(this.plane(b), this.plane(a));
  }

  twinOf(cell) {
    const serial = this.kernel().cellSerial(cell);
    if (!this.twins.has(serial)) this.twins.set(serial, this.makeTwin(cell));
    return this.twins.get(serial);
  }

  makeTwin(cell) {
    const kernel = this.kernel();
    if (!kernel.cellParent(cell)) {
      this.ledger.count(this.faces.fitted ? "cell: a fitted face" : "cell: a face");
      const { unit } = this.planes;
      // prettier-ignore
      return new Twin(undefined, this.faces.frameOf(kernel.cellIndex(cell)).map(([x, y, w]) => [[x, unit], [y, unit], [w, 0]]));
    }
    const parent = this.twinOf(kernel.cellParent(cell));
    const [uu, uv, u0, vu, vv, v0] = doublesAt(kernel, kernel.cellMap(cell), 6);
    this.ledger.count(uu === vv ? "cell: a quarter" : uv || vu ? "cell: a sheared slab" : "cell: a straight slab");
    // prettier-ignore
    const map = [[uu, vu, 0], [uv, vv, 0], [u0, v0, 1]].map((axis) => axis.map(exact));
    return Object.assign(
      new Twin(
        parent,
        map.map((axis) => parent.pointOutward(axis)),
      ),
      { map },
    );
  }

  readList(twin, count, ids, columns) {
    const [us, vs, ws] = columns.map((column) => doublesAt(this.kernel(), column, count));
    twin.ids = Array.from(intsAt(this.kernel(), ids, count));
    twin.stored = twin.ids.map((_, slot) => [us[slot], vs[slot], ws[slot]].map(exact));
  }

  checkPlanes(kind, twin, planeError) {
    twin.truth = twin.ids.map((id) => twin.inward(this.plane(id)));
    twin.planeError = planeError;
    this.checkDifferences(kind, twin.stored, twin.truth, exact(planeError));
  }

  /** The planes' errors may share any linear function, so it is the differences between them that are bounded. */
  checkDifferences(kind, stored, truth, bound) {
    if (stored.length === 0) return;
    const errors = stored.map((plane, slot) => difference(plane, truth[slot]));
    for (const corner of CORNERS) {
      const values = errors.map((error) => valueAt(error, corner));
      this.ledger.check(kind, less(greatest(values), least(values)), shifted(bound, 1));
    }
  }

  /** The kernel's reports about cells. kernel/audit.ts says what each means. */
  reports = {
    filled: (cell, count, ids, us, vs, ws, planeError) => {
      const twin = this.twinOf(cell);
      this.readList(twin, count, ids, [us, vs, ws]);
      twin.scale += scaleOf(
        twin.stored.flatMap((plane) => difference(plane, twin.stored[0])),
        twin.ids.flatMap((id) => twin.inward(this.bisector(twin.ids[0], id))),
      );
      this.checkPlanes("planes from the host", twin, planeError);
    },

    bounded: (slot, low, high) => void (this.intervals[slot] = [low, high]),

    narrowed: (cell, source, count, ids, us, vs, ws, planeError, gapError) => {
      const twin = this.twinOf(cell);
      const { ids: before, stored, planeError: inherited } = this.twinOf(source);
      if (before.length > 1) this.checkIntervals(before.map((id) => twin.inward(this.plane(id))));
      this.readList(twin, count, ids, [us, vs, ws]);
      this.checkPlanes("planes of a child", twin, planeError);
      // The same again, as if the source's stored planes were the true ones.
      const map = cell === source ? IDENTITY : twin.map;
      const sources = new Map(before.map((id, slot) => [id, stored[slot]]));
      const images = twin.ids.map((id) => map.map((axis) => valueAt(sources.get(id), axis)));
      const reach = greatest([0, 1].map((i) => map.map((axis) => size(axis[i])).reduce(plus)));
      this.checkDifferences(
        "planes of a child, their rounding alone",
        twin.stored,
        images,
        less(exact(planeError), times(reach, exact(inherited))),
      );
      twin.gapError = gapError;
    },
  };

  /** At each corner, one shift must bring every plane into its interval. */
  checkIntervals(truth) {
    const intervals = truth.map((_, slot) => this.intervals[slot].map(exact));
    for (const corner of CORNERS) {
      const heights = truth.map((plane) => valueAt(plane, corner));
      const [lows, highs] = [0, 1].map((end) => heights.map((height, slot) => less(intervals[slot][end], height)));
      const excess = less(greatest(lows), least(highs));
      this.ledger.check("a plane outside its interval", greatest([excess, exact(0)]), exact(0));
    }
  }
}
