import type { TimeSeries } from "@envcontour/fitting";
import { HOUR, monthName, monthRuns } from "#base";
import type { Table } from "../page/outline.js";
import type { RecordRows } from "./rows.js";

const MONTHS = 12;
/** A longer record, such as a climate model's, is shown with several years to a row. */
const MOST_ROWS = 100;

/** The share of each month of each year that was observed. Gaps are shaded. */
export function coverageTable({ times, durations, observedHours }: RecordRows & TimeSeries): Table {
  const runs = monthRuns(times);
  const [first, last] = [runs[0].year, runs[runs.length - 1].year];
  const span = 10 ** Math.ceil(Math.log10(Math.ceil((last - first + 1) / MOST_ROWS)));
  const grid = (): number[][] =>
    Array.from({ length: Math.ceil((last - first + 1) / span) }, () => new Array(MONTHS).fill(0));
  const [observed, whole] = [grid(), grid()];
  for (const { year, month, from, to } of runs)
    observed[Math.floor((year - first) / span)][month - 1] +=
      durations?.subarray(from, to).reduce((a, b) => a + b) ?? (observedHours * (to - from)) / times.length;
  const start = (year: number, month: number): number => new Date(0).setUTCFullYear(year, month, 1);
  // Months before the record begins, or after it ends, are no gaps.
  for (let year = first; year <= last; year++)
    for (
      let month = year === first ? runs[0].month - 1 : 0;
      month < (year === last ? runs[runs.length - 1].month : MONTHS);
      month++
    )
      whole[Math.floor((year - first) / span)][month] += (start(year, month + 1) - start(year, month)) / HOUR;
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b);
  const withTotals = (hours: number[][]): number[][] =>
    [...hours, hours[0].map((_, month) => sum(hours.map((row) => row[month])))].map((row) => [
      ...row,
      sum(row),
    ]);
  const all = withTotals(whole);
  const shares = withTotals(observed).map((row, i) =>
    row.map((hours, month) => Math.min(1, hours / all[i][month])),
  );
  const label = (i: number): string => {
    const [from, to] = [first + i * span, Math.min(last, first + (i + 1) * span - 1)];
    return i === observed.length ? "All" : from === to ? String(from) : `${from}-${to}`;
  };
  return {
    name: "coverage",
    caption: "Coverage: the percentage of each month that was observed. Gaps are shaded.",
    head: ["Year", ...observed[0].map((_, month) => monthName(month + 1)), "All"],
    rows: shares.map((row, i) => [
      label(i),
      ...row.map((share) =>
        Number.isNaN(share) ? "" : share > 0 && share < 0.005 ? "<1" : (100 * share).toFixed(0),
      ),
    ]),
    shades: shares.map((row) => [0, ...row.map((share) => (share < 0.995 ? 0.7 * (1 - share) : 0))]),
    csv: [
      ["year", ...observed[0].map((_, month) => `${monthName(month + 1)} (%)`), "all (%)"],
      ...shares.map((row, i) => [
        label(i),
        ...row.map((share) => (Number.isNaN(share) ? undefined : Number((100 * share).toFixed(2)))),
      ]),
    ],
  };
}
