const BINS = 32;
const histogram = new Float64Array(BINS + 1);

/**
 * The smallest value with at most `budget` of the weight above it. The first `count` weights must sum to more than the
 * budget. Overwrites its input: each pass keeps only the bin of a histogram that holds the answer.
 */
export function quantile(values: Float64Array, weights: Float64Array, count: number, budget: number): number {
  let size = count;
  let left = budget;
  for (;;) {
    let low = values[0];
    let high = low;
    for (let i = 1; i < size; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
    const scale = BINS / (high - low);
    if (scale === Infinity) return high;
    for (let bin = 0; bin <= BINS; bin++) histogram[bin] = 0;
    for (let i = 0; i < size; i++) histogram[((values[i] - low) * scale) | 0] += weights[i];
    let chosen = BINS;
    while (chosen > 0 && histogram[chosen] <= left) left -= histogram[chosen--];
    let kept = 0;
    for (let i = 0; i < size; i++) {
      if ((((values[i] - low) * scale) | 0) !== chosen) continue;
      values[kept] = values[i];
      weights[kept++] = weights[i];
    }
    size = kept;
  }
}
