// Follows a level's creases from junction to junction, to learn where it bends.
import type { Triple } from "../../exact/vectors";
import { negated } from "../../exact/vectors";
import type { Arrangement, Crease, Junction } from "./arrangement";

export interface Fold extends Crease {
  /** Undefined is infinity. */
  readonly from: Junction | undefined;
  readonly to: Junction | undefined;
  /** Some junction on it. */
  readonly on: Junction;
}

const ORIGIN: Triple = [0n, 0n, 1n];
const X_AXIS: Triple = [0n, 1n, 0n];
const Y_AXIS: Triple = [-1n, 0n, 0n];

export const keyOf = ({ through }: Junction): string => String(through);

/** The junctions on an axis, in order, and the origin. */
function alongAxis(arrangement: Arrangement, axis: Triple): Junction[] {
  const origin = arrangement.over(ORIGIN);
  const onward = (line: Triple): Junction[] => {
    const found: Junction[] = [];
    for (let at = arrangement.advance(origin, line); at; at = arrangement.advance(at, line)) found.push(at);
    return found;
  };
  return [...onward(negated(axis)).reverse(), origin, ...onward(axis)];
}

/** Every fold of the level, once from each end, and the junctions where three or more meet. */
export function foldsOf(arrangement: Arrangement, seeds: readonly Junction[]): { folds: Fold[]; corners: Junction[] } {
  // The creases cut the plane into convex cells, so they are all connected, unless they are parallel and cross an axis.
  const starts = seeds.length > 0 ? seeds : [X_AXIS, Y_AXIS].flatMap((axis) => alongAxis(arrangement, axis));
  const nodes = new Map<string, { junction: Junction; creases: (Crease & { next?: string })[] }>();
  const add = (junction: Junction): string => {
    if (!nodes.has(keyOf(junction))) nodes.set(keyOf(junction), { junction, creases: arrangement.creasesAt(junction) });
    return keyOf(junction);
  };
  for (const start of starts) {
    const creases = arrangement.creasesAt(start);
    // A point within a crease gives way to an end of it, if it has one.
    const within =
      creases.length === 2 &&
      start.through.every(
        (plane) => arrangement.setting.planes.orient(start.through[0], start.through[1], plane) === 0,
      );
    add((within ? arrangement.neighbour(start, creases[0].line) : undefined) ?? start);
  }
  for (const { junction, creases } of nodes.values()) {
    for (const crease of creases) {
      const next = arrangement.advance(junction, crease.line);
      crease.next = next && add(next);
    }
  }

  const bending = (key: string): (Crease & { next?: string })[] =>
    nodes.get(key)?.creases.filter(({ left, right }) => left !== right) ?? [];
  const endOf = (crease: Crease & { next?: string }): Junction | undefined => {
    let { next } = crease;
    while (next !== undefined && bending(next).length === 2)
      next = bending(next).find(({ left }) => left === crease.left)?.next;
    return next === undefined ? undefined : nodes.get(next)?.junction;
  };
  const folds: Fold[] = [];
  const corners: Junction[] = [];
  for (const [key, { junction }] of nodes) {
    const creases = bending(key);
    if (creases.length > 2) corners.push(junction);
    const wholeLine = creases.length === 2 && creases.every((crease) => !endOf(crease));
    if (creases.length > 2 || wholeLine)
      for (const crease of creases)
        folds.push({ ...crease, from: wholeLine ? undefined : junction, to: endOf(crease), on: junction });
  }
  return { folds, corners };
}
