// Circles in the exact order of their radii.
import { type Circles, compareFractions, type Fraction } from "../../exact/circles";

/** A prime. A Map hashes a BigInt by its lowest digits alone, and those are often zeros here. */
const KEY_MODULUS = 2n ** 61n - 1n;

/** For each circle, how many have a smaller radius. */
export function ranksOf(circles: Circles): Int32Array {
  const { count, squares } = circles;
  const order = byValue(squares.subarray(0, count));
  const ranks = new Int32Array(count);
  for (let start = 0, end; start < count; start = end) {
    for (end = start + 1; end < count && squares[order[end]] === squares[order[start]];) end++;
    if (end === start + 1) ranks[order[start]] = start;
    else rankTied(circles, order.subarray(start, end), start, ranks);
  }
  return ranks;
}

/** For circles whose squared radii round to one double. */
function rankTied(circles: Circles, tied: Int32Array, first: number, ranks: Int32Array): void {
  // On a lattice, most of them are the same few fractions.
  const groups: { square: Fraction; members: number[] }[] = [];
  const latestWith = new Map<bigint, (typeof groups)[number]>();
  for (const circle of tied) {
    const square = circles.exactSquare(circle);
    const key = square[0] % KEY_MODULUS;
    const group = latestWith.get(key);
    if (group?.square[0] === square[0] && group.square[1] === square[1]) group.members.push(circle);
    else latestWith.set(key, groups[groups.push({ square, members: [circle] }) - 1]);
  }
  groups.sort((a, b) => compareFractions(a.square, b.square));
  let [rank, next] = [first, first];
  groups.forEach(({ square, members }, i) => {
    if (i > 0 && compareFractions(square, groups[i - 1].square) !== 0) rank = next;
    for (const circle of members) ranks[circle] = rank;
    next += members.length;
  });
}

/** The places of values from 0 up, ascending. Such doubles are ordered as their bits are, the first 32 of which nearly do. */
export function byValue(values: Float64Array): Int32Array {
  const bits = new DataView(new ArrayBuffer(8));
  const [high, low] = [new Int32Array(values.length), new Int32Array(values.length)];
  for (let i = 0; i < values.length; i++) {
    bits.setFloat64(0, values[i]);
    high[i] = bits.getUint16(0);
    low[i] = bits.getUint16(2);
  }
  const order = byKey(high, 1 << 16, byKey(low, 1 << 16));
  for (let start = 0, end; start < order.length; start = end) {
    const first = order[start];
    let isSorted = true;
    for (
      end = start + 1;
      end < order.length && low[order[end]] === low[first] && high[order[end]] === high[first];
      end++
    )
      isSorted &&= values[order[end - 1]] <= values[order[end]];
    if (isSorted) continue;
    if (end === start + 2) [order[start], order[start + 1]] = [order[start + 1], first];
    else order.subarray(start, end).sort((a, b) => values[a] - values[b]);
  }
  return order;
}

/** The places of whole numbers under a limit, ascending. Given `order`, it sorts those places, and equal ones stay as they are. */
export function byKey(keys: Int32Array, limit: number, order?: Int32Array): Int32Array {
  const starts = new Int32Array(limit + 1);
  const sorted = new Int32Array((order ?? keys).length);
  const isAll = !order || order.length === keys.length;
  for (let i = 0; i < sorted.length; i++) starts[keys[isAll ? i : order[i]] + 1]++;
  for (let key = 1; key < limit; key++) starts[key] += starts[key - 1];
  for (let i = 0; i < sorted.length; i++) {
    const place = order ? order[i] : i;
    sorted[starts[keys[place]]++] = place;
  }
  return sorted;
}
