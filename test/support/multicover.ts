// The topology of k-fold covers by brute force, from the smallest circles around all subsets of a few sites.
import { times } from "./point-sets";
import { fraction, sign } from "./rational";

const membersOf = (set) => times(8, (i) => i).filter((i) => set & (1 << i));
const compare = ([a, b], [c, d]) => sign(a * d - c * b);

/** For each set of sites, as a bit mask, the squared radius [top, bottom] of the smallest circle around it. */
function smallestCircles(points) {
  const unit = points.flat().reduce((most, value) => (fraction(value)[1] > most ? fraction(value)[1] : most), 1n);
  const whole = points.map((point) => point.map(fraction).map(([top, bottom]) => (top * unit) / bottom));
  const squared = (p, q) => (p[0] - q[0]) ** 2n + (p[1] - q[1]) ** 2n;
  const squares = [[0n, 1n]];
  for (let set = 1; set < 1 << points.length; set++) {
    const members = membersOf(set);
    // By Helly's theorem, three of the sites decide.
    let square = members.map((i) => squares[set ^ (1 << i)]).reduce((a, b) => (compare(a, b) < 0 ? b : a));
    const [p, q, r] = members.map((i) => whole[i]);
    if (members.length === 2) square = [squared(p, q), 4n * unit * unit];
    if (members.length === 3) {
      const [a, b, c] = [squared(p, q), squared(q, r), squared(r, p)];
      const twiceArea = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
      if (a < b + c && b < a + c && c < a + b) square = [a * b * c, 4n * (twiceArea * unit) ** 2n];
    }
    squares.push(square);
  }
  return squares;
}

/** The double nearest to top / bottom, divided by an even power of 2 that keeps it in range; and that exponent. */
function parts([top, bottom]) {
  const shift = 2 * ((bottom.toString(2).length - top.toString(2).length) >> 1) + 80;
  const [a, b] = shift >= 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];
  return [Number((a / b) | BigInt(a % b !== 0n)) / 2 ** 80, 80 - shift];
}
const scaledUp = (value, exponent) => value * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1));
const rootOf = (square) => scaledUp(Math.sqrt(parts(square)[0]), parts(square)[1] / 2);

/**
 * The pairs [birth, death] of dimensions 0 and 1, by reducing boundary matrices over Z/2. `cells` has a list of
 * { time, faces } for each dimension; a cell whose time is Infinity never enters.
 */
export function persistenceOf(cells) {
  const orders = cells.map((some) =>
    [...some.keys()].filter((i) => some[i].time < Infinity).sort((a, b) => some[a].time - some[b].time),
  );
  let alive = new Set(orders[0].keys());
  return [0, 1].map((dimension) => {
    const places = new Map(orders[dimension].map((cell, place) => [cell, BigInt(place)]));
    const timeAt = (place) => cells[dimension][orders[dimension][place]].time;
    const [pairs, columns, born] = [[], new Map(), new Set()];
    orders[dimension + 1].forEach((cell, place) => {
      const { time, faces } = cells[dimension + 1][cell];
      let column = faces.reduce((sum, face) => sum ^ (1n << places.get(face)), 0n);
      const lowest = () => column.toString(2).length - 1;
      while (column && columns.has(lowest())) column ^= columns.get(lowest());
      if (!column) return born.add(place);
      columns.set(lowest(), column);
      alive.delete(lowest());
      if (timeAt(lowest()) !== time) pairs.push([timeAt(lowest()), time]);
    });
    pairs.push(...[...alive].map((place) => [timeAt(place), Infinity]));
    alive = born;
    return pairs.sort((a, b) => a[0] - b[0] || Number(a[1] > b[1]) - Number(a[1] < b[1]));
  });
}

/** The simplices on some sets, up to triangles, whose corners are pairwise joined. */
function complexOn(sets, areJoined, timeOf) {
  const cells = [sets.map((set) => ({ time: timeOf(set), faces: [] })), [], []];
  const edges = times(sets.length, () => []);
  for (let c = 0; c < sets.length; c++)
    for (let b = 0; b < c; b++) {
      if (!areJoined(sets[b], sets[c])) continue;
      edges[b][c] = cells[1].push({ time: timeOf(sets[b], sets[c]), faces: [b, c] }) - 1;
      for (let a = 0; a < b; a++)
        if (edges[a][b] >= 0 && edges[a][c] >= 0)
          cells[2].push({ time: timeOf(sets[a], sets[b], sets[c]), faces: [edges[a][b], edges[a][c], edges[b][c]] });
    }
  return cells;
}

const union = (sets) => sets.reduce((all, set) => all | set);

/** The radii of the components and the holes, from the nerve of all intersections of k discs. */
export function nervePersistence(points, k) {
  const squares = smallestCircles(points);
  const sorted = squares.toSorted(compare);
  const ranks = squares.map((square) => sorted.findIndex((other) => compare(square, other) === 0));
  const sets = [...squares.keys()].filter((set) => membersOf(set).length === k);
  const nerve = complexOn(
    sets,
    () => true,
    (...corners) => ranks[union(corners)],
  );
  return persistenceOf(nerve).map((pairs) =>
    pairs.map((pair) => pair.map((rank) => (rank === Infinity ? null : rootOf(sorted[rank])))),
  );
}

/**
 * The persistence at one squared radius as the order falls from `highest` to 1, with −k as the time. It is that of the
 * chains of sets whose discs have a common point (Sheehy, "A Multicover Nerve for Geometric Inference").
 */
export function persistenceOverOrders(points, highest, square) {
  const squares = smallestCircles(points).map((exact) => scaledUp(...parts(exact)));
  const sets = [...squares.keys()].filter((set) => set > 0 && squares[set] <= square);
  const timeOf = (smallest) => -Math.min(highest, membersOf(smallest).length);
  return persistenceOf(complexOn(sets, (inner, outer) => (inner & outer) === inner, timeOf));
}
