import { HOUR, setting, type Warning } from "#base";
import { rowCount } from "../wording.js";
import { findStretches, isAbout, JITTER, type Stretch } from "./intervals.js";

/** How much time a record and its rows stand for. */
export interface Coverage {
  readonly stateDurationHours?: number;
  readonly observedHours?: number;
  readonly durations?: Float64Array;
}

/** Rows may overlap by this share of the time, as when a logger is reset, before it is corrected. */
const NEGLIGIBLE_OVERLAP = 0.01;
const MOST_LISTED_INTERVALS = 5;

function spoken(interval: number): string {
  const [size, unit] = interval >= HOUR ? [HOUR, "h"] : interval >= 60_000 ? [60_000, "min"] : [1000, "s"];
  return `${Number((interval / size).toPrecision(4))} ${unit}`;
}

/** For each interval its number of rows, starting with the one that covers the most time. */
function rowsByInterval(stretches: readonly Stretch[], count: number): [number, number][] {
  const rows = new Map<number, number>();
  for (const [at, { first, interval }] of stretches.entries()) {
    rows.set(interval, (rows.get(interval) ?? 0) + (stretches[at + 1]?.first ?? count) - first);
  }
  return [...rows].sort((a, b) => b[0] * b[1] - a[0] * a[1]);
}

/** How many steps agree with their interval, and the time that rows share with their successors. */
function compareSteps(
  times: Float64Array,
  stretches: readonly Stretch[],
): { agreeing: number; overlap: number } {
  let agreeing = 0;
  let overlap = 0;
  for (const [at, { first, interval }] of stretches.entries()) {
    const end = stretches[at + 1]?.first ?? times.length - 1;
    for (let row = first; row < end; row++) {
      const step = times[row + 1] - times[row];
      if (step === interval || isAbout(step, interval) || isPaired(times, row, interval)) agreeing++;
      else if (step < interval) overlap += interval - step;
    }
  }
  return { agreeing, overlap };
}

/** Whether a short step and the long one beside it make up two intervals, as 10 and 50 minutes do. */
function isPaired(times: Float64Array, row: number, interval: number): boolean {
  const withNext = row + 2 < times.length && isAbout(times[row + 2] - times[row], 2 * interval);
  return withNext || (row > 0 && isAbout(times[row + 1] - times[row - 1], 2 * interval));
}

function rowDurations(times: Float64Array, stretches: readonly Stretch[], shorten: boolean): Float64Array {
  const durations = new Float64Array(times.length);
  for (const [at, { first, interval }] of stretches.entries()) {
    const end = stretches[at + 1]?.first ?? times.length;
    for (let row = first; row < end; row++) {
      const step = row + 1 < times.length ? times[row + 1] - times[row] : interval;
      const crowded = shorten && step < (1 - JITTER) * interval && !isPaired(times, row, interval);
      durations[row] = (crowded ? step : interval) / HOUR;
    }
  }
  return durations;
}

/** The state duration and the observed time, from the timestamps where there are some. */
export function measureCoverage(
  times: Float64Array | undefined,
  count: number,
  givenHours: number | undefined,
  warnings: Warning[],
): Coverage {
  if (!times || count < 2) {
    return givenHours === undefined
      ? {}
      : { stateDurationHours: givenHours, observedHours: count * givenHours };
  }
  let { stretches, steady } = findStretches(times);
  let { agreeing, overlap } = compareSteps(times, stretches);
  const irregular = 2 * agreeing < count - 1;
  if (irregular && !steady && givenHours !== undefined) {
    stretches = [{ first: 0, interval: givenHours * HOUR }];
    overlap = compareSteps(times, stretches).overlap;
  }
  const intervals = rowsByInterval(stretches, count);
  const main = intervals[0][0];
  const nominal = intervals.reduce((sum, [interval, rows]) => sum + interval * rows, 0);
  const crowded = overlap > NEGLIGIBLE_OVERLAP * nominal;
  const stateDurationHours = givenHours ?? main / HOUR;
  if (intervals.length > 1) {
    const listed = intervals
      .slice(0, MOST_LISTED_INTERVALS)
      .map(([interval, rows]) => `${spoken(interval)} for ${rowCount(rows)}`);
    warnings.push({
      code: "changing-interval",
      message:
        `The sampling interval changes, first on ${new Date(times[stretches[1].first]).toISOString().slice(0, 10)}: ` +
        `${listed.join(", ")}. Each row stands for its own interval. The state duration is ` +
        `${spoken(stateDurationHours * HOUR)}${givenHours === undefined ? `; ${setting("stateDurationHours")} sets another` : ""}.`,
    });
  } else if (!isAbout(stateDurationHours * HOUR, main)) {
    warnings.push({
      code: "state-duration-differs",
      message:
        `The state duration is given as ${spoken(stateDurationHours * HOUR)}, but the rows are ${spoken(main)} ` +
        `apart. The observed time follows the timestamps. Check ${setting("stateDurationHours")}.`,
    });
  }
  if (irregular || crowded) {
    warnings.push({
      code: "irregular-interval",
      message:
        `The rows are unevenly spaced. Each is taken to stand for ${spoken(main)}` +
        `${crowded ? ", or for the time to the next row where that is shorter" : ", and the rest for gaps"}. ` +
        `Check the timestamps, and give ${setting("stateDurationHours")} if that is wrong.`,
    });
  }
  if (intervals.length === 1 && !crowded) return { stateDurationHours, observedHours: nominal / HOUR };
  const durations = rowDurations(times, stretches, crowded);
  return { stateDurationHours, observedHours: durations.reduce((sum, hours) => sum + hours, 0), durations };
}
