import { quantityOf } from "#base";
import { type Finding, type Series, stepHours } from "./series.js";

/** A finely resolved variable does not keep one value for two days, nor do all of them together for half a day. */
const LEAST_HOURS = { one: 48, all: 12 };
/** Nor does the coarsest rounding hide two months of weather. */
const MOST_HOURS = 60 * 24;
/** About the share by which a variable wanders in those hours. Rounding to more hides it, for the ratio squared times as long. */
const WANDER = { period: 0.03, other: 0.07 };
/** A frozen run is at least this many times as long as the runs around it, as when daily values fill an hourly table. */
const LEAST_RUNS = 12;
/** The rows to either side of a run that show the rounding there, which changes over a long record. */
const AROUND = 200;
/** A gap inside a run counts as this many hours at the most. */
const LONGEST_STEP = 24;
/** Zeros are a calm if the rows beside them are within this many steps of the rounding. */
const CALM_STEPS = 2.5;

/** The smallest change of a variable, and the mean length of its runs, in the rows around a run. */
function surroundings(
  { store: { values, count, dimension } }: Series,
  variable: number,
  first: number,
  end: number,
): { rounding: number; runRows: number } {
  let [rounding, rows, changes] = [Infinity, 0, 0];
  for (const [from, to] of [
    [Math.max(1, first - AROUND), first],
    [end + 1, Math.min(count, end + AROUND)],
  ]) {
    for (let row = from; row < to; row++, rows++) {
      const change = Math.abs(values[row * dimension + variable] - values[(row - 1) * dimension + variable]);
      if (change === 0) continue;
      rounding = Math.min(rounding, change);
      changes++;
    }
  }
  return { rounding, runRows: rows / Math.max(1, changes) };
}

function hoursOf(series: Series, first: number, end: number): number {
  let hours = 0;
  for (let row = first + 1; row < end; row++) hours += Math.min(LONGEST_STEP, stepHours(series, row));
  return hours;
}

/** Whether the rows from `first` to before `end`, in which `variables` do not change, last longer than weather can. */
function isFrozen(series: Series, variables: readonly number[], first: number, end: number): boolean {
  const least = variables.length > 1 ? LEAST_HOURS.all : LEAST_HOURS.one;
  const hours = hoursOf(series, first, end);
  if (hours < least) return false;
  const { values, dimension } = series.store;
  return variables.some((variable) => {
    const { rounding, runRows } = surroundings(series, variable, first, end);
    const wander = quantityOf(series.variables[variable]) === "period" ? WANDER.period : WANDER.other;
    const hidden = (rounding / Math.abs(values[first * dimension + variable]) / wander) ** 2;
    return hours >= MOST_HOURS || (hours >= least * hidden && end - first >= LEAST_RUNS * runRows);
  });
}

/** No sea has a period of zero, unless there is no sea. A height of zero is a calm only where the sea dies down to it. */
function isDropout(series: Series, variable: number, first: number, end: number): boolean {
  const { values, count, dimension } = series.store;
  const heightAxis = series.variables.findIndex((other) => quantityOf(other) === "height");
  if (quantityOf(series.variables[variable]) === "period") {
    for (let row = first; row < end; row++)
      if (heightAxis < 0 || values[row * dimension + heightAxis] > 0) return true;
    return false;
  }
  const { rounding } = surroundings(series, variable, first, end);
  const beside = [first - 1, end].filter((row) => row >= 0 && row < count);
  return (
    hoursOf(series, first, end) >= MOST_HOURS ||
    beside.every((row) => values[row * dimension + variable] > CALM_STEPS * rounding)
  );
}

/** Among the rows from `from` to before `to`, the runs of one value that are long enough to be stuck, or are zeros. */
function runsOf(
  { store: { values, dimension } }: Series,
  variable: number,
  from: number,
  to: number,
): number[][] {
  const runs: number[][] = [];
  for (let first = from, end = from; first < to; first = end) {
    const value = values[first * dimension + variable];
    for (end++; end < to && values[end * dimension + variable] === value; ) end++;
    if (end - first >= (value === 0 ? 2 : LEAST_RUNS)) runs.push([first, end]);
  }
  return runs;
}

/** Runs of zero height or period, and runs in which a sensor repeats its last value. They may overlap. */
export function stuckRuns(series: Series): Finding[] {
  const { values, count, dimension } = series.store;
  const found: Finding[] = [];
  const axes = [...series.variables.keys()];
  const own = axes.map((axis) => runsOf(series, axis, 0, count));
  // Another kind of variable, such as rain or ice, may well stay at one value.
  const sensed = axes.filter((axis) => quantityOf(series.variables[axis]));
  for (const variables of [...sensed.map((axis) => [axis]), ...(axes.length > 1 ? [axes] : [])]) {
    const [variable, ...others] = variables;
    const canDropOut = variables.length === 1 && quantityOf(series.variables[variable]) !== "speed";
    const runs = others.reduce(
      (some, axis) => some.flatMap(([first, end]) => runsOf(series, axis, first, end)),
      own[variable],
    );
    for (const [first, end] of runs) {
      if (end - first === count) continue;
      if (canDropOut && values[first * dimension + variable] === 0) {
        if (isDropout(series, variable, first, end))
          found.push({ reason: "run of zeros", variable, first, rows: end - first });
      } else if (end - first >= LEAST_RUNS && isFrozen(series, variables, first, end)) {
        // The first row was measured, and may be a storm's peak.
        found.push({ reason: "frozen value", variable, first: first + 1, rows: end - first - 1 });
      }
    }
  }
  return found;
}
