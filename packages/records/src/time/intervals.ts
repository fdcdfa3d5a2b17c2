import { HOUR } from "#base";
import { MINUTE } from "./timestamps.js";

/** From row `first` on, until the next stretch, each row stands for `interval` milliseconds. */
export interface Stretch {
  readonly first: number;
  readonly interval: number;
}

/** Steps this close, relatively, are the same interval with the jitter of a logger's clock. */
export const JITTER = 0.1;
/** This many equal steps in a row show a sampling interval; missing rows hardly ever line up so. */
const STEADY_STEPS = 12;
/** Two alternating steps, such as 10 and 50 minutes, arise by chance more easily. */
const ALTERNATING_STEPS = 48;
/** Sparser rows amid a denser record are a failing instrument, and the time between them is a gap. */
const LONGEST_SECOND_INTERVAL = 6 * HOUR;
const USUAL_MINUTES = [1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 240, 360, 720, 1440];
const USUAL_TOLERANCE = 0.03;
const MOST_SAMPLED_STEPS = 20_000;

interface Run {
  readonly first: number;
  end: number;
  readonly interval: number;
}

/** Whether a step is the interval, but for jitter. */
export function isAbout(step: number, interval: number): boolean {
  return Math.abs(step - interval) <= JITTER * interval;
}

function snapped(interval: number): number {
  const usual = USUAL_MINUTES.find(
    (minutes) => Math.abs(interval / (minutes * MINUTE) - 1) <= USUAL_TOLERANCE,
  );
  return usual ? usual * MINUTE : Math.round(interval);
}

/** Where the steps from `first` on stop repeating with the given period. */
function runEnd(times: Float64Array, first: number, period: number): number {
  if (first + period >= times.length) return first;
  const span = times[first + period] - times[first];
  let end = first + period;
  while (end + 1 < times.length && Math.abs(times[end + 1] - times[end + 1 - period] - span) <= JITTER * span)
    end++;
  return end;
}

function steadyRuns(times: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first + STEADY_STEPS < times.length; ) {
    let end = runEnd(times, first, 1);
    if (end - first < STEADY_STEPS) {
      const uneven = end === first + 1;
      end = uneven ? runEnd(times, first, 2) : first;
      end -= (end - first) % 2;
      if (end - first < ALTERNATING_STEPS) {
        first++;
        continue;
      }
    }
    const mean = (times[end] - times[first]) / (end - first);
    const last = runs.at(-1);
    if (last && isAbout(mean, last.interval)) last.end = end;
    else runs.push({ first, end, interval: snapped(mean) });
    first = end;
  }
  return runs;
}

/** The most common step where one stands out, and else the median. */
function typicalStep(times: Float64Array): number {
  const count = Math.min(times.length - 1, MOST_SAMPLED_STEPS);
  const steps = Float64Array.from({ length: count }, (_, at) => {
    const row = Math.floor((at * (times.length - 1)) / count);
    return times[row + 1] - times[row];
  }).sort();
  let mode = steps[0];
  let most = 0;
  for (let start = 0, end = 0; start < count; start = end) {
    while (end < count && steps[end] === steps[start]) end++;
    if (end - start > most) [mode, most] = [steps[start], end - start];
  }
  return snapped(5 * most >= count ? mode : steps[count >> 1]);
}

/** The row between two runs at which the most steps agree with the run on their side. */
function changePoint(times: Float64Array, before: Run, after: Run): number {
  let best = before.end;
  let lead = 0;
  let bestLead = 0;
  for (let row = before.end; row < after.first; row++) {
    const step = times[row + 1] - times[row];
    // Any other step is a gap, which follows a row of the earlier stretch.
    if (isAbout(step, before.interval)) lead++;
    else if (isAbout(step, after.interval)) lead--;
    if (lead >= bestLead) [best, bestLead] = [row + 1, lead];
  }
  return best;
}

/** The sampling intervals of two or more ascending times. `steady` is false if no run of rows shows one. */
export function findStretches(times: Float64Array): { stretches: Stretch[]; steady: boolean } {
  const all = steadyRuns(times);
  const covered = all.length === 1 && 2 * (all[0].end - all[0].first) > times.length;
  const typical = covered ? all[0].interval : typicalStep(times);
  const runs = all.filter(
    ({ interval }) => interval <= LONGEST_SECOND_INTERVAL || interval <= (1 + JITTER) * typical,
  );
  if (runs.length === 0) return { stretches: [{ first: 0, interval: typical }], steady: false };
  const stretches: Stretch[] = [{ first: 0, interval: runs[0].interval }];
  for (let at = 1; at < runs.length; at++) {
    const { interval } = runs[at];
    if (isAbout(interval, stretches[stretches.length - 1].interval)) continue;
    stretches.push({ first: changePoint(times, runs[at - 1], runs[at]), interval });
  }
  return { stretches, steady: true };
}
