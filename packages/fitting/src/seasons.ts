import { MILLISECONDS_PER_YEAR, type Warning } from "#base";
import { firstAfter } from "./storms/series.js";
import { percent } from "./wording.js";

/** A season of three months should hold 25% of the rows; outside these shares, storm rates are off by a third. */
const SEASON_SHARES = [1 / 6, 1 / 3] as const;

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

/** Three months in a row, such as `May to July`, with their share of a record's rows. */
export interface Season {
  readonly name: string;
  readonly share: number;
}

/** The three months in a row with the fewest rows, and those with the most. */
export function extremeSeasons(times: Float64Array): { least: Season; most: Season } {
  // Twelfths of the mean year stay within a few days of the calendar's months.
  const months = new Float64Array(12);
  for (let from = 0; from < times.length; ) {
    const twelfths = Math.floor((12 * times[from]) / MILLISECONDS_PER_YEAR);
    const end = ((twelfths + 1) * MILLISECONDS_PER_YEAR) / 12;
    // A millisecond early, so that a row on the border begins the next month.
    const to = firstAfter(times, from, end - times[from] - 1);
    months[((twelfths % 12) + 12) % 12] += to - from;
    from = to;
  }
  const seasons = Array.from(months, (rows, m) => ({
    name: `${MONTHS[m]} to ${MONTHS[(m + 2) % 12]}`,
    share: (rows + months[(m + 1) % 12] + months[(m + 2) % 12]) / times.length,
  }));
  return {
    least: seasons.reduce((a, b) => (b.share < a.share ? b : a)),
    most: seasons.reduce((a, b) => (b.share > a.share ? b : a)),
  };
}

/**
 * Warns, with the code `seasonal-coverage`, where a record's rows are spread unevenly over the seasons.
 *
 * @example
 * const warnings = seasonWarnings(record.times);
 */
export function seasonWarnings(times: Float64Array): Warning[] {
  const { least, most } = extremeSeasons(times);
  if (least.share >= SEASON_SHARES[0] && most.share <= SEASON_SHARES[1]) return [];
  const season = ({ name, share }: Season): string => `${percent(share)} from ${name}`;
  return [
    {
      code: "seasonal-coverage",
      message: `The record covers the seasons unevenly: of its rows, ${season(most)} and ${season(least)}, where 25% would be even. Return values describe the seasons observed, and are too low if the stormy one is missing. Use whole years, or fill the gaps from a hindcast.`,
    },
  ];
}
