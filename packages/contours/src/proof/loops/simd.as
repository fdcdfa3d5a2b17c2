// AssemblyScript: the loops of plain.ts, two points at a time. `npm run derive` compiles it into simd-code.ts.

function pair(at: i32): v128 {
  return v128.load(at << 3);
}

function twice(at: i32): v128 {
  return v128.load_splat<f64>(at << 3);
}

function one(at: i32): f64 {
  return load<f64>(at << 3);
}

function height(x: v128, y: v128, z: v128, vector: i32): v128 {
  const flat = f64x2.add(f64x2.mul(x, twice(vector)), f64x2.mul(y, twice(vector + 1)));
  return f64x2.add(flat, f64x2.mul(z, twice(vector + 2)));
}

export function project(list: i32, count: i32, cone: i32, coneEnd: i32, columns: i32, stride: i32): void {
  const stretch = f64x2.splat(1 / one(cone + 3));
  for (let i = 0; i < count; i += 2) {
    const at = list + 4 * i;
    const x = f64x2.shuffle(pair(at), pair(at + 4), 0, 2);
    const y = f64x2.shuffle(pair(at), pair(at + 4), 1, 3);
    const z = f64x2.shuffle(pair(at + 2), pair(at + 6), 0, 2);
    const weight = f64x2.shuffle(pair(at + 2), pair(at + 6), 1, 3);
    let low = height(x, y, z, cone + 4);
    let high = low;
    for (let edge = cone + 7; edge < coneEnd; edge += 3) {
      const value = height(x, y, z, edge);
      low = f64x2.pmin(low, value);
      high = f64x2.pmax(high, value);
    }
    v128.store((columns + i) << 3, weight);
    v128.store((columns + stride + i) << 3, low);
    v128.store((columns + 2 * stride + i) << 3, f64x2.mul(high, stretch));
    v128.store((columns + 3 * stride + i) << 3, height(x, y, z, cone));
  }
  // After an odd count, the last pair's second point is not the list's.
  store<f64>((columns + count) << 3, 0);
}

export function weightAbove(heights: i32, weights: i32, count: i32, floor: f64): f64 {
  const level = f64x2.splat(floor);
  let total = f64x2.splat(0);
  for (let i = 0; i < count; i += 2)
    total = f64x2.add(total, v128.and(pair(weights + i), f64x2.gt(pair(heights + i), level)));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

export function gather(heights: i32, weights: i32, count: i32, floor: f64, ceiling: f64, to: i32, stride: i32): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const value = one(heights + i);
    store<f64>((to + kept) << 3, value);
    store<f64>((to + stride + kept) << 3, one(weights + i));
    kept += i32(value > floor) & i32(value <= ceiling);
  }
  return kept;
}

export function append(list: i32, count: i32, lows: i32, highs: i32, floor: f64, ceiling: f64): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const to = (list + 4 * (count + kept)) << 3;
    v128.store(to, pair(list + 4 * i));
    v128.store(to + 16, pair(list + 4 * i + 2));
    kept += i32(one(highs + i) > floor) & i32(one(lows + i) <= ceiling);
  }
  return kept;
}

export function shift(from: i32, count: i32, to: i32, x: f64, y: f64, z: f64): void {
  const first = f64x2(x, y);
  const second = f64x2(z, 0);
  for (let at = 0; at < 4 * count; at += 4) {
    v128.store((to + at) << 3, f64x2.sub(pair(from + at), first));
    v128.store((to + at + 2) << 3, f64x2.sub(pair(from + at + 2), second));
  }
}
