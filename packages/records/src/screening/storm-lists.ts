import { axisOf, EnvcontourError, HOURS_PER_YEAR, setting, withSymbols, wordsOf } from "#base";
import { withUnit } from "#text";
import type { FileColumns } from "../columns/file-columns.js";
import { isAbout } from "../time/intervals.js";
import { hoursBetween } from "./sensors/sensor.js";
import { quantilesOf, type Series } from "./sensors/series.js";

/** Fewer rows show no pattern. */
const FEWEST_ROWS = 8;
/** Storms are days apart, and come at no fixed interval. */
const LEAST_HOURS = 36;
const MOST_REGULAR_SHARE = 0.5;
/** With this share of the heights under this ratio to their median, the rows were not picked for being high. */
const CALMS = { share: 0.05, ratio: 0.3 };
/** Maxima have one row in at least this share of the years or months that they span. */
const FULL_SHARE = 0.7;
/** Rows kept only above a threshold: they cover little of the time, and at most gaps they are among the lowest. */
const EXCERPTS = { coverage: 0.5, fewestGaps: 20, gapHours: 24, lowShare: 0.55 };

function refusal(name: string, kind: string): EnvcontourError {
  return new EnvcontourError(
    "invalid-data",
    `${name} seems to be ${kind}, not a time series. A contour needs every sea state, calm ones too, at most 3 h apart: ` +
      `give the record that these rows were taken from. If they are all that was measured, give ${setting("screen", "off")}.`,
  );
}

function isOneEach(periods: readonly number[]): boolean {
  const span = Math.abs(periods[periods.length - 1] - periods[0]) + 1;
  return new Set(periods).size === periods.length && periods.length >= FULL_SHARE * span;
}

function heightQuantiles({ store: { values, count, dimension }, variables }: Series) {
  const axis = axisOf(variables, "height");
  return axis < 0 ? undefined : quantilesOf(count, (row) => values[row * dimension + axis]);
}

function sparseKind(series: Series, step: number): string | undefined {
  const { times, count } = series.store;
  const months = Array.from(times.subarray(0, count), (time) => {
    const date = new Date(time);
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  });
  // A year of storms may be counted from any month.
  for (let start = 0; start < 12 && step > HOURS_PER_YEAR / 2; start++)
    if (isOneEach(months.map((month) => Math.floor((month - start) / 12))))
      return "annual maxima, with one row a year";
  if (isOneEach(months)) return "monthly maxima or means, with one row a month";
  const regular = months.filter(
    (_, row) => row > 0 && isAbout(hoursBetween(series, row - 1, row), step),
  ).length;
  const quantile = heightQuantiles(series);
  const hasCalms = quantile && quantile(CALMS.share) < CALMS.ratio * quantile(0.5);
  return regular < MOST_REGULAR_SHARE * count && !hasCalms
    ? `a list of ${count} storms or other events`
    : undefined;
}

function excerptKind(series: Series, step: number): string | undefined {
  const { values, count, dimension } = series.store;
  const axis = axisOf(series.variables, "height");
  if (axis < 0 || count * step > EXCERPTS.coverage * hoursBetween(series, 0, count - 1)) return undefined;
  const quantile = quantilesOf(count, (row) => values[row * dimension + axis]);
  const edges: number[] = [];
  for (let row = 1; row < count; row++)
    if (hoursBetween(series, row - 1, row) > EXCERPTS.gapHours + step)
      edges.push(values[(row - 1) * dimension + axis], values[row * dimension + axis]);
  const [lowest, middle] = [quantile(0), quantile(0.5)];
  // Above a threshold the values crowd towards it, while a whole record thins out towards its calms.
  const isCut =
    quantile(0.25) - lowest < 0.8 * (middle - quantile(0.25)) + 0.02 * lowest && lowest > middle / 2;
  const low = edges.filter((height) => height <= middle).length;
  if (edges.length < 2 * EXCERPTS.fewestGaps || !isCut || low < EXCERPTS.lowShare * edges.length)
    return undefined;
  const shown = withSymbols(series.variables)[axis];
  return `the storms alone, with ${shown.name} from ${withUnit(lowest, shown)} up`;
}

/** Refuses dated rows that were picked for being high. */
export function requireTimeSeries(name: string, series: Series): void {
  const { count, skipped } = series.store;
  if (count < FEWEST_ROWS) return;
  const step = quantilesOf(count - 1, (row) => hoursBetween(series, row, row + 1), 512)(0.5);
  // Conditions and flags have warnings of their own.
  if (skipped.has("filtered out") || (skipped.get("quality flag")?.rows ?? 0) > count) return;
  const kind = step > LEAST_HOURS ? sparseKind(series, step) : excerptKind(series, step);
  if (kind) throw refusal(name, kind);
}

/** Refuses an undated file with a column of years that has one row for each. */
export function refuseAnnualRows({ name, columns, values }: FileColumns): void {
  const cell = columns.findIndex((column) =>
    /^(water |storm )?(year|yr|yyyy|season|winter|jahr|jaar|år|año|ano|année)$/.test(
      wordsOf(column.name).join(" "),
    ),
  );
  if (cell < 0 || !values) return;
  const years = [...values(cell)].filter((year) => !Number.isNaN(year)).sort((a, b) => a - b);
  if (years.length >= FEWEST_ROWS && years.every(Number.isInteger) && isOneEach(years))
    throw refusal(name, "annual maxima, with one row a year");
}
