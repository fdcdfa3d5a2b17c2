// The evidence of a raised level: how far rows lie above what is usual for their season.
import { HOURS_PER_YEAR, MILLISECONDS_PER_YEAR } from "#base";
import { hoursBetween, readingOf, type Sensor } from "./sensor.js";
import { FEW_ROWS, MIDDLE_ROWS, median, quantilesOf } from "./series.js";
import { LONGEST_HOURS } from "./spikes.js";

/** A day speaks for a raised level above `ratio` times its season's median, or above the upper quartile's ratio to this `power`. */
interface Level {
  readonly power: number;
  readonly ratio: number;
  readonly enough: number;
  readonly edge: number;
}
/** Two full jumps prove the first kind by themselves. The second takes months. */
export const MUCH_RAISED: Level = { power: 1.6, ratio: 1.3, enough: 12, edge: 0.55 };
export const LONG_RAISED: Level = { power: 0.7, ratio: 1.15, enough: 16, edge: 0 };
/** In a shorter record, a calm month may be chance and no calm season. */
const SEASONS_FROM_HOURS = 3 * HOURS_PER_YEAR;

/** From -1 to 1, and close to half the logarithm of the ratio, but cheaper and bounded. */
function contrast(value: number, other: number): number {
  return (value - other) / (value + other);
}

/** For a kind of raised level, the evidence of a row that stands for so many `rows`. */
export function levelEvidence(sensor: Sensor): (level: Level, rows: number) => (row: number) => number {
  const { store, dated } = sensor;
  const monthOf = (row: number): number => {
    const years = dated ? store.times[row] / MILLISECONDS_PER_YEAR : 0;
    return Math.floor(12 * (years - Math.floor(years)));
  };
  const sampled = Array.from({ length: 12 }, (): number[] => []);
  for (let row = 0; row < store.count; row += Math.ceil(store.count / FEW_ROWS))
    sampled[monthOf(row)].push(readingOf(sensor, row));
  const hasSeasons = hoursBetween(sensor, 0, store.count - 1) >= SEASONS_FROM_HOURS;
  const medians = sampled.map((values) =>
    Math.max(median(values) || 0, hasSeasons ? 0 : sensor.quantile(0.5)),
  );
  // A season may come early or late.
  const usual = medians.map(
    (own, month) =>
      own + Math.max(0, medians[(month + 1) % 12] - own, medians[(month + 11) % 12] - own) / 2 || sensor.low,
  );
  const spread = quantilesOf(
    store.count,
    (row) => readingOf(sensor, row) / usual[monthOf(row)],
    MIDDLE_ROWS,
  )(0.75);
  return ({ power, ratio, enough }, rows) => {
    const above = contrast(Math.max(ratio, spread ** power), 1);
    return (row) => {
      const days = (rows * Math.min(LONGEST_HOURS, row > 0 ? hoursBetween(sensor, row - 1, row) : 1)) / 24;
      return (days * (contrast(readingOf(sensor, row), usual[monthOf(row)]) - above)) / enough;
    };
  };
}

/** Whether some months may be raised, by one row in every `stride`. It spares most records the full search. */
export function hasRaisedMonths(
  { store }: Sensor,
  evidence: (row: number) => number,
  stride: number,
): boolean {
  let sum = 0;
  for (let row = 0; row < store.count && sum < 0.7; row += stride) sum = Math.max(0, sum + evidence(row));
  return sum >= 0.7;
}
