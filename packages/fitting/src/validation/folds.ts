import { calendarTime, EnvcontourError, refuse } from "#base";
import { checkSeries, firstAfter, observedYears, type TimeSeries } from "../storms/series.js";
import { duration } from "../wording.js";

/** A series whose rows may last for different times. */
export type TimedRecord = TimeSeries & { readonly durations?: Float64Array };

/**
 * Some calendar years of a record, and all the others.
 *
 * @example
 * const [{ firstYear, lastYear, training, unseen }] = yearFolds(record);
 */
export interface Fold {
  readonly firstYear: number;
  readonly lastYear: number;
  readonly training: TimedRecord;
  readonly unseen: TimedRecord;
}

/** Each fit then sees four fifths of the record, and so is nearly the one that is designed with. */
const DEFAULT_FOLDS = 5;
const MOST_FOLDS = 50;
/** A calendar year counts as a whole one with this share of it observed. */
const WHOLE_YEAR = 0.8;

/**
 * Cuts a record into runs of calendar years that are observed for about equally long: five, unless `folds` says
 * otherwise or the record is shorter. Runs, unlike scattered years, also show what a change of instrument does.
 *
 * @example
 * for (const { training, unseen } of yearFolds(record, { folds: 3 })) console.log(unseen.observedHours);
 */
export function yearFolds(record: TimedRecord, options: { readonly folds?: number } = {}): Fold[] {
  checkSeries(record);
  const years = observedYears(record);
  const most = Math.min(MOST_FOLDS, Math.floor(years / WHOLE_YEAR), Math.round(years));
  const { folds = Math.min(DEFAULT_FOLDS, most) } = options;
  // Pooled stations share their weather, so a year is left out at all of them.
  const stretches = yearStretches(record);
  const hoursByYear = new Map<number, number>();
  for (const { year, from, to } of stretches.toSorted((a, b) => a.year - b.year))
    hoursByYear.set(year, (hoursByYear.get(year) ?? 0) + hoursOf(record, from, to));
  const tooShort = (): EnvcontourError =>
    new EnvcontourError(
      "too-few-samples",
      `A test on unseen years needs at least two whole years, and the record has ${duration(years)}. Use a longer record.`,
    );
  if (most < 2) throw tooShort();
  if (!Number.isInteger(folds) || folds < 2 || folds > most)
    refuse(
      `The number of folds is ${folds}. For this record's ${duration(years)}, give a whole number from 2 to ${most}.`,
    );

  const runs: { firstYear: number; lastYear: number }[] = [];
  let [elapsed, current] = [0, -1];
  for (const [year, hours] of hoursByYear) {
    const fold = Math.floor((folds * (elapsed + hours / 2)) / record.observedHours);
    if (fold > current) runs.push({ firstYear: year, lastYear: year });
    runs[runs.length - 1].lastYear = year;
    [elapsed, current] = [elapsed + hours, fold];
  }
  if (runs.length < 2) throw tooShort();
  return runs.map(({ firstYear, lastYear }) => {
    const rows = (inside: boolean): TimedRecord =>
      rowsOf(
        record,
        stretches.flatMap(({ year, from, to }) =>
          (year >= firstYear && year <= lastYear) === inside ? [[from, to] as const] : [],
        ),
      );
    return {
      firstYear,
      lastYear,
      // Made when it is asked for, since all folds' training rows together are several times the record.
      get training(): TimedRecord {
        return rows(false);
      },
      unseen: rows(true),
    };
  });
}

/** The calendar year of one of a record's rows. */
export function yearOf(record: TimeSeries, row: number): number {
  return new Date(calendarTime(record, record.times[row])).getUTCFullYear();
}

/** The rows of each calendar year, at each station if there are several. */
function yearStretches(record: TimeSeries): { year: number; from: number; to: number }[] {
  const { times } = record;
  const stretches = [];
  for (let from = 0, to = 0; from < times.length; from = to) {
    const year = yearOf(record, from);
    const left = new Date(0).setUTCFullYear(year + 1) - calendarTime(record, times[from]);
    // Half a millisecond early, so that a row on the border begins the new year.
    to = firstAfter(times, from, left - 0.5);
    stretches.push({ year, from, to });
  }
  return stretches;
}

function hoursOf({ durations, observedHours, times }: TimedRecord, from: number, to: number): number {
  return (
    durations?.subarray(from, to).reduce((a, b) => a + b, 0) ?? (observedHours * (to - from)) / times.length
  );
}

/** The rows of some stretches, each from a first row to before a last. */
export function rowsOf(record: TimedRecord, stretches: readonly (readonly [number, number])[]): TimedRecord {
  const {
    points: { dimension, coordinates },
    times,
    durations,
    pooling,
  } = record;
  const joined = (values: Float64Array, width: number): Float64Array => {
    const all = new Float64Array(width * stretches.reduce((rows, [from, to]) => rows + to - from, 0));
    let at = 0;
    for (const [from, to] of stretches) {
      all.set(values.subarray(width * from, width * to), at);
      at += width * (to - from);
    }
    return all;
  };
  return {
    points: { dimension, coordinates: joined(coordinates, dimension) },
    times: joined(times, 1),
    durations: durations && joined(durations, 1),
    observedHours: stretches.reduce((hours, [from, to]) => hours + hoursOf(record, from, to), 0),
    ...(pooling && { pooling }),
  };
}
