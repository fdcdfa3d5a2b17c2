import { dot, type Points, refuse, type Warning } from "#base";
import { poissonTail } from "../poisson.js";
import { duration, percent, rounded } from "../wording.js";
import { prepare } from "./prepared.js";
import { checkDirections, checkReturnPeriods, observedYears, type TimeSeries } from "./series.js";

/** The chance that a right contour draws this warning in any direction. */
const FALSE_ALARM_CHANCE = 0.01;
/**
 * Neighbouring directions see the same storms, so a finer grid adds no chances of a false alarm. About this
 * many directions to each dimension of the sphere are independent.
 */
const INDEPENDENT_DIRECTIONS = 12;
/** A storm on the contour, up to the rounding of a solver, does not cross it. Relative to the peaks' size. */
export const ON_CONTOUR = 1e-7;

/**
 * Warns, with the code `contour-crossed`, if the record's own storms pass a contour far more often than its
 * return period allows. `outreach[i]` is the largest inner product of the contour with `directions[i]`,
 * both in the record's units.
 *
 * @example
 * const warnings = crossingWarnings(series, { directions: [[1, 0]], outreach: [7.2], returnPeriod: 20 });
 */
export function crossingWarnings(
  series: TimeSeries,
  options: {
    readonly directions: Points;
    readonly outreach: readonly number[];
    readonly returnPeriod: number;
    readonly separationHours?: number;
  },
): Warning[] {
  const { directions, outreach, returnPeriod } = options;
  checkReturnPeriods([returnPeriod]);
  const { finder, findPeaks } = prepare(series, options.separationHours, 0);
  checkDirections(directions, series.points.dimension);
  if (outreach.length !== directions.length || !outreach.every(Number.isFinite)) {
    refuse(`The outreach must be one finite number for each of the ${directions.length} directions.`);
  }
  const years = observedYears(series);
  const expected = years / returnPeriod;
  const tests = Math.min(directions.length, 2 * INDEPENDENT_DIRECTIONS ** (series.points.dimension - 1));
  const isLikely = (crossings: number): boolean =>
    crossings <= expected || poissonTail(crossings, expected) * tests >= FALSE_ALARM_CHANCE;
  let failing = 0;
  let worst = { crossings: 0, index: 0 };
  directions.forEach((direction: readonly number[], index: number): void => {
    if (isLikely(finder.mostBeyond(direction, outreach[index]))) return;
    const { values, indices } = findPeaks(direction);
    let size = 0;
    for (let peak = 0; peak < values.length; peak++) size = Math.max(size, Math.abs(values[peak]));
    const level = outreach[index] + ON_CONTOUR * size;
    let crossings = 0;
    // A binned peak, spread over its bin, may pass a physical bound that the row itself does not.
    const recorded = (peak: number): number =>
      dot(direction, series.points.coordinates.subarray(indices[peak] * direction.length));
    for (let peak = 0; peak < values.length; peak++)
      if (values[peak] > level && recorded(peak) > level) crossings++;
    if (isLikely(crossings)) return;
    failing++;
    if (crossings > worst.crossings) worst = { crossings, index };
  });
  if (failing === 0) return [];
  const length = Math.hypot(...directions[worst.index]);
  const towards = directions[worst.index].map((value: number): number => Number((value / length).toFixed(2)));
  return [
    {
      code: "contour-crossed",
      message: `The record's own storms cross the contour for ${duration(returnPeriod)} far too often in ${percent(failing / directions.length)} of directions: ${worst.crossings} in ${duration(years)} towards (${towards.join(", ")}), where ${rounded(expected)} would be expected. The contour is too small there, or those rows are faulty. Check them, and try another threshold or model.`,
    },
  ];
}
