import { randomStream } from "@envcontour/sampling";
import type { TimeSeries } from "../src/index.js";
import { CLIMATES, simulatedSea } from "./simulated-sea.js";

/** A made-up climate of Hs and Tz: ordinary weather, and perhaps rare cyclones above it. */
export interface Climate {
  readonly height: (z: number) => number;
  /** Their number in a year, and the Weibull law of their peak heights. */
  readonly cyclones?: { rate: number; least: number; scale: number; shape: number };
}

const mild = (z: number): number => 0.6 * CLIMATES.moderate(z);

export const SEA_CLIMATES: Record<string, Climate> = {
  bounded: { height: CLIMATES.bounded },
  moderate: { height: CLIMATES.moderate },
  cyclones: { height: mild, cyclones: { rate: 0.6, least: 4, scale: 4, shape: 1.4 } },
  // The method's constants were chosen without these three.
  heavy: { height: CLIMATES.heavy },
  "rarer cyclones": { height: mild, cyclones: { rate: 0.25, least: 6, scale: 4, shape: 2 } },
  "frequent cyclones": { height: mild, cyclones: { rate: 2, least: 2, scale: 2.6, shape: 1.1 } },
};

const ROWS_PER_YEAR = 2922;
/** A cyclone rises and falls as a bell curve with this standard deviation, in three-hourly rows. */
const CYCLONE_ROWS = 4;

/** A three-hourly record of Hs and Tz. The period rises with the height, and scatters most in low seas. */
export function climateRecord({ height, cyclones }: Climate, years: number, seed: number): TimeSeries {
  const sea = simulatedSea(years, seed);
  const heights = sea.points.coordinates.map(height);
  const random = randomStream(seed, 1);
  const exponential = (): number => -Math.log(random.next());
  const normal = (): number => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * random.next());
  if (cyclones) {
    for (let at = exponential() / cyclones.rate; at < years; at += exponential() / cyclones.rate) {
      const peak = cyclones.least + cyclones.scale * exponential() ** (1 / cyclones.shape);
      const middle = Math.floor(at * ROWS_PER_YEAR);
      const end = Math.min(heights.length, middle + 4 * CYCLONE_ROWS);
      for (let row = Math.max(0, middle - 4 * CYCLONE_ROWS); row < end; row++)
        heights[row] = Math.max(heights[row], peak * Math.exp(-(((row - middle) / CYCLONE_ROWS) ** 2) / 2));
    }
  }
  const coordinates = new Float64Array(2 * heights.length);
  const memory = Math.exp(-3 / 20);
  let swell = normal();
  for (let row = 0; row < heights.length; row++) {
    const hs = heights[row];
    swell = memory * swell + Math.sqrt(1 - memory * memory) * normal();
    coordinates[2 * row] = hs;
    coordinates[2 * row + 1] =
      (3 + 2.6 * Math.sqrt(hs)) * Math.exp((0.04 + 0.14 * Math.exp(-0.3 * hs)) * swell);
  }
  return { ...sea, points: { dimension: 2, coordinates } };
}
