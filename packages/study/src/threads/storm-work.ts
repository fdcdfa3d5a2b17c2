import type { StormOptions, stormEstimator, TimeSeries } from "@envcontour/fitting";
import type { Points } from "#base";
import type { Context } from "../context.js";
import { fittingSeconds, indexingSeconds, shareCount } from "./cost.js";
import { shareOut } from "./pool.js";

/** Fewer directions than this are no contour's grid. */
const FEWEST_SHARED = 200;
/** The search between a grid's directions goes on to fit about this many times as many. */
const SEARCH_FACTOR = 4;

type StormWork = Pick<Parameters<typeof stormEstimator>[1], "fit" | "bootstrap">;

/** Fits and resamples a record's tails with their directions dealt out among the threads. `partOf` is the estimator's. */
export function sharedStormWork(
  series: TimeSeries,
  { tail, partOf }: Pick<StormOptions, "tail"> & { partOf(direction: readonly number[]): number },
  context: Context,
): StormWork {
  const { dimension } = series.points;
  // In 3-D a part's preparation is much of the work, so each stays with the thread that first had it.
  let crew: number | undefined;
  const ownersOf = (directions: Points, resamples: number): number[] => {
    const seconds = fittingSeconds(series, { tail, directions: directions.length, resamples });
    if (dimension === 3 && resamples === 0) {
      if (directions.length >= FEWEST_SHARED)
        crew ??= Math.min(
          2 * dimension,
          shareCount(context.pool, SEARCH_FACTOR * seconds + indexingSeconds(series)),
        );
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
