import { checkpoint, EnvcontourError, type Points, type RunOptions, refuse, type Warning } from "#base";
import { duration, percent } from "../wording.js";
import { type Blocks, cutIntoBlocks, drawResamples, FEWEST_YEARLY_BLOCKS } from "./blocks.js";
import type { StormTail } from "./fitted.js";
import { checkStormOptions, type StormOptions } from "./options.js";
import { byCalendar } from "./pooled.js";
import { predictiveLimits } from "./predictive-limits.js";
import { prepare } from "./prepared.js";
import { potLimits, sortWithBlocks } from "./replicates.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";
import { optionsByDirection } from "./storm-side.js";
import { fitTail } from "./tail.js";

/**
 * What to resample, and which limits to read off.
 *
 * @example
 * const options: BootstrapOptions = { directions, returnPeriods: [50], resamples: 200, seed: 1, confidences: [0.9] };
 */
export interface BootstrapOptions extends StormOptions, RunOptions {
  readonly directions: Points;
  /** In years. */
  readonly returnPeriods: readonly number[];
  readonly resamples: number;
  readonly seed: number;
  /** One-sided: the true return value lies below a limit with this confidence. */
  readonly confidences: readonly number[];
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

const LIMITS = { pot: potLimits, predictive: predictiveLimits };
const MOST_RESAMPLES = 10_000;
/** A limit that rests on fewer resamples beyond it moves visibly with the seed. */
const WANTED_BEYOND = 5;

/**
 * Confidence limits of return values, each for its own direction, from a seeded bootstrap of whole years.
 * A predictive tail's limits are quantiles of its posterior, in which the resamples measure how years differ.
 * The resamples depend only on the record's times and the seed, so directions may be split over calls.
 *
 * @example
 * const { limits } = bootstrapStormTails(series, {
 *   directions: [[1, 0]], returnPeriods: [50], resamples: 200, seed: 1, confidences: [0.05, 0.95],
 * });
 * const band = [limits[0][0][0], limits[1][0][0]];
 */
export function bootstrapStormTails(series: TimeSeries, options: BootstrapOptions): StormBootstrap {
  const { directions, returnPeriods, confidences } = options;
  checkStormOptions(options);
  checkReturnPeriods(returnPeriods);
  checkResampling(options);
  const { findPeaks, spreads } = prepare(series, options.separationHours, directions.length);
  checkDirections(directions, series.points.dimension);
  const years = observedYears(series);
  const { timeline, placed } = byCalendar(series);
  const blocks = cutIntoBlocks(timeline);
  const resamples = drawResamples(blocks, options.resamples, options.seed);
  const byPeriod = [...returnPeriods.keys()].sort((a, b) => returnPeriods[a] - returnPeriods[b]);
  const limits = confidences.map((): number[][] => returnPeriods.map((): number[] => []));
  const optionsFor = optionsByDirection(spreads, options);
  const tails = directions.map((direction: readonly number[], index: number): StormTail => {
    checkpoint(options, "Resampling storms", index / directions.length);
    const peaks = sortWithBlocks(placed(findPeaks(direction)), blocks);
    const tail = fitTail(peaks.sorted, years, returnPeriods, optionsFor(direction));
    const limitAt = LIMITS[options.tail ?? "pot"](peaks, tail, years, resamples, optionsFor(direction));
    confidences.forEach((level: number, at: number): void => {
      let limit = -Infinity;
      for (const period of byPeriod) {
        // No limit crosses the estimate.
        const own = (level < 0.5 ? Math.min : Math.max)(tail.returnValues[period], limitAt(period, level));
        limit = Math.max(limit, own);
        limits[at][period].push(limit);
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

function checkResampling({ resamples, confidences }: BootstrapOptions): void {
  if (!Number.isInteger(resamples) || resamples < 2 || resamples > MOST_RESAMPLES) {
    throw new EnvcontourError(
      resamples > MOST_RESAMPLES ? "limit-exceeded" : "invalid-argument",
      `The number of resamples is ${resamples}. Give a whole number from 2 to ${MOST_RESAMPLES}, such as 200.`,
    );
  }
  for (const level of confidences) {
    if (!(level > 0 && level < 1)) {
      refuse(`The confidence level is ${level}. Give a number between 0 and 1, such as 0.9.`);
    }
    if (resamples < resamplesFor(level, 1)) {
      throw new EnvcontourError(
        "too-few-samples",
        `${resamples} resamples cannot give a limit at the level ${level}. Use at least ${resamplesFor(level, 1)}, and better ${resamplesFor(level, 2 * WANTED_BEYOND)}.`,
      );
    }
  }
}

function resamplingWarnings(blocks: Blocks, years: number, options: BootstrapOptions): Warning[] {
  const warnings: Warning[] = [];
  if (!blocks.yearly) {
    warnings.push({
      code: "bootstrap-short-record",
      message: `The record's ${duration(years)} are too few to resample whole years (${FEWEST_YEARLY_BLOCKS} are needed), so ${blocks.starts.length - 1} shorter stretches were resampled. The limits leave out how years differ, and any season that was not observed: the real uncertainty is larger. Use a longer record for design.`,
    });
  }
  for (const level of options.confidences) {
    if (options.resamples >= resamplesFor(level, WANTED_BEYOND)) continue;
    warnings.push({
      code: "few-resamples",
      message: `With ${options.resamples} resamples, the ${percent(level)} limit changes visibly with the seed. Use ${resamplesFor(level, 2 * WANTED_BEYOND)} or more.`,
    });
    break;
  }
  return warnings;
}
