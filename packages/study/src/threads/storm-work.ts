import type { StormOptions, stormEstimator, TimeSeries } from "@envcontour/fitting";
import type { Points } from "#base";
import type { Context } from "../context.js";
import { shareCount, shareOut } from "./pool.js";

/** Rough costs on one thread, only to decide whether others should help. */
const SECONDS_PER_PROJECTION = 3e-9;
const SECONDS_PER_REFIT = 2e-5;
const SECONDS_PER_FORECAST = 3e-4;

/** Fits and resamples a record's tails with their directions dealt out among the threads. */
export function sharedStormWork(
  series: TimeSeries,
  context: Context,
): Pick<Parameters<typeof stormEstimator>[1], "fit" | "bootstrap"> {
  const dealt = <Options extends StormOptions & { directions: Points }>(
    options: Options,
    resamples: number,
  ): Options[] => {
    const { directions, tail } = options;
    const each =
      series.times.length * SECONDS_PER_PROJECTION +
      resamples * SECONDS_PER_REFIT +
      (tail === "predictive" ? SECONDS_PER_FORECAST : 0);
    const count = Math.min(directions.length, shareCount(context.pool, directions.length * each));
    return Array.from({ length: count }, (_, share) => ({
      ...options,
      directions: directions.filter((_, i) => i % count === share),
    }));
  };
  const gathered = <T>(shares: readonly (readonly T[])[]): T[] =>
    shares.flat().map((_, i) => shares[i % shares.length][Math.floor(i / shares.length)]);
  return {
    fit: async (options) => gathered(await shareOut("fitStormTails", series, dealt(options, 0), context)),
    async bootstrap(options) {
      const shares = await shareOut(
        "bootstrapStormTails",
        series,
        dealt(options, options.resamples),
        context,
      );
      return {
        tails: gathered(shares.map(({ tails }) => tails)),
        limits: shares[0].limits.map((periods, level) =>
          periods.map((_, period) => gathered(shares.map(({ limits }) => limits[level][period]))),
        ),
        warnings: shares[0].warnings,
      };
    },
  };
}
