import type { TailLaw } from "./fitted.js";
import { reducedExcess } from "./posterior.js";
import { countBeyond, type FitSettings, type Forecast, forecast, type ThresholdFit } from "./predictive.js";

/**
 * A prediction takes the scale as known at least as well as this many storms show it. The flat prior knows nothing of
 * seas, and from three storms would predict waves of 100 m. Confidence limits keep the whole doubt.
 */
export const FEWEST_STORMS_OF_SCALE = 20;

/** An expected number of storms beyond a level, and how fast that falls as the level rises. */
interface Storms {
  count: number;
  fall: number;
}

/** What one direction's storms predict. */
export interface Prediction {
  readonly law: TailLaw;
  /** The posterior chance that the largest storms are a population of their own. */
  readonly rareChance: number;
  /** `ifRare` is the count if they surely are. */
  stormsBeyond(level: number): Storms & { ifRare: number };
}

/** Averages over the fits and their laws, with each law's scale as sure as `fewestStorms` make it or surer. */
function stormsOf(
  fits: readonly ThresholdFit[],
  sorted: Float64Array,
  level: number,
  fewestStorms: number,
): Storms {
  let count = 0;
  let fall = 0;
  for (const { weight, threshold, excesses, bundles } of fits) {
    if (level < threshold) {
      count += weight * countBeyond(sorted, level);
      continue;
    }
    const excess = level - threshold;
    for (let i = 0; i < bundles.length; i++) {
      const { weight: share, theta, gammaShape, gammaRate } = bundles[i];
      const stretch = 1 + theta * excess;
      if (stretch <= 0) continue;
      const storms = Math.max(gammaShape, fewestStorms);
      const rate = gammaShape / gammaRate;
      const growth = 1 + (reducedExcess(theta, excess) * rate) / storms;
      const part = weight * excesses * share * Math.exp(-storms * Math.log(growth));
      count += part;
      fall += (part * rate) / (growth * stretch);
    }
  }
  return { count, fall };
}

/** As `overFits`, with the slope. */
function stormsBeyond(
  { single, rare, rareChance, sorted }: Forecast,
  level: number,
): Storms & { ifRare: number } {
  const usual = stormsOf(single, sorted, level, FEWEST_STORMS_OF_SCALE);
  const other = stormsOf(rare, sorted, level, 0);
  // Where the prior allows no second population, its count is NaN.
  if (!(other.count > usual.count)) return { ...usual, ifRare: usual.count };
  return {
    count: usual.count + rareChance * (other.count - usual.count),
    fall: usual.fall + rareChance * (other.fall - usual.fall),
    ifRare: other.count,
  };
}

export function plainPrediction(sorted: Float64Array, years: number, settings: FitSettings): Prediction {
  const known = forecast(sorted, years, settings);
  return {
    law: known.law,
    rareChance: known.rareChance,
    stormsBeyond: (level) => stormsBeyond(known, level),
  };
}
