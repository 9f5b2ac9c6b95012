// The kernel compiles this file too, so it must stay AssemblyScript as well as TypeScript.

/**
 * The x of the vertex of the sites a, b and c in floating point, measured from a. The site b is (bx, by) from a, and its
 * plane is bz higher than a's there; likewise c. Exchanging x and y in the arguments gives the y.
 */
export function circumcentreX(bx: number, by: number, bz: number, cx: number, cy: number, cz: number): number {
  return (bz * cy - cz * by) / (2 * (bx * cy - by * cx));
}
