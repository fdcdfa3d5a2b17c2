import { countUpTo } from "#base";

/** How many states each row stands for. Undefined where each stands for one. */
export type Weights = Float64Array | undefined;

/** Ascending values, which take up the stretch from 0 to `size` on an axis of states. */
export interface Sample {
  readonly values: Float64Array;
  /** Where each value's share of that axis ends. Without weights, each takes one state. */
  readonly ends?: Float64Array;
  readonly size: number;
}

/** A sum of weights within this share of a whole number is that number. */
const SUM_ROUNDING = 1e-9;

/** Each duration over the one that covers the most time, so that a count of states means what a count of rows does. */
export function weightsOf(durations: ArrayLike<number> | undefined): Weights {
  if (!durations) return undefined;
  const hours = Float64Array.from(durations);
  const covered = new Map<number, number>();
  for (const own of hours) covered.set(own, (covered.get(own) ?? 0) + own);
  if (covered.size === 1) return undefined;
  const [usual] = [...covered].reduce((best, other) => (other[1] > best[1] ? other : best));
  return hours.map((own) => own / usual);
}

export function pick(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]];
  return picked;
}

/** A sum of weights without its rounding, so that three thirds pass any test that one row passes. */
export function states(sum: number): number {
  return Math.abs(sum - Math.round(sum)) <= SUM_ROUNDING * sum ? Math.round(sum) : sum;
}

/** The weighted mean of a term over `count` rows. */
export function meanOf(count: number, weights: Weights, term: (row: number) => number): number {
  let sum = 0;
  let total = 0;
  for (let row = 0; row < count; row++) {
    const weight = weights?.[row] ?? 1;
    sum += weight * term(row);
    total += weight;
  }
  return sum / total;
}

export function sampleOf(unsorted: Float64Array, weights: Weights): Sample {
  const values = unsorted.slice().sort();
  if (!weights) return { values, size: values.length };
  // The last of equal values takes the weight of them all.
  const ends = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) ends[countUpTo(values, unsorted[row]) - 1] += weights[row];
  for (let at = 1; at < ends.length; at++) ends[at] += ends[at - 1];
  return { values, ends, size: states(ends[ends.length - 1]) };
}

/** The position in `values` of the one at a place on the axis of states. */
function indexAt({ values, ends }: Sample, place: number): number {
  return Math.min(values.length - 1, ends ? countUpTo(ends, place) : Math.floor(place));
}

/** The value in the middle of a state, counted from 0. */
export function valueOfState(sample: Sample, state: number): number {
  return sample.values[indexAt(sample, state + 0.5)];
}
