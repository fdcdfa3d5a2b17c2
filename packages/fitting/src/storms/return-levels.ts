import { checkStormOptions, type StormOptions } from "./options.js";
import { prepare } from "./prepared.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";
import { optionsByDirection } from "./storm-side.js";
import { fittedTail } from "./tail.js";

/**
 * The two series of a return-level plot, each by ascending return period in years.
 *
 * @example
 * const { observed, fitted }: ReturnLevels = returnLevels(series, { direction: [1, 0] });
 */
export interface ReturnLevels {
  /** The peaks above the threshold; the k-th largest is placed at (observed years) / k. */
  readonly observed: { readonly returnPeriod: number; readonly value: number }[];
  readonly fitted: { readonly returnPeriod: number; readonly value: number }[];
}

const CURVE_STEPS = 60;
const DEFAULT_LONGEST_PERIOD = 100;

/**
 * The storms of one direction beside the law that `fitStormTails` fits to them. The curve runs to
 * `longestReturnPeriod` (default 100 years), or to the record's length if that is more.
 *
 * @example
 * const { observed, fitted } = returnLevels(series, { direction: [1, 0], longestReturnPeriod: 50 });
 */
export function returnLevels(
  series: TimeSeries,
  options: { readonly direction: readonly number[]; readonly longestReturnPeriod?: number } & StormOptions,
): ReturnLevels {
  const { direction, longestReturnPeriod = DEFAULT_LONGEST_PERIOD } = options;
  checkStormOptions(options);
  checkReturnPeriods([longestReturnPeriod]);
  const { findPeaks, spreads } = prepare(series, options.separationHours, 1);
  checkDirections([direction], series.points.dimension);
  const sorted = findPeaks(direction).values.sort();
  const years = observedYears(series);
  const { law, returnValue } = fittedTail(sorted, years, [], optionsByDirection(spreads, options)(direction));
  const shown = Math.max(1, law.excesses);
  const levels: ReturnLevels = { observed: [], fitted: [] };
  for (let rank = shown; rank >= 1; rank--) {
    levels.observed.push({ returnPeriod: years / rank, value: sorted[sorted.length - rank] });
  }
  const longest = Math.max(longestReturnPeriod, years);
  for (let step = CURVE_STEPS; step >= 0; step--) {
    const returnPeriod = longest * (years / shown / longest) ** (step / CURVE_STEPS);
    // The first period is the threshold's own, which rounding could put on the wrong side of it.
    const value = step === CURVE_STEPS ? law.threshold : returnValue(returnPeriod);
    levels.fitted.push({ returnPeriod, value });
  }
  return levels;
}
