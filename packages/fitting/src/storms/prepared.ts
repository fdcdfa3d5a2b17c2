import { spreadPeakFinder } from "./binned.js";
import type { TimeSeries } from "./series.js";

type FindPeaks = ReturnType<typeof spreadPeakFinder>;

const prepared = new WeakMap<TimeSeries, { key: string; findPeaks: FindPeaks }>();

/**
 * A series' peak finder, which costs as much to prepare as a hundred directions do, and so is kept for the next call.
 * A checksum of the content tells if the caller has changed the series since.
 */
export function preparedPeakFinder(series: TimeSeries, separationHours: number | undefined): FindPeaks {
  const { points, times, observedHours } = series;
  if (!(times instanceof Float64Array && points.coordinates instanceof Float64Array))
    return spreadPeakFinder(series, separationHours);
  const key = [
    separationHours,
    observedHours,
    points.dimension,
    checksum(times),
    checksum(points.coordinates),
  ].join();
  const known = prepared.get(series);
  if (known?.key === key) return known.findPeaks;
  const findPeaks = spreadPeakFinder(series, separationHours);
  prepared.set(series, { key, findPeaks });
  return findPeaks;
}

function checksum({ buffer, byteOffset, length }: Float64Array): string {
  const words = new Int32Array(buffer, byteOffset, 2 * length);
  let low = length;
  let high = length;
  for (let at = 0; at < words.length; at += 2) {
    low = Math.imul(low ^ (low >>> 15) ^ words[at], 0x2c1b3c6d);
    high = Math.imul(high ^ (high >>> 13) ^ words[at + 1], 0x297a2d39);
  }
  return `${low} ${high}`;
}
