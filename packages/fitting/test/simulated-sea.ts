import { randomStream } from "@envcontour/sampling";
import type { TimeSeries } from "../src/index.js";

const STEP_HOURS = 3;
const STEPS_PER_YEAR = 8766 / STEP_HOURS;

/**
 * A one-variable record, every three hours: a Gaussian autoregression with a memory of 30 hours, plus a
 * seasonal cycle, plus a level drawn anew for each year.
 */
export function simulatedSea(years: number, seed: number): TimeSeries {
  const random = randomStream(seed);
  const normal = (): number =>
    Math.sqrt(-2 * Math.log(random.next())) * Math.cos(2 * Math.PI * random.next());
  const memory = Math.exp(-STEP_HOURS / 30);
  const season = Float64Array.from(
    { length: STEPS_PER_YEAR },
    (_, i) => -0.6 * Math.cos((2 * Math.PI * i) / STEPS_PER_YEAR),
  );
  const coordinates = new Float64Array(years * STEPS_PER_YEAR);
  const times = new Float64Array(coordinates.length);
  let state = normal();
  let level = 0;
  for (let row = 0; row < times.length; row++) {
    if (row % STEPS_PER_YEAR === 0) level = 0.12 * normal();
    state = memory * state + Math.sqrt(1 - memory * memory) * normal();
    coordinates[row] = 0.9 * state + season[row % STEPS_PER_YEAR] + level;
    times[row] = row * STEP_HOURS * 3_600_000;
  }
  return { points: { dimension: 1, coordinates }, times, observedHours: times.length * STEP_HOURS };
}

/** Rising maps from the Gaussian process to heights. They keep peaks, so they carry return values over. */
export const CLIMATES: Record<string, (z: number) => number> = {
  bounded: (z) => 9 / (1 + Math.exp(1.6 - 0.8 * z)),
  moderate: (z) => 0.3 + Math.log1p(Math.exp(1 + z)) ** 1.4,
  heavy: (z) => Math.exp(0.6 * z),
};

export function mapped(series: TimeSeries, map: (z: number) => number): TimeSeries {
  return { ...series, points: { dimension: 1, coordinates: series.points.coordinates.map(map) } };
}
