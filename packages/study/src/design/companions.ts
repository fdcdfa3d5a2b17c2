import { stormPeaks, type TimeSeries } from "@envcontour/fitting";
import type { MetoceanRecord } from "@envcontour/records";
import { ascendingOrder, coordinateRange } from "#base";

/** Each variable's range at the peaks of one variable's largest storms. */
export interface StormRanges {
  readonly count: number;
  readonly low: number[];
  readonly high: number[];
}

const LARGEST_STORMS = 10;
/** Storm peaks are found in no more. */
const MOST_VARIABLES = 4;
/** A contour reaches past the storms, so a companion may too: by a share of the range's end, or near zero of its width. */
const LEEWAY = { end: 0.25, width: 0.1 };

/** For each variable in turn, where the record has storms to tell apart. */
export function stormRanges(
  record: Pick<MetoceanRecord, "points" | "times" | "observedHours">,
  separationHours: number | undefined,
): StormRanges[] | undefined {
  const { points, times, observedHours } = record;
  const { dimension, coordinates } = points;
  if (!times || !observedHours || dimension > MOST_VARIABLES) return undefined;
  // The same object, so that what has been prepared of it serves again.
  const series = record as TimeSeries;
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  return axes.map((axis) => {
    const { indices, values } = stormPeaks(series, {
      direction: axes.map((d) => Number(d === axis)),
      separationHours,
    });
    const storms = Array.from(
      ascendingOrder(values.map((value) => -value)).subarray(0, LARGEST_STORMS),
      (peak) => axes.map((d) => coordinates[indices[peak] * dimension + d]),
    );
    const ranges = axes.map((d) => coordinateRange(storms, d));
    return { count: storms.length, low: ranges.map(({ low }) => low), high: ranges.map(({ high }) => high) };
  });
}

/**
 * The other variables in which the maximum of `axis` lies far outside the storms' range. A maximum under those storms,
 * as a short return period's may be, can have companions as much smaller.
 */
export function unusualCompanions(
  point: readonly number[],
  axis: number,
  { low, high }: StormRanges,
): number[] {
  const milder = point[axis] > 0 && point[axis] < low[axis] ? point[axis] / low[axis] : 1;
  return [...point.keys()].filter((d) => {
    const leeway = (end: number): number =>
      Math.max(LEEWAY.end * Math.abs(end), LEEWAY.width * (high[d] - low[d]));
    const least = Math.min(low[d], milder * low[d]);
    return d !== axis && (point[d] < least - leeway(least) || point[d] > high[d] + leeway(high[d]));
  });
}
