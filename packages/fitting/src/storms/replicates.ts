import { valueAtPosition } from "../columns.js";
import type { Blocks, Resample } from "./blocks.js";
import type { StormTail } from "./fitted.js";
import { SHAPE_PRIOR_SPREAD, type StormOptions, shapeRangeOf } from "./options.js";
import { fitPareto, type ParetoFit, paretoLevel, paretoLevelError } from "./pareto.js";
import type { StormPeaks } from "./peaks/found.js";
import { fitLaw, peaksRead, returnValue, shapePenalty } from "./pot.js";

export interface BlockedPeaks {
  readonly sorted: Float64Array;
  /** The block of each sorted peak. */
  readonly blocks: Int32Array;
  /** The number of peaks in each block. */
  readonly counts: Int32Array;
}

/** For each return period, one value from each resample, ascending. */
interface Replicates {
  /** The resample's own return value. */
  readonly refitted: Float64Array[];
  /**
   * The truth from which the estimate would err by as many standard errors as the resample does from the
   * estimate (bootstrap-t). Threshold and rate are the resample's, but the excesses are drawn afresh from the
   * fitted law: resampled ones never pass the record's largest, and so hide how far a fit can fall short.
   */
  readonly studentised: Float64Array[];
}

export function sortWithBlocks({ indices, values }: StormPeaks, { starts }: Blocks): BlockedPeaks {
  const blockOf = new Int32Array(indices.length);
  const counts = new Int32Array(starts.length - 1);
  for (let peak = 0, block = 0; peak < indices.length; peak++) {
    while (indices[peak] >= starts[block + 1]) block++;
    blockOf[peak] = block;
    counts[block]++;
  }
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  return {
    sorted: values.slice().sort(),
    blocks: new Int32Array(order.map((peak) => blockOf[peak])),
    counts,
  };
}

/** Confidence limits of a `pot` tail, by the index of the return period. */
export function potLimits(
  peaks: BlockedPeaks,
  tail: StormTail,
  years: number,
  resamples: readonly Resample[],
  options: StormOptions & { readonly returnPeriods: readonly number[] },
): (period: number, confidence: number) => number {
  const { refitted, studentised } = replicate(peaks, tail, years, resamples, options);
  return (period, confidence) => {
    const position = Math.min(Math.max(confidence * (resamples.length + 1) - 1, 0), resamples.length - 1);
    const percentile = valueAtPosition(refitted[period], position);
    // Percentiles run low, which is safe for a lower limit only.
    return confidence < 0.5
      ? percentile
      : Math.max(percentile, valueAtPosition(studentised[period], position));
  };
}

function replicate(
  peaks: BlockedPeaks,
  tail: StormTail,
  years: number,
  resamples: readonly Resample[],
  options: StormOptions & { readonly returnPeriods: readonly number[] },
): Replicates {
  const { returnPeriods } = options;
  const shortest = Math.min(...returnPeriods);
  const refitted = returnPeriods.map((): Float64Array => new Float64Array(resamples.length));
  const studentised = returnPeriods.map((): Float64Array => new Float64Array(resamples.length));
  const errors = returnPeriods.map((period) => paretoLevelError(tail.scale, tail.shape, tail.rate * period));
  const counts = resamples.map(({ multiplicities }): number => countPeaks(peaks, multiplicities));
  const buffer = new Float64Array(Math.max(peaks.sorted.length, ...counts));
  const work = new Float64Array(buffer.length);
  for (let at = 0; at < resamples.length; at++) {
    const resample = resamples[at];
    const ownYears = years * resample.share;
    // A resample without a storm says nothing about their size, and keeps the record's.
    let drawn = peaks.sorted;
    if (counts[at] > 0) {
      drawn = buffer.subarray(0, counts[at]);
      repeatLargest(
        peaks,
        resample.multiplicities,
        drawn,
        peaksRead(counts[at], ownYears, shortest, options),
      );
    }
    const law = fitLaw(drawn, ownYears, options, work, SHAPE_PRIOR_SPREAD * resample.priorShift);
    const fresh = tail.excesses > 0 ? fitFreshExcesses(tail, resample, options, work) : undefined;
    for (let index = 0; index < returnPeriods.length; index++) {
      const period = returnPeriods[index];
      const count = law.rate * period;
      let value = returnValue(law, drawn, ownYears, period);
      refitted[index][at] = value;
      if (fresh && count >= 1 && tail.rate * period >= 1) {
        const estimate = tail.returnValues[index];
        const error = law.threshold + paretoLevel(fresh.scale, fresh.shape, count) - estimate;
        value = estimate - (error / paretoLevelError(fresh.scale, fresh.shape, count)) * errors[index];
      }
      studentised[index][at] = value;
    }
  }
  for (const values of [...refitted, ...studentised]) values.sort();
  return { refitted, studentised };
}

function countPeaks({ counts }: BlockedPeaks, multiplicities: Uint16Array): number {
  let count = 0;
  for (let block = 0; block < counts.length; block++) count += counts[block] * multiplicities[block];
  return count;
}

/** Fills at least the last `wanted` places of `drawn`, with each peak as often as its block was drawn. */
function repeatLargest(
  { sorted, blocks }: BlockedPeaks,
  multiplicities: Uint16Array,
  drawn: Float64Array,
  wanted: number,
): void {
  for (let peak = sorted.length - 1, at = drawn.length; at > drawn.length - wanted; peak--) {
    for (let copies = multiplicities[blocks[peak]]; copies > 0; copies--) drawn[--at] = sorted[peak];
  }
}

function fitFreshExcesses(
  { excesses, scale, shape }: StormTail,
  resample: Resample,
  options: StormOptions,
  work: Float64Array,
): ParetoFit {
  const exponentials = resample.exponentials(excesses);
  // Rényi's representation gives the sample in order, and the same largest gaps whatever its size.
  for (let rank = excesses, hazard = 0; rank > 0; rank--) {
    hazard += exponentials[rank - 1] / rank;
    work[excesses - rank] = shape === 0 ? scale * hazard : (scale * Math.expm1(shape * hazard)) / shape;
  }
  const penalty = shapePenalty(excesses, SHAPE_PRIOR_SPREAD * resample.priorShift);
  return fitPareto(work, excesses, shapeRangeOf(options), penalty);
}
