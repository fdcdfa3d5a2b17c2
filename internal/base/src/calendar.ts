/** The rows of one month of one year, from a first to before a last. January is 1. */
export interface MonthRun {
  readonly year: number;
  readonly month: number;
  readonly from: number;
  readonly to: number;
}

/** The short name of a month; January is 1. */
export function monthName(month: number): string {
  return "JanFebMarAprMayJunJulAugSepOctNovDec".slice(3 * month - 3, 3 * month);
}

/** Ascending times in milliseconds, cut where a calendar month ends in UTC. */
export function monthRuns(times: Float64Array): MonthRun[] {
  const runs: MonthRun[] = [];
  for (let from = 0, to = 0; from < times.length; from = to) {
    const date = new Date(times[from]);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
    date.setUTCFullYear(year, month, 1);
    const end = date.setUTCHours(0, 0, 0, 0);
    do to++;
    while (to < times.length && times[to] < end);
    runs.push({ year, month, from, to });
  }
  return runs;
}
