import type { StormOptions, stormEstimator, TimeSeries } from "@envcontour/fitting";
import type { Points } from "#base";
import type { Context } from "../context.js";
import { shareCount, shareOut } from "./pool.js";

/** Rough costs on one thread, only to decide whether others should help. */
const SECONDS_PER_ROW = { fitted: 3e-10, scanned: 4e-9, charted: 2e-6 };
const SECONDS_PER_REFIT = 2e-5;
const SECONDS_PER_FORECAST = 8e-5;
/** Fewer directions than this are no contour's grid. */
const FEWEST_SHARED = 200;

type StormWork = Pick<Parameters<typeof stormEstimator>[1], "fit" | "bootstrap">;

/** Fits and resamples a record's tails with their directions dealt out among the threads. `partOf` is the estimator's. */
export function sharedStormWork(
  series: TimeSeries,
  { tail, partOf }: Pick<StormOptions, "tail"> & { partOf(direction: readonly number[]): number },
  context: Context,
): StormWork {
  const rows = series.times.length;
  const { dimension } = series.points;
  const secondsFor = (directions: Points, resamples: number): number =>
    directions.length *
    (rows * SECONDS_PER_ROW[dimension > 3 ? "scanned" : "fitted"] +
      resamples * SECONDS_PER_REFIT +
      (tail === "predictive" ? SECONDS_PER_FORECAST : 0));
  // In 3-D a part's preparation is much of the work, so each stays with the thread that first had it.
  let crew: number | undefined;
  const ownersOf = (directions: Points, resamples: number): number[] => {
    const seconds = secondsFor(directions, resamples);
    if (dimension === 3 && resamples === 0) {
      if (directions.length >= FEWEST_SHARED)
        crew ??= Math.min(2 * dimension, shareCount(context.pool, seconds + rows * SECONDS_PER_ROW.charted));
      return directions.map((direction) => partOf(direction) % (crew ?? 1));
    }
    const count = shareCount(context.pool, seconds, series);
    return directions.map((_, i) => i % count);
  };
  const dealt = <Options extends { directions: Points }>(
    options: Options,
    owners: readonly number[],
  ): Options[] =>
    Array.from({ length: 1 + owners.reduce((a, b) => Math.max(a, b), 0) }, (_, thread) => ({
      ...options,
      directions: options.directions.filter((_, i) => owners[i] === thread),
    }));
  const gathered = <T>(shares: readonly (readonly T[])[], owners: readonly number[]): T[] => {
    const taken = shares.map(() => 0);
    return owners.map((thread) => shares[thread][taken[thread]++]);
  };
  return {
    async fit(options) {
      const owners = ownersOf(options.directions, 0);
      return gathered(await shareOut("fitStormTails", series, dealt(options, owners), context), owners);
    },
    async bootstrap(options) {
      const owners = ownersOf(options.directions, options.resamples);
      const shares = await shareOut("bootstrapStormTails", series, dealt(options, owners), context);
      const [first] = shares;
      return {
        tails: gathered(
          shares.map((share) => share.tails),
          owners,
        ),
        limits: first.limits.map((periods, level) =>
          periods.map((_, period) =>
            gathered(
              shares.map((share) => share.limits[level][period]),
              owners,
            ),
          ),
        ),
        warnings: first.warnings,
      };
    },
  };
}
