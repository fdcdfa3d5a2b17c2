import { valueAtPosition } from "../columns.js";
import type { FittedTail, TailLaw } from "./fitted.js";
import {
  centralThreshold,
  SHAPE_PRIOR_SPREAD,
  type StormOptions,
  shapeRangeOf,
  WANTED_EXCESSES,
} from "./options.js";
import { fitPareto, paretoLevel, type ShapePenalty } from "./pareto.js";

/** The penalty on the shape fades from `WANTED_EXCESSES` to nothing here, so that neighbouring directions agree. */
export const UNPENALISED_EXCESSES = 30;
/** Keeps a count that is whole in exact arithmetic from being rounded down. */
const COUNT_ROUNDING = 1e-9;

/** Peaks over one threshold, by maximum likelihood (Mackay and de Hauteclocque, 2023). */
export function potTail(sorted: Float64Array, years: number, options: StormOptions): FittedTail {
  const law = fitLaw(sorted, years, options, new Float64Array(sorted.length), 0);
  return { law, returnValue: (period) => returnValue(law, sorted, years, period) };
}

export function thresholdPosition(peaks: number, options: StormOptions): number {
  const { thresholdQuantile } = options;
  if (thresholdQuantile !== undefined) return thresholdQuantile * (peaks - 1);
  return Math.max(0, Math.min(centralThreshold(options) * (peaks - 1), peaks - 1 - WANTED_EXCESSES));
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
      options.thresholdQuantile === undefined && position < centralThreshold(options) * (peaks - 1),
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
export function stormsBeyond(years: number, period: number): number {
  return Math.floor(years / period + COUNT_ROUNDING);
}

/** From the fitted law above the threshold, and from the peaks' own order statistics below it. */
export function returnValue(law: TailLaw, sorted: Float64Array, years: number, period: number): number {
  const count = law.rate * period;
  if (count >= 1) return law.threshold + paretoLevel(law.scale, law.shape, count);
  return sorted[Math.max(0, sorted.length - 1 - Math.max(law.excesses, stormsBeyond(years, period)))];
}
