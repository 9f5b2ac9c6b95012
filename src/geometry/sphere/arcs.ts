// An edge as a line of longitudes and latitudes. GeoJSON joins points straight in degrees, so an arc needs many of them.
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

/**
 * The points of an edge, from its start. It has one wherever it crosses a side of the box or one of the `meridians`,
 * and inside the box it is within `tolerance` radians of the arc. A longitude may be off by 360.
 */
export function lineOf(
  mesh: SphereMesh,
  edge: number,
  box: Box,
  tolerance: number,
  meridians: Iterable<number>,
): Point[] {
  const [site, other] = [2 * edge, 2 * edge + 1].map((half) => mesh.globe.vectorOf(mesh.edges.site[half]));
  const least = angleBetween(site, other) / 2;
  const isFine = (piece: Piece): boolean => {
    const stray = strayOf(piece);
    if (stray > tolerance) return false;
    if (stray <= Math.max(ANGLE_ERROR, SHARE_OF_DISTANCE * least)) return true;
    const [{ vector: from }, { vector: to }] = piece;
    return stray <= SHARE_OF_DISTANCE * (angleBetween(site, from) - angleBetween(from, to));
  };
  const divided = (piece: Piece): Piece[] => {
    if (isFine(piece)) return [piece];
    const middle = middleOf(piece);
    return [...divided([piece[0], middle]), ...divided([middle, piece[1]])];
  };
  const isInside = ([{ at: from }, { at: to }]: Piece): boolean =>
    windowHolds(box, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);

  let pieces = piecesOf(mesh, edge);
  box.forEach((side, i) => (pieces = pieces.flatMap((piece) => cut(piece, i % 2, side))));
  pieces = pieces.flatMap((piece) => (isInside(piece) ? divided(piece) : [piece]));
  for (const meridian of meridians) pieces = pieces.flatMap((piece) => cut(piece, 0, meridian));
  return pieces.flatMap(([from, to], i) => (i > 0 && pieces[i - 1][1] === from ? [to.at] : [from.at, to.at]));
}
