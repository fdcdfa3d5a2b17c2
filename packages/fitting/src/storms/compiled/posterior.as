// AssemblyScript: ../posterior.ts, two nodes at a time. That file explains the method, and is this one's oracle.
import {
  FARTHEST, FEWEST_NODES, LONGEST_STEP, MODE_STEPS, MOST_HALVINGS, NARROWEST_RANGE, NEGLIGIBLE, SCALE_POINTS,
  SCALE_REACH, STEP_IN_SPREADS,
} from "./constants";
import { exp, log, mantissaOf, mulAdd, twosOf } from "./pairs";

/** Of all thresholds together. They take a few hundred. */
export const MOST_BUNDLES = 4096;
/** The table of bundles is four columns, and two for working in. These are their offsets. */
export const WEIGHT = 0;
export const THETA = 8 * (MOST_BUNDLES + 2);
export const GAMMA_SHAPE = 2 * THETA;
export const GAMMA_RATE = 3 * THETA;
export const GROWTH = 4 * THETA;
export const HAZARD = 5 * THETA;
export const bundles: usize = memory.data(6 * THETA, 16);
/** A product of so many factors, each within e^±FARTHEST, is a normal number. */
const RUN = 16;

/** What `posterior` last found. */
export let logEvidence: f64 = 0;
let priorMean: f64 = 0;
let precision: f64 = 0;
let lowestShape: f64 = 0;
let highestShape: f64 = 0;
let padding: f64 = 0;
let best: f64 = 0;
let bestAt: f64 = 0;

export function setPrior(mean: f64, spread: f64, low: f64, high: f64): void {
  priorMean = mean;
  precision = 1 / (spread * spread);
  lowestShape = low;
  highestShape = high;
  padding = max(0, NARROWEST_RANGE - (high - low) / 2);
}

@inline
function both(value: f64): v128 {
  return f64x2.splat(value);
}

@inline
function twoFactors(at: usize, theta: v128, one: v128): v128 {
  return f64x2.mul(mulAdd(theta, v128.load_splat<f64>(at), one), mulAdd(theta, v128.load_splat<f64>(at + 8), one));
}

@inline
function eightFactors(at: usize, theta: v128, one: v128): v128 {
  return f64x2.mul(
    f64x2.mul(twoFactors(at, theta, one), twoFactors(at + 16, theta, one)),
    f64x2.mul(twoFactors(at + 32, theta, one), twoFactors(at + 48, theta, one)),
  );
}

@inline
function sumOfLogs(excesses: usize, count: i32, theta: v128): v128 {
  const one = both(1);
  let product = one;
  let twos = both(0);
  let at = excesses;
  for (const end = at + 8 * (count % RUN); at < end; at += 8)
    product = f64x2.mul(product, mulAdd(theta, v128.load_splat<f64>(at), one));
  for (const end = excesses + 8 * count; at < end; at += 8 * RUN) {
    twos = f64x2.add(twos, twosOf(product));
    product = f64x2.mul(mantissaOf(product), f64x2.mul(eightFactors(at, theta, one), eightFactors(at + 64, theta, one)));
  }
  return mulAdd(twos, both(Math.LN2), log(product));
}

/** Writes the bundles at two values of t. A weight is the logarithm of a density, and NaN where the prior allows none. */
function twoNodes(excesses: usize, count: i32, censored: f64, oneT: f64, otherT: f64, to: usize): void {
  const zero = both(0);
  const half = both(0.5);
  const mean = both(priorMean);
  const firmness = both(precision);
  const power = both(count - 1);
  const t = f64x2(oneT, otherT);
  const theta = f64x2.div(f64x2(Math.expm1(oneT), Math.expm1(otherT)), v128.load_splat<f64>(excesses + 8 * (count - 1)));
  const isHeavy = f64x2.gt(theta, zero);
  const low = both(lowestShape - padding);
  const high = both(highestShape + padding);
  const least = f64x2.div(theta, v128.bitselect(high, low, isHeavy));
  const flattest = f64x2.div(theta, v128.bitselect(low, high, isHeavy));
  const most = v128.bitselect(flattest, both(Infinity), f64x2.gt(flattest, zero));
  const logs = sumOfLogs(excesses, count, theta);
  const reducedSum = f64x2.div(mulAdd(both(censored), t, logs), theta);

  let mode = f64x2.div(power, reducedSum);
  let slope = zero;
  let curvature = zero;
  for (let steps = 0; steps < i32(MODE_STEPS); steps++) {
    if (steps > 0) mode = f64x2.mul(mode, exp(f64x2.div(slope, curvature)));
    mode = f64x2.pmin(f64x2.pmax(mode, least), most);
    const shape = f64x2.div(theta, mode);
    const offMean = f64x2.sub(shape, mean);
    const pull = f64x2.mul(mode, reducedSum);
    slope = mulAdd(f64x2.mul(firmness, shape), offMean, f64x2.sub(power, pull));
    curvature = mulAdd(firmness, f64x2.pmax(zero, f64x2.mul(shape, f64x2.add(shape, offMean))), pull);
  }
  const reach = f64x2.div(both(SCALE_REACH), f64x2.sqrt(curvature));
  const cutReach = f64x2.pmin(reach, f64x2.div(both((SCALE_REACH * SCALE_REACH) / 2), f64x2.abs(slope)));
  let below = v128.bitselect(cutReach, reach, f64x2.eq(mode, most));
  let above = v128.bitselect(cutReach, reach, f64x2.eq(mode, least));
  if (v128.any_true(f64x2.lt(f64x2.sub(mode, least), f64x2.mul(below, mode))))
    below = f64x2.pmin(below, log(f64x2.div(mode, least)));
  if (v128.any_true(f64x2.lt(most, both(Infinity)))) above = f64x2.pmin(above, log(f64x2.div(most, mode)));

  const width = f64x2.div(f64x2.add(below, above), both(SCALE_POINTS));
  const halfFirmness = f64x2.mul(firmness, half);
  const offPeak = f64x2.sub(f64x2.div(theta, mode), mean);
  const depth = mulAdd(f64x2.mul(halfFirmness, offPeak), offPeak, f64x2.mul(mode, reducedSum));
  const growth = exp(width);
  let x = f64x2.sub(f64x2.mul(width, half), below);
  let rate = f64x2.mul(mode, exp(x));
  let mass = zero;
  let first = zero;
  let second = zero;
  for (let i = 0; i < i32(SCALE_POINTS); i++) {
    const offMean = f64x2.sub(f64x2.div(theta, rate), mean);
    const loss = mulAdd(f64x2.mul(halfFirmness, offMean), offMean, f64x2.mul(rate, reducedSum));
    const density = exp(f64x2.sub(mulAdd(power, x, depth), loss));
    const offMode = f64x2.sub(rate, mode);
    const moment = f64x2.mul(density, offMode);
    mass = f64x2.add(mass, density);
    first = f64x2.add(first, moment);
    second = mulAdd(moment, offMode, second);
    x = f64x2.add(x, width);
    rate = f64x2.mul(rate, growth);
  }
  const shift = f64x2.div(first, mass);
  const meanRate = f64x2.add(mode, shift);
  const gammaRate = f64x2.div(meanRate, f64x2.sub(f64x2.div(second, mass), f64x2.mul(shift, shift)));
  const area = f64x2.mul(mass, width);
  const weight = f64x2.add(f64x2.sub(mulAdd(power, log(mode), log(area)), depth), f64x2.sub(t, logs));
  const isAllowed = v128.and(v128.and(f64x2.gt(least, zero), f64x2.lt(least, both(Infinity))), f64x2.gt(area, zero));
  v128.store(to, v128.bitselect(weight, both(NaN), isAllowed), WEIGHT);
  v128.store(to, theta, THETA);
  v128.store(to, f64x2.mul(meanRate, gammaRate), GAMMA_SHAPE);
  v128.store(to, gammaRate, GAMMA_RATE);
}

/** Writes the nodes that matter from `from` on, and returns where they end; or 0 if the table is full. */
function walk(excesses: usize, count: i32, censored: f64, start: f64, step: f64, from: usize): usize {
  let end = from;
  best = -Infinity;
  bestAt = start;
  const first = floor(start / step) + 0.5;
  for (let sense: f64 = 1; sense >= -1; sense -= 2) {
    for (let place = sense > 0 ? first : first - 1, lane = 0; abs(place * step) < FARTHEST; place += sense, lane ^= 1) {
      if (end >= bundles + 8 * (MOST_BUNDLES - 2)) return 0;
      if (lane == 0) twoNodes(excesses, count, censored, place * step, (place + sense) * step, end);
      const weight = load<f64>(end, WEIGHT);
      if (!(weight > best - NEGLIGIBLE)) break;
      end += 8;
      if (weight <= best) continue;
      best = weight;
      bestAt = place * step;
    }
  }
  let kept = from;
  for (let at = from; at < end; at += 8) {
    if (!(load<f64>(at, WEIGHT) > best - NEGLIGIBLE)) continue;
    for (let column = 0; column <= GAMMA_RATE; column += THETA) store<f64>(kept + column, load<f64>(at + column));
    kept += 8;
  }
  return kept;
}

/** Writes the posterior's bundles from `from` on, and returns where they end; or 0 if the table is full. */
export function posterior(excesses: usize, count: i32, censored: f64, from: usize): usize {
  const largest = load<f64>(excesses + 8 * (count - 1));
  let sum = censored * largest;
  for (let i = 0; i < count; i++) sum += load<f64>(excesses + 8 * i);
  const reach = (largest * count) / sum;
  const range = highestShape - lowestShape;
  const shape = min(max(priorMean, lowestShape + range / 10), highestShape - range / 10);
  const shapeSpread = min(1 / sqrt(count + precision), Math.hypot((range + 2 * padding) / 4, shape / sqrt(f64(count))));
  let step = min(LONGEST_STEP, STEP_IN_SPREADS * shapeSpread * reach);
  let end = walk(excesses, count, censored, Math.log1p(max(-0.9, shape * reach)), step, from);
  for (let halvings = 0; end != 0 && f64(end - from) < 8 * FEWEST_NODES && halvings < MOST_HALVINGS; halvings++) {
    step /= 2;
    end = walk(excesses, count, censored, bestAt, step, from);
  }
  for (let at = from; at < end; at += 16) v128.store(at, exp(f64x2.sub(v128.load(at), both(best))));
  let total: f64 = 0;
  for (let at = from; at < end; at += 8) total += load<f64>(at);
  for (let at = from; at < end; at += 8) store<f64>(at, load<f64>(at) / total);
  logEvidence = best + Math.log((total * step) / largest);
  return end;
}
