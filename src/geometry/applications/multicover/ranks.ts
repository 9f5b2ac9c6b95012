// Circles in the exact order of their radii.
import { type Circles, compareFractions } from "../../exact/circles";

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
  const sorted = Array.from(tied, (circle) => ({ circle, square: circles.exactSquare(circle) })).sort((a, b) =>
    compareFractions(a.square, b.square),
  );
  sorted.forEach(({ circle, square }, i) => {
    const isEqual = i > 0 && compareFractions(square, sorted[i - 1].square) === 0;
    ranks[circle] = isEqual ? ranks[sorted[i - 1].circle] : first + i;
  });
}

/** The places of values from 0 up, ascending. Such doubles are ordered as their bits are, 16 of which are taken at a time. */
function byValue(values: Float64Array): Int32Array {
  const bits = new DataView(new ArrayBuffer(8));
  const digits = new Int32Array(values.length);
  let order: Int32Array = new Int32Array(values.length).map((_, i) => i);
  for (let byte = 6; byte >= 0; byte -= 2) {
    for (let i = 0; i < values.length; i++) {
      bits.setFloat64(0, values[i]);
      digits[i] = bits.getUint16(byte);
    }
    order = byKey(digits, 1 << 16, order);
  }
  return order;
}

/** The places of whole numbers under a limit, ascending. Equal ones stay in the order that is given, or else their own. */
export function byKey(keys: Int32Array, limit: number, order?: Int32Array): Int32Array {
  const starts = new Int32Array(limit + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < limit; key++) starts[key] += starts[key - 1];
  const sorted = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const place = order ? order[i] : i;
    sorted[starts[keys[place]]++] = place;
  }
  return sorted;
}
