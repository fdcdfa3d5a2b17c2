import {
  bootstrapStormTails,
  fitStormTails,
  type StormOptions,
  stormPeaks,
  type TimeSeries,
} from "@envcontour/fitting";
import {
  longTermValues,
  type ResponseHistory,
  type ResponseModel,
  type SeaState,
  type StormMaxima,
  stormMaxima,
} from "@envcontour/response";
import { EnvcontourError, HOURS_PER_YEAR, SECONDS_PER_HOUR } from "#base";
import { rounded } from "#text";

/** Reads a point of a record as a sea. One without a period is none. */
export type SeaAt = (point: readonly number[]) => SeaState | undefined;

/** A record's rows as seas, which all its responses share. */
interface RecordSeas {
  readonly series: TimeSeries;
  /** Hs, Tz, Tp, Te and γ, row after row; zeros where a row is no sea. */
  readonly states: Float64Array;
  readonly secondsOf: (row: number) => number;
}

/** A response's storms, and the law fitted to them. */
export interface LongTerm {
  readonly storms: StormMaxima;
  /** The storms' most probable maxima, at the times of their peaks. */
  readonly series: TimeSeries;
  /** The time in which they were observed. */
  readonly years: number;
  valuesAt(returnPeriods: readonly number[]): number[];
}

const FIELDS = 5;
const UPWARDS = [1];

export function recordSeas(
  series: TimeSeries,
  durations: Float64Array | undefined,
  seaAt: SeaAt,
): RecordSeas {
  const { dimension, coordinates } = series.points;
  const rows = series.times.length;
  const states = new Float64Array(FIELDS * rows);
  const point = new Array<number>(dimension).fill(0);
  for (let row = 0; row < rows; row++) {
    for (let d = 0; d < dimension; d++) point[d] = coordinates[row * dimension + d];
    const sea = seaAt(point);
    if (!sea) continue;
    const at = FIELDS * row;
    states[at] = sea.hs;
    states[at + 1] = sea.tz;
    states[at + 2] = sea.tp;
    states[at + 3] = sea.te;
    states[at + 4] = sea.gamma;
  }
  const hours = series.observedHours / rows;
  return { series, states, secondsOf: (row) => SECONDS_PER_HOUR * (durations ? durations[row] : hours) };
}

/** A model that refuses to give anything but usable numbers. */
export function checked(model: ResponseModel): ResponseModel {
  return (sea) => {
    const found = model(sea);
    const { sigma, nu, shape = 2 } = found ?? {};
    if (sigma >= 0 && nu >= 0 && shape > 0 && sigma + nu + shape < Infinity) return found;
    throw new EnvcontourError(
      "invalid-data",
      `At Hs ${rounded(sea.hs)} m and Tp ${rounded(sea.tp)} s, sigma is ${sigma} and nu ${nu}${shape === 2 ? "" : `, with the shape ${shape}`}. Give finite numbers, none below zero, for every sea.`,
    );
  };
}

/** A response in each row of a record, and the rows at which it peaks. */
function historyOf(
  { series, states, secondsOf }: RecordSeas,
  model: ResponseModel,
  separationHours?: number,
): { history: ResponseHistory; peaks: Int32Array } {
  const { times } = series;
  const [sigma, cycles] = [new Float64Array(times.length), new Float64Array(times.length)];
  let shape: Float64Array | undefined;
  for (let row = 0, at = 0; row < times.length; row++, at += FIELDS) {
    if (states[at] === 0) continue;
    const found = model({
      hs: states[at],
      tz: states[at + 1],
      tp: states[at + 2],
      te: states[at + 3],
      gamma: states[at + 4],
    });
    sigma[row] = found.sigma;
    cycles[row] = found.nu * secondsOf(row);
    if (found.shape === undefined) continue;
    shape ??= new Float64Array(times.length).fill(2);
    shape[row] = found.shape;
  }
  const points = { dimension: 1, coordinates: sigma };
  const { indices } = stormPeaks(
    // Every station's own peaks are wanted here. The fit then counts shared storms once.
    { points, times, observedHours: series.observedHours, unchanging: true },
    { direction: UPWARDS, separationHours },
  );
  return { history: { times, sigma, cycles, shape }, peaks: indices };
}

/** The options of a record's tails, for a series of one variable that storms raise. */
function ownOptions(options: StormOptions): StormOptions & { directions: number[][] } {
  return { ...options, stormVariables: [0], directions: [UPWARDS] };
}

/** Finds a response's storms in a record, and fits the record's kind of tail to their most probable maxima. */
export function longTermOf(seas: RecordSeas, model: ResponseModel, options: StormOptions): LongTerm {
  const { history, peaks } = historyOf(seas, model, options.separationHours);
  const storms = stormMaxima(history, peaks);
  // Peaks lie further apart than the separation, so each is a storm of this series too.
  const series: TimeSeries = {
    ...seas.series,
    points: { dimension: 1, coordinates: storms.maxima },
    times: Float64Array.from(peaks, (row) => seas.series.times[row]),
  };
  const tail = (returnPeriods: number[]): number[] =>
    fitStormTails(series, { ...ownOptions(options), returnPeriods })[0].returnValues;
  const years = series.observedHours / HOURS_PER_YEAR;
  return {
    storms,
    series,
    years,
    valuesAt: (returnPeriods) => longTermValues(storms, { years, tail, returnPeriods }),
  };
}

/**
 * By confidence and return period, a limit over its estimate. It is that of the storms' most probable maxima, since the
 * waves within a storm add a factor that is known far better.
 */
export function limitFactors(
  { series }: LongTerm,
  options: StormOptions &
    Pick<Parameters<typeof bootstrapStormTails>[1], "returnPeriods" | "resamples" | "seed" | "confidences">,
): number[][] {
  const { tails, limits } = bootstrapStormTails(series, { ...options, ...ownOptions(options) });
  return limits.map((level) =>
    level.map(([limit], period) =>
      tails[0].returnValues[period] > 0 ? limit / tails[0].returnValues[period] : 1,
    ),
  );
}
