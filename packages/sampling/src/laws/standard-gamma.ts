import { normalQuantile } from "./standard-normal.js";

/** From here on, five terms of Stirling's series are exact to rounding. */
const STIRLING_FROM = 16;
/** Newton's method converges quadratically, so the step after one this small is below rounding. */
const LAST_STEP = 1e-9;
/** Far more than Newton's method needs on a concave function; it ends a run that rounding keeps going. */
const MOST_STEPS = 100;

function stirlingRemainder(x: number): number {
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
}

/** ln Γ(x) for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  let y = x;
  while (y < STIRLING_FROM) product *= y++;
  return (y - 0.5) * Math.log(y) - y + 0.5 * Math.log(2 * Math.PI) + stirlingRemainder(y) - Math.log(product);
}

/** ln(x × density), arranged so that large shapes do not cancel. */
function logKernel(x: number, shape: number): number {
  if (shape < STIRLING_FROM) return shape * Math.log(x) - x - logGamma(shape);
  const excess = (x - shape) / shape;
  const logRatio = excess > -0.5 ? Math.log1p(excess) : Math.log(x / shape);
  return shape * (logRatio - excess) + 0.5 * Math.log(shape / (2 * Math.PI)) - stirlingRemainder(shape);
}

/** The density of the gamma law with scale one, for x > 0. */
export function gammaDensity(x: number, shape: number): number {
  return x === Infinity ? 0 : Math.exp(logKernel(x, shape) - Math.log(x));
}

/** The logarithm of the probability above x (if `upper`) or below it. */
export function logGammaTail(x: number, shape: number, upper: boolean): number {
  if (x <= 0) return upper ? 0 : -Infinity;
  if (x === Infinity) return upper ? -Infinity : 0;
  const fromAbove = x > shape + 1;
  const near = logKernel(x, shape) + Math.log(fromAbove ? upperFraction(x, shape) : lowerSeries(x, shape));
  return fromAbove === upper ? Math.min(0, near) : Math.log1p(-Math.min(1, Math.exp(near)));
}

function lowerSeries(x: number, shape: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let k = 1; term > sum * Number.EPSILON; k++) {
    term *= x / (shape + k);
    sum += term;
  }
  return sum;
}

/** Legendre's continued fraction, by Lentz's method. */
function upperFraction(x: number, shape: number): number {
  let b = x + 1 - shape;
  let c = Infinity;
  let d = 1 / b;
  let value = d;
  for (let k = 1, factor = 0; Math.abs(factor - 1) > 4 * Number.EPSILON; k++) {
    const a = k * (shape - k);
    b += 2;
    d = 1 / (b + a * d);
    c = b + a / c;
    factor = c * d;
    value *= factor;
  }
  return value;
}

/** The quantile, by Newton's method on the log of the smaller tail, which is concave in ln x. */
export function gammaQuantile(below: number, above: number, shape: number): number {
  if (below === 0) return 0;
  if (above === 0) return Infinity;
  const upper = above < below;
  const target = Math.log(upper ? above : below);
  // P(x) ≤ x^shape / Γ(shape + 1) gives a floor, which is the answer where x is below rounding.
  const floor = Math.exp(((upper ? Math.log1p(-above) : target) + logGamma(shape + 1)) / shape);
  if (floor < Number.EPSILON) return floor;
  const wilsonHilferty = 1 - 1 / (9 * shape) + normalQuantile(below, above) / (3 * Math.sqrt(shape));
  let x = Math.max(floor, shape * wilsonHilferty ** 3);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const logTail = logGammaTail(x, shape, upper);
    const step = (upper ? logTail - target : target - logTail) * Math.exp(logTail - logKernel(x, shape));
    x = Math.max(floor, x * Math.exp(Math.min(step, 2)));
    if (Math.abs(step) < LAST_STEP) break;
  }
  return x;
}
