const BINS = 32;
const histogram = new Float64Array(BINS + 1);

/**
 * The smallest value with at most `budget` of the weight above it. `values` and `weights` say where two columns start;
 * the weights must sum to more than the budget. Overwrites both: each pass keeps only the bin
 * of a histogram that holds the answer.
 */
export function quantile(
  heap: Float64Array,
  values: number,
  weights: number,
  count: number,
  budget: number,
): number {
  let size = count;
  let left = budget;
  for (;;) {
    let low = heap[values];
    let high = low;
    for (let i = 1; i < size; i++) {
      if (heap[values + i] < low) low = heap[values + i];
      if (heap[values + i] > high) high = heap[values + i];
    }
    const scale = BINS / (high - low);
    if (scale === Infinity) return high;
    for (let bin = 0; bin <= BINS; bin++) histogram[bin] = 0;
    for (let i = 0; i < size; i++) histogram[((heap[values + i] - low) * scale) | 0] += heap[weights + i];
    let chosen = BINS;
    while (chosen > 0 && histogram[chosen] <= left) left -= histogram[chosen--];
    let kept = 0;
    for (let i = 0; i < size; i++) {
      if ((((heap[values + i] - low) * scale) | 0) !== chosen) continue;
      heap[values + kept] = heap[values + i];
      heap[weights + kept++] = heap[weights + i];
    }
    size = kept;
  }
}
