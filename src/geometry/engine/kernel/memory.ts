// Arrays, which here are bare addresses in linear memory, and arithmetic on pairs of doubles.

export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function allocateInts(count: i32): usize {
  return heap.alloc((<usize>count) << 2);
}

export function allocateZeroed(bytes: usize): usize {
  const block = heap.alloc(bytes);
  memory.fill(block, 0, bytes);
  return block;
}

// The built-in min and max take care over NaN and signed zero, which makes them several times slower.

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function laneMin(pair: v128): f64 {
  return lesser(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

export function laneMax(pair: v128): f64 {
  return greater(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** The heights at (u, v) of two planes at once. */
export function heights(us: v128, vs: v128, ws: v128, u: v128, v: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(us, u), f64x2.mul(vs, v)), ws);
}
