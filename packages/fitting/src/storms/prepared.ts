import { spreadPeakFinder } from "./binned.js";
import { facingOnly } from "./facing.js";
import type { StormPeaks } from "./peaks/found.js";
import { PeakFinder } from "./peaks.js";
import { mergingShared } from "./pooled.js";
import { checkDirections, type TimeSeries } from "./series.js";
import { standardDeviations } from "./storm-side.js";

/** What every question about a series' storms needs. */
interface Prepared {
  readonly finder: PeakFinder;
  /** Its arrays are views that the next call overwrites. */
  readonly findPeaks: (direction: readonly number[]) => StormPeaks;
  /** Each variable's standard deviation. */
  readonly spreads: readonly number[];
}

/** From this many directions on, charting the peaks pays. */
const MANY_DIRECTIONS = 60;

const known = new WeakMap<TimeSeries, Prepared & { key: string }>();

/**
 * A series made ready for so many more directions. That costs as much as many directions do, and so is kept for the
 * next call. A checksum of the content tells if the caller has changed the series since.
 */
export function prepare(
  series: TimeSeries,
  separationHours: number | undefined,
  directions: number,
): Prepared {
  const { points, times, observedHours } = series;
  const isTyped = times instanceof Float64Array && points.coordinates instanceof Float64Array;
  const content = isTyped && !series.unchanging ? [checksum(times), checksum(points.coordinates)] : [];
  const key = [separationHours, observedHours, points.dimension, ...content].join();
  let own = known.get(series);
  if (!isTyped || own?.key !== key) {
    const finder = new PeakFinder(series, separationHours);
    own = {
      key,
      finder,
      findPeaks: mergingShared(series, facingOnly(series, spreadPeakFinder(series, finder))),
      spreads: standardDeviations(points),
    };
    known.set(series, own);
  }
  own.finder.chart(own.spreads, directions < MANY_DIRECTIONS ? MANY_DIRECTIONS : 0);
  return own;
}

/**
 * The rows whose projection on a direction is the largest within the separation before and after them,
 * by timestamp; on a tie, the first.
 *
 * @example
 * const { indices, values } = stormPeaks(series, { direction: [1, 0], separationHours: 48 });
 */
export function stormPeaks(
  series: TimeSeries,
  options: { readonly direction: readonly number[]; readonly separationHours?: number },
): StormPeaks {
  const { finder } = prepare(series, options.separationHours, 1);
  checkDirections([options.direction], series.points.dimension);
  const { indices, values } = finder.find(options.direction);
  return { indices: indices.slice(), values: values.slice() };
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
