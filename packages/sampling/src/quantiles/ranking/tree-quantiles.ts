import type { Directions } from "../directions.js";
import { select } from "./select.js";
import type { TreeScan } from "./tree-scan.js";

/** A guess is trusted to this many times the recent guesses' error; a miss only costs another scan. */
const TRUST = 3;
/** The search reaches less far inwards, where points are denser and a guess is more rarely wrong. */
const INWARD = 0.3;
/** After this many misses, each four times as wide, the rest of the line is searched at once. */
const MOST_MISSES = 4;
/** Enough points of a slab to locate its middle. */
const ANCHOR_POINTS = 32;

/** The exact quantile, searched for first within `width` of `guess`. `anchor` becomes a point near its plane. */
function search(scan: TreeScan, depth: number, guess: number, width: number, anchor: Float64Array): number {
  const { dimension, coordinates } = scan.tree;
  let low = guess - INWARD * width;
  let high = guess + width;
  for (let misses = 1; ; misses++) {
    const count = scan.slab(low, high);
    const tooLow = scan.weightBeyond[0] > depth;
    const value = tooLow
      ? -Infinity
      : select(scan.values, scan.valueWeights, count, scan.weightBeyond[0], depth);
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
      low = guess - INWARD * reach;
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
