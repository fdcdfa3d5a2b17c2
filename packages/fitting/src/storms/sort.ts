/** Past this many moves for each value, the values are too bunched for buckets. */
const MOST_MOVES = 16;

let counts = new Int32Array(0);
let copy = new Float64Array(0);

/** Sorts finite values in ascending order. Dealing them into even buckets first is ten times as quick as `sort`. */
export function sortInPlace(values: Float64Array): Float64Array {
  const size = values.length;
  const buckets = 2 * size;
  if (copy.length < size) [copy, counts] = [new Float64Array(2 * size), new Int32Array(2 * buckets + 2)];
  const [from, starts] = [copy, counts];
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < size; i++) {
    const value = values[i];
    from[i] = value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  const scale = buckets / (high - low);
  if (!(scale > 0 && scale < Infinity)) return values.sort();
  starts.fill(0, 0, buckets + 2);
  for (let i = 0; i < size; i++) starts[(((from[i] - low) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket <= buckets; bucket++) starts[bucket] += starts[bucket - 1];
  for (let i = 0; i < size; i++) values[starts[((from[i] - low) * scale) | 0]++] = from[i];
  for (let i = 1, moves = 0; i < size; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
    moves += i - at;
    if (moves > MOST_MOVES * size) return values.sort();
  }
  return values;
}
