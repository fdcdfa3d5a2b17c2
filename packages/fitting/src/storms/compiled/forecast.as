// AssemblyScript, compiled into forecast-code.ts by `npm run derive`: `forecast` of ../predictive.ts with
// ../rare-storms.ts, and `stormsBeyond` of ../storms-beyond.ts. Those explain the method, and are this file's oracle.
import { FEWEST_STORMS_OF_SCALE, MOST_A_YEAR, MOST_THRESHOLDS, PRIOR_STORMS, SCALE_RATIO } from "./constants";
import { exp, log, mulAdd } from "./pairs";
import { bundles, GAMMA_RATE, GAMMA_SHAPE, GROWTH, HAZARD, logEvidence, posterior, THETA, WEIGHT } from "./posterior";
import { BUCKETS_PER_VALUE, sortInto } from "./sort";

export { setPrior } from "./posterior";

/** The storms above a threshold. One law for all has bundles; rare storms have one exponential law. */
@unmanaged
class ThresholdFit {
  weight: f64;
  threshold: f64;
  excesses: f64;
  gammaShape: f64;
  gammaRate: f64;
  from: usize;
  to: usize;
}

/** Numbers of rare storms double, so they are fewer than a count has bits. */
const MOST_POPULATIONS = 32;
const fits = memory.data((i32(MOST_THRESHOLDS) + MOST_POPULATIONS) * offsetof<ThresholdFit>(), 8);
/** The central fit's threshold, excesses, mean scale and mean shape; what `stormsBeyond` found; and `rareChance`. */
export const answers: usize = memory.data(8 * 8, 8);
/** The caller fills these. */
export const positions: usize = memory.data(8 * i32(MOST_THRESHOLDS), 8);
export let sorted: usize = 0;
export let unsorted: usize = 0;

let scratch: usize = 0;
let peaks = 0;
let singles = 0;
let populations = 0;
let rareChance: f64 = 0;

/** Makes room for so many peaks. What the lists held is lost. */
export function reserve(room: i32): void {
  sorted = heap.alloc(8 * room);
  unsorted = heap.alloc(8 * room);
  scratch = heap.alloc(4 * (BUCKETS_PER_VALUE * room + 2));
}

export function sort(size: i32): bool {
  return sortInto(unsorted, size, sorted, scratch);
}

@inline
function fitAt(index: i32): ThresholdFit {
  return changetype<ThresholdFit>(fits + index * offsetof<ThresholdFit>());
}

@inline
function peak(index: i32): f64 {
  return load<f64>(sorted + 8 * index);
}

@inline
function excess(index: i32): f64 {
  return load<f64>(scratch + 8 * index);
}

/** Writes the excesses over the peak at a fractional position, and returns their number. */
function writeExcesses(fit: ThresholdFit, position: f64): i32 {
  const below = i32(position);
  const share = position - below;
  const threshold = share == 0 ? peak(below) : peak(below) + share * (peak(below + 1) - peak(below));
  let first = below + 1;
  if (peak((first + peaks - 1) >> 1) <= threshold) while (first < peaks && peak(first) <= threshold) first++;
  if (first == peaks - 1) first--;
  for (let i = first; i < peaks; i++) store<f64>(scratch + 8 * (i - first), max(0, peak(i) - threshold));
  fit.threshold = threshold;
  fit.excesses = peaks - first;
  return peaks - first;
}

/** Adds the fit in which the largest `storms` are a population of their own, with its support's logarithm as weight. */
function addPopulation(count: i32, storms: i32, wholeEvidence: f64, free: usize): bool {
  const ordinary = count - storms;
  const start = excess(ordinary - 1);
  if (!(excess(ordinary >> 1) > 0)) return true;
  let ordinarySum = storms * start;
  let rareSum: f64 = 0;
  for (let i = 0; i < ordinary; i++) ordinarySum += excess(i);
  for (let i = ordinary; i < count; i++) rareSum += excess(i) - start;
  const priorSum = (PRIOR_STORMS * SCALE_RATIO * ordinarySum) / ordinary;
  const fit = fitAt(singles + populations++);
  fit.threshold = peak(peaks - 1 - storms);
  fit.excesses = storms;
  fit.gammaShape = PRIOR_STORMS + storms;
  fit.gammaRate = priorSum + rareSum;
  let logRare = PRIOR_STORMS * Math.log(priorSum) - fit.gammaShape * Math.log(fit.gammaRate);
  for (let i = 0; i < storms; i += 2) logRare += Math.log((PRIOR_STORMS + i) * (PRIOR_STORMS + i + 1));
  if (posterior(scratch, ordinary, storms, free) == 0) return false;
  fit.weight = logEvidence + logRare - wholeEvidence;
  return true;
}

function weighPopulations(chance: f64): void {
  let best = -Infinity;
  let total: f64 = 0;
  for (let i = 0; i < populations; i++) best = max(best, fitAt(singles + i).weight);
  for (let i = 0; i < populations; i++) {
    const fit = fitAt(singles + i);
    fit.weight = Math.exp(fit.weight - best);
    total += fit.weight;
  }
  for (let i = 0; i < populations; i++) fitAt(singles + i).weight /= total;
  rareChance = total > 0 ? 1 / (1 + (((1 - chance) / chance) * populations * Math.exp(-best)) / total) : 0;
}

function describe(fit: ThresholdFit): void {
  let scale: f64 = 0;
  let shape: f64 = 0;
  for (let at = fit.from; at < fit.to; at += 8) {
    const part = (load<f64>(at, WEIGHT) * load<f64>(at, GAMMA_RATE)) / load<f64>(at, GAMMA_SHAPE);
    scale += part;
    shape += part * load<f64>(at, THETA);
  }
  store<f64>(answers, fit.threshold);
  store<f64>(answers, fit.excesses, 8);
  store<f64>(answers, scale, 16);
  store<f64>(answers, fit.to > fit.from ? shape : NaN, 24);
}

/** Fits the sorted peaks at the positions. False if their bundles are too many for the table. */
export function forecast(size: i32, thresholds: i32, central: i32, years: f64, chance: f64): bool {
  peaks = size;
  singles = thresholds;
  populations = 0;
  let free = bundles;
  for (let i = 0; i < singles; i++) {
    const fit = fitAt(i);
    const count = writeExcesses(fit, load<f64>(positions + 8 * i));
    fit.weight = 1.0 / singles;
    fit.from = free;
    if (count > 0) free = posterior(scratch, count, 0, free);
    if (free == 0) return false;
    fit.to = free;
    if (i != central) continue;
    describe(fit);
    const wholeEvidence = logEvidence;
    for (let storms = 2; chance > 0 && storms <= min(MOST_A_YEAR * years, 0.5 * count); storms *= 2)
      if (!addPopulation(count, storms, wholeEvidence, free)) return false;
  }
  weighPopulations(chance);
  store<f64>(answers, rareChance, 56);
  return true;
}

function countBeyond(level: f64): f64 {
  let low = 0;
  for (let high = peaks; low < high; ) {
    const middle = (low + high) >> 1;
    if (peak(middle) > level) high = middle;
    else low = middle + 1;
  }
  return peaks - low;
}

/**
 * The chance that one of a fit's storms passes an excess, and how fast that falls. Each step has a loop of its
 * own, which is short enough for the processor to work on several bundles at once.
 */
function survival(fit: ThresholdFit, beyond: f64): v128 {
  const one = f64x2.splat(1);
  const fewest = f64x2.splat(FEWEST_STORMS_OF_SCALE);
  for (let at = fit.from; at < fit.to; at += 16) {
    const theta = v128.load(at, THETA);
    const gammaShape = v128.load(at, GAMMA_SHAPE);
    const perStorm = f64x2.mul(f64x2.mul(theta, f64x2.pmax(gammaShape, fewest)), v128.load(at, GAMMA_RATE));
    const growth = mulAdd(log(mulAdd(theta, f64x2.splat(beyond), one)), f64x2.div(gammaShape, perStorm), one);
    v128.store(at, growth, GROWTH);
  }
  for (let at = fit.from; at < fit.to; at += 16)
    v128.store(at, f64x2.mul(f64x2.pmax(v128.load(at, GAMMA_SHAPE), fewest), log(v128.load(at, GROWTH))), HAZARD);
  let counts = f64x2.splat(0);
  let falls = counts;
  for (let at = fit.from; at < fit.to; at += 16) {
    const stretch = mulAdd(v128.load(at, THETA), f64x2.splat(beyond), one);
    const isLive = v128.and(f64x2.gt(stretch, f64x2.splat(0)), i64x2(-1, -i64(at + 8 < fit.to)));
    const part = f64x2.mul(v128.load(at, WEIGHT), exp(f64x2.neg(v128.load(at, HAZARD))));
    const length = f64x2.mul(f64x2.mul(v128.load(at, GROWTH), stretch), v128.load(at, GAMMA_RATE));
    counts = f64x2.add(counts, v128.and(isLive, part));
    falls = f64x2.add(falls, v128.and(isLive, f64x2.mul(part, f64x2.div(v128.load(at, GAMMA_SHAPE), length))));
  }
  return f64x2.add(f64x2.shuffle(counts, falls, 0, 2), f64x2.shuffle(counts, falls, 1, 3));
}

function rareSurvival(fit: ThresholdFit, beyond: f64): v128 {
  const chance = Math.exp(-fit.gammaShape * Math.log(1 + beyond / fit.gammaRate));
  return f64x2(chance, (chance * fit.gammaShape) / (fit.gammaRate + beyond));
}

function stormsOf(first: i32, end: i32, level: f64): v128 {
  let sum = f64x2.splat(0);
  for (let i = first; i < end; i++) {
    const fit = fitAt(i);
    const beyond = level - fit.threshold;
    const storms =
      beyond < 0
        ? f64x2(countBeyond(level), 0)
        : f64x2.mul(f64x2.splat(fit.excesses), i < singles ? survival(fit, beyond) : rareSurvival(fit, beyond));
    sum = mulAdd(f64x2.splat(fit.weight), storms, sum);
  }
  return sum;
}

export function stormsBeyond(level: f64): void {
  const usual = stormsOf(0, singles, level);
  const more = f64x2.sub(stormsOf(singles, singles + populations, level), usual);
  const isMore = f64x2.extract_lane(more, 0) > 0;
  v128.store(answers, isMore ? mulAdd(f64x2.splat(rareChance), more, usual) : usual, 32);
  store<f64>(answers, f64x2.extract_lane(isMore ? f64x2.add(usual, more) : usual, 0), 48);
}
