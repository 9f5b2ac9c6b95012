// The area that is stated for a claim or a question: a window, or a boundary in any form that polygons may have.
import { ringOfBox } from "../../boxes";
import { InputError } from "../../errors";
import { checkBox, checkSphereBox } from "../../input";
import { nested } from "../../overlay/nesting";
import { depthOf, isFields, isGeoJson } from "../../shapes/values";
import type { Point } from "../../types";
import type { Outline } from "../claims/claim";
import { isClosed, opened, type Piece, piecesIn } from "./coordinates";
import { ClaimError } from "./fields";
import type { Given } from "./setting";

export function outlineGiven({ window, boundary, sphere }: Given): Outline | undefined {
  if (window && boundary !== undefined) throw new InputError("Give a window or a boundary, but not both.");
  if (window) {
    const box = (sphere ? checkSphereBox : checkBox)(window, "The window");
    return { name: "window", polygons: [[ringOfBox(box)]] };
  }
  return boundary === undefined ? undefined : { name: "boundary", polygons: boundaryPolygons(boundary) };
}

/** Each is its outline and then its holes, in any winding. Rings are open. */
export function boundaryPolygons(boundary: unknown): Point[][][] {
  let pieces: Piece[];
  try {
    pieces = [...piecesIn(...shapesIn(boundary))];
  } catch (error) {
    throw error instanceof ClaimError ? new InputError(`In the boundary, ${error.message}`) : error;
  }
  const open = pieces.map((piece) => ({ ...piece, rings: piece.rings.map(opened) }));
  if (
    pieces.length === 0 ||
    pieces.some(({ kind, rings }) => kind === "line" && !isClosed(rings)) ||
    open.some(({ rings }) => rings.length === 0 || rings.some((ring) => ring.length < 3))
  )
    throw new InputError("The boundary must be one or more polygons, each with at least three corners.");
  return polygonsIn(open);
}

/** A record that is not GeoJSON stands for its one field of shapes, as `{ name, rings }` does. */
function shapesIn(boundary: unknown): [value: unknown, path: string] {
  if (!isFields(boundary) || isGeoJson(boundary)) return [boundary, "$"];
  const keys = Object.keys(boundary).filter((key) => isGeoJson(boundary[key]) || (depthOf(boundary[key]) ?? 0) > 1);
  if (keys.length === 1) return [boundary[keys[0]], `$.${keys[0]}`];
  throw new InputError(
    `The boundary is a record with ${keys.length || "no"} lists of corners; give its polygons as GeoJSON, WKT, or one list.`,
  );
}

/** Bare rings do not say which are holes. Those of one list are told by how they lie. */
function polygonsIn(pieces: readonly (Piece & { rings: Point[][] })[]): Point[][][] {
  const polygons: Point[][][] = [];
  const lists = new Map<string, Point[][]>();
  for (const { kind, rings, path } of pieces) {
    const list = path.replace(/\[\d+\]$/, "");
    if (kind !== "path") polygons.push(rings);
    else if (lists.has(list)) lists.get(list)?.push(rings[0]);
    else lists.set(list, [rings[0]]);
  }
  return polygons.concat([...lists.values()].flatMap(nested));
}
