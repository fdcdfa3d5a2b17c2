import { calendarTimes, HOURS_PER_YEAR, independentHours, type Pooling } from "#base";
import { extremeSeasons } from "./seasons.js";
import { duration, percent, rounded } from "./wording.js";

/** Common practice trusts a return period of up to three or four times the record's length. */
export const TRUSTED_EXTRAPOLATION = 4;
/** Ten years are the usual least for design, and a buoy misses up to a fifth of them. */
const LONG_RECORD_YEARS = 8;
/** A long record has seen how years differ, and is commonly taken further: ten years to 100, or 25 to 500. */
const LONG_EXTRAPOLATION = 20;
/** One year, less ordinary gaps. */
const SHORTEST_YEARS = 0.8;
/** Three months with under a fifth of their even share are as good as unobserved. */
const LEAST_SEASON_SHARE = 0.05;

/**
 * Why a record cannot support a design for a return period in years, as a clause; undefined if it can.
 *
 * @example
 * whyNotForDesign({ observedHours: 744 }, { returnPeriod: 50 }); // "the record covers only 31 days, not a whole year"
 */
export function whyNotForDesign(
  record: { readonly observedHours: number; readonly times?: Float64Array; readonly pooling?: Pooling },
  options: { readonly returnPeriod: number },
): string | undefined {
  const { times, pooling } = record;
  const years = independentHours(record) / HOURS_PER_YEAR;
  if (years < SHORTEST_YEARS) return `the record covers only ${duration(years)}, not a whole year`;
  const least = times && extremeSeasons(calendarTimes({ times, pooling })).least;
  if (least && least.share < LEAST_SEASON_SHARE)
    return `the record lacks a season, with ${percent(least.share)} of its rows from ${least.name}`;
  const longest = years * (years < LONG_RECORD_YEARS ? TRUSTED_EXTRAPOLATION : LONG_EXTRAPOLATION);
  // The limit is rounded as the message shows it.
  if (options.returnPeriod <= Number(longest.toPrecision(2))) return undefined;
  const length = pooling
    ? `pooled stations worth ${duration(years)} support`
    : `a record of ${duration(years)} supports`;
  return `${length} return periods up to ${rounded(Number(longest.toPrecision(2)))} years`;
}
