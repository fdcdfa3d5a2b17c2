import {
  EnvcontourError,
  HOURS_PER_YEAR,
  independentHours,
  type PointCloud,
  type Points,
  type Pooling,
  refuse,
} from "#base";
import { checkFinite } from "../columns.js";

/**
 * A record of sea states with their times.
 *
 * @example
 * const series: TimeSeries = { points: { dimension: 2, coordinates }, times, observedHours: times.length };
 */
export interface TimeSeries {
  readonly points: PointCloud;
  /** Milliseconds since 1970 in UTC, strictly ascending, one for each point. */
  readonly times: Float64Array;
  /** Rows times the state duration, so that gaps do not count. */
  readonly observedHours: number;
  /** Whether the times only space the rows, so that warnings must not speak of dates or seasons. */
  readonly undated?: boolean;
  /** A promise that its arrays will not be changed, which saves checking them at each call. */
  readonly unchanging?: boolean;
  /** Where it holds several stations, whose hours `observedHours` sums. */
  readonly pooling?: Pooling;
  /** Whether its two variables are the east and north parts of a height, whose tails take only the storms that they face. */
  readonly polar?: boolean;
}

/** The years in which the peaks that tails are fitted to were seen. Pooled stations count a shared storm once. */
export function observedYears(series: TimeSeries): number {
  return independentHours(series) / HOURS_PER_YEAR;
}

export function checkSeries({ points, times, observedHours }: TimeSeries): void {
  if (!times?.length) {
    throw new EnvcontourError(
      "invalid-data",
      "Storms are told apart by time, and the record has no timestamps. Add a time column, or use empirical quantiles.",
    );
  }
  if (!(points.dimension >= 1) || points.coordinates.length !== times.length * points.dimension) {
    refuse(
      `The record has ${times.length} times but ${points.coordinates.length / points.dimension} rows. Give one time for each row.`,
    );
  }
  if (!(observedHours > 0 && Number.isFinite(observedHours))) {
    refuse(`observedHours is ${observedHours}. Give the number of rows times the state duration in hours.`);
  }
  const row = firstOutOfOrder(times);
  if (row < times.length) {
    throw new EnvcontourError(
      "invalid-data",
      `The time of row ${row + 1} is missing or not after the one before. Sort the record and remove repeated times.`,
    );
  }
  checkFinite(points);
}

function firstOutOfOrder(times: Float64Array): number {
  let row = 0;
  while (row < times.length && Number.isFinite(times[row]) && (row === 0 || times[row] > times[row - 1]))
    row++;
  return row;
}

export function checkDirections(directions: Points, dimension: number): void {
  directions.forEach((direction: readonly number[], index: number): void => {
    if (direction.length !== dimension || !direction.every(Number.isFinite) || !direction.some(Boolean)) {
      throw new EnvcontourError(
        "invalid-directions",
        `Direction ${index + 1} is (${direction.join(", ")}). Give ${dimension} finite numbers that are not all zero.`,
      );
    }
  });
}

export function checkReturnPeriods(returnPeriods: readonly number[]): void {
  for (const period of returnPeriods) {
    if (!(period > 0 && Number.isFinite(period))) {
      refuse(`The return period ${period} is not usable. Give a positive number of years.`);
    }
  }
}

/** The first row that is more than `span` later than row `from`, or the number of rows. */
export function firstAfter(times: Float64Array, from: number, span: number): number {
  let low = from;
  let high = from + 1;
  for (let step = 64; high < times.length && times[high] - times[from] <= span; step *= 2) {
    low = high;
    high += step;
  }
  high = Math.min(high, times.length);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] - times[from] <= span) low = middle;
    else high = middle;
  }
  return high;
}
