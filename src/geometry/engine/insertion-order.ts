// The order in which sites are inserted. It follows a Hilbert curve, so that each site is near the last. It does so in
// rounds of random sites, each several times as large as the one before, so that no input makes large holes often.
// This is Amenta, Choi and Rote's biased randomized insertion order. It affects only speed.
import { Sampler } from "../search/sampler";

/** One sort tells apart 2^11 places along each axis at most. Sites that share a place are sorted again. */
const MOST_BITS = 11;
const MOST_UNSORTED = 16;
/** A round has 2^3 times as many sites as the one before. */
const ROUND_BITS = 3;

export function insertionOrder(xy: Float64Array, sites: Int32Array): Int32Array {
  const order = sites.slice();
  sortAlongCurve(xy, order);
  const sampler = new Sampler(0);
  const rounds = new Int32Array(order.length);
  for (let i = 0; i < rounds.length; i++) rounds[i] = 15 - Math.floor(Math.clz32(sampler.below(2 ** 32)) / ROUND_BITS);
  return sortedBy(rounds, order, 0, 4)[1];
}

function sortAlongCurve(xy: Float64Array, sites: Int32Array): void {
  const bits = Math.min(MOST_BITS, Math.ceil(Math.log2(sites.length) / 2) + 1);
  const [places, sorted] = sortedBy(...sortedBy(placesOnCurve(xy, sites, bits), sites, 0, bits), bits, bits);
  sites.set(sorted);
  for (let from = 0, to = 1; to <= sites.length; to++) {
    if (to < sites.length && places[to] === places[from]) continue;
    if (to - from > MOST_UNSORTED) sortAlongCurve(xy, sites.subarray(from, to));
    from = to;
  }
}

/** Each site's place on a Hilbert curve through the square around them all, which has 2^bits places along each side. */
function placesOnCurve(xy: Float64Array, sites: Int32Array, bits: number): Int32Array {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < sites.length; i++) {
    const x = xy[2 * sites[i]];
    const y = xy[2 * sites[i] + 1];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
  }
  const scale = (2 ** bits - 0.5) / Math.max(x1 - x0, y1 - y0);
  const places = new Int32Array(sites.length);
  for (let i = 0; i < sites.length; i++)
    places[i] = placeOnCurve(((xy[2 * sites[i]] - x0) * scale) | 0, ((xy[2 * sites[i] + 1] - y0) * scale) | 0, bits);
  return places;
}

/** The curve visits the quarters of a square in a U. In the first and the last of them it is mirrored in a diagonal. */
function placeOnCurve(x: number, y: number, bits: number): number {
  let [place, exchanged, flipped] = [0, 0, 0];
  for (let bit = bits - 1; bit >= 0; bit--) {
    const change = (((x ^ y) >> bit) & exchanged) ^ flipped;
    const right = ((x >> bit) & 1) ^ change;
    const up = ((y >> bit) & 1) ^ change;
    place = (place << 2) | ((3 * right) ^ up);
    flipped ^= right & ~up;
    exchanged ^= up ^ 1;
  }
  return place;
}

/** Keys and their values, in a stable order by some bits of the keys. */
function sortedBy(keys: Int32Array, values: Int32Array, shift: number, bits: number): [Int32Array, Int32Array] {
  const mask = (1 << bits) - 1;
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >> shift) & mask) + 1]++;
  for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
  const [sortedKeys, sortedValues] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  for (let i = 0; i < keys.length; i++) {
    const at = starts[(keys[i] >> shift) & mask]++;
    sortedKeys[at] = keys[i];
    sortedValues[at] = values[i];
  }
  return [sortedKeys, sortedValues];
}
