// A sensor may be wrong for days or months. Each row gives some evidence for or against that, and so does a sudden
// jump at either end. The search goes outwards from the highest rows, for the stretch with the greatest sum.
import { HOURS_PER_YEAR } from "#base";
import { hasRaisedMonths, LONG_RAISED, levelEvidence, MUCH_RAISED } from "./levels.js";
import { hoursBetween, readingOf, type Sensor, UNRELATED_ROUGHNESS } from "./sensor.js";
import { FEW_ROWS, type Finding, quantilesOf } from "./series.js";
import { FAR_ABOVE, incredibleRatio, isHump, LONGEST_HOURS } from "./spikes.js";
import { meanNoise, NOISE, noiseOf, type Zigzag } from "./zigzag.js";

/** Only a stretch that reaches this quantile can move a design value. */
const NOTABLE_SHARE = 0.99;
/** A jump starts to count at this power of the incredible ratio, and counts in full at that ratio. */
const CREDIBLE_POWER = 0.55;
/** A smaller ratio is not worth a logarithm, and a jump far beyond belief counts this many times at the most. Fronts leap from calms, but not into storms. */
const LEAST_RATIO = 1.4;
const MOST_JUMP = { anywhere: 1.3, intoStorm: 1.7 };
/** Beyond these hours a whole storm can rise between two rows, so a lasting jump must be far larger than a spike. */
const STORM_RISE_HOURS = 4;
/** In a rough record the logarithms of those two ratios are this many times the usual one. */
const ROUGH = { credible: 5, incredible: 7 };

/** A level that stays raised for longer is a step. */
const LONGEST_RAISED_HOURS = 1.5 * HOURS_PER_YEAR;
/** Spikes do not explain a stretch that is longer than any storm. */
const LONGEST_STORM_HOURS = 240;
/** A raised stretch of under so many hours needs this share of a full jump at one end, which no lesser ratio gives. */
const CLIFF = { hours: 45 * 24, jump: 0.8, ratio: 1.8 };
/** A search ends where the evidence has fallen this far below its best. */
const GIVE_UP = 0.3;

interface Stretch {
  readonly first: number;
  readonly last: number;
}

/** How incredible the rise from one row to its neighbour is: 0 for a real one, and 1 for none that a sea makes. */
function jumpOf(sensor: Sensor, from: number, to: number): number {
  if (from < 0 || from >= sensor.store.count) return 0;
  const ratio = (readingOf(sensor, to) - sensor.rounding) / Math.max(sensor.low / 2, readingOf(sensor, from));
  const hours = ratio < LEAST_RATIO ? Infinity : Math.abs(hoursBetween(sensor, from, to));
  if (hours > LONGEST_HOURS) return 0;
  const incredible = Math.log(incredibleRatio(hours > STORM_RISE_HOURS ? 3 * hours : hours));
  const credible = Math.max(CREDIBLE_POWER * incredible, ROUGH.credible * sensor.roughness);
  const full = Math.max(incredible, ROUGH.incredible * sensor.roughness);
  const most =
    readingOf(sensor, to) > sensor.quantile(NOTABLE_SHARE) ? MOST_JUMP.intoStorm : MOST_JUMP.anywhere;
  return Math.max(0, Math.min(most, (Math.log(ratio) - credible) / (full - credible)));
}

/** The stretches through the rows `seeds` whose evidence sums to 1, with `edge` for a full jump at each end. */
function stretchesThrough(
  sensor: Sensor,
  seeds: readonly number[],
  evidence: (row: number) => number,
  edge: number,
): Stretch[] {
  const found: Stretch[] = [];
  /** The best end on one side, starting from the sum `start`. */
  const side = (seed: number, step: number, limit: number, start: number) => {
    let [end, best, sum, most] = [seed, start + edge * jumpOf(sensor, seed + step, seed), start, start];
    let row = seed + step;
    for (; row !== limit && sum > most - GIVE_UP; row += step) {
      // A stretch that starts here does better, and a later seed finds it.
      if (step > 0 && sum < edge * jumpOf(sensor, row - 1, row)) break;
      sum += evidence(row);
      most = Math.max(most, sum);
      const total = sum + edge * jumpOf(sensor, row + step, row);
      if (total > best) [end, best] = [row, total];
    }
    return { end, best };
  };
  let done = -1;
  for (const seed of seeds) {
    if (seed <= done) continue;
    const back = side(seed, -1, found.at(-1)?.last ?? -1, evidence(seed));
    const on = side(seed, 1, sensor.store.count, back.best);
    if (on.best >= 1) found.push({ first: back.end, last: on.end });
    done = on.end;
  }
  return found;
}

/** A burst with the rows above `least` that adjoin it or that noise joins to it, since it may end with a lesser jump. */
function widened(sensor: Sensor, stretch: Stretch, least: number, noise: Zigzag): Stretch {
  const [first, last] = [stretch.first, stretch.last].map((end, side) => {
    const step = 2 * side - 1;
    let [best, sum] = [end, 0];
    for (let row = end + step; row >= 0 && row < sensor.store.count; row += step) {
      if (step * hoursBetween(sensor, end, row) > 2 * LONGEST_HOURS) break;
      sum += noise(row - 1, row, row + 1) - NOISE.above;
      const isJoined = row === best + step || (sum > 0 && noise(row - 1, row, row + 1) > NOISE.above);
      if (isJoined && readingOf(sensor, row) > least) [best, sum] = [row, 0];
    }
    return best;
  });
  return { first, last };
}

/** Whether the sea ramps up to one peak and down again, however fast. */
function isOneStorm(sensor: Sensor, { first, last }: Stretch): boolean {
  let row = first;
  while (row < last && readingOf(sensor, row + 1) >= readingOf(sensor, row)) row++;
  while (row < last && readingOf(sensor, row + 1) <= readingOf(sensor, row)) row++;
  return row === last && isHump(sensor, { first, last, before: first - 1, after: last + 1 });
}

function leapingRows({ store: { values, count, dimension }, variable }: Sensor): number[] {
  const rows: number[] = [];
  for (let row = 1; row < count; row++) {
    const ratio = values[row * dimension + variable] / values[(row - 1) * dimension + variable];
    if (ratio > CLIFF.ratio || ratio * CLIFF.ratio < 1) rows.push(row);
  }
  return rows;
}

/** The rows that a cliff leads up to, or down from. It spares the others the search for a short raised stretch. */
function nearCliffs(sensor: Sensor, rows: readonly number[]): number[] {
  const leaps = rows.length > 0 ? leapingRows(sensor) : [];
  const ups = leaps.filter((row) => jumpOf(sensor, row - 1, row) > CLIFF.jump);
  const downs = leaps.map((row) => row - 1).filter((row) => jumpOf(sensor, row + 1, row) > CLIFF.jump);
  let [up, down] = [0, 0];
  return rows.filter((row) => {
    while (ups[up] <= row) up++;
    while (downs[down] < row) down++;
    return (
      (up > 0 && hoursBetween(sensor, ups[up - 1], row) < CLIFF.hours) ||
      (down < downs.length && hoursBetween(sensor, row, downs[down]) < CLIFF.hours)
    );
  });
}

/** Bursts of noise, and stretches on a higher scale than the rest. A storm with `spikes` in it is neither. */
export function oddStretches(
  sensor: Sensor,
  sensors: readonly Sensor[],
  spikes: readonly Finding[],
): Finding[] {
  const { quantity, quantile, variable } = sensor;
  if (!quantity || sensor.roughness > UNRELATED_ROUGHNESS) return [];
  let zigzag: Zigzag | undefined;
  const noise: Zigzag = (before, row, after) => {
    zigzag ??= noiseOf(sensor, sensors);
    return zigzag(before, row, after);
  };
  const raised = levelEvidence(sensor);
  const rowsAbove = (least: number): number[] =>
    sensor.highRows.filter((row) => readingOf(sensor, row) >= least);
  const notable = rowsAbove(quantile(NOTABLE_SHARE));
  // Wind and periods are sudden by nature, so most of such a stretch must lie far above the usual range.
  const far = quantity === "height" ? 0 : FAR_ABOVE * quantile(NOTABLE_SHARE);
  const isFar = ({ first, last }: Stretch): boolean =>
    quantilesOf(last - first + 1, (at) => readingOf(sensor, first + at), FEW_ROWS)(0.5) >= far;
  const sudden = notable.filter((row) => readingOf(sensor, row) >= far);
  const noisy = (row: number): number => (noise(row - 1, row, row + 1) - NOISE.above) / NOISE.enough;
  const stride = Math.ceil(sensor.store.count / FEW_ROWS);
  const hasMonths = hasRaisedMonths(sensor, raised(LONG_RAISED, stride), stride);
  const stretches = [
    ...stretchesThrough(
      sensor,
      sudden.filter((row) => noisy(row) > 0),
      noisy,
      NOISE.edge,
    ).filter(isFar),
    ...stretchesThrough(
      sensor,
      hasMonths ? sudden : nearCliffs(sensor, sudden),
      raised(MUCH_RAISED, 1),
      MUCH_RAISED.edge,
    ).filter(isFar),
    ...stretchesThrough(sensor, hasMonths ? notable : [], raised(LONG_RAISED, 1), LONG_RAISED.edge).filter(
      ({ first, last }) => hoursBetween(sensor, first, last) < LONGEST_RAISED_HOURS,
    ),
  ].sort((a, b) => a.first - b.first);
  const joined: Stretch[] = [];
  for (const { first, last } of stretches) {
    const previous = joined.at(-1);
    if (!previous || first > previous.last + 1) joined.push({ first, last });
    else joined[joined.length - 1] = { first: previous.first, last: Math.max(last, previous.last) };
  }
  const isSpike = new Set(spikes.map(({ first }) => first));
  return joined.flatMap(({ first, last }): Finding[] => {
    const rows = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    const rest = rows.filter((row) => !isSpike.has(row));
    if (rest.length === 0 || isOneStorm(sensor, { first, last })) return [];
    const hours = hoursBetween(sensor, first, last);
    const standsWithoutSpikes =
      rest.length === rows.length ||
      hours > LONGEST_STORM_HOURS ||
      jumpOf(sensor, first - 1, rest[0]) + jumpOf(sensor, last + 1, rest[rest.length - 1]) > 0.5 ||
      (hours > LONGEST_HOURS && meanNoise(noise, rest) > NOISE.named);
    if (!standsWithoutSpikes) return [];
    if (meanNoise(noise, rows) <= NOISE.named)
      return [{ reason: "raised level", variable, first, rows: rows.length }];
    const wide = widened(sensor, { first, last }, Math.max(far, quantile(NOTABLE_SHARE)), noise);
    return [{ reason: "burst of noise", variable, first: wide.first, rows: wide.last - wide.first + 1 }];
  });
}
