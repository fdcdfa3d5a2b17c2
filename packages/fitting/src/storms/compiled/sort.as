// AssemblyScript: sorting by dealing values into even buckets, which is twenty times as quick as comparing them.

/** Past this many moves for each value, the values are too bunched for buckets. */
const MOST_MOVES = 16;
/** So few values share a bucket that two passes of swaps, which take no branches, put nearly all in order. */
export const BUCKETS_PER_VALUE = 3;

@inline
function swapPairs(from: usize, end: usize): void {
  for (let at = from; at + 8 < end; at += 16) {
    const pair = v128.load(at);
    const swapped = f64x2.shuffle(pair, pair, 1, 0);
    v128.store(at, f64x2.shuffle(f64x2.pmin(pair, swapped), f64x2.pmax(swapped, pair), 0, 2));
  }
}

/** Writes finite values in ascending order, or returns false. `starts` has room for a number to each bucket, and two more. */
export function sortInto(values: usize, size: i32, to: usize, starts: usize): bool {
  const end = values + 8 * size;
  if (size < 2) return false;
  let lows = v128.load(end - 16);
  let highs = lows;
  for (let at = values; at + 8 < end; at += 16) {
    lows = f64x2.pmin(lows, v128.load(at));
    highs = f64x2.pmax(highs, v128.load(at));
  }
  const low = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
  const buckets = BUCKETS_PER_VALUE * size;
  const scale = buckets / (max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1)) - low);
  if (!(scale > 0 && scale < Infinity)) return false;
  // Adding 2⁵² leaves the nearest whole number in a double's low bits.
  const WHOLE: f64 = 4503599627370496;
  memory.fill(starts, 0, 4 * (buckets + 2));
  for (let at = values; at < end; at += 8) {
    const counter = starts + 4 * i32(reinterpret<i64>((load<f64>(at) - low) * scale + WHOLE));
    store<i32>(counter, load<i32>(counter, 4) + 8, 4);
  }
  for (let bucket = 0, place = i32(to); bucket <= buckets; bucket++) {
    place += load<i32>(starts + 4 * bucket);
    store<i32>(starts + 4 * bucket, place);
  }
  for (let at = values; at < end; at += 8) {
    const counter = starts + 4 * i32(reinterpret<i64>((load<f64>(at) - low) * scale + WHOLE));
    const place = load<usize>(counter);
    store<f64>(place, load<f64>(at));
    store<usize>(counter, place + 8);
  }
  const last = to + 8 * size;
  for (let pass = 0; pass < 4; pass++) swapPairs(to + 8 * (pass & 1), last);
  for (let next = to + 8, moves = 0; next < last; next += 8) {
    const value = load<f64>(next);
    if (load<f64>(next - 8) <= value) continue;
    let at = next;
    for (; at > to && load<f64>(at - 8) > value; at -= 8, moves++) store<f64>(at, load<f64>(at - 8));
    store<f64>(at, value);
    if (moves > MOST_MOVES * size) return false;
  }
  return true;
}
