import { HOUR, type Quantity, quantityOf } from "#base";
import { quantilesOf, roughnessOf, roundingOf, type Series } from "./series.js";

/** One variable of a series, with what is usual for it. It holds until rows are removed. */
export interface Sensor extends Series {
  readonly variable: number;
  readonly quantity: Quantity | undefined;
  readonly quantile: (share: number) => number;
  /** Ratios among calm rows tell nothing, so a lower value counts as this one. */
  readonly low: number;
  /** The usual logarithm of the ratio between one row and the next. */
  readonly roughness: number;
  readonly rounding: number;
  /** The rows in the highest twentieth, in order. Most searches start from these alone. */
  readonly highRows: readonly number[];
}

const HIGH_SHARE = 0.95;
/** Rows this rough are a sample, and no sensor's series. */
export const UNRELATED_ROUGHNESS = 0.3;
/** High rows with this many hours between them are of different storms. */
const STORM_HOURS = 48;

function rowsFrom(
  { store: { values, count, dimension } }: Series,
  variable: number,
  least: number,
): number[] {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) if (values[row * dimension + variable] >= least) rows.push(row);
  return rows;
}

/** The variables for which ratios mean something, which leaves out signed ones. */
export function sensorsOf(series: Series): Sensor[] {
  const { values, count, dimension } = series.store;
  return series.variables.flatMap((own, variable) => {
    const quantile = quantilesOf(count, (row) => values[row * dimension + variable]);
    const [low, high] = [quantile(0.25), quantile(HIGH_SHARE)];
    if (!(low > 0) || quantile(0.01) < 0) return [];
    const highRows = rowsFrom(series, variable, high);
    const roughness = roughnessOf(series, variable, low);
    const rounding = roundingOf(series, variable);
    return [{ ...series, variable, quantity: quantityOf(own), quantile, low, roughness, rounding, highRows }];
  });
}

export function readingOf({ store: { values, dimension }, variable }: Sensor, row: number): number {
  return values[row * dimension + variable];
}

/** A row's value, or the sensor's low one if that is higher. */
export function levelOf(sensor: Sensor, row: number): number {
  return Math.max(sensor.low, readingOf(sensor, row));
}

/** The hours from one row to a later one. */
export function hoursBetween(
  { store, dated, stateDurationHours = 1 }: Series,
  from: number,
  to: number,
): number {
  return dated ? (store.times[to] - store.times[from]) / HOUR : (to - from) * stateDurationHours;
}

/** The highest row of each storm among some rows, the largest first. */
export function stormPeaks(sensor: Sensor, rows: readonly number[] = sensor.highRows): number[] {
  const peaks: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    if (at === 0 || hoursBetween(sensor, rows[at - 1], rows[at]) > STORM_HOURS) peaks.push(rows[at]);
    else if (readingOf(sensor, rows[at]) > readingOf(sensor, peaks[peaks.length - 1]))
      peaks[peaks.length - 1] = rows[at];
  }
  return peaks.sort((a, b) => readingOf(sensor, b) - readingOf(sensor, a));
}

/** The chance of at least so many `hits` in some trials. */
export function chanceOfAtLeast(hits: number, trials: number, chance: number): number {
  let [term, fewer] = [(1 - chance) ** trials, 0];
  for (let count = 0; count < hits && chance < 1; count++) {
    fewer += term;
    term *= ((trials - count) / (count + 1)) * (chance / (1 - chance));
  }
  return 1 - fewer;
}
