import { isPeakPeriod, seaAxes } from "#base";
import { hoursBetween, levelOf, type Sensor, UNRELATED_ROUGHNESS } from "./sensor.js";
import type { Finding } from "./series.js";

/**
 * No sea changes by this factor from one row to the next and back: 2 in an hour, 2.3 in three hours, 2.75 in six. Real
 * storms in the records that we have reach 1.6, 1.8 and 2.2.
 */
export const incredibleRatio = (hours: number): number => 1.85 + 0.15 * Math.max(1, hours);
/** With a neighbour on one side only, the ratio must be this much larger. */
const ONE_SIDED = 1.5;
/** A row further away is no neighbour, and a longer plateau is no spike. */
export const LONGEST_HOURS = 12;
const MOST_ROWS = 12;
/** The ratio's logarithm is also at least this many times the record's median one, so that a rough record has no spikes. */
const LEAST_ROUGHNESS = { anywhere: 8, inStorms: 6 };
/** Squalls and the arrival of swell are sudden too, so only a height is a spike below this many times the 99% quantile. */
export const FAR_ABOVE = 1.5;

/** Above this quantile a smaller jump in the height counts, the more so if the period jumps with it. */
const STORM_SHARE = 0.995;
/**
 * The least sum of the two ratios' logarithms, by the hours between the sound rows on either side. Real storms reach
 * 0.46 over two hours, 0.6 over six and 1 over twelve.
 */
const leastJump = (hours: number): number => Math.max(0.48, 0.3 + 0.075 * hours);
/** Faults come together, so within `LONGEST_HOURS` of a spike this share of the jump is enough. */
const BESIDE_A_SPIKE = 0.6;
/** No spike is less than this many times its neighbours. */
const LEAST_RATIO = 1.18;
/** On a ramp, the step before an edge is at `least` this share of the edge, which is at `most` this many times both beside it. */
const RAMP = { least: 0.25, most: 1.2 };
/** Each search passes over the spikes found so far, which may have vouched for others. */
const MOST_SEARCHES = 6;

/** Rows from `first` to `last`, the lowest of them, and the nearest rows to either side that are no spikes, or -1. */
interface Run {
  readonly first: number;
  readonly last: number;
  readonly least: number;
  readonly before: number;
  readonly after: number;
}

function isFarAbove(sensor: Sensor, { first, last, least, before, after }: Run): boolean {
  const rough = Math.exp(LEAST_ROUGHNESS.anywhere * sensor.roughness);
  const needed = (row: number, hours: number): number =>
    row < 0 ? 0 : levelOf(sensor, row) * Math.max(rough, incredibleRatio(hours));
  const sides = [
    needed(before, hoursBetween(sensor, before, first)),
    needed(after, hoursBetween(sensor, last, after)),
  ];
  return Math.max(before, after) >= 0 && least >= Math.max(...sides) * (sides.includes(0) ? ONE_SIDED : 1);
}

/** Whether the sea ramps up to a run from both sides, as it does to a hurricane's peak, where a fault is a cliff. */
export function isHump(sensor: Sensor, { first, last, before, after }: Omit<Run, "least">): boolean {
  const rise = (from: number, to: number): number => Math.log(levelOf(sensor, to) / levelOf(sensor, from));
  const isRamp = (outside: number, edge: number, step: number): boolean => {
    const [approach, own] = [rise(outside - step, outside), rise(outside, edge)];
    const inside = first < last ? Math.max(0, rise(edge, edge + step)) : 0;
    return approach >= RAMP.least * own && own <= RAMP.most * (approach + inside);
  };
  return isRamp(before, first, 1) && isRamp(after, last, -1);
}

/** How far the rows of a run stand above both neighbours, as a share of what makes a spike. */
function jumpOf(sensor: Sensor, { first, last, least, before, after }: Run, periodAxis: number): number {
  if (before < 0 || after < 0) return 0;
  const { values, dimension } = sensor.store;
  const height = Math.max(levelOf(sensor, before), levelOf(sensor, after));
  if (least < LEAST_RATIO * height) return 0;
  const periodAt = (row: number): number => (periodAxis < 0 ? 1 : values[row * dimension + periodAxis]);
  // A peak period leaps between the wind sea and the swell by itself.
  const weight = periodAxis >= 0 && isPeakPeriod(sensor.variables[periodAxis]) ? 0.5 : 1;
  const period = Math.max(periodAt(before), periodAt(after));
  let [sum, weakest] = [0, Infinity];
  for (let row = first; row <= last; row++) {
    const own = Math.log(levelOf(sensor, row) / height);
    const jump = own + weight * Math.min(own, Math.max(0, Math.log(periodAt(row) / period) || 0));
    [sum, weakest] = [sum + jump, Math.min(weakest, jump)];
  }
  const hours = hoursBetween(sensor, before, after);
  // A real peak between two spikes must not go with them.
  return (
    Math.min(sum / (last - first + 1), 2 * weakest) /
    Math.max(leastJump(hours), LEAST_ROUGHNESS.inStorms * sensor.roughness)
  );
}

/** Rows far above their neighbours in time. Up to `MOST_ROWS` in a row are judged together, so they cannot hide each other. */
export function spikes(sensor: Sensor): Finding[] {
  const { variable, quantile, store } = sensor;
  const isHeight = sensor.quantity === "height";
  const isSeries = sensor.roughness <= UNRELATED_ROUGHNESS;
  const high = isHeight ? quantile(0.95) : FAR_ABOVE * quantile(0.99);
  const stormy = quantile(STORM_SHARE);
  const periodAxis = seaAxes(sensor.variables)?.periodAxis ?? -1;
  const isFound = new Uint8Array(store.count);
  const found: number[] = [];
  const neighbour = (row: number, step: number): number => {
    let other = row + step;
    while (isFound[other]) other += step;
    const isNear =
      other >= 0 && other < store.count && step * hoursBetween(sensor, row, other) <= LONGEST_HOURS;
    return isNear ? other : -1;
  };
  /** The last row of the spike that starts at `first`, or -1. */
  const spikeFrom = (first: number, isBesideOne: boolean): number => {
    const before = neighbour(first, -1);
    const floor = Math.max(high, before < 0 ? 0 : LEAST_RATIO * levelOf(sensor, before));
    let least = Infinity;
    for (let last = first; last < Math.min(store.count, first + MOST_ROWS) && !isFound[last]; last++) {
      least = Math.min(least, levelOf(sensor, last));
      if (least <= floor || hoursBetween(sensor, first, last) > LONGEST_HOURS) break;
      const run = { first, last, least, before, after: neighbour(last, 1) };
      if (isFarAbove(sensor, run)) return last;
      if (!(isHeight && isSeries && (isBesideOne || least > stormy)) || isHump(sensor, run)) continue;
      if (jumpOf(sensor, run, periodAxis) >= (isBesideOne ? BESIDE_A_SPIKE : 1)) return last;
    }
    return -1;
  };
  let rows = sensor.highRows;
  for (let search = 0; search < MOST_SEARCHES && rows.length > 0; search++) {
    const known = found.length;
    for (const first of rows)
      for (let row = first, last = spikeFrom(first, search > 0); row <= last; row++) {
        isFound[row] = 1;
        found.push(row);
      }
    // Squalls make sudden peaks among moderate seas, so only a spike in a storm casts doubt on its surroundings.
    const seeds = found.slice(known).filter((row) => levelOf(sensor, row) > stormy);
    let at = 0;
    rows = (seeds.length > 0 ? sensor.highRows : []).filter((row) => {
      while (at < seeds.length - 1 && hoursBetween(sensor, seeds[at], row) > LONGEST_HOURS) at++;
      return Math.abs(hoursBetween(sensor, seeds[at], row)) <= LONGEST_HOURS;
    });
  }
  return found.map((first) => ({ reason: "lone spike", variable, first, rows: 1 }));
}
