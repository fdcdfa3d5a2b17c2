import { exceedanceDepth } from "@envcontour/sampling";
import { DEFAULTS, EnvcontourError, type Warning } from "#base";

/** Refuses a sample that cannot hold the quantile, and warns about one that barely does. */
export function sampleSizeWarnings(samples: number, probability: number, remedy: string): Warning[] {
  const depth = exceedanceDepth(samples, probability);
  if (depth >= DEFAULTS.fewestExceedances) return [];
  const expected = `Of ${samples} points, ${Number((samples * probability).toPrecision(3))} are expected beyond the contour in a direction`;
  const needed = (count: number): number => Math.ceil(count / probability - 1e-6);
  if (depth < 1) {
    throw new EnvcontourError(
      "too-few-samples",
      `${expected}. Counting needs at least ${needed(1)} points, and ${needed(DEFAULTS.fewestExceedances)} to be reliable. ${remedy}`,
    );
  }
  return [
    {
      code: "few-samples",
      message: `${expected}, so the requirement is noisy; ${needed(DEFAULTS.fewestExceedances)} points would make it reliable. ${remedy}`,
    },
  ];
}

/**
 * The largest depth d for which the (d + 1)-th largest of n independent points is at least the true quantile with the
 * given confidence: P(Binomial(n, p) ≤ d) ≤ 1 − confidence.
 */
export function confidentDepth(samples: number, probability: number, confidence: number): number {
  const logOdds = Math.log(probability / (1 - probability));
  let logTerm = samples * Math.log1p(-probability);
  let depth = -1;
  for (let total = Math.exp(logTerm); total <= 1 - confidence; total += Math.exp(logTerm)) {
    depth++;
    logTerm += Math.log((samples - depth) / (depth + 1)) + logOdds;
  }
  if (depth >= 0) return Math.min(depth, exceedanceDepth(samples, probability));
  const needed = Math.ceil(Math.log(1 - confidence) / Math.log1p(-probability));
  throw new EnvcontourError(
    "too-few-samples",
    `Even the largest of ${samples} points does not bound the quantile with confidence ${confidence}. Use at least ${needed} points, or a lower confidence.`,
  );
}
