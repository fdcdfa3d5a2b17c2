import { valueAtPosition } from "../columns.js";
import type { TailLaw } from "./fitted.js";
import {
  centralThreshold,
  rareStormChanceOf,
  type StormOptions,
  shapePriorOf,
  thresholdsOf,
  WANTED_EXCESSES,
} from "./options.js";
import { type ParetoBundle, paretoPosterior, type ShapePrior } from "./posterior.js";
import { mostRareStorms, type RarePopulation, rarePopulation } from "./rare-storms.js";

/** One way to fit the storms: those above `threshold` follow the bundles' laws, and those below it are counted. */
export interface ThresholdFit {
  readonly weight: number;
  readonly threshold: number;
  readonly excesses: number;
  /** None where the highest peaks all tie, at a hard bound. */
  readonly bundles: readonly ParetoBundle[];
}

/** All that a direction's storms leave possible. The weights of each list sum to 1. */
export interface Forecast {
  /** The storm peaks, ascending. */
  readonly sorted: Float64Array;
  /** One law for all storms, at each threshold. */
  readonly single: readonly ThresholdFit[];
  /** The largest storms as a population of their own, at each number of them. */
  readonly rare: readonly ThresholdFit[];
  /** The posterior chance that there is such a population. */
  readonly rareChance: number;
  readonly law: TailLaw;
}

/** A short record's thresholds are those of one just long enough to leave `WANTED_EXCESSES` above the central one. */
function position(peaks: number, quantile: number, options: StormOptions): number {
  return Math.max(
    0,
    peaks - 1 - (1 - quantile) * Math.max(peaks - 1, WANTED_EXCESSES / (1 - centralThreshold(options))),
  );
}

export function centralPosition(peaks: number, options: StormOptions): number {
  const { thresholdQuantile } = options;
  return thresholdQuantile === undefined
    ? position(peaks, centralThreshold(options), options)
    : thresholdQuantile * (peaks - 1);
}

/**
 * The excesses over the peak at a fractional position. Peaks that tie with the threshold count, as they do once the
 * direction turns a little, unless they are the majority: then no continuous law fits them.
 */
export function excessesAt(sorted: Float64Array, at: number): { threshold: number; excesses: Float64Array } {
  const threshold = valueAtPosition(sorted, at);
  let first = Math.floor(at) + 1;
  if (sorted[(first + sorted.length - 1) >> 1] <= threshold) while (sorted[first] <= threshold) first++;
  // One excess has no spread to fit.
  if (first === sorted.length - 1) first--;
  const excesses = new Float64Array(sorted.length - first);
  for (let i = 0; i < excesses.length; i++) excesses[i] = Math.max(0, sorted[first + i] - threshold);
  return { threshold, excesses };
}

/** How the options apply to so many peaks. */
export interface FitSettings {
  readonly prior: ShapePrior;
  /** Of the thresholds among the ascending peaks. */
  readonly positions: readonly number[];
  /** Which of them describes the tail. */
  readonly central: number;
  readonly thresholdLowered: boolean;
  /** The prior chance of rare storms. */
  readonly chance: number;
}

export function fitSettingsOf(peaks: number, options: StormOptions): FitSettings {
  const { mean, spread, range } = shapePriorOf(options);
  // A handful of storms says nothing of the shape, and the prior's heaviest laws alone would set the result.
  const firmness = Math.min(1, (peaks - 1) / WANTED_EXCESSES);
  const isChosen = options.thresholdQuantile !== undefined;
  const positions = isChosen
    ? [centralPosition(peaks, options)]
    : thresholdsOf(options).map((quantile) => position(peaks, quantile, options));
  return {
    prior: { mean, spread: spread * firmness, range },
    positions,
    central: positions.length >> 1,
    thresholdLowered: !isChosen && (1 - centralThreshold(options)) * (peaks - 1) < WANTED_EXCESSES,
    chance: rareStormChanceOf(options),
  };
}

/** A tail's description, from its central fit. That one's shape is NaN where it has no laws. */
export function lawOf(
  peaks: number,
  years: number,
  { prior, thresholdLowered }: FitSettings,
  { excesses, threshold, scale, shape }: Pick<TailLaw, "excesses" | "threshold" | "scale" | "shape">,
): TailLaw {
  return {
    peaks,
    excesses,
    threshold,
    scale,
    shape: Number.isNaN(shape) ? prior.range[0] : shape,
    shapeAtLimit: false,
    rate: excesses / years,
    thresholdLowered,
    shapePenalised: false,
  };
}

/** A length of the size of an excess, for searches. */
export function unitOf({ scale }: TailLaw, sorted: Float64Array): number {
  return scale || sorted[sorted.length - 1] - sorted[0] || 1;
}

/** The posterior for predictive return values (Fawcett and Walshaw 2016), which allows for a second population of storms. */
export function forecast(sorted: Float64Array, years: number, settings: FitSettings): Forecast {
  const peaks = sorted.length;
  const { prior, positions, central, chance } = settings;
  const fits = positions.map((at) => {
    const { threshold, excesses } = excessesAt(sorted, at);
    const posterior =
      excesses.length > 0 ? paretoPosterior(excesses, prior) : { bundles: [], logEvidence: 0 };
    return { threshold, excesses, ...posterior };
  });
  const { threshold, excesses, bundles, logEvidence } = fits[central];

  const populations: RarePopulation[] = [];
  // One storm alone is no population, and is often a faulty row. Doubling covers the numbers evenly on a log scale.
  for (let storms = 2; chance > 0 && storms <= mostRareStorms(excesses.length, years); storms *= 2) {
    const population = rarePopulation(excesses, storms, prior, logEvidence);
    if (population) populations.push(population);
  }
  const best = Math.max(...populations.map(({ logSupport }) => logSupport));
  const supports = populations.map(({ logSupport }) => Math.exp(logSupport - best));
  const total = supports.reduce((a, b) => a + b, 0);
  const oddsAgainst =
    total > 0 ? (((1 - chance) / chance) * supports.length * Math.exp(-best)) / total : Infinity;

  const mean = (value: (bundle: ParetoBundle) => number): number =>
    bundles.reduce((sum, bundle) => sum + bundle.weight * value(bundle), 0);
  const scaleOf = ({ gammaShape, gammaRate }: ParetoBundle): number => gammaRate / gammaShape;
  return {
    sorted,
    single: fits.map((fit) => ({
      weight: 1 / fits.length,
      threshold: fit.threshold,
      excesses: fit.excesses.length,
      bundles: fit.bundles,
    })),
    rare: populations.map(({ storms, bundle }, i) => ({
      weight: supports[i] / total,
      threshold: sorted[peaks - 1 - storms],
      excesses: storms,
      bundles: [bundle],
    })),
    rareChance: 1 / (1 + oddsAgainst),
    law: lawOf(peaks, years, settings, {
      excesses: excesses.length,
      threshold,
      scale: mean(scaleOf),
      shape: bundles.length > 0 ? mean((bundle) => bundle.theta * scaleOf(bundle)) : Number.NaN,
    }),
  };
}

/** How many of the ascending peaks lie beyond a level. */
export function countBeyond(sorted: Float64Array, level: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > level) high = middle;
    else low = middle + 1;
  }
  return sorted.length - low;
}

/**
 * Averages a measure of risk over the fits. The chance of rare storms may raise it but never lowers it, since
 * their exponential law can be lighter than a heavy single one.
 */
export function overFits(
  { single, rare, rareChance }: Forecast,
  risk: (fit: ThresholdFit) => number,
): number {
  const mean = (fits: readonly ThresholdFit[]): number =>
    fits.reduce((sum, fit) => sum + fit.weight * risk(fit), 0);
  const usual = mean(single);
  return usual + rareChance * Math.max(0, mean(rare) - usual);
}
