import { MILLISECONDS_PER_YEAR } from "./storms/series.js";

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
  for (let row = 0; row < times.length; row++) {
    const twelfths = Math.floor((12 * times[row]) / MILLISECONDS_PER_YEAR);
    months[((twelfths % 12) + 12) % 12]++;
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
