import { countUpTo } from "#base";
import type { Weights } from "./sample.js";

/** Each value's place among the different values, from 1. */
function ranksOf(values: Float64Array): { ranks: Int32Array; count: number } {
  const distinct = values
    .slice()
    .sort()
    .filter((value, at, sorted) => at === 0 || value !== sorted[at - 1]);
  const ranks = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) ranks[row] = countUpTo(distinct, values[row]);
  return { ranks, count: distinct.length };
}

/** The rows in order of rank, and where each rank's rows begin. */
function byRank(ranks: Int32Array, count: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(count + 2);
  for (const rank of ranks) starts[rank + 1]++;
  for (let rank = 1; rank < starts.length; rank++) starts[rank] += starts[rank - 1];
  const next = starts.slice();
  const order = new Int32Array(ranks.length);
  for (let row = 0; row < ranks.length; row++) order[next[ranks[row]]++] = row;
  return { order, starts };
}

/**
 * Kendall's τ-b, which allows for the ties of rounded values, in n log n steps. A pair of rows counts by the product
 * of their weights. NaN if either variable is constant.
 */
export function kendallTau(x: Float64Array, y: Float64Array, weights: Weights): number {
  const first = ranksOf(x);
  const { order, starts } = byRank(first.ranks, first.count);
  const { ranks, count } = ranksOf(y);
  // The weight of the rows with a smaller x: at each rank of y, and as a Fenwick tree of those.
  const atRank = new Float64Array(count + 1);
  const tree = new Float64Array(count + 1);
  let passed = 0;
  let balance = 0;
  let apartInX = 0;
  for (let tie = 1; tie <= first.count; tie++) {
    for (let at = starts[tie]; at < starts[tie + 1]; at++) {
      const rank = ranks[order[at]];
      const weight = weights?.[order[at]] ?? 1;
      let lower = 0;
      for (let node = rank - 1; node > 0; node -= node & -node) lower += tree[node];
      balance += weight * (lower - (passed - lower - atRank[rank]));
      apartInX += weight * passed;
    }
    for (let at = starts[tie]; at < starts[tie + 1]; at++) {
      const rank = ranks[order[at]];
      const weight = weights?.[order[at]] ?? 1;
      for (let node = rank; node <= count; node += node & -node) tree[node] += weight;
      atRank[rank] += weight;
      passed += weight;
    }
  }
  let apartInY = 0;
  for (let rank = 1, lower = 0; rank <= count; lower += atRank[rank++]) apartInY += atRank[rank] * lower;
  return balance / Math.sqrt(apartInX * apartInY);
}
