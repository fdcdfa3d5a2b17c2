// How long work takes on one thread, roughly, and so whether other threads should help. No result depends on it.
import type { StormOptions, TimeSeries } from "@envcontour/fitting";
import type { ModelTailOptions } from "@envcontour/sampling";
import type { Pool } from "./pool.js";

/** In seconds: for each sample, for each row and direction, for each row once, and for each direction. */
const SAMPLE = { plain: 1.2e-8, weighted: 1.5e-6 };
const ROW = { indexed: 3e-10, scanned: 4e-9 };
const INDEXING_ROW = 2e-6;
const FIT = { resampled: 2e-5, predictive: 8e-5 };
/** A smaller share does not pay: for a worker that must start and warm up, and for one that has the data already. */
const SMALLEST_SHARE = { cold: 0.15, warm: 0.003 };

export function samplingSeconds({ samples, importance }: ModelTailOptions): number {
  return samples * (importance ? SAMPLE.weighted : SAMPLE.plain);
}

export function indexingSeconds({ times }: TimeSeries): number {
  return times.length * INDEXING_ROW;
}

export function fittingSeconds(
  { times, points }: TimeSeries,
  { tail, directions, resamples }: Pick<StormOptions, "tail"> & { directions: number; resamples: number },
): number {
  const peaks = times.length * (points.dimension > 3 ? ROW.scanned : ROW.indexed);
  return directions * (peaks + resamples * FIT.resampled + (tail === "predictive" ? FIT.predictive : 0));
}

/** Into how many shares to divide work that would take about this long on one thread. */
export function shareCount(pool: Pool | undefined, seconds: number, data?: unknown): number {
  const ready = Math.min(1 + (pool?.holding(data) ?? 0), Math.floor(seconds / SMALLEST_SHARE.warm));
  return Math.max(1, ready, Math.min(pool?.threads ?? 1, Math.floor(seconds / SMALLEST_SHARE.cold)));
}
