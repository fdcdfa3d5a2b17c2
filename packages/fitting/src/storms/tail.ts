import { checkpoint, EnvcontourError, type Points, type RunOptions } from "#base";
import { duration } from "../wording.js";
import { sortInPlace } from "./compiled/compiled.js";
import type { FittedTail, StormTail } from "./fitted.js";
import { checkStormOptions, type StormOptions } from "./options.js";
import { potTail, stormsBeyond, thresholdPosition } from "./pot.js";
import { prepare } from "./prepared.js";
import { predictiveTail } from "./return-value.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";
import { optionsByDirection } from "./storm-side.js";

const TAILS = { pot: potTail, predictive: predictiveTail };

/** One peak is the threshold, and a scale needs two more. */
const FEWEST_PEAKS = 3;
/**
 * Return values in each direction, from generalised Pareto laws of the storm peaks above a threshold.
 * Directions are in the record's units and need not have length one.
 * A direction's result does not depend on the others, to the last bit. Pass the result to `stormWarnings`.
 *
 * @example
 * const tails = fitStormTails(series, { tail: "predictive", directions: [[1, 0], [0, 1]], returnPeriods: [1, 20] });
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
  const { findPeaks, spreads } = prepare(series, options.separationHours, directions.length);
  checkDirections(directions, series.points.dimension);
  const optionsFor = optionsByDirection(spreads, options);
  const tails = directions.map((direction: readonly number[], index: number): StormTail => {
    if (index % 32 === 0) checkpoint(options, "Fitting storm tails", index / directions.length);
    return fitTail(
      sortInPlace(findPeaks(direction).values),
      observedYears(series),
      returnPeriods,
      optionsFor(direction),
    );
  });
  checkpoint(options, "Fitting storm tails", 1);
  return tails;
}

/** The tail of ascending peaks with its return values. */
export function fitTail(
  sorted: Float64Array,
  years: number,
  returnPeriods: readonly number[],
  options: StormOptions,
): StormTail {
  const { law, returnValue, rareRise } = fittedTail(sorted, years, returnPeriods, options);
  const returnValues = returnPeriods.map(returnValue);
  return rareRise
    ? { ...law, returnValues, rareRises: returnValues.map(rareRise) }
    : { ...law, returnValues };
}

/** The tail of ascending peaks, or a refusal where they cannot carry it or the periods. */
export function fittedTail(
  sorted: Float64Array,
  years: number,
  returnPeriods: readonly number[],
  options: StormOptions,
): FittedTail {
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
  return TAILS[options.tail ?? "pot"](sorted, years, options);
}
