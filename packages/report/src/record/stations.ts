import { calendarTime, HOURS_PER_YEAR, stationAt, variableLabel } from "#base";
import { timeText } from "#text";
import type { Table } from "../page/outline.js";
import type { View } from "../result/view.js";
import type { TimedRows } from "./rows.js";

/** Stations are compared by the mean of so many storms a year. */
const STORMS_A_YEAR = 5;

/** What each pooled station holds. `peaks` are the rows of the record's storm peaks, the largest first. */
export function stationsTable(
  record: TimedRows,
  peaks: readonly number[],
  { variables, digits, lead }: View,
): Table {
  const { times, durations, observedHours, points, pooling } = record;
  const stations = (pooling?.stations ?? []).map((name) => ({
    name,
    years: 0,
    span: [] as number[],
    storms: [] as number[],
  }));
  times.forEach((time, row) => {
    const station = stations[stationAt(record, time)];
    station.years += (durations?.[row] ?? observedHours / times.length) / HOURS_PER_YEAR;
    station.span[Math.min(1, station.span.length)] = time;
  });
  for (const row of peaks)
    stations[stationAt(record, times[row])].storms.push(points.coordinates[row * points.dimension + lead]);
  const label = variableLabel(variables[lead]);
  return {
    name: "stations",
    caption: `The pooled stations, which should have like storms. Large storms are the ${STORMS_A_YEAR} largest a year.`,
    head: ["Station", "From", "To", "Years observed", `Mean ${label} of large storms`, `Largest ${label}`],
    rows: stations.map(({ name, years, span: [first, last = first], storms }) => {
      const large = storms.slice(0, Math.ceil(STORMS_A_YEAR * years));
      return [
        name,
        ...[first, last].map((time) => timeText(calendarTime(record, time)).slice(0, 10)),
        years.toFixed(1),
        digits(large.reduce((a, b) => a + b, 0) / large.length, lead),
        digits(storms[0], lead),
      ];
    }),
  };
}
