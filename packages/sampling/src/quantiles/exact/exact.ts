import { checkpoint, EnvcontourError, type Points, type RunOptions } from "#base";
import { normalQuantile, normalSurvival } from "../../laws/standard-normal.js";
import { nonFiniteDraw } from "../../models/chain.js";
import type { DistributionChain, JointModel } from "../../models/model.js";
import { checkDirections } from "../directions.js";
import { checkLevels, checkProbability } from "../tail.js";
import { HalfPlaneIntegral, PROBABILITY_TOLERANCE } from "./half-plane-integral.js";

const STAGE = "Integrating";
/** Below this, what the integrals neglect would no longer be negligible. */
const SMALLEST_PROBABILITY = 1e-12;
/** A level is settled within this share of the spread, where the probability is too steep to settle itself. */
const LEVEL_TOLERANCE = 1e-9;
/** Enough to double out to any level that a model has, and then to halve down to rounding. */
const MOST_STEPS = 300;
/** In radians: a direction further than this from the last is not predicted from it. */
const NEIGHBOURLY = 0.3;
const DIRECTIONS_PER_REPORT = 32;

function unconverged(direction: readonly number[]): EnvcontourError {
  return new EnvcontourError(
    "solver-failed",
    `The exceedance probability in direction (${direction.join(", ")}) did not converge. ` +
      "Check that the model's distributions are continuous and accurate in their tails, or use sampling.",
  );
}

/**
 * The root of a falling function, by secant steps kept inside a bracket, and the slope there; NaN if none is
 * found. Levels are in units of the spread. `excess` is NaN where it cannot be computed.
 */
function findRoot(
  excess: (level: number) => number,
  guess: number,
  guessedSlope: number,
  tolerance: number,
): { level: number; slope: number } {
  let low = -Infinity;
  let high = Infinity;
  let level = guess;
  let slope = guessedSlope;
  let lastLevel = Number.NaN;
  let lastValue = Number.NaN;
  let stride = 0.5;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const resolution = LEVEL_TOLERANCE + 4 * Number.EPSILON * Math.abs(level);
    const value = excess(level);
    if (Number.isNaN(value)) {
      // Rounding can blur the probability right at the root, and still leave its sign clear on both sides.
      if (excess(level - 100 * resolution) > 0 && excess(level + 100 * resolution) < 0)
        return { level, slope };
      break;
    }
    const secant = (value - lastValue) / (level - lastLevel);
    if (secant < 0 && secant > -Infinity) slope = secant;
    if (Math.abs(value) <= tolerance) return { level: steps > 0 ? level - value / slope : level, slope };
    if (value > 0) low = level;
    else high = level;
    if (high - low <= resolution) return { level: high, slope: guessedSlope };
    const stalled = steps > 1 && !(Math.abs(value) < Math.abs(lastValue) / 2);
    lastLevel = level;
    lastValue = value;
    const step = Math.sign(value) * Math.max(Math.abs(value / slope), resolution / 2);
    if (high - low < Infinity) {
      level = !stalled && level + step > low && level + step < high ? level + step : (low + high) / 2;
    } else {
      stride *= 2;
      level += stalled || Math.abs(step) > stride ? Math.sign(value) * stride : step;
    }
  }
  return { level: Number.NaN, slope };
}

/** The value at angle zero of the polynomial through the given levels. */
function extrapolate(angles: readonly number[], levels: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < angles.length; i++) {
    let term = levels[i];
    for (let j = 0; j < angles.length; j++) if (j !== i) term *= angles[j] / (angles[j] - angles[i]);
    sum += term;
  }
  return sum;
}

/** The median and about one standard deviation of each variable, the second given the first's median. */
function roughFrame(chain: DistributionChain): { center: number[]; spread: number[] } {
  const center: number[] = [];
  const spread: number[] = [];
  for (const index of [0, 1]) {
    const law = chain.conditional(index, center);
    const values = [law.quantile(normalSurvival(1)), law.quantile(0.5), law.upperQuantile(normalSurvival(1))];
    for (const value of values)
      if (!Number.isFinite(value)) throw nonFiniteDraw(chain.variables, index, value, center);
    center.push(values[1]);
    spread.push((values[2] - values[0]) / 2 || 1);
  }
  return { center, spread };
}

/**
 * For a model of two variables, the level that the projection on each direction exceeds with the given
 * probability, by integration: good to about 1e-6 of a standard deviation. Directions may have any length, and
 * are quickest in angular order. Throws `solver-failed` rather than return a value that has not converged.
 *
 * @example
 * exactQuantiles(huseby2015, { directions: [[1, 0], [0.6, 0.8]], probability: 1 / 29200 });
 */
export function exactQuantiles(
  model: JointModel | DistributionChain,
  options: { readonly directions: Points; readonly probability: number } & RunOptions,
): Float64Array {
  const { directions, probability } = options;
  const integral = new HalfPlaneIntegral(model);
  checkDirections(directions, 2);
  checkProbability(probability);
  if (Math.min(probability, 1 - probability) < SMALLEST_PROBABILITY) {
    throw new EnvcontourError(
      "limit-exceeded",
      `The probability ${probability} is within ${SMALLEST_PROBABILITY} of 0 or 1. Use a less extreme one.`,
    );
  }
  const { center, spread } = roughFrame(integral.chain);
  const first = integral.chain.conditional(0, []);
  const beta = normalQuantile(1 - probability, probability);
  const quantiles = new Float64Array(directions.length);
  let recent: { angle: number; level: number; slope: number }[] = [];
  for (const [i, [a, b]] of directions.map((direction) => integral.along(direction)).entries()) {
    if (i % DIRECTIONS_PER_REPORT === 0) checkpoint(options, STAGE, i / directions.length);
    if (b === 0) {
      quantiles[i] = a * (a > 0 ? first.upperQuantile(probability) : first.quantile(probability));
    } else {
      const middle = a * center[0] + b * center[1];
      const size = Math.hypot(a * spread[0], b * spread[1]);
      const angle = Math.atan2(b * spread[1], a * spread[0]);
      const turn = (other: number): number => Math.atan2(Math.sin(other - angle), Math.cos(other - angle));
      recent = recent.filter((other) => Math.abs(turn(other.angle)) < NEIGHBOURLY).slice(-4);
      const predicted = extrapolate(
        recent.map((other) => turn(other.angle)),
        recent.map((other) => other.level),
      );
      const last = recent.at(-1);
      const root = findRoot(
        (level) => Math.log(integral.probability(a, b, middle + size * level, probability) / probability),
        last && Math.abs(predicted - last.level) <= 1 + Math.abs(last.level)
          ? predicted
          : (last?.level ?? beta),
        last?.slope ?? -Math.max(1, beta),
        2 * PROBABILITY_TOLERANCE * (1 - probability),
      );
      recent.push({ angle, ...root });
      quantiles[i] = middle + size * root.level;
    }
    if (!Number.isFinite(quantiles[i])) throw unconverged(directions[i]);
  }
  checkpoint(options, STAGE, 1);
  return quantiles;
}

/**
 * For a model of two variables, the probability that the projection on each direction exceeds its level,
 * by integration: good to about 1e-7 of itself, or to 1e-20 if that is more.
 *
 * @example
 * exactExceedance(huseby2015, { directions: [[0.6, 0.8]], levels: [24] });
 */
export function exactExceedance(
  model: JointModel | DistributionChain,
  options: { readonly directions: Points; readonly levels: ArrayLike<number> } & RunOptions,
): Float64Array {
  const { directions, levels } = options;
  const integral = new HalfPlaneIntegral(model);
  checkDirections(directions, 2);
  checkLevels(levels, directions.length);
  return Float64Array.from(directions, (direction, i) => {
    if (i % DIRECTIONS_PER_REPORT === 0) checkpoint(options, STAGE, i / directions.length);
    const probability = integral.probability(...integral.along(direction), levels[i]);
    if (Number.isNaN(probability)) throw unconverged(directions[i]);
    return probability;
  });
}
