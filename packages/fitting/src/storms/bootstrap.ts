import { checkpoint, EnvcontourError, type Points, type RunOptions, type Warning } from "#base";
import { valueAtPosition } from "../columns.js";
import { duration, percent } from "../wording.js";
import { spreadPeakFinder } from "./binned.js";
import { type Blocks, cutIntoBlocks, drawResamples, FEWEST_YEARLY_BLOCKS, type Resample } from "./blocks.js";
import { paretoLevel } from "./pareto.js";
import type { StormPeaks } from "./peaks.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";
import {
  checkStormOptions,
  fitLaw,
  fitTail,
  returnValue,
  SHAPE_PRIOR_SPREAD,
  type StormOptions,
  type StormTail,
  shapeRangeOf,
  type TailLaw,
} from "./tail.js";

/**
 * What to resample, and which limits to read off.
 *
 * @example
 * const options: BootstrapOptions = { directions, returnPeriods: [50], resamples: 200, seed: 1, levels: [0.9] };
 */
export interface BootstrapOptions extends StormOptions, RunOptions {
  readonly directions: Points;
  /** In years. */
  readonly returnPeriods: readonly number[];
  readonly resamples: number;
  readonly seed: number;
  /** One-sided: the true return value lies below a limit with this confidence. */
  readonly levels: readonly number[];
}

/**
 * Fitted tails with their confidence limits.
 *
 * @example
 * const upper = result.limits[levelIndex][periodIndex][directionIndex];
 */
export interface StormBootstrap {
  /** The same as `fitStormTails` gives. */
  readonly tails: StormTail[];
  /** By level, return period and direction. They never decrease with level or period. */
  readonly limits: number[][][];
  /** About the resampling alone, and the same for any directions. */
  readonly warnings: Warning[];
}

const MOST_RESAMPLES = 100_000;
/** A limit that rests on fewer resamples beyond it moves visibly with the seed. */
const WANTED_BEYOND = 5;

/**
 * Confidence limits of return values, each for its own direction, from a seeded bootstrap of whole years.
 * The resamples depend only on the record's times and the seed, so directions may be split over calls.
 *
 * @example
 * const { limits } = bootstrapStormTails(series, {
 *   directions: [[1, 0]], returnPeriods: [50], resamples: 200, seed: 1, levels: [0.05, 0.95],
 * });
 * const band = [limits[0][0][0], limits[1][0][0]];
 */
export function bootstrapStormTails(series: TimeSeries, options: BootstrapOptions): StormBootstrap {
  const { directions, returnPeriods, levels } = options;
  checkStormOptions(options);
  checkReturnPeriods(returnPeriods);
  checkResampling(options);
  const findPeaks = spreadPeakFinder(series, options.separationHours);
  checkDirections(directions, series.points.dimension);
  const years = observedYears(series);
  const blocks = cutIntoBlocks(series);
  const resamples = drawResamples(blocks, options.resamples, options.seed);
  const byPeriod = [...returnPeriods.keys()].sort((a, b) => returnPeriods[a] - returnPeriods[b]);
  const limits = levels.map((): number[][] => returnPeriods.map((): number[] => []));
  const tails = directions.map((direction: readonly number[], index: number): StormTail => {
    checkpoint(options, "Resampling storms", index / directions.length);
    const peaks = sortWithBlocks(findPeaks(direction), blocks);
    const tail = fitTail(peaks.sorted, years, returnPeriods, options);
    const values = plausibleValues(peaks, tail, years, resamples, options);
    levels.forEach((level: number, at: number): void => {
      const position = Math.min(Math.max(level * (resamples.length + 1) - 1, 0), resamples.length - 1);
      let limit = -Infinity;
      for (const period of byPeriod) {
        limit = Math.max(limit, valueAtPosition(values[period], position));
        // An upper limit never undercuts the estimate, so a contour "with confidence" is never the smaller.
        const estimate = tail.returnValues[period];
        limits[at][period].push(level >= 0.5 ? Math.max(limit, estimate) : Math.min(limit, estimate));
      }
    });
    return tail;
  });
  checkpoint(options, "Resampling storms", 1);
  return { tails, limits, warnings: resamplingWarnings(blocks, years, options) };
}

function resamplesFor(level: number, beyond: number): number {
  return Math.round(beyond / Math.min(level, 1 - level));
}

function checkResampling({ resamples, levels }: BootstrapOptions): void {
  if (!Number.isInteger(resamples) || resamples < 2 || resamples > MOST_RESAMPLES) {
    throw new EnvcontourError(
      resamples > MOST_RESAMPLES ? "limit-exceeded" : "invalid-argument",
      `The number of resamples is ${resamples}. Give a whole number from 2 to ${MOST_RESAMPLES}, such as 200.`,
    );
  }
  for (const level of levels) {
    if (!(level > 0 && level < 1)) {
      throw new EnvcontourError(
        "invalid-argument",
        `The confidence level is ${level}. Give a number between 0 and 1, such as 0.9.`,
      );
    }
    if (resamples < resamplesFor(level, 1)) {
      throw new EnvcontourError(
        "too-few-samples",
        `${resamples} resamples cannot give a limit at the level ${level}. Use at least ${resamplesFor(level, 1)}, and better ${resamplesFor(level, 2 * WANTED_BEYOND)}.`,
      );
    }
  }
}

interface BlockedPeaks {
  readonly sorted: Float64Array;
  /** The block of each sorted peak. */
  readonly blocks: Int32Array;
}

function sortWithBlocks({ indices, values }: StormPeaks, { starts }: Blocks): BlockedPeaks {
  const blockOf = new Int32Array(indices.length);
  for (let peak = 0, block = 0; peak < indices.length; peak++) {
    while (indices[peak] >= starts[block + 1]) block++;
    blockOf[peak] = block;
  }
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  return {
    sorted: Float64Array.from(order, (peak: number): number => values[peak]),
    blocks: Int32Array.from(order, (peak: number): number => blockOf[peak]),
  };
}

/** For each return period, the ascending values that the resamples make plausible for the truth. */
function plausibleValues(
  { sorted, blocks }: BlockedPeaks,
  tail: StormTail,
  years: number,
  resamples: readonly Resample[],
  options: BootstrapOptions,
): Float64Array[] {
  const { returnPeriods } = options;
  const values = returnPeriods.map((): Float64Array => new Float64Array(resamples.length));
  let drawn = new Float64Array(2 * sorted.length);
  let work = new Float64Array(drawn.length);
  for (let at = 0; at < resamples.length; at++) {
    const { multiplicities, share, priorShift } = resamples[at];
    let count = repeatPeaks(sorted, blocks, multiplicities, drawn);
    if (count > drawn.length) {
      drawn = new Float64Array(count);
      work = new Float64Array(count);
      count = repeatPeaks(sorted, blocks, multiplicities, drawn);
    }
    // A resample without a storm says nothing about their size, and keeps the record's.
    const peaks = count > 0 ? drawn.subarray(0, count) : sorted;
    const law = fitLaw(peaks, years * share, options, work, SHAPE_PRIOR_SPREAD * priorShift);
    for (let period = 0; period < returnPeriods.length; period++) {
      values[period][at] =
        reflectedValue(tail, law, returnPeriods[period], shapeRangeOf(options)) ??
        returnValue(law, peaks, years * share, returnPeriods[period]);
    }
  }
  return values.map((list: Float64Array): Float64Array => list.sort());
}

/** Writes each peak as often as its block was drawn, as far as there is room, and returns the full count. */
function repeatPeaks(
  sorted: Float64Array,
  blocks: Int32Array,
  multiplicities: Uint16Array,
  drawn: Float64Array,
): number {
  let count = 0;
  for (let peak = 0; peak < sorted.length; peak++) {
    for (let copies = multiplicities[blocks[peak]]; copies > 0; copies--, count++) {
      if (count < drawn.length) drawn[count] = sorted[peak];
    }
  }
  return count;
}

/**
 * A resample errs from the fit as the fit errs from the truth, so its error is applied in reverse, to each
 * parameter. The resamples' own return values would repeat the fit's bias towards a light tail, and no
 * resample holds a storm above the record's largest. Undefined where the value is not read from the law.
 */
function reflectedValue(
  fit: TailLaw,
  resample: TailLaw,
  period: number,
  [lowest, highest]: readonly [number, number],
): number | undefined {
  if (fit.rate * period < 1 || resample.excesses === 0) return undefined;
  const shape = Math.min(Math.max(2 * fit.shape - resample.shape, lowest), highest);
  const scale = (fit.scale * fit.scale) / resample.scale;
  const rate = (fit.rate * fit.rate) / resample.rate;
  return 2 * fit.threshold - resample.threshold + paretoLevel(scale, shape, rate * period);
}

function resamplingWarnings(blocks: Blocks, years: number, options: BootstrapOptions): Warning[] {
  const warnings: Warning[] = [];
  if (!blocks.yearly) {
    warnings.push({
      code: "bootstrap-short-record",
      message: `The record's ${duration(years)} are too few to resample whole years (${FEWEST_YEARLY_BLOCKS} are needed), so ${blocks.starts.length - 1} shorter stretches were resampled. The limits leave out how years differ, and any season that was not observed: the real uncertainty is larger. Use a longer record for design.`,
    });
  }
  for (const level of options.levels) {
    if (options.resamples >= resamplesFor(level, WANTED_BEYOND)) continue;
    warnings.push({
      code: "few-resamples",
      message: `With ${options.resamples} resamples, the ${percent(level)} limit changes visibly with the seed. Use ${resamplesFor(level, 2 * WANTED_BEYOND)} or more.`,
    });
    break;
  }
  return warnings;
}
