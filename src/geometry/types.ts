export type Point = [x: number, y: number];

export type Box = readonly [x0: number, y0: number, x1: number, y1: number];

/** `[[x, y], …]`, or flat: `[x0, y0, x1, y1, …]`. */
export type Points = ArrayLike<ArrayLike<number>> | ArrayLike<number>;

/** Stands for "no vertex" (infinity), "no edge" or "no site" in arrays of indices. */
export const NONE = -1;
