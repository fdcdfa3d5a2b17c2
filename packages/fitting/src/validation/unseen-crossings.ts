import type { Points } from "#base";
import { chanceRange } from "../poisson.js";
import { ON_CONTOUR } from "../storms/crossings.js";
import { checkStormOptions, type StormOptions } from "../storms/options.js";
import { prepare } from "../storms/prepared.js";
import { checkDirections, checkReturnPeriods, observedYears } from "../storms/series.js";
import { optionsByDirection } from "../storms/storm-side.js";
import { fitTail } from "../storms/tail.js";
import { type TimedRecord, yearFolds, yearOf } from "./folds.js";

/**
 * Leaves out each run of years in turn, and counts its storms beyond the return values fitted to the others. For each
 * return period it gives the count in each direction, the one expected, and that one's 95% range. It draws no
 * contour, and so takes a small part of the time that scoring contours does.
 *
 * @example
 * const [{ crossings, range }] = unseenCrossings(record, { tail: "predictive", directions: [[1, 0]], returnPeriods: [1] }).periods;
 */
export function unseenCrossings(
  record: TimedRecord,
  options: StormOptions & { readonly directions: Points; readonly returnPeriods: readonly number[] },
): {
  folds: { firstYear: number; lastYear: number }[];
  periods: { returnPeriod: number; expected: number; range: [number, number]; crossings: number[] }[];
} {
  const { directions, returnPeriods } = options;
  checkStormOptions(options);
  checkReturnPeriods(returnPeriods);
  const folds = yearFolds(record);
  checkDirections(directions, record.points.dimension);
  const { findPeaks, spreads } = prepare(record, options.separationHours, 1);
  const optionsFor = optionsByDirection(spreads, options);
  const years = observedYears(record);
  const periods = returnPeriods.map((returnPeriod) => ({
    returnPeriod,
    expected: years / returnPeriod,
    range: chanceRange(years / returnPeriod),
    crossings: directions.map(() => 0),
  }));
  directions.forEach((direction, i) => {
    const { indices, values } = findPeaks(direction);
    const seenIn = indices.map((row) => yearOf(record, row));
    for (const { unseen, firstYear, lastYear } of folds) {
      const isUnseen = (_: number, peak: number): boolean =>
        seenIn[peak] >= firstYear && seenIn[peak] <= lastYear;
      const seen = values.filter((value, peak) => !isUnseen(value, peak)).sort();
      const { returnValues } = fitTail(
        seen,
        years - observedYears(unseen),
        returnPeriods,
        optionsFor(direction),
      );
      const peaks = values.filter(isUnseen);
      returnValues.forEach((level, period) => {
        periods[period].crossings[i] += peaks.filter(
          (value) => value - level > ON_CONTOUR * Math.abs(level),
        ).length;
      });
    }
  });
  return { folds: folds.map(({ firstYear, lastYear }) => ({ firstYear, lastYear })), periods };
}
