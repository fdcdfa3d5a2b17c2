import { distribution } from "@envcontour/sampling";
import { fallingRoot } from "../falling-root.js";
import type { Resample } from "./blocks.js";
import type { StormTail } from "./fitted.js";
import type { StormOptions } from "./options.js";
import { reducedExcess } from "./posterior.js";
import { countBeyond, fitSettingsOf, forecast, overFits, type ThresholdFit, unitOf } from "./predictive.js";
import type { BlockedPeaks } from "./replicates.js";

/** Bundles under this weight cannot move a limit that the resamples allow. */
const NEGLIGIBLE_WEIGHT = 1e-6;

/**
 * Quantiles of the posterior of a return value, by the index of its period.
 * The laws' own doubt comes from the posterior. The doubt about how often
 * storms come is Poisson's, widened by as much as the resampled years differ more than that.
 */
export function predictiveLimits(
  peaks: BlockedPeaks,
  tail: StormTail,
  years: number,
  resamples: readonly Resample[],
  options: StormOptions & { readonly returnPeriods: readonly number[] },
): (period: number, confidence: number) => number {
  const known = forecast(peaks.sorted, years, fitSettingsOf(peaks.sorted.length, options));
  const dispersion = Math.max(1, countDispersion(peaks, known.law.excesses, resamples));
  const normal = distribution("normal", { mean: 0, standardDeviation: 1 });
  /** The chance that the fit's storms pass a level more than once in the period. */
  const chanceBeyond = (
    { threshold, excesses, bundles }: ThresholdFit,
    level: number,
    period: number,
  ): number => {
    const storms = level < threshold ? countBeyond(peaks.sorted, level) : excesses;
    if (storms === 0) return 0;
    const logCount = Math.log((storms * period) / years);
    const variance = dispersion / storms;
    if (level < threshold) return normal.cdf(logCount / Math.sqrt(variance));
    let chance = 0;
    for (const { weight, theta, gammaShape, gammaRate } of bundles) {
      const hazard = (reducedExcess(theta, level - threshold) * gammaShape) / gammaRate;
      if (weight < NEGLIGIBLE_WEIGHT || hazard === Infinity) continue;
      // The hazard is gamma, so its spread is taken between its mean and the value in question, which keeps its skew.
      const spread = Math.sqrt(
        variance + (hazard * Math.cbrt(hazard * Math.max(0, logCount) ** 2)) / gammaShape,
      );
      chance += weight * normal.cdf((logCount - hazard) / spread);
    }
    return chance;
  };
  return (index, confidence) => {
    const period = options.returnPeriods[index];
    const excess = (level: number): number =>
      level < peaks.sorted[0]
        ? Infinity
        : Math.log(overFits(known, (fit) => chanceBeyond(fit, level, period)) / (1 - confidence));
    return fallingRoot(excess, tail.returnValues[index], unitOf(known.law, peaks.sorted));
  };
}

/** The variance of the number of the largest `storms` peaks over the resamples, as a multiple of a Poisson number's. */
function countDispersion(
  { blocks, counts }: BlockedPeaks,
  storms: number,
  resamples: readonly Resample[],
): number {
  if (storms === 0) return 1;
  const inBlock = new Float64Array(counts.length);
  for (let peak = blocks.length - storms; peak < blocks.length; peak++) inBlock[blocks[peak]]++;
  let squares = 0;
  for (const { multiplicities, share } of resamples) {
    let count = 0;
    for (let block = 0; block < inBlock.length; block++) count += inBlock[block] * multiplicities[block];
    squares += (count / share - storms) ** 2;
  }
  return squares / resamples.length / storms;
}
