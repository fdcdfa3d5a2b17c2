// With mean one and shape k, write a = √(k / x) (x − 1) and b = √(a² + 4k). Then F = Φ(a) + φ(a) M(b), where M is
// Mills' ratio, and dF/da = φ(a) (1 − a / b). The usual form has the factor e^(2k), which overflows.
import { normalDensity, normalQuantile, normalSurvival } from "./standard-normal.js";

/** From here on, seven terms of the asymptotic series of Mills' ratio are exact to rounding. */
const SERIES_FROM = 30;
/** The normal tail beyond this is below the smallest double. */
const FARTHEST = 39;
/** Newton's method converges quadratically, so the step after one this small is below rounding. */
const LAST_STEP = 1e-8;
/** Enough for halving alone to get there. */
const MOST_STEPS = 100;

/** P(Z > z) / φ(z). */
function millsRatio(z: number): number {
  if (z < SERIES_FROM) return normalSurvival(z) / normalDensity(z);
  const s = 1 / (z * z);
  return (1 - s * (1 - 3 * s * (1 - 5 * s * (1 - 7 * s * (1 - 9 * s * (1 - 11 * s)))))) / z;
}

function tailAt(a: number, shape: number, upper: boolean): number {
  const extra = normalDensity(a) * millsRatio(Math.sqrt(a * a + 4 * shape));
  return upper ? Math.max(0, normalSurvival(a) - extra) : Math.min(1, normalSurvival(-a) + extra);
}

/** The density of the inverse Gaussian law with mean one. */
export function inverseGaussianDensity(x: number, shape: number): number {
  if (!(x > 0 && x < Infinity)) return 0;
  const root = Math.sqrt(shape / x);
  const height = normalDensity(root * (x - 1));
  return height === 0 ? 0 : (height * root) / x;
}

/** Its probability above x (if `upper`) or below it. */
export function inverseGaussianTail(x: number, shape: number, upper: boolean): number {
  if (x <= 0 || x === Infinity) return Number(upper === x <= 0);
  return tailAt(Math.sqrt(shape / x) * (x - 1), shape, upper);
}

/** Its quantile, by Newton's method in a on the log of the smaller tail, kept inside a bracket. */
export function inverseGaussianQuantile(below: number, above: number, shape: number): number {
  if (below === 0) return 0;
  if (above === 0) return Infinity;
  const upper = above < below;
  let low = -FARTHEST;
  // F ≥ Φ(a), so the normal quantile is not below the root.
  let high = normalQuantile(below, above);
  let a = high;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const tail = tailAt(a, shape, upper);
    const excess = upper ? Math.log(above / tail) : Math.log(tail / below);
    if (excess > 0) high = a;
    else low = a;
    const b = Math.sqrt(a * a + 4 * shape);
    const slope = normalDensity(a) * (a > 0 ? (4 * shape) / (b * (a + b)) : 1 - a / b);
    const step = (-excess * tail) / slope;
    const isLast = Math.abs(step) < LAST_STEP * Math.min(1, b);
    // A step across most of the bracket may only bounce between its ends.
    a = isLast || Math.abs(step) < (high - low) / 2 ? a + step : (low + high) / 2;
    if (isLast) break;
  }
  return Math.exp(2 * Math.asinh(a / (2 * Math.sqrt(shape))));
}
