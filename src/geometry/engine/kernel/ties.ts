// Chooses exactly among the candidates for an edge's end, and makes the vertex there, however many sites are on its circle.
// This is the common case of ../../diagram/tied-vertices.ts, to which the host turns for the rest: weights, repeated
// sites, very many candidates, and coordinates that digits.ts cannot hold.
import { candidates } from "./candidates";
import { cursor } from "./cursor";
import { compareCrossings, CROSSING_BYTES, digitScale, largestCoordinate, SITE_BYTES } from "./digits";
import { writeCrossing, writeSite } from "./digits";
import { findVertex, join, joinSimply, makeVertex } from "./frontier";
import { greater, intAt, setInt } from "./memory";
import { problem } from "./problem";
import { Spoke, Vertex } from "./vertices";

const MOST_CANDIDATES: i32 = 64;

/** The sites in play are known by their places in this list: the edge's a and b, a third of its start, and the candidates. */
const sites = memory.data(4 * (MOST_CANDIDATES + 3), 4);
const FIRST_CANDIDATE: i32 = 3;
const digits = memory.data(SITE_BYTES * (MOST_CANDIDATES + 3), 16);
const crossings = memory.data(CROSSING_BYTES * (MOST_CANDIDATES + 3), 16);
const spareCrossing = memory.data(CROSSING_BYTES, 16);
/** The places of the sites on the circle at the edge's end, starting with a and b. */
const ring = memory.data(4 * (MOST_CANDIDATES + 2), 4);

@unmanaged
class Tie {
  /** How many sites are in `ring`, and how many of them are among the k. A ray has only a and b. */
  size: i32 = 0;
  rank: i32 = 0;
}

export const tie = changetype<Tie>(memory.data(offsetof<Tie>(), 8));

/** Finishes a spoke and fills `tie`, or returns false if the host must. */
export function settleInKernel(vertex: Vertex, spoke: Spoke): bool {
  if (!problem.hasPlainSites || candidates.count > MOST_CANDIDATES || !writeSites(vertex, spoke)) return false;
  findFirstCrossing();
  for (let i = 2; i < tie.size; i++) if (problem.copiesOf(siteInRing(i)) > 1) return false;
  if (tie.size == 2) join(vertex, spoke, 0, spoke.left, spoke.right);
  else if (tie.size == 3) joinSimply(vertex, spoke, cursor.cell, siteInRing(2), tie.rank == 2);
  else {
    const end = tiedVertex();
    if (end) join(vertex, spoke, end, spoke.left, spoke.right);
  }
  return true;
}

function writeSites(start: Vertex, spoke: Spoke): bool {
  const a = spoke.left;
  const b = spoke.right;
  setInt(sites, 0, a);
  setInt(sites, 1, b);
  setInt(sites, 2, start.a != a && start.a != b ? start.a : start.b != a && start.b != b ? start.b : start.c);
  const count = FIRST_CANDIDATE + candidates.count;
  for (let i = FIRST_CANDIDATE; i < count; i++) setInt(sites, i, intAt(candidates.planes, i - FIRST_CANDIDATE));
  let size: f64 = 0;
  for (let i = 0; i < count; i++) size = greater(size, largestCoordinate(intAt(sites, i)));
  const scale = digitScale(size);
  for (let i = 0; i < count; i++) if (!writeSite(intAt(sites, i), scale, digitsAt(i))) return false;
  return true;
}

/** Fills `ring` with the candidates that cross first after the start. */
function findFirstCrossing(): void {
  const startTurn = writeCrossing(digitsAt(0), digitsAt(1), digitsAt(2), crossingAt(2));
  let bestTurn = 0;
  setInt(ring, 0, 0);
  setInt(ring, 1, 1);
  tie.size = 2;
  for (let i = FIRST_CANDIDATE; i < FIRST_CANDIDATE + candidates.count; i++) {
    const turn = writeCrossing(digitsAt(0), digitsAt(1), digitsAt(i), crossingAt(i));
    // A site in line with a and b never crosses.
    if (turn == 0) continue;
    const lateness = bestTurn == 0 ? -1 : compareTimes(i, turn, intAt(ring, 2), bestTurn);
    if (lateness > 0) continue;
    if (lateness < 0) {
      if (compareTimes(i, turn, 2, startTurn) <= 0) continue;
      bestTurn = turn;
      tie.size = 2;
      tie.rank = 1;
    }
    setInt(ring, tie.size++, i);
    tie.rank += i32(turn < 0);
  }
}

/** 1 if the first site crosses later than the second, −1 if sooner. An edge of the farthest diagram runs the other way. */
function compareTimes(one: i32, oneTurn: i32, other: i32, otherTurn: i32): i32 {
  return problem.sign * oneTurn * otherTurn * compareCrossings(crossingAt(one), crossingAt(other));
}

/** The vertex of the sites in `ring`, or 0 if it is another walk's. Its name is the three least of them. */
function tiedVertex(): usize {
  const size = tie.size;
  for (let i = 0; i < 3; i++)
    for (let j = i + 1; j < size; j++) if (siteInRing(j) < siteInRing(i)) exchangeInRing(i, j);
  if (!comesBefore(1, 2)) exchangeInRing(1, 2);
  const known = findVertex(siteInRing(0), siteInRing(1), siteInRing(2));
  if (known) return known;
  const address = makeVertex(cursor.cell, siteInRing(0), siteInRing(1), siteInRing(2), size);
  if (!address) return 0;

  for (let i = 3; i < size; i++) for (let j = i; j > 1 && comesBefore(j, j - 1); j--) exchangeInRing(j, j - 1);
  // Each edge is the bisector of a chord that has the right number of sites on one side.
  for (let i = 0; i < size; i++)
    changetype<Vertex>(address).setSpoke(i, siteInRing((i + tie.rank) % size), siteInRing(i));
  return address;
}

/** Whether one place of the ring holds a site that comes before another's, counter-clockwise from the ring's first. */
function comesBefore(i: i32, j: i32): bool {
  return writeCrossing(digitsAt(intAt(ring, 0)), digitsAt(intAt(ring, i)), digitsAt(intAt(ring, j)), spareCrossing) > 0;
}

function exchangeInRing(i: i32, j: i32): void {
  const place = intAt(ring, i);
  setInt(ring, i, intAt(ring, j));
  setInt(ring, j, place);
}

function siteInRing(i: i32): i32 {
  return intAt(sites, intAt(ring, i));
}

function digitsAt(place: i32): usize {
  return digits + <usize>(place * SITE_BYTES);
}

function crossingAt(place: i32): usize {
  return crossings + <usize>(place * CROSSING_BYTES);
}
