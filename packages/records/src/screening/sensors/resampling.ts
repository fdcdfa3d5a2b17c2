// Rows may be closer together than the measurements that they were made from.
import { hoursBetween, readingOf, type Sensor } from "./sensor.js";
import { quantilesOf } from "./series.js";

/** Hours of a record whose rows were made from values `spacing` hours apart, or from means over so many hours. */
export interface Resampled {
  readonly how: "filled" | "smoothed";
  readonly spacing: number;
  readonly hours: number;
}

/** The record is judged in up to so many parts, each by so many rows in the middle of it. */
const PARTS = 8;
const SAMPLED = { days: 60, fewestDays: 20, mostRows: 2000 };
const SPACINGS = [24, 12, 6, 3, 2];
/** Between the original rows a curve bends or steps by no more than its rounding, and at them by this many times as much. */
const AT_ORIGINALS = 3;
/** The bends of a running mean are mirrored one window later, with a correlation of -0.5 but for rounding. */
const MIRRORED = -0.22;
/** Smooth storms mirror themselves over many lags, and a mean at one alone, by this much more than at either beside it. */
const SHARP = -0.15;
const LONGEST_WINDOW_HOURS = 48;
const CLEAR_HOURS = 3;
/** At least half the rows of a filled series are level or straight. */
const GLANCE = { rows: 96, evenShare: 0.35 };

/** The spacing of the only times of day at which `changes` are more than rounding. */
function originalSpacing(
  slots: Int32Array,
  changes: Float64Array,
  step: number,
  rounding: number,
): number | undefined {
  return SPACINGS.find((spacing) => {
    const size = spacing / step;
    if (size < 2 || !Number.isInteger(size)) return false;
    const [sums, rows] = [new Float64Array(size), new Float64Array(size)];
    for (let at = 0; at < slots.length; at++) {
      if (Number.isNaN(changes[at])) continue;
      sums[slots[at] % size] += Math.abs(changes[at]);
      rows[slots[at] % size]++;
    }
    const means = sums.map((sum, slot) => sum / rows[slot]).sort();
    return means[size - 2] <= rounding && means[size - 1] > AT_ORIGINALS * means[size - 2];
  });
}

/** The window of a running mean in rows, from the one lag at which the bends correlate far less than at its neighbours. */
function meanWindow(bends: Float64Array, longest: number): number | undefined {
  const known = bends.map((bend) => bend || 0);
  const sums = Array.from({ length: longest + 2 }, (_, lag) => {
    let sum = 0;
    for (let at = lag; at < known.length; at++) sum += known[at] * known[at - lag];
    return sum;
  });
  const lag = sums.findIndex(
    (sum, at) =>
      at >= 3 && sum < MIRRORED * sums[0] && sum - Math.min(sums[at - 1], sums[at + 1]) < SHARP * sums[0],
  );
  return lag > 0 ? lag : undefined;
}

/** From the middle of a part, every `stride`th row: its place in time, its change from the last, and its bend. */
function changesOf(sensor: Sensor, start: number, rows: number, step: number, stride: number) {
  const [slots, steps, bends] = [new Int32Array(rows), new Float64Array(rows), new Float64Array(rows)];
  const relative = new Float64Array(rows);
  for (let at = 0, row = start; at < rows; at++, row += stride) {
    const isEven = Math.abs(hoursBetween(sensor, row - stride, row + stride) - 2 * stride * step) < step / 2;
    const own = readingOf(sensor, row);
    slots[at] = Math.round(hoursBetween(sensor, start, row) / step);
    steps[at] = isEven ? own - readingOf(sensor, row - stride) : Number.NaN;
    bends[at] = readingOf(sensor, row + stride) - own - steps[at];
    relative[at] = bends[at] / Math.max(sensor.low, own);
  }
  return { slots, steps, bends, relative };
}

function sizeOf(changes: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < changes.length; at++) sum += changes[at] * changes[at] || 0;
  return sum;
}

/** Whether a glance shows a sensor's own noise, which spares most buoys the rest: few level or straight rows, and large bends. */
function isRough(sensor: Sensor, first: number, end: number, stride: number): boolean {
  let [even, sizes] = [0, 0];
  for (let at = 0; at < GLANCE.rows; at++) {
    // The golden ratio keeps the rows from falling on one time of day.
    const row = first + stride + Math.floor(((at * 0.618034) % 1) * (end - first - 2 * stride));
    const own = readingOf(sensor, row);
    const rise = own - readingOf(sensor, row - 1);
    if (rise === 0 || Math.abs(readingOf(sensor, row + 1) - own - rise) < 1.5 * sensor.rounding) even++;
    const step = own - readingOf(sensor, row - stride);
    sizes +=
      (Math.abs(readingOf(sensor, row + stride) - own - step) - Math.abs(step)) / Math.max(sensor.low, own);
  }
  return even < GLANCE.evenShare * GLANCE.rows && sizes > 0;
}

function judgePart(sensor: Sensor, first: number, end: number): Resampled | undefined {
  const minutes =
    quantilesOf(end - first - 1, (at) => hoursBetween(sensor, first + at, first + at + 1), 64)(0.5) * 60;
  const step = Math.round(minutes) / 60;
  if (!(step > 0 && step <= 12)) return undefined;
  const hours = (end - first) * step;
  const clear = Math.max(1, Math.round(CLEAR_HOURS / step));
  if (isRough(sensor, first, end, clear)) return undefined;
  // Between close rows the rounding hides the bends of a long mean.
  for (const stride of new Set([1, clear])) {
    const perDay = 24 / step / stride;
    const rows = Math.floor(Math.min((end - first) / stride - 2, SAMPLED.mostRows, SAMPLED.days * perDay));
    if (rows < Math.min(SAMPLED.mostRows, SAMPLED.fewestDays * perDay)) continue;
    const start = (first + end - rows * stride) >> 1;
    const { slots, steps, bends, relative } = changesOf(sensor, start, rows, step, stride);
    const filled = (changes: Float64Array): number | undefined =>
      stride > 1 ? undefined : originalSpacing(slots, changes, step, sensor.rounding);
    const spacing = filled(steps) ?? filled(bends);
    if (spacing) return { how: "filled", spacing, hours };
    // Spikes and noise mirror each other by chance, but a mean bends less than it rises and falls.
    const longest = Math.floor((LONGEST_WINDOW_HOURS / 24) * perDay);
    const window = sizeOf(bends) < sizeOf(steps) && meanWindow(relative, longest);
    if (window) return { how: "smoothed", spacing: window * step * stride, hours };
  }
  return undefined;
}

/** The parts of a dated record that repeat or interpolate sparser values, or are running means. */
export function resampledParts(sensor: Sensor): Resampled[] {
  const { count } = sensor.store;
  const parts = Math.max(1, Math.min(PARTS, Math.floor(hoursBetween(sensor, 0, count - 1) / 24 / 90)));
  const edge = (part: number): number => Math.floor((part * count) / parts);
  const found = Array.from(
    { length: parts },
    (_, part) => judgePart(sensor, edge(part), edge(part + 1)) ?? [],
  ).flat();
  // One part may mislead by chance.
  return found.filter(
    (one) => parts === 1 || found.some((other) => other !== one && other.spacing === one.spacing),
  );
}
