import { EnvcontourError } from "#base";
import { checkSeries, observedYears, type TimeSeries } from "../storms/series.js";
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
  const { times } = record;
  const years = observedYears(record);
  const most = Math.min(MOST_FOLDS, Math.floor(years / WHOLE_YEAR), Math.round(years));
  const { folds = Math.min(DEFAULT_FOLDS, most) } = options;
  const yearOf = (row: number): number => new Date(times[row]).getUTCFullYear();
  const starts = [0];
  for (let row = 0, next = Date.UTC(yearOf(0) + 1, 0); row < times.length; row++) {
    if (times[row] < next) continue;
    starts.push(row);
    next = Date.UTC(yearOf(row) + 1, 0);
  }
  const tooShort = (): EnvcontourError =>
    new EnvcontourError(
      "too-few-samples",
      `A test on unseen years needs at least two whole years, and the record has ${duration(years)}. Use a longer record.`,
    );
  if (most < 2) throw tooShort();
  if (!Number.isInteger(folds) || folds < 2 || folds > most)
    throw new EnvcontourError(
      "invalid-argument",
      `The number of folds is ${folds}. For this record's ${duration(years)}, give a whole number from 2 to ${most}.`,
    );

  const cuts: number[] = [];
  let [elapsed, current] = [0, -1];
  starts.forEach((start, i) => {
    const hours = hoursOf(record, start, starts[i + 1] ?? times.length);
    const fold = Math.floor((folds * (elapsed + hours / 2)) / record.observedHours);
    if (fold > current) cuts.push(start);
    [elapsed, current] = [elapsed + hours, fold];
  });
  if (cuts.length < 2) throw tooShort();
  return cuts.map((from, i) => {
    const to = cuts[i + 1] ?? times.length;
    return {
      firstYear: yearOf(from),
      lastYear: yearOf(to - 1),
      // Made when it is asked for, since all folds' training rows together are several times the record.
      get training(): TimedRecord {
        return rowsOf(record, [
          [0, from],
          [to, times.length],
        ]);
      },
      unseen: rowsOf(record, [[from, to]]),
    };
  });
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
  };
}
