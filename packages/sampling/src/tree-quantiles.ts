import type { Directions } from "./directions.js";
import type { TreeScan } from "./tree-scan.js";

/** A guess is trusted to this many times the recent guesses' error; a miss only costs another scan. */
const TRUST = 3;
/** After this many misses, each four times as wide, the rest of the line is searched at once. */
const MOST_MISSES = 4;
/** Enough points of a slab to locate its middle. */
const ANCHOR_POINTS = 32;

/**
 * The greatest listed value at which the weight from the top, starting at `beyond`, passes `depth`;
 * −Infinity if it never does. Quickselect with three-way splits, so that ties cost nothing.
 */
function select(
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

/** The exact quantile, searched for first within `width` of `guess`. `anchor` becomes a point near its plane. */
function search(scan: TreeScan, depth: number, guess: number, width: number, anchor: Float64Array): number {
  const { dimension, coordinates } = scan.tree;
  let low = guess - width;
  let high = guess + width;
  for (let misses = 1; ; misses++) {
    const count = scan.slab(low, high);
    const tooLow = scan.weightBeyond > depth;
    const value = tooLow
      ? -Infinity
      : select(scan.values, scan.valueWeights, count, scan.weightBeyond, depth);
    if (value > -Infinity) {
      const used = Math.min(count, ANCHOR_POINTS);
      for (let d = 0; d < dimension; d++) {
        let sum = 0;
        for (let k = 0; k < used; k++) {
          sum += coordinates[scan.valuePoints[Math.floor((k * count) / used)] * dimension + d];
        }
        anchor[d] = sum / used;
      }
      return value + 0;
    }
    if (low === -Infinity && high === Infinity) return -Infinity;
    const reach = misses < MOST_MISSES ? width * 4 ** misses : Infinity;
    if (misses > MOST_MISSES) {
      low = -Infinity;
      high = Infinity;
    } else if (tooLow) {
      low = high;
      high = guess + reach;
    } else {
      high = low;
      low = guess - reach;
    }
  }
}

/**
 * The quantile at `depth` in each direction. The points near one direction's quantile predict the next one's,
 * so that only a thin slab is searched. The prediction affects the time alone.
 */
export function treeQuantiles(scan: TreeScan, directions: Directions, depth: number): Float64Array {
  const { count, dimension, order, lengths, turns } = directions;
  const quantiles = new Float64Array(count);
  if (!(scan.tree.nodeWeight[0] > depth)) return quantiles.fill(-Infinity);
  const anchor = new Float64Array(dimension);
  let offset = 0;
  let errorRate = 0;
  for (let k = 0; k < count; k++) {
    scan.aim(directions.coordinates, order[k]);
    let guess = offset * lengths[k];
    for (let d = 0; d < dimension; d++) guess += anchor[d] * scan.direction[d];
    const change = lengths[k] * turns[k];
    const width = TRUST * errorRate * change;
    const usable = k > 1 && Number.isFinite(guess + width);
    const value = usable
      ? search(scan, depth, guess, width, anchor)
      : search(scan, depth, 0, Infinity, anchor);
    quantiles[order[k]] = value;
    if (change > 0) errorRate += (Math.abs(value - guess) / change - errorRate) / Math.min(k, 6);
    offset = value;
    for (let d = 0; d < dimension; d++) offset -= anchor[d] * scan.direction[d];
    offset /= lengths[k];
  }
  return quantiles;
}
