import type { Box, Point } from "../types";
import { wholeAreaOf } from "./area";
import type { SphereMesh } from "./mesh";

export function outlineOf(_mesh: SphereMesh, _region: number, _box: Box): Point[] {
  throw new Error("Not written yet.");
}

/** In km², within the mesh's window if it has one. */
export function areaOf(mesh: SphereMesh, region: number): number {
  return wholeAreaOf(mesh, region);
}
