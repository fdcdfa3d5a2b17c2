import { isPeakPeriod, seaAxes } from "#base";
import { hoursBetween, levelOf, readingOf, type Sensor, stormPeaks, UNRELATED_ROUGHNESS } from "./sensor.js";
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
/** A sensor with spikes in so many storms is likely to have lesser ones, so in any storm this share of the jump is enough. */
const SPIKY = { storms: 3, share: 0.75 };
/** In such a record, if it is as smooth as a hindcast, no jump need be over so many times the usual step, or over the floor. */
const SMOOTH = { times: 10, floor: 0.4 };
/** A mean period is steady in seas above these quantiles, so its own ratio counts with this weight. Real ones reach 0.34 in three hours. */
const PERIOD_ALONE = { heightShare: 0.98, onceSpiky: 0.75, weight: 1.7 };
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

/** The size of a rise from one row to another, on the scale of `leastJump`, for a variable that has spikes in storms. */
type Rise = (from: number, to: number) => number;

function riseOf(sensor: Sensor, sensors: readonly Sensor[], isSpiky: boolean): Rise | undefined {
  const axes = seaAxes(sensor.variables);
  const [height, period] = [axes?.heightAxis, axes?.periodAxis].map((axis) =>
    sensors.find(({ variable }) => variable === axis),
  );
  const ratio = (own: Sensor, from: number, to: number): number =>
    Math.log(levelOf(own, to) / levelOf(own, from));
  // A peak period leaps between the wind sea and the swell by itself.
  const isPeak = !!period && isPeakPeriod(sensor.variables[period.variable]);
  if (sensor.roughness > UNRELATED_ROUGHNESS) return undefined;
  if (sensor === period && height && !isPeak) {
    const lively = height.quantile(isSpiky ? PERIOD_ALONE.onceSpiky : PERIOD_ALONE.heightShare);
    return (from, to) =>
      readingOf(height, from) < lively ? 0 : PERIOD_ALONE.weight * ratio(period, from, to);
  }
  if (sensor.quantity !== "height") return undefined;
  return (from, to) => {
    const own = ratio(sensor, from, to);
    const weight = sensor !== height || !period ? 0 : isPeak ? 0.5 : 1;
    return own + weight * Math.max(0, Math.min(own, period ? ratio(period, from, to) : 0));
  };
}

/** How far a run stands above both neighbours, as a share of what makes a spike: as a whole, or by a cliff at each end. */
function jumpOf(
  sensor: Sensor,
  { first, last, least, before, after }: Run,
  rise: Rise,
  isSpiky: boolean,
): number {
  const weight = sensor.quantity === "period" ? PERIOD_ALONE.weight : 1;
  const usual = weight * sensor.roughness;
  const most = isSpiky ? Math.max(SMOOTH.floor, SMOOTH.times * usual) : Infinity;
  const needed = (hours: number): number =>
    Math.min(most, Math.max(leastJump(hours), LEAST_ROUGHNESS.inStorms * usual));
  if (before < 0 || after < 0) {
    // A failing buoy's last row before a gap is often its worst.
    const other = Math.max(before, after);
    if (other < 0 || first < last) return 0;
    return rise(other, first) / needed(2 * Math.abs(hoursBetween(sensor, other, first))) / ONE_SIDED;
  }
  if (least < LEAST_RATIO * Math.max(levelOf(sensor, before), levelOf(sensor, after))) return 0;
  let [sum, weakest] = [0, Infinity];
  for (let row = first; row <= last; row++) {
    const jump = Math.min(rise(before, row), rise(after, row));
    [sum, weakest] = [sum + jump, Math.min(weakest, jump)];
  }
  const whole = sum / (last - first + 1) / needed(hoursBetween(sensor, before, after));
  const edges = needed(hoursBetween(sensor, before, first) + hoursBetween(sensor, last, after));
  const cliffs = Math.min(rise(before, first), rise(after, last)) / edges;
  // A real peak between two spikes must not go with them.
  return Math.min(Math.max(whole, cliffs), (2 * weakest) / edges);
}

/** Rows far above their neighbours in time. Up to `MOST_ROWS` in a row are judged together, so they cannot hide each other. */
export function spikes(sensor: Sensor, sensors: readonly Sensor[]): Finding[] {
  const { variable, quantile, store } = sensor;
  const { values, dimension } = store;
  const isHeight = sensor.quantity === "height";
  let isSpiky = false;
  let rise = riseOf(sensor, sensors, isSpiky);
  const high = isHeight ? quantile(0.95) : FAR_ABOVE * quantile(0.99);
  const stormy = quantile(isHeight ? STORM_SHARE : 0.99);
  const lowest = rise && !isHeight ? stormy : high;
  const isFound = new Uint8Array(store.count);
  const found: number[] = [];
  const neighbour = (row: number, step: number): number => {
    let other = row + step;
    while (isFound[other]) other += step;
    const isNear =
      other >= 0 && other < store.count && step * hoursBetween(sensor, row, other) <= LONGEST_HOURS;
    return isNear ? other : -1;
  };
  /** The last row of the spike that starts at `first`, or -1. Above `floor`, this `share` of the full jump is enough. */
  const spikeFrom = (first: number, share: number, floor: number): number => {
    const before = neighbour(first, -1);
    const bottom = Math.max(lowest, before < 0 ? 0 : LEAST_RATIO * levelOf(sensor, before));
    let least = Infinity;
    for (let last = first; last < Math.min(store.count, first + MOST_ROWS) && !isFound[last]; last++) {
      least = Math.min(least, levelOf(sensor, last));
      if (least <= bottom || hoursBetween(sensor, first, last) > LONGEST_HOURS) break;
      const run = { first, last, least, before, after: neighbour(last, 1) };
      if (least > high && isFarAbove(sensor, run)) return last;
      if (rise && least > floor && jumpOf(sensor, run, rise, isSpiky) >= share && !isHump(sensor, run))
        return last;
    }
    return -1;
  };
  /** Searches all high rows, and then around what it finds. It returns the spikes in storms. */
  const search = (share: number): number[] => {
    const inStorms: number[] = [];
    let rows = sensor.highRows;
    for (let pass = 0; pass < MOST_SEARCHES && rows.length > 0; pass++) {
      const known = found.length;
      for (const first of rows) {
        const own = values[first * dimension + variable];
        if (own <= lowest) continue;
        // Most rows follow one that is nearly as high.
        const isLevel =
          own <= LEAST_RATIO * values[(first - 1) * dimension + variable] && !isFound[first - 1];
        if (isLevel && hoursBetween(sensor, first - 1, first) <= LONGEST_HOURS) continue;
        const last = pass > 0 ? spikeFrom(first, BESIDE_A_SPIKE, 0) : spikeFrom(first, share, stormy);
        for (let row = first; row <= last; row++) {
          isFound[row] = 1;
          found.push(row);
        }
      }
      // Squalls make sudden peaks among moderate seas, so only a spike in a storm casts doubt on its surroundings.
      const seeds = found.slice(known).filter((row) => levelOf(sensor, row) > stormy);
      let at = 0;
      rows = (seeds.length > 0 ? sensor.highRows : []).filter((row) => {
        while (at < seeds.length - 1 && hoursBetween(sensor, seeds[at], row) > LONGEST_HOURS) at++;
        return Math.abs(hoursBetween(sensor, seeds[at], row)) <= LONGEST_HOURS;
      });
      for (const seed of seeds) inStorms.push(seed);
    }
    return inStorms.sort((a, b) => a - b);
  };
  if (stormPeaks(sensor, search(1)).length >= SPIKY.storms) {
    isSpiky = true;
    rise = riseOf(sensor, sensors, isSpiky);
    search(SPIKY.share);
  }
  return found.map((first) => ({ reason: "lone spike", variable, first, rows: 1 }));
}
