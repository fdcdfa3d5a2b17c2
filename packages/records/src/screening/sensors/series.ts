import { HOUR, type Variable } from "#base";
import type { RowStore } from "../../rows/row-store.js";
import type { SuspectRows } from "../../types.js";

/** A record's rows in order of time, while they are screened. */
export interface Series {
  readonly store: RowStore;
  readonly variables: readonly Variable[];
  readonly dated: boolean;
  /** The step between rows that have no timestamps, if it is known. */
  readonly stateDurationHours?: number;
}

/** Rows from `first` on that one variable makes suspect. */
export interface Finding extends Pick<SuspectRows, "reason" | "variable" | "rows"> {
  readonly first: number;
}

/** A quantile of this many rows is as good as the record's own, and keeps the screen linear in time. */
const SAMPLED_ROWS = 8192;
/** Fewer show the common values, and fewer still the middle. */
export const FEW_ROWS = 2048;
export const MIDDLE_ROWS = 1024;

/** The hours from the row before. */
export function stepHours({ store: { times }, dated, stateDurationHours = 1 }: Series, row: number): number {
  return dated ? (times[row] - times[row - 1]) / HOUR : stateDurationHours;
}

/** The quantiles of some value of the rows, from evenly spaced ones. Rows that give NaN are left out. */
export function quantilesOf(
  count: number,
  valueAt: (row: number) => number,
  most = SAMPLED_ROWS,
): (share: number) => number {
  const size = Math.min(count, most);
  const all = new Float64Array(size);
  let known = 0;
  for (let at = 0; at < size; at++) {
    all[known] = valueAt(Math.floor((at * count) / size));
    if (!Number.isNaN(all[known])) known++;
  }
  const sorted = all.subarray(0, known).sort();
  return (share) => sorted[Math.floor(share * (sorted.length - 1))] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1] ?? Number.NaN;
}

/** The median size of the logarithm of the ratio between a row and the next, among rows above `floor`. */
export function roughnessOf(
  { store: { values, count, dimension } }: Series,
  variable: number,
  floor: number,
): number {
  return quantilesOf(
    count - 1,
    (row) => {
      const [own, next] = [values[row * dimension + variable], values[(row + 1) * dimension + variable]];
      return own > floor ? Math.abs(Math.log(Math.max(floor, next) / own)) : Number.NaN;
    },
    MIDDLE_ROWS,
  )(0.5);
}

/** The step to which a variable is rounded, or something too small to matter. */
export function roundingOf({ store: { values, count, dimension } }: Series, variable: number): number {
  const size = Math.min(count, MIDDLE_ROWS);
  const sorted = new Float64Array(size);
  for (let at = 0; at < size; at++)
    sorted[at] = values[Math.floor((at * count) / size) * dimension + variable];
  sorted.sort();
  const steps: number[] = [];
  for (let at = 1; at < size; at++) if (sorted[at] > sorted[at - 1]) steps.push(sorted[at] - sorted[at - 1]);
  return median(steps) || 0;
}
