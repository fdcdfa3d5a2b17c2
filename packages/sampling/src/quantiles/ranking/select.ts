/** A longer list is first cut down to one bin of a histogram, which takes no unpredictable branches. */
const SHORT_LIST = 96;
const BINS = 128;
const histogram = /* @__PURE__ */ new Float64Array(BINS + 1);

/** Splits three ways, so that ties cost nothing. */
function quickselect(
  values: Float64Array,
  weights: Float64Array,
  count: number,
  beyond: number,
  depth: number,
): number {
  let from = 0;
  let to = count;
  let above = beyond;
  let answer = -Infinity;
  for (let shuffle = count; from < to; ) {
    shuffle = (Math.imul(shuffle, 1664525) + 1013904223) | 0;
    const pivot = values[from + ((shuffle >>> 4) % (to - from))];
    let greater = from;
    let less = to;
    let greaterWeight = 0;
    let equalWeight = 0;
    for (let i = from; i < less; ) {
      const value = values[i];
      const weight = weights[i];
      if (value === pivot) {
        equalWeight += weight;
        i++;
        continue;
      }
      const place = value > pivot ? greater++ : --less;
      values[i] = values[place];
      weights[i] = weights[place];
      values[place] = value;
      weights[place] = weight;
      if (value > pivot) {
        greaterWeight += weight;
        i++;
      }
    }
    if (above + greaterWeight > depth) {
      to = greater;
      // Stands in if the same weights, summed in another order, fall short by rounding.
      answer = pivot;
    } else {
      above += greaterWeight + equalWeight;
      if (above > depth) return pivot;
      from = less;
    }
  }
  return answer;
}

function extreme(values: Float64Array, count: number, sign: number): number {
  let most = sign * values[0];
  for (let i = 1; i < count; i++) if (sign * values[i] > most) most = sign * values[i];
  return sign * most;
}

function fillHistogram(
  values: Float64Array,
  weights: Float64Array,
  count: number,
  least: number,
  density: number,
): void {
  histogram.fill(0);
  for (let i = 0; i < count; i++) histogram[((values[i] - least) * density) | 0] += weights[i];
}

function keepBin(
  values: Float64Array,
  weights: Float64Array,
  count: number,
  least: number,
  density: number,
  bin: number,
): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if ((((values[i] - least) * density) | 0) !== bin) continue;
    values[kept] = values[i];
    weights[kept++] = weights[i];
  }
  return kept;
}

/**
 * The greatest of the first `count` values at which the weight from the top, starting at `beyond`, passes
 * `depth`; −Infinity if it never does. The lists are overwritten.
 */
export function select(
  values: Float64Array,
  weights: Float64Array,
  count: number,
  beyond: number,
  depth: number,
): number {
  if (count <= SHORT_LIST) return quickselect(values, weights, count, beyond, depth);
  const least = extreme(values, count, -1);
  const density = BINS / (extreme(values, count, 1) - least);
  if (density === Infinity) return quickselect(values, weights, count, beyond, depth);
  fillHistogram(values, weights, count, least, density);
  let above = beyond;
  let bin = BINS;
  while (bin >= 0 && above + histogram[bin] <= depth) above += histogram[bin--];
  if (bin < 0) return -Infinity;
  const kept = keepBin(values, weights, count, least, density, bin);
  // The least value stands in if the same weights, summed in another order, fall short by rounding.
  return Math.max(extreme(values, kept, -1), quickselect(values, weights, kept, above, depth));
}
