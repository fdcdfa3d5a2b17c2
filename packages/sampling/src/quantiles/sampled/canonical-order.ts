/** Up to this many points are sorted by insertion. */
const SHORT_RUN = 16;

/** The points' indices by first coordinate, then by the later ones, then by weight. */
export function canonicalOrder(
  coordinates: Float64Array,
  weights: Float64Array,
  dimension: number,
): Int32Array {
  const count = weights.length;
  const compare = (i: number, j: number): number => {
    for (let d = 0; d < dimension; d++) {
      const difference = coordinates[i * dimension + d] - coordinates[j * dimension + d];
      if (difference !== 0) return difference < 0 ? -1 : 1;
    }
    return Math.sign(weights[i] - weights[j]);
  };
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < count; i++) {
    least = Math.min(least, coordinates[i * dimension]);
    greatest = Math.max(greatest, coordinates[i * dimension]);
  }
  // Counting into buckets of the first coordinate leaves only short runs to compare.
  const range = greatest - least || 1;
  const buckets = new Int32Array(count);
  const starts = new Int32Array(count + 2);
  for (let i = 0; i < count; i++) {
    buckets[i] = ((coordinates[i * dimension] - least) / range) * count;
    starts[buckets[i]]++;
  }
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const order = new Int32Array(count);
  for (let i = count - 1; i >= 0; i--) order[--starts[buckets[i]]] = i;
  for (let bucket = 0; bucket <= count; bucket++) {
    const from = starts[bucket];
    const to = starts[bucket + 1];
    if (to - from > SHORT_RUN) {
      order.subarray(from, to).sort(compare);
      continue;
    }
    for (let i = from + 1; i < to; i++) {
      const index = order[i];
      let j = i;
      for (; j > from && compare(order[j - 1], index) > 0; j--) order[j] = order[j - 1];
      order[j] = index;
    }
  }
  return order;
}
