import { HOUR, quantityOf } from "#base";
import { hoursBetween } from "./sensor.js";
import { type Finding, roundingOf, type Series } from "./series.js";

/** Weather keeps no variable on a straight line for two days, nor all of them for half a day. */
const LEAST_HOURS = { one: 48, all: 12 };
/** Rounding and smooth hindcasts give short lines, so a filled gap is this many times as long as those around it. */
const LEAST_LINES = { one: 16, all: 8 };
/** Nor does the coarsest rounding hide two months of weather. */
const MOST_HOURS = 60 * 24;
/** The rows to either side of a line that show what is usual there. */
const AROUND = 100;

/** The farthest row, going by `step` towards `limit`, up to which a variable keeps to one straight line from `from`. */
function lineEnd(series: Series, variable: number, rounding: number, from: number, limit: number): number {
  const { values, times, dimension } = series.store;
  const step = limit > from ? 1 : -1;
  const tolerance = 1.01 * rounding;
  let [least, most, row] = [-Infinity, Infinity, from];
  while (row !== limit) {
    const rise = values[(row + step) * dimension + variable] - values[from * dimension + variable];
    const run = series.dated ? step * (times[row + step] - times[from]) : step * (row + step - from);
    least = Math.max(least, (rise - tolerance) / run);
    most = Math.min(most, (rise + tolerance) / run);
    if (least > most) break;
    row += step;
  }
  return row;
}

/** From `start` on by `stride`, the first row whose next rows, over `stride` of them and some `hours`, may lie on a line. */
function nextStraight(
  { store: { values, times, count, dimension }, dated }: Series,
  variable: number,
  rounding: number,
  start: number,
  stride: number,
  hours: number,
): number {
  let row = start;
  for (; dated && row < count - stride; row += stride) {
    const strides = Math.max(1, Math.floor((hours * HOUR) / (times[row + stride] - times[row])) - 1);
    const last = Math.min(count - 1, row + strides * stride);
    if (strides > 1 && times[last] - times[row] > hours * HOUR) break;
    const from = values[row * dimension + variable];
    const slope = (values[last * dimension + variable] - from) / (times[last] - times[row]);
    let at = row + 1;
    while (
      at < last &&
      Math.abs(values[at * dimension + variable] - from - slope * (times[at] - times[row])) <= 2.1 * rounding
    )
      at++;
    if (at === last) break;
  }
  return row;
}

function linesOf(series: Series, variables: readonly number[], roundings: readonly number[]): Finding[] {
  const { values, count, dimension } = series.store;
  const kind = variables.length > 1 ? "all" : "one";
  const end = (from: number, limit: number): number => {
    let reach = limit;
    for (const variable of variables) reach = lineEnd(series, variable, roundings[variable], from, reach);
    return reach;
  };
  const usualSteps = (first: number, last: number): number => {
    const [from, to] = [Math.max(0, first - AROUND), Math.min(count - 1, last + AROUND)];
    let lines = 0;
    for (let row = first; row > from; row = end(row, from)) lines++;
    for (let row = last; row < to; row = end(row, to)) lines++;
    return (first - from + to - last) / lines;
  };
  const found: Finding[] = [];
  // Any line that is long enough has half its length after one of these rows.
  const stride = LEAST_LINES[kind] / 2;
  for (let row = 0, done = 0; row < count - stride; row += stride) {
    row = nextStraight(series, variables[0], roundings[variables[0]], row, stride, LEAST_HOURS[kind] / 2);
    if (row >= count - stride) break;
    const reach = end(row, count - 1);
    if (reach - row < stride) continue;
    const first = end(reach, done);
    const last = Math.max(reach, end(first, count - 1));
    const hours = hoursBetween(series, first, last);
    row = last - stride;
    // A level line is a frozen value.
    const variable = variables.find(
      (own) =>
        Math.abs(values[last * dimension + own] - values[first * dimension + own]) > 2.5 * roundings[own],
    );
    if (variable === undefined || hours < LEAST_HOURS[kind] || last - first < LEAST_LINES[kind]) continue;
    const isLong = hours >= MOST_HOURS && last - first > 2 * AROUND;
    if (!isLong && !(last - first >= LEAST_LINES[kind] * usualSteps(first, last))) continue;
    found.push({ reason: "straight line", variable, first: first + 1, rows: last - first - 1 });
    done = last;
  }
  return found;
}

/** Gaps that were filled by interpolation. The rows at the ends of each line were measured. */
export function straightLines(series: Series): Finding[] {
  const roundings = series.variables.map((_, axis) => roundingOf(series, axis));
  const sensed = [...series.variables.keys()].filter((axis) => quantityOf(series.variables[axis]));
  return [...sensed.map((axis) => [axis]), ...(sensed.length > 1 ? [sensed] : [])].flatMap((variables) =>
    linesOf(series, variables, roundings),
  );
}
