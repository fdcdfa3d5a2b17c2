import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { DAYS_PER_YEAR, MILLISECONDS_PER_YEAR, type Variable, variableLabel } from "#base";
import { timeText } from "#text";
import type { Picture } from "../page/outline.js";
import { onCalendar, type TimedRows } from "./rows.js";

/** About one to a pixel. */
const MOST_COLUMNS = 600;
/** The least rows to a column on average, so that an empty one is a gap. */
const COLUMN_ROWS = 4;
/** A shorter record's time is counted in days. */
const FEWEST_YEARS = 2;
const SIZE = { width: 720, panel: 185, legend: 60 };

/** Each variable over time, with gaps, the rows of `peaks` on the variable `lead`, and what the screen found. */
export function overTimePicture(
  given: TimedRows,
  variables: readonly Variable[],
  { lead, peaks: marked }: { readonly lead: number; readonly peaks: readonly number[] },
): Picture {
  const { rows: record, placeOf } = onCalendar(given);
  const peaks = marked.map(placeOf);
  const { times, suspects = [], steps = [] } = record;
  const { dimension, coordinates } = record.points;
  const start = suspects.reduce((least, { start: own = least }) => Math.min(least, own), times[0]);
  const end = suspects.reduce((most, { end: own = most }) => Math.max(most, own), times[times.length - 1]);
  const inYears = end - start >= FEWEST_YEARS * MILLISECONDS_PER_YEAR;
  const place = (time: number): number =>
    inYears ? 1970 + time / MILLISECONDS_PER_YEAR : (DAYS_PER_YEAR * (time - start)) / MILLISECONDS_PER_YEAR;
  const count = Math.max(1, Math.min(MOST_COLUMNS, Math.floor(times.length / COLUMN_ROWS)));
  const edge = (column: number): number => start + (column * (end - start)) / count;
  const columnOf = (time: number): number =>
    Math.min(count - 1, Math.floor((count * (time - start)) / (end - start || 1)));
  const stuck = suspects.filter(({ reason }) => reason === "frozen value" || reason === "run of zeros");
  const lone = suspects.filter((suspect) => !stuck.includes(suspect));
  const isStuck = new Uint8Array(count);
  for (const run of stuck) isStuck.fill(1, columnOf(run.start as number), columnOf(run.end as number) + 1);
  const x = Array.from({ length: count }, (_, column) => [
    place(edge(column)),
    place(edge(column + 1)),
  ]).flat();
  const first = Math.round(place(start));
  const years = Array.from({ length: Math.round(place(end)) - first + 1 }, (_, year) => first + year);

  const panels = variables.map((variable, axis): ChartPanel => {
    const [lows, highs] = [Infinity, -Infinity].map((none) => new Array<number>(count).fill(none));
    for (let row = 0; row < times.length; row++) {
      const [column, value] = [columnOf(times[row]), coordinates[row * dimension + axis]];
      lows[column] = Math.min(lows[column], value);
      highs[column] = Math.max(highs[column], value);
    }
    const marks = lone
      .filter(({ reason, variable: own }) => own === axis || reason !== "lone spike")
      .map(({ start: time, values }) => [place(time as number), values[axis]]);
    const bottom = Math.min(...lows);
    const top = marks.reduce((most, [, value]) => Math.max(most, value), Math.max(...highs));
    const twice = (values: readonly number[]): number[] => values.flatMap((value) => [value, value]);
    const shade = (label: string, holds: (column: number) => boolean) => ({
      label: lows.some((_, column) => holds(column)) ? label : undefined,
      x,
      lower: twice(lows.map((_, column) => (holds(column) ? bottom : Number.NaN))),
      upper: x.map(() => top),
    });
    const lines = steps
      .filter((step) => step.variable === axis)
      .flatMap((step) => [step.start, step.end ?? Number.NaN])
      .flatMap((time) => [bottom, top, Number.NaN].map((value) => [place(time), value]));
    const storms = {
      label: peaks.length > 0 ? `Largest storm peaks of ${variables[lead].name}` : undefined,
      style: "points",
      points:
        axis === lead ? peaks.map((row) => [place(times[row]), coordinates[row * dimension + axis]]) : [],
    } as const;
    // A short record's columns hold too few rows to show as a band.
    const line = {
      label: "Highest of every few rows",
      style: "line",
      points: highs.map((high, column) => [place(edge(column + 0.5)), high]),
    } as const;
    return {
      x: {
        label: axis < dimension - 1 ? "" : inYears ? "Year" : `Days from ${timeText(start).slice(0, 10)}`,
        ticks: inYears && years.length < 8 ? years : undefined,
      },
      y: { label: variableLabel(variable) },
      bands: [
        shade("Gap", (column) => lows[column] === Infinity && !isStuck[column]),
        { label: inYears ? "Range of the rows" : undefined, x, lower: twice(lows), upper: twice(highs) },
        shade("Stuck sensor, left out", (column) => isStuck[column] === 1),
      ],
      // Colours go by place, and suspect rows take the second.
      series: [
        inYears ? storms : line,
        { label: lone.length > 0 ? "Suspect rows" : undefined, style: "points", points: marks },
        { label: steps.length > 0 ? "Step in the mean" : undefined, style: "dashed", points: lines },
        ...(inYears ? [] : [storms]),
      ],
    };
  });
  const options = { width: SIZE.width, columns: 1, height: SIZE.legend + SIZE.panel * dimension };
  return {
    name: "record-over-time",
    caption: `The record over time${given.pooling ? ", at all stations together" : ""}. Gaps under ${Math.ceil((DAYS_PER_YEAR * (edge(1) - start)) / MILLISECONDS_PER_YEAR) * 2} days may not show.`,
    svg: chartPicture({ title: "The record over time", panels }, options),
    inPage: chartPicture({ panels }, options),
  };
}
