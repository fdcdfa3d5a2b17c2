import { checkpoint, EnvcontourError, type Points, type RunOptions } from "#base";
import { valueAtPosition } from "../columns.js";
import { duration } from "../wording.js";
import { fitPareto, paretoLevel, type ShapePenalty } from "./pareto.js";
import { preparedPeakFinder } from "./prepared.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";

/**
 * How storms are picked and their tail is fitted.
 *
 * @example
 * const options: StormOptions = { separationHours: 72, thresholdQuantile: 0.8, shapeRange: [-1, 0] };
 */
export interface StormOptions {
  /** A peak is the largest projection within this many hours before and after it. Default 48. */
  readonly separationHours?: number;
  /** The quantile of the peaks that is the threshold. Default 0.9, lowered if needed to leave 20 excesses. */
  readonly thresholdQuantile?: number;
  /** Limits of the generalised Pareto shape, from −1 to 1; equal limits fix it. Default `[-1, 0.5]`. */
  readonly shapeRange?: readonly [number, number];
}

/**
 * The fitted tail of one direction. Lengths are inner products with the direction as it was given.
 *
 * @example
 * const [{ shape, returnValues }] = fitStormTails(series, { directions: [[1, 0]], returnPeriods: [20] });
 */
export interface StormTail {
  readonly peaks: number;
  /** The number of peaks above the threshold. It is 0 where the highest peaks all tie, at a hard bound. */
  readonly excesses: number;
  readonly threshold: number;
  readonly scale: number;
  readonly shape: number;
  /** The limit of `shapeRange` that the shape lies on, if any. A fixed shape is on neither. */
  readonly shapeAtLimit: "lower" | "upper" | false;
  /** Excesses per observed year. */
  readonly rate: number;
  /** The default threshold left too few excesses, and was lowered. */
  readonly thresholdLowered: boolean;
  /** The excesses were too few to fix the shape, which was drawn towards 0. */
  readonly shapePenalised: boolean;
  /** One for each return period, in their order. */
  readonly returnValues: number[];
}

export type TailLaw = Omit<StormTail, "returnValues">;

const DEFAULT_THRESHOLD_QUANTILE = 0.9;
const DEFAULT_SHAPE_RANGE = [-1, 0.5] as const;
/** The default threshold is lowered until it leaves this many excesses, or reaches the lowest peak. */
export const WANTED_EXCESSES = 20;
/** The penalty on the shape fades from `WANTED_EXCESSES` to nothing here, so that neighbouring directions agree. */
export const UNPENALISED_EXCESSES = 30;
/** The standard deviation of the prior on the shape. Long records of waves give about −0.3 to 0.2. */
export const SHAPE_PRIOR_SPREAD = 0.15;
/** One peak is the threshold, and a scale needs two more. */
const FEWEST_PEAKS = 3;
/** Keeps a count that is whole in exact arithmetic from being rounded down. */
const COUNT_ROUNDING = 1e-9;

/**
 * Return values in each direction, from a generalised Pareto law fitted to the storm peaks above a threshold
 * (Mackay and de Hauteclocque, 2023). Directions are in the record's units and need not have length one.
 * A direction's result does not depend on the others, to the last bit. Pass the result to `stormWarnings`.
 *
 * @example
 * const tails = fitStormTails(series, { directions: [[1, 0], [0, 1]], returnPeriods: [1, 20] });
 * tails[0].returnValues[1]; // the 20-year value of the first variable
 */
export function fitStormTails(
  series: TimeSeries,
  options: { readonly directions: Points; readonly returnPeriods: readonly number[] } & StormOptions &
    RunOptions,
): StormTail[] {
  const { directions, returnPeriods } = options;
  checkStormOptions(options);
  checkReturnPeriods(returnPeriods);
  const findPeaks = preparedPeakFinder(series, options.separationHours);
  checkDirections(directions, series.points.dimension);
  const tails = directions.map((direction: readonly number[], index: number): StormTail => {
    if (index % 32 === 0) checkpoint(options, "Fitting storm tails", index / directions.length);
    return fitTail(findPeaks(direction).values.sort(), observedYears(series), returnPeriods, options);
  });
  checkpoint(options, "Fitting storm tails", 1);
  return tails;
}

export function checkStormOptions({ thresholdQuantile, shapeRange }: StormOptions): void {
  if (thresholdQuantile !== undefined && !(thresholdQuantile >= 0 && thresholdQuantile < 1)) {
    throw new EnvcontourError(
      "invalid-argument",
      `The threshold quantile is ${thresholdQuantile}. Give a number from 0 to below 1, such as ${DEFAULT_THRESHOLD_QUANTILE}.`,
    );
  }
  if (shapeRange && !(shapeRange[0] >= -1 && shapeRange[0] <= shapeRange[1] && shapeRange[1] <= 1)) {
    throw new EnvcontourError(
      "invalid-argument",
      `The shape range is ${shapeRange.join(" to ")}. Give the lower limit first, and both from -1 to 1: below -1 the likelihood has no maximum, and above 1 storms have no mean.`,
    );
  }
}

export function shapeRangeOf(options: StormOptions): readonly [number, number] {
  return options.shapeRange ?? DEFAULT_SHAPE_RANGE;
}

/** The tail of ascending peaks, or a refusal where they cannot carry it. */
export function fitTail(
  sorted: Float64Array,
  years: number,
  returnPeriods: readonly number[],
  options: StormOptions,
): StormTail {
  const peaks = sorted.length;
  if (peaks < FEWEST_PEAKS) {
    throw new EnvcontourError(
      "too-few-samples",
      `The record's ${duration(years)} hold only ${peaks} storm peak${peaks === 1 ? "" : "s"} in some direction, and a tail needs at least ${FEWEST_PEAKS}. Use a longer record, a shorter storm separation, or empirical quantiles; a constant column has this effect too.`,
    );
  }
  if (peaks - 1 - Math.floor(thresholdPosition(peaks, options)) < FEWEST_PEAKS - 1) {
    throw new EnvcontourError(
      "too-few-samples",
      `The threshold quantile ${options.thresholdQuantile} leaves fewer than ${FEWEST_PEAKS - 1} of the ${peaks} storm peaks in some direction. Lower it, or leave it unset.`,
    );
  }
  for (const period of returnPeriods) {
    if (stormsBeyond(years, period) >= peaks) {
      throw new EnvcontourError(
        "too-few-samples",
        `The return period of ${duration(period)} is not longer than the ${duration(years / peaks)} between storm peaks in some direction. Use a longer return period, a shorter storm separation, or empirical quantiles.`,
      );
    }
  }
  const law = fitLaw(sorted, years, options, new Float64Array(peaks), 0);
  return {
    ...law,
    returnValues: returnPeriods.map((period: number): number => returnValue(law, sorted, years, period)),
  };
}

function thresholdPosition(peaks: number, { thresholdQuantile }: StormOptions): number {
  if (thresholdQuantile !== undefined) return thresholdQuantile * (peaks - 1);
  return Math.max(0, Math.min(DEFAULT_THRESHOLD_QUANTILE * (peaks - 1), peaks - 1 - WANTED_EXCESSES));
}

/** Fits one or more ascending peaks. `work` is scratch space at least as long. */
export function fitLaw(
  sorted: Float64Array,
  years: number,
  options: StormOptions,
  work: Float64Array,
  priorCenter: number,
): TailLaw {
  const peaks = sorted.length;
  const range = shapeRangeOf(options);
  const position = thresholdPosition(peaks, options);
  const threshold = valueAtPosition(sorted, position);
  let excesses = 0;
  for (let peak = Math.floor(position); peak < peaks; peak++) {
    if (sorted[peak] > threshold) work[excesses++] = sorted[peak] - threshold;
  }
  const free = range[0] < range[1];
  const penalty = shapePenalty(excesses, priorCenter);
  const { scale, shape } =
    excesses > 0 ? fitPareto(work, excesses, range, penalty) : { scale: 0, shape: range[0] };
  return {
    peaks,
    excesses,
    threshold,
    scale,
    shape,
    shapeAtLimit: free && (shape === range[0] ? "lower" : shape === range[1] && "upper"),
    rate: excesses / years,
    thresholdLowered:
      options.thresholdQuantile === undefined && position < DEFAULT_THRESHOLD_QUANTILE * (peaks - 1),
    shapePenalised: free && excesses > 0 && penalty !== undefined,
  };
}

export function shapePenalty(excesses: number, center: number): ShapePenalty | undefined {
  const weight = Math.min(1, (UNPENALISED_EXCESSES - excesses) / (UNPENALISED_EXCESSES - WANTED_EXCESSES));
  return weight > 0 ? { center, precision: weight / SHAPE_PRIOR_SPREAD ** 2 } : undefined;
}

/** How many of the largest peaks `fitLaw` and `returnValue` read, down to the shortest period. */
export function peaksRead(peaks: number, years: number, shortest: number, options: StormOptions): number {
  const aboveThreshold = peaks - Math.floor(thresholdPosition(peaks, options));
  return Math.min(peaks, Math.max(aboveThreshold, stormsBeyond(years, shortest) + 1));
}

/** How many of the record's storms may lie beyond the return value. */
function stormsBeyond(years: number, period: number): number {
  return Math.floor(years / period + COUNT_ROUNDING);
}

/** From the fitted law above the threshold, and from the peaks' own order statistics below it. */
export function returnValue(law: TailLaw, sorted: Float64Array, years: number, period: number): number {
  const count = law.rate * period;
  if (count >= 1) return law.threshold + paretoLevel(law.scale, law.shape, count);
  return sorted[Math.max(0, sorted.length - 1 - Math.max(law.excesses, stormsBeyond(years, period)))];
}
