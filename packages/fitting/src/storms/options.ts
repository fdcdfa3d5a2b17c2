import { DEFAULTS, refuse } from "#base";
import type { ShapePrior } from "./posterior.js";

/**
 * How storms are picked and their tail is fitted.
 *
 * @example
 * const options: StormOptions = { tail: "predictive", separationHours: 72, shapeRange: [-1, 0] };
 */
export interface StormOptions {
  /**
   * `pot`, the default here, plugs in the likeliest law. `predictive` averages over all the laws that the storms
   * leave possible, and is the one to design with.
   */
  readonly tail?: "predictive" | "pot";
  /** A peak is the largest projection within this many hours before and after it. Default 48. */
  readonly separationHours?: number;
  /**
   * The quantiles of the peaks that are the thresholds, which a short record lowers. By default 0.9 for `pot`, and
   * 0.8, 0.85, 0.9 and 0.95 together for `predictive`.
   */
  readonly thresholds?: readonly number[];
  /** One threshold in their place, which is never lowered. */
  readonly thresholdQuantile?: number;
  /** Limits of the generalised Pareto shape, from −1 to 1; equal limits fix it. Default `[-1, 0.5]`. */
  readonly shapeRange?: readonly [number, number];
  /** For `predictive`: the mean and standard deviation of the shape's normal prior. Default `[-0.02, 0.2]`. */
  readonly shapePrior?: readonly [number, number];
  /**
   * For `predictive`: the prior chance that the largest storms are a population of their own, such as cyclones.
   * Default 0.2, or 0 where `shapeRange` fixes the shape or bounds the tail.
   */
  readonly rareStormChance?: number;
  /**
   * For `predictive`: the variables that rare storms are high in, such as height and wind but not period, counted
   * from 0. The chance applies in full towards those, and fades to nothing across them. Default all.
   * For the parts of a vector, `all-round` applies it in full in every direction.
   */
  readonly stormVariables?: readonly number[] | "all-round";
}

/** The default threshold is lowered until it leaves this many excesses, or reaches the lowest peak. */
export const WANTED_EXCESSES = 20;
/** For `pot` with few storms: the standard deviation of the prior on the shape. Long records of waves give about −0.3 to 0.2. */
export const SHAPE_PRIOR_SPREAD = 0.15;
/** A prior outside these is a fixed shape or none, which `shapeRange` and `pot` give. */
const PRIOR_SPREADS = [0.05, 1] as const;
export const MOST_THRESHOLDS = 20;

export function checkStormOptions(options: StormOptions): void {
  const { tail = "pot", thresholdQuantile, shapeRange, shapePrior, rareStormChance } = options;
  if (tail !== "pot" && tail !== "predictive") refuse(`The tail must be predictive or pot, not "${tail}".`);
  if (thresholdQuantile !== undefined && !(thresholdQuantile >= 0 && thresholdQuantile < 1)) {
    refuse(`The threshold quantile is ${thresholdQuantile}. Give a number from 0 to below 1, such as 0.9.`);
  }
  const thresholds = thresholdsOf(options);
  const most = tail === "pot" ? 1 : MOST_THRESHOLDS;
  if (options.thresholds && thresholdQuantile !== undefined)
    refuse("Give either one fixed threshold or a list of thresholds, not both.");
  if (
    !(
      thresholds.length > 0 &&
      thresholds.length <= most &&
      thresholds.every((quantile) => quantile >= 0 && quantile < 1)
    )
  )
    refuse(
      `The thresholds are ${thresholds.join(", ")}. Give ${most === 1 ? "one quantile" : `up to ${most} quantiles`} from 0 to below 1.`,
    );
  if (shapeRange && !(shapeRange[0] >= -1 && shapeRange[0] <= shapeRange[1] && shapeRange[1] <= 1)) {
    refuse(
      `The shape range is ${shapeRange.join(" to ")}. Give the lower limit first, and both from -1 to 1: below -1 the likelihood has no maximum, and above 1 storms have no mean.`,
    );
  }
  if (tail === "pot" && (shapePrior !== undefined || rareStormChance !== undefined))
    refuse(
      "A prior on the shape and a chance of rare storms belong to the predictive tail. Choose that, or leave them out.",
    );
  const [least, widest] = PRIOR_SPREADS;
  if (shapePrior && !(Math.abs(shapePrior[0]) <= 0.5 && shapePrior[1] >= least && shapePrior[1] <= widest)) {
    refuse(
      `The shape's prior is ${shapePrior.join(", ")}. Give a mean from -0.5 to 0.5, then a standard deviation from ${least} to ${widest}.`,
    );
  }
  if (rareStormChance !== undefined && !(rareStormChance >= 0 && rareStormChance < 1))
    refuse(`The chance of rare storms is ${rareStormChance}. Give a number from 0 to below 1.`);
}

export function shapeRangeOf(options: StormOptions): readonly [number, number] {
  return options.shapeRange ?? DEFAULTS.shapeRange;
}

export function shapePriorOf(options: StormOptions): ShapePrior {
  const [mean, spread] = options.shapePrior ?? DEFAULTS.shapePrior;
  return { mean, spread, range: shapeRangeOf(options) };
}

export function rareStormChanceOf(options: StormOptions): number {
  return options.rareStormChance ?? DEFAULTS.rareStormChance(shapeRangeOf(options));
}

/** Ascending. */
export function thresholdsOf({ thresholds, tail = "pot" }: StormOptions): readonly number[] {
  const given = thresholds ?? DEFAULTS.thresholds[tail];
  // This is asked several times for each direction.
  for (let i = 1; i < given.length; i++) if (given[i] < given[i - 1]) return given.toSorted((a, b) => a - b);
  return given;
}

/** The threshold that describes the tail, and above which rare storms are looked for. */
export function centralThreshold(options: StormOptions): number {
  const thresholds = thresholdsOf(options);
  return thresholds[thresholds.length >> 1];
}
