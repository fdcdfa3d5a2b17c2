// What a storm peak is: a row whose projection is the largest within the separation before and after it, and the first
// on a tie. The scan and the index find peaks faster than this, and come here whenever they are in doubt.
import type { TimeSeries } from "../series.js";

/** Whether a row is the peak of its storm. The separation is in milliseconds. */
export function isPeak(
  series: TimeSeries,
  separation: number,
  direction: ArrayLike<number>,
  row: number,
): boolean {
  return (
    !isOutranked(series, separation, direction, row, row - 1) &&
    !isOutranked(series, separation, direction, row, row + 1)
  );
}

/** Whether a row loses to one within the separation, from the row `first` on and away from it. */
export function isOutranked(
  { points: { coordinates, dimension }, times }: TimeSeries,
  separation: number,
  direction: ArrayLike<number>,
  row: number,
  first: number,
): boolean {
  const a = direction[0];
  const b = dimension > 1 ? direction[1] : 0;
  const c = dimension > 2 ? direction[2] : 0;
  const d = dimension > 3 ? direction[3] : 0;
  const value = project(coordinates, row * dimension, dimension, a, b, c, d);
  const time = times[row];
  const step = first > row ? 1 : -1;
  for (let other = first; other >= 0 && other < times.length; other += step) {
    if (Math.abs(times[other] - time) > separation) break;
    const rival = project(coordinates, other * dimension, dimension, a, b, c, d);
    if (rival > value || (rival === value && step < 0)) return true;
  }
  return false;
}

/** The projection on (a, b, c, d) of the point whose coordinates start `at`. */
export function project(
  coordinates: Float64Array,
  at: number,
  dimension: number,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  let sum = a * coordinates[at];
  if (dimension > 1) sum += b * coordinates[at + 1];
  if (dimension > 2) sum += c * coordinates[at + 2];
  if (dimension > 3) sum += d * coordinates[at + 3];
  return sum;
}
