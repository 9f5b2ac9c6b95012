// The kernel's cells in exact arithmetic. This answers the kernel whenever it needs planes, a line or a point in one
// cell's coordinates more exactly than it has them.
import type { Planes } from "../exact/planes";
import { COST, type Effort } from "./effort";
import type { Faces } from "./faces";
import { fillClosely, fillExactly, fillRoughly } from "./fill";
import { crossingIn, type Frame, gridLine, inFrame, innerFrame, normalized } from "./frames";
import { type Address, doublesAt, type Host, intsAt, type Kernel } from "./instance";
import { Precision } from "./kernel/shared";

const MOST_FRAMES = 1 << 15;

type FrameAnswers = Pick<Host, "fillPlanes" | "exactLine" | "exactVertex" | "exactCrossing">;

/** `kernel` gives the kernel that asks, which is made after its host. */
export function frameAnswers(planes: Planes, faces: Faces, effort: Effort, kernel: () => Kernel): FrameAnswers {
  /** By the serial numbers of their cells. */
  const known = new Map<number, Frame>();
  const frameOf = (cell: Address): Frame => {
    let frame = known.get(kernel().cellSerial(cell));
    effort.spend(COST.exactAnswer);
    if (!frame) {
      const parent = kernel().cellParent(cell);
      frame = parent
        ? innerFrame(frameOf(parent), doublesAt(kernel(), kernel().cellMap(cell), 6))
        : faces.frameOf(kernel().cellIndex(cell));
      if (known.size === MOST_FRAMES) known.clear();
      known.set(kernel().cellSerial(cell), frame);
    }
    return frame;
  };
  const write = (out: Address, triple: readonly number[]): void => doublesAt(kernel(), out, 3).set(triple);

  return {
    fillPlanes(cell, count, ids, us, vs, ws, precision) {
      const columns = [us, vs, ws].map((column) => doublesAt(kernel(), column, count));
      const list = intsAt(kernel(), ids, count);
      let error = NaN;
      if (precision === Precision.Double && !kernel().cellParent(cell))
        error = faces.fillFace(kernel().cellIndex(cell), list, columns);
      else if (precision === Precision.Double) error = fillRoughly(planes, frameOf(cell), list, columns);
      if (Number.isNaN(error)) effort.spend(count * COST.filledPlane);
      if (Number.isNaN(error) && precision !== Precision.Integer)
        error = fillClosely(planes, frameOf(cell), list, columns);
      return Number.isNaN(error) ? fillExactly(planes, frameOf(cell), list, columns) : error;
    },
    exactLine: (cell, a, b, out) => write(out, normalized(inFrame(planes.bisector(a, b), frameOf(cell)))),
    exactVertex: (cell, a, b, c, out) =>
      write(out, crossingIn(frameOf(cell), planes.bisector(a, b), planes.bisector(a, c))),
    exactCrossing: (cell, a, b, from, axis, value, out) =>
      write(out, crossingIn(frameOf(cell), planes.bisector(a, b), gridLine(frameOf(from), axis, value))),
  };
}
