import { stormPeaks } from "@envcontour/fitting";
import { distribution } from "@envcontour/sampling";
import { axisOf, calendarTime, DEFAULTS, HOURS_PER_YEAR, monthRuns, stationAt } from "#base";
import { stormRows, type Timed } from "../groups/rows.js";
import type { Storms, StormTrend } from "../sources/source.js";

/** A year is measured by the mean of this many of its largest storms. */
const STORMS_A_YEAR = 5;
/** A year with less of it observed may have missed them. */
const WELL_OBSERVED = 0.8;
/** Kendall's test cannot find a clear trend in much fewer years. */
export const FEWEST_YEARS = 8;
/** Of a longer record, such as a climate model's, every few years are compared, since the pairs grow as the square. */
const MOST_YEARS = 300;
/** Stormy years come in runs, which the test does not know, so this keeps false alarms under one in twenty. */
const CLEAR_CHANCE = 0.01;
/** The normal quantile for two-sided 90% limits. */
const LIMIT_QUANTILE = 1.645;

/**
 * The trend of the largest storms of the wave height, or else of the first variable: Kendall's test and the Theil-Sen
 * line, on the logarithm of each well-observed year's five largest. Undefined where there are too few such years.
 * With the record's `storms`, its peaks cost next to nothing.
 */
export function stormTrend(record: Timed, storms?: Storms): StormTrend | undefined {
  const years = stormsByYear(record, storms);
  if (years.length < FEWEST_YEARS || years.some(([, value]) => !(value > 0))) return undefined;
  const step = Math.ceil(years.length / MOST_YEARS);
  const logs = years.filter((_, i) => i % step === 0).map(([year, value]) => [year, Math.log(value)]);
  const count = logs.length;
  const slopes = new Float64Array((count * (count - 1)) / 2);
  let [pair, score] = [0, 0];
  for (let later = 1; later < count; later++)
    for (let earlier = 0; earlier < later; earlier++) {
      slopes[pair] = (logs[later][1] - logs[earlier][1]) / (logs[later][0] - logs[earlier][0]);
      score += Math.sign(slopes[pair++]);
    }
  slopes.sort();
  const spread = Math.sqrt((count * (count - 1) * (2 * count + 5)) / 18);
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  const chance = 2 * normal.cdf(-Math.max(0, Math.abs(score) - 1) / spread);
  const slope = fromMiddle(slopes, 0);
  const level = fromMiddle(Float64Array.from(logs, ([year, value]) => value - slope * year).sort(), 0);
  // Sen's limits lie as many ranks from the median as the test's score may by chance.
  const [lower, perDecade, upper] = [-1, 0, 1].map((side) =>
    Math.expm1(10 * fromMiddle(slopes, (side * LIMIT_QUANTILE * spread) / 2)),
  );
  const line = years.map(([year]) => [year, Math.exp(level + slope * year)]);
  return { years, line, perDecade, lower, upper, chance, isClear: chance < CLEAR_CHANCE };
}

/** The ascending value so many ranks from the median. */
function fromMiddle(sorted: Float64Array, ranks: number): number {
  const at = Math.min(sorted.length - 1, Math.max(0, (sorted.length - 1) / 2 + ranks));
  return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2;
}

/** Each well-observed year with the mean of its largest storms, which pooled stations average. */
function stormsByYear(record: Timed, known: Storms | undefined): number[][] {
  const { times, durations, observedHours, points, variables } = record;
  if (observedHours < FEWEST_YEARS * WELL_OBSERVED * HOURS_PER_YEAR) return [];
  const axis = Math.max(0, axisOf(variables, "height"));
  const peaks = known
    ? stormPeaks(known.series, {
        direction: variables.map((_, d) => Number(d === axis)),
        separationHours: known.options.separationHours,
      }).indices
    : Int32Array.from(stormRows(record, DEFAULTS.separationHours)).sort();
  const seen = new Map<string, { year: number; hours: number; storms: number[] }>();
  let peak = 0;
  for (const { from, to } of monthRuns(times)) {
    const year = new Date(calendarTime(record, times[from])).getUTCFullYear();
    const key = `${stationAt(record, times[from])} ${year}`;
    const own = seen.get(key) ?? { year, hours: 0, storms: [] };
    seen.set(key, own);
    if (durations) for (let row = from; row < to; row++) own.hours += durations[row];
    else own.hours += (observedHours * (to - from)) / times.length;
    while (peaks[peak] < to) own.storms.push(points.coordinates[peaks[peak++] * points.dimension + axis]);
  }
  const byYear = new Map<number, number[]>();
  for (const { year, hours, storms } of seen.values())
    if (hours >= WELL_OBSERVED * HOURS_PER_YEAR && storms.length >= STORMS_A_YEAR)
      byYear.set(year, [
        ...(byYear.get(year) ?? []),
        ...storms.sort((a, b) => b - a).slice(0, STORMS_A_YEAR),
      ]);
  return [...byYear]
    .map(([year, storms]) => [year, storms.reduce((a, b) => a + b) / storms.length])
    .sort(([a], [b]) => a - b);
}
