// How a triangulation is stored. Both the kernel and its host read it, so this file is TypeScript as well as AssemblyScript.
//
// Triangle t has the corners 4t, 4t + 1 and 4t + 2, counter-clockwise. One array gives each corner's site. Another gives
// the corner that faces it across the opposite side. Beyond each side of the hull is a triangle with a corner at infinity.

/** The site of a corner at infinity. */
export const AT_INFINITY = -1;
/** Added to both corners that face a side, if their two triangles have one circle. */
export const COCIRCULAR = 1 << 30;
