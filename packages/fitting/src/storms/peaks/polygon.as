// AssemblyScript: a convex polygon that is cut down from a square, with the label of the cut that made each side.

/** Marks a side of the starting square, which no cut made. */
export const NO_CUT = -1;
/** Bytes of a corner: its s and t, its height over the cutting line, and the label of the side that starts there. */
const CORNER = 32;

export let sides = 0;
/** The bounding box, as pairs of s and t. */
export let lowest = f64x2.splat(0);
export let highest = f64x2.splat(0);
let corners: usize = 0;
let spare: usize = 0;

/** A cut adds one corner at the most, or a few where rounding has bent a side. */
export function allowCuts(most: i32): void {
  corners = heap.alloc(2 * (most + 4) * CORNER);
  spare = heap.alloc(2 * (most + 4) * CORNER);
}

export function labelOf(side: i32): i32 {
  return load<i32>(corners + side * CORNER, 24);
}

@inline
function put(at: usize, point: v128, label: i32): void {
  v128.store(at, point);
  store<i32>(at, label, 24);
}

export function reset(half: f64): void {
  lowest = f64x2.splat(-half);
  highest = f64x2.splat(half);
  put(corners, lowest, NO_CUT);
  put(corners + CORNER, f64x2(half, -half), NO_CUT);
  put(corners + 2 * CORNER, highest, NO_CUT);
  put(corners + 3 * CORNER, f64x2(-half, half), NO_CUT);
  sides = 4;
}

/** Keeps the part with a + b s + c t ≥ 0. False if none is left. */
export function cut(a: f64, b: f64, c: f64, label: i32): bool {
  const from = corners;
  const end = from + sides * CORNER;
  let outside = 0;
  for (let at = from; at < end; at += CORNER) {
    const height = a + b * load<f64>(at) + c * load<f64>(at, 8);
    store<f64>(at, height, 16);
    outside += i32(height < 0);
  }
  if (outside == 0 || outside == sides) return outside == 0;
  let to = spare;
  // Both a corner and its side's crossing are written, and kept or not, since no branch on that is predictable.
  for (let at = from; at < end; at += CORNER) {
    const next = select<usize>(at + CORNER, from, at + CORNER < end);
    const point = v128.load(at);
    const own = load<f64>(at, 16);
    const other = load<f64>(next, 16);
    const side = load<i32>(at, 24);
    put(to, point, side);
    to += CORNER * i32(own >= 0);
    const step = f64x2.mul(f64x2.splat(own / (own - other)), f64x2.sub(v128.load(next), point));
    put(to, f64x2.add(point, step), select<i32>(label, side, own >= 0));
    to += CORNER * (i32(own >= 0) ^ i32(other >= 0));
  }
  corners = spare;
  spare = from;
  sides = i32((to - corners) / CORNER);
  let low = v128.load(corners);
  let high = low;
  for (let at = corners + CORNER; at < to; at += CORNER) {
    low = f64x2.pmin(low, v128.load(at));
    high = f64x2.pmax(high, v128.load(at));
  }
  lowest = low;
  highest = high;
  return true;
}
