import type { Result } from "@envcontour/contours";
import { axisOf, coordinateRange, HOURS_PER_YEAR } from "#base";
import type { Plan } from "../sources/source.js";
import type { SolvedGroup } from "./group-contours.js";

/**
 * For each return period, how often the groups' contours are together crossed towards high seas: one over the sum of
 * their yearly rates. A group without that contour adds nothing, since it is designed to the whole record's.
 */
export function combinedReturnPeriods(
  groups: readonly SolvedGroup[],
  { targets, variables }: Plan,
): NonNullable<Result["combinedReturnPeriods"]> {
  const axis = Math.max(0, axisOf(variables, "height"));
  return targets.flatMap(({ returnPeriod: returnPeriodYears = 0 }) => {
    const rate = groups.reduce((sum, { plan, contours, returnValues }) => {
      const contour = contours.find(
        (own) => own.method === "minimal" && own.returnPeriod === returnPeriodYears,
      );
      const level =
        variables.length === 1
          ? returnValues?.find((own) => own.returnPeriodYears === returnPeriodYears)?.value
          : contour && coordinateRange(contour.vertices, axis).high;
      if (!plan || level === undefined) return sum;
      const own = yearlyRate(plan, axis, level);
      // A level below nearly all of a group's storms has no rate of its own, and is passed as often as promised.
      return sum + (Number.isNaN(own) ? 1 / returnPeriodYears : own);
    }, 0);
    return rate > 0 ? [{ returnPeriodYears, combinedYears: 1 / rate }] : [];
  });
}

/** Of a group's storms beyond a level of one variable or, where rows are counted, of its states. */
function yearlyRate(
  { storms, record, group, variables, settings }: Plan,
  axis: number,
  level: number,
): number {
  if (storms)
    return (
      1 /
      storms.estimator.returnPeriodOf(
        variables.map((_, d) => Number(d === axis)),
        level,
      )
    );
  if (!record || !group) return Number.NaN;
  const { dimension, coordinates } = record.points;
  let [beyond, all] = [0, 0];
  for (let row = 0; row < group.rows; row++) {
    const weight = record.durations?.[row] ?? 1;
    all += weight;
    if (coordinates[row * dimension + axis] > level) beyond += weight;
  }
  return ((beyond / all) * group.share * HOURS_PER_YEAR) / (settings.stateDurationHours as number);
}
