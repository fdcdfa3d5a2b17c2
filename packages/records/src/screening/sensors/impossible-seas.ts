import {
  BREAKING_STEEPNESS,
  MILLISECONDS_PER_YEAR,
  MOST_INCREDIBLE,
  STEEPEST_CREDIBLE,
  seaAxes,
} from "#base";
import type { Sensor } from "./sensor.js";
import { type Finding, median, quantilesOf, roughnessOf, type Series } from "./series.js";

/** Short of breaking, a row must be this many times as steep as the usual one among so many to either side. */
const STEEPER = 1.5;
const NEIGHBOURS = 3;
/** Rows this rough are a sample and no sensor's series, and with more than this share too steep, a made-up one. */
const UNRELATED = { roughness: 0.3, share: 0.005 };
/** A year's longest period in calm seas is suspect at this many times the median year's. Sound records reach 1.4. */
const LONGER = 2;
/** The least calm rows for a year to count, and the least such years. */
const FEWEST_CALM_ROWS = 100;
const FEWEST_YEARS = 3;

/** The rows whose height is over `factor` times the square of their period. */
function rowsSteeper(
  { store: { values, count, dimension } }: Series,
  heightAxis: number,
  periodAxis: number,
  factor: number,
): number[] {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) {
    const period = Math.max(0, values[row * dimension + periodAxis]);
    if (values[row * dimension + heightAxis] > factor * period * period) rows.push(row);
  }
  return rows;
}

/** Rows past the steepness at which waves break, and rows past any credible sea's that their neighbours do not bear out. */
export function steepRows(series: Series): Finding[] {
  const { values, count, dimension } = series.store;
  const { heightAxis = 0, periodAxis = 0, unitHeight } = seaAxes(series.variables) ?? {};
  if (!unitHeight) return [];
  const steepness = (row: number): number =>
    values[row * dimension + heightAxis] / unitHeight(values[row * dimension + periodAxis]);
  const incredible = rowsSteeper(series, heightAxis, periodAxis, STEEPEST_CREDIBLE * unitHeight(1));
  if (incredible.length === 0) return [];
  const isUnrelated = roughnessOf(series, heightAxis, 0) > UNRELATED.roughness;
  if (incredible.length > (isUnrelated ? UNRELATED.share : MOST_INCREDIBLE) * count) return [];
  const usual = (row: number): number => {
    const first = Math.max(0, row - NEIGHBOURS);
    return quantilesOf(Math.min(count, row + NEIGHBOURS + 1) - first, (at) => steepness(first + at))(0.5);
  };
  return incredible
    .filter((row) => steepness(row) > Math.min(BREAKING_STEEPNESS, STEEPER * usual(row)))
    .map((first) => ({ reason: "impossibly steep", variable: heightAxis, first, rows: 1 }));
}

/**
 * Long periods in calm seas that only some years have. A buoy that is adrift, ashore or at its noise floor gives them.
 * The rows are those beyond all that the other years show.
 */
export function calmSeaPeriods({ store, variables, dated }: Series, sensors: readonly Sensor[]): Finding[] {
  const axes = seaAxes(variables);
  if (!axes || !dated) return [];
  const { values, times, count, dimension } = store;
  const { heightAxis, periodAxis } = axes;
  const height = sensors.find(({ variable }) => variable === heightAxis);
  const calm = (height?.quantile ?? quantilesOf(count, (row) => values[row * dimension + heightAxis]))(0.5);
  const calmPeriod = (row: number): number =>
    values[row * dimension + heightAxis] < calm ? values[row * dimension + periodAxis] : 0;
  const years: { longest: number; rows: number }[] = [];
  for (let row = 0; row < count; ) {
    const end = (Math.floor(times[row] / MILLISECONDS_PER_YEAR) + 1) * MILLISECONDS_PER_YEAR;
    const year = { longest: 0, rows: 0 };
    do {
      const period = values[row * dimension + periodAxis];
      if (!(values[row * dimension + heightAxis] < calm && period > 0)) continue;
      if (period > year.longest) year.longest = period;
      year.rows++;
    } while (++row < count && times[row] < end);
    years.push(year);
  }
  const full = years.filter(({ rows }) => rows >= FEWEST_CALM_ROWS).map(({ longest }) => longest);
  const limit = LONGER * median(full);
  if (full.length < FEWEST_YEARS || years.every(({ longest }) => longest <= limit)) return [];
  const sound = years.reduce((most, { longest }) => (longest <= limit ? Math.max(most, longest) : most), 0);
  const found: Finding[] = [];
  for (let first = 0; first < count; first++)
    if (calmPeriod(first) > sound)
      found.push({ reason: "calm-sea period", variable: periodAxis, first, rows: 1 });
  return found;
}
