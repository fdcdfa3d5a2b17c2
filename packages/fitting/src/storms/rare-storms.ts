import { type ParetoBundle, paretoPosterior, type ShapePrior } from "./posterior.js";

/** A fit that takes a tail's largest storms as a population of their own, such as cyclones. */
export interface RarePopulation {
  readonly storms: number;
  /** The excess of the largest ordinary storm, above which the population begins. */
  readonly start: number;
  /** Its law above that: exponential, with an uncertain scale. */
  readonly bundle: ParetoBundle;
  /** How much better this explains the storms than one law for all does, as the logarithm of a Bayes factor. */
  readonly logSupport: number;
}

/** Storms that come more often than this are no longer rare: the highest threshold fits them by themselves. */
export const MOST_A_YEAR = 2;
/** Rare storms spread about this many times as widely as ordinary ones. Under about 2, one law covers both. */
export const SCALE_RATIO = 3;
/**
 * That ratio counts as this many storms seen, which leaves it between 1.8 and 6. A firmer one keeps a hurricane
 * coast too low; with a looser one, two storms set the design.
 */
export const PRIOR_STORMS = 8;

/** The most storms that can be rare, among the excesses of so many years. */
export function mostRareStorms(excesses: number, years: number): number {
  return Math.floor(Math.min(MOST_A_YEAR * years, excesses / 2));
}

/**
 * Splits the largest `storms` off the ascending excesses. `logEvidence` is that of one law for them all.
 * Undefined where ties leave the ordinary storms no spread.
 */
export function rarePopulation(
  excesses: Float64Array,
  storms: number,
  prior: ShapePrior,
  logEvidence: number,
): RarePopulation | undefined {
  const ordinary = excesses.subarray(0, excesses.length - storms);
  const start = ordinary[ordinary.length - 1];
  if (!(ordinary[ordinary.length >> 1] > 0)) return undefined;
  let ordinarySum = 0;
  let rareSum = 0;
  for (let i = 0; i < excesses.length; i++) {
    ordinarySum += Math.min(excesses[i], start);
    rareSum += Math.max(0, excesses[i] - start);
  }
  // The gamma prior on an exponential law's rate is conjugate, so its evidence has a closed form.
  const priorSum = (PRIOR_STORMS * SCALE_RATIO * ordinarySum) / ordinary.length;
  const [gammaShape, gammaRate] = [PRIOR_STORMS + storms, priorSum + rareSum];
  let logRare = PRIOR_STORMS * Math.log(priorSum) - gammaShape * Math.log(gammaRate);
  for (let i = 0; i < storms; i++) logRare += Math.log(PRIOR_STORMS + i);
  return {
    storms,
    start,
    bundle: { weight: 1, theta: 0, gammaShape, gammaRate },
    logSupport: paretoPosterior(ordinary, prior, storms).logEvidence + logRare - logEvidence,
  };
}
