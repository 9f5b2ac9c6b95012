// The ticks of an axis and their labels. The renderer shares this file.
import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { Viewport } from "./viewport";

/** The room beside and under a picture for its axes, in pixels. */
export const GUTTERS = { left: 40, bottom: 18 };
/** The least room for a tick's label, in pixels, and what each of its characters needs along the x axis. */
const ROOM = [80, 60];
const ROOM_PER_CHARACTER = 9;
/** The most characters that fit beside the y axis. */
const WIDEST = 6;

export interface Axis {
  /** From values to pixels. */
  readonly scale: ScaleLinear<number, number>;
  readonly ticks: readonly number[];
  readonly labels: readonly string[];
  /** What turns a label into its value, if the values are too long to be written: "×1e−3 + 4500000". */
  readonly note: string;
}

function textOf(value: number): string {
  const rounded = Number(value.toPrecision(15));
  const extreme = rounded !== 0 && (Math.abs(rounded) >= 1e9 || Math.abs(rounded) < 1e-4);
  return (extreme ? rounded.toExponential() : String(rounded)).replace("e+", "e").replaceAll("-", "−");
}

/** Axis 0 is x, and axis 1 is y. The x axis has no ticks past the pixel `end`. */
export function axisOf({ box, width, height }: Viewport, axis: number, end = width): Axis {
  const length = axis === 0 ? width : height;
  const scale = scaleLinear([box[axis], box[axis + 2]], axis === 0 ? [0, width] : [height, 0]);
  const within = (room: number): number[] =>
    scale.ticks(Math.max(2, length / room)).filter((tick) => Number.isFinite(scale(tick)));
  const longest = Math.max(0, ...within(ROOM[axis]).map((value) => textOf(value).length));
  if (axis === 0) {
    // A label is left out if it would be cut by the picture's right side.
    const ticks = within(Math.max(ROOM[0], ROOM_PER_CHARACTER * longest)).filter(
      (tick) => scale(tick) + 3 * textOf(tick).length < end,
    );
    return { scale, ticks, labels: ticks.map(textOf), note: "" };
  }
  const ticks = within(ROOM[1]);
  if (longest <= WIDEST || ticks.length < 2) return { scale, ticks, labels: ticks.map(textOf), note: "" };
  const unit = 10 ** Math.floor(Math.log10(1.5 * (ticks[1] - ticks[0])));
  const start = Math.abs(ticks[0]) > 1e4 * unit ? ticks[0] : 0;
  const note = [
    unit === 1 ? "" : `×${textOf(unit)}`,
    start === 0 ? "" : `${start > 0 ? "+" : "−"} ${textOf(Math.abs(start))}`,
  ];
  return {
    scale,
    ticks,
    labels: ticks.map((tick) => textOf(Math.round((tick - start) / unit))),
    note: note.join(" ").trim(),
  };
}
