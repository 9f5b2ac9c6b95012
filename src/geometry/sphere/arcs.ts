// An edge as a line of longitudes and latitudes. GeoJSON joins points straight in degrees, so an arc needs many of them.
import { boundsOf } from "../boxes";
import { angleBetween, degreesOf, dot3, mix3, RADIANS, type Vector3, withLength } from "../exact/unit-vectors";
import type { Box, Point } from "../types";
import type { SphereMesh } from "./mesh";
import { ANGLE_ERROR, windowHolds } from "./window";

/** Points are rounded to 11 decimals, about a micrometre, so that vertices which are all but tied become one point. */
const STEPS_PER_DEGREE = 1e11;
export const HALF_STEP = 0.5 / STEPS_PER_DEGREE;
/** Near its two sites, a line strays by at most this share of its distance from them, so it still passes between them. */
const SHARE_OF_DISTANCE = 0.01;
/** After so many halvings, a quarter of a great circle is down to the last bit. */
const HALVINGS = 53;

export const roundDegrees = (angle: number): number => Math.round(angle * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0;

interface Node {
  readonly vector: Vector3;
  readonly at: Point;
}

/** Along a piece, longitude and latitude each go one way only, and the longitudes do not jump by 360. */
type Piece = readonly [Node, Node];

/** `beside` is a longitude that the node's should be near. A point that may be a pole is taken for it. */
function nodeAt(vector: Vector3, beside: number): Node {
  if (Math.abs(vector[0]) + Math.abs(vector[1]) < ANGLE_ERROR)
    return { vector, at: [beside, 90 * Math.sign(vector[2])] };
  const [longitude, latitude] = degreesOf(vector);
  const rounded = roundDegrees(longitude);
  return { vector, at: [rounded + 360 * Math.round((beside - rounded) / 360), roundDegrees(latitude)] };
}

/** An edge, cut at its northernmost and southernmost points. A piece that ends at a pole runs along a meridian. */
function piecesOf(mesh: SphereMesh, edge: number): Piece[] {
  const [x, y, z] = mesh.normalOf(2 * edge);
  const climb = (point: Vector3): number => Math.sign(x * point[1] - y * point[0]);
  const points = mesh.pathOf(2 * edge).flatMap((point, i, path) => {
    if (i === 0 || climb(path[i - 1]) * climb(point) >= 0) return [point];
    const top: Vector3 = [-z * x, -z * y, x * x + y * y];
    return [withLength(top, Math.sign(dot3(top, mix3(1, path[i - 1], 1, point)))), point];
  });
  return points.slice(1).flatMap((point, i): Piece[] => {
    const to = nodeAt(point, nodeAt(points[i], 0).at[0]);
    const from = nodeAt(points[i], to.at[0]);
    return Math.abs(from.at[1]) === 90 && from.at[1] === to.at[1] ? [] : [[from, to]];
  });
}

/** With longitudes within ±180, unless it crosses that meridian. */
function boxOf([{ at: from }, { at: to }]: Piece): Box {
  const shift = 360 * Math.round((from[0] + to[0]) / 720);
  return boundsOf([from[0] - shift, from[1], to[0] - shift, to[1]]);
}

function middleOf([from, to]: Piece): Node {
  return nodeAt(withLength(mix3(1, from.vector, 1, to.vector)), from.at[0]);
}

/** Cuts a piece where it crosses a meridian (axis 0) or a parallel (axis 1). */
function cut(piece: Piece, axis: number, line: number): Piece[] {
  const [from, to] = piece;
  const value = axis === 0 ? line + 360 * Math.round((from.at[0] - line) / 360) : line;
  const [low, high] = [Math.min(from.at[axis], to.at[axis]), Math.max(from.at[axis], to.at[axis])];
  if (value < low + HALF_STEP || value > high - HALF_STEP) return [piece];
  let [before, after] = piece;
  for (let i = 0; i < HALVINGS; i++) {
    const middle = middleOf([before, after]);
    if (middle.at[axis] < value === from.at[axis] < value) before = middle;
    else after = middle;
  }
  const longitude = from.at[0] === to.at[0] ? from.at[0] : after.at[0];
  const node: Node = { vector: after.vector, at: axis === 0 ? [value, after.at[1]] : [longitude, value] };
  return [
    [from, node],
    [node, to],
  ];
}

/**
 * A bound on how far the straight line in degrees strays from the arc, in radians. A point that moves along that line
 * in unit time is pulled east by 2 sin φ Δφ Δλ and north by sin φ cos φ Δλ², and strays by an eighth of the pull.
 */
function strayOf([{ at: from }, { at: to }]: Piece): number {
  const [across, up] = [RADIANS * Math.abs(to[0] - from[0]), RADIANS * Math.abs(to[1] - from[1])];
  const highest = RADIANS * Math.max(Math.abs(from[1]), Math.abs(to[1]));
  return (Math.sin(highest) * across * (2 * up + (Math.cos(highest) + up) * across)) / 8;
}

export interface Fineness {
  /** Inside this box, a line is within `tolerance` radians of its arc. */
  readonly box: Box;
  readonly tolerance: number;
  /** Whether something in a box may cut the line. It then follows the arc there as closely as it can. */
  readonly mayBeCut?: ((part: Box) => boolean) | undefined;
}

/**
 * The points of an edge from its start, as one flat list. It has one wherever it crosses a side of the box or one of the `meridians`.
 * A longitude may be off by 360.
 */
export function lineOf(
  mesh: SphereMesh,
  edge: number,
  { box, tolerance, mayBeCut }: Fineness,
  meridians: Iterable<number>,
): number[] {
  const [site, other] = [2 * edge, 2 * edge + 1].map((half) => mesh.globe.vectorOf(mesh.edges.site[half]));
  const least = angleBetween(site, other) / 2;
  const isFine = (piece: Piece): boolean => {
    const stray = strayOf(piece);
    if (stray > tolerance) return false;
    if (stray <= ANGLE_ERROR) return true;
    if (mayBeCut?.(boxOf(piece))) return false;
    if (stray <= SHARE_OF_DISTANCE * least) return true;
    const [{ vector: from }, { vector: to }] = piece;
    return stray <= SHARE_OF_DISTANCE * (angleBetween(site, from) - angleBetween(from, to));
  };
  const isInside = ([{ at: from }, { at: to }]: Piece): boolean =>
    windowHolds(box, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);

  const line: number[] = [];
  /** Cuts a piece by the sides of the box from this one on, divides it, and then cuts it by the meridians. */
  const add = (piece: Piece, step: number): void => {
    if (step === box.length && !isFine(piece) && isInside(piece)) {
      const middle = middleOf(piece);
      add([piece[0], middle], step);
      add([middle, piece[1]], step);
    } else if (step < box.length) for (const part of cut(piece, step % 2, box[step])) add(part, step + 1);
    else {
      let parts = [piece];
      for (const meridian of meridians) parts = parts.flatMap((part) => cut(part, 0, meridian));
      for (const [{ at: from }, { at: to }] of parts) {
        if (line.at(-2) !== from[0] || line.at(-1) !== from[1]) line.push(from[0], from[1]);
        line.push(to[0], to[1]);
      }
    }
  };
  for (const piece of piecesOf(mesh, edge)) add(piece, 0);
  return line;
}
