import type { StormOptions, stormEstimator, TimeSeries } from "@envcontour/fitting";
import type { Points } from "#base";
import type { Context } from "../context.js";
import { sendOut, shareCount, shareOut } from "./pool.js";

/** Rough costs on one thread, only to decide whether others should help. */
const SECONDS_PER_ROW = 3e-10;
const SECONDS_PER_REFIT = 2e-5;
const SECONDS_PER_FORECAST = 8e-5;
/** The share of the coming directions that one worker gets through while this thread solves the first programme. */
const AHEAD = 0.4;

type Estimating = Pick<Parameters<typeof stormEstimator>[1], "fit" | "bootstrap">;

/** Fits and resamples a record's tails with their directions dealt out among the threads. */
export function sharedStormWork(
  series: TimeSeries,
  { tail }: StormOptions,
  context: Context,
): Estimating & { aheadOf(coming: Points): Points } {
  const countFor = (directions: Points, resamples: number): number => {
    const each =
      series.times.length * SECONDS_PER_ROW +
      resamples * SECONDS_PER_REFIT +
      (tail === "predictive" ? SECONDS_PER_FORECAST : 0);
    return Math.min(directions.length, shareCount(context.pool, directions.length * each, series));
  };
  const dealt = <Options extends { directions: Points }>(options: Options, count: number): Options[] =>
    Array.from({ length: count }, (_, share) => ({
      ...options,
      directions: options.directions.filter((_, i) => i % count === share),
    }));
  const gathered = <T>(shares: readonly (readonly T[])[]): T[] =>
    shares.flat().map((_, i) => shares[i % shares.length][Math.floor(i / shares.length)]);
  return {
    aheadOf: (coming) => coming.slice(0, Math.min(1, AHEAD * (countFor(coming, 0) - 1)) * coming.length),
    async fit(options, ahead) {
      const count = countFor(options.directions, 0);
      return gathered(
        await (ahead && context.pool
          ? Promise.all(
              sendOut("fitStormTails", series, dealt(options, Math.max(1, count - 1)), context.pool),
            )
          : shareOut("fitStormTails", series, dealt(options, count), context)),
      );
    },
    async bootstrap(options) {
      const count = countFor(options.directions, options.resamples);
      const shares = await shareOut("bootstrapStormTails", series, dealt(options, count), context);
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
