import { minimiseBetween } from "../minimise.js";

/** A generalised Pareto law of excesses: P(Y > y) = (1 + shape · y / scale)^(−1 / shape). */
export interface ParetoFit {
  readonly scale: number;
  readonly shape: number;
}

/** A normal prior on the shape: `precision · (shape − center)² / 2` is taken off the log-likelihood. */
export interface ShapePenalty {
  readonly center: number;
  readonly precision: number;
}

interface Candidate extends ParetoFit {
  /** The negative log-likelihood per excess. */
  readonly loss: number;
}

/** Newton's method converges quadratically, so a step this small leaves an error near rounding. */
const STEP_TOLERANCE = 1e-7;
/** The scale's own error blurs the penalised minimum by about this much. */
const SHAPE_TOLERANCE = 1e-5;
const MOST_STEPS = 100;
/** Closer to the exponential law than this, the profile's derivatives cancel and a series takes over. */
const SERIES_BELOW = 1e-3;
/** A running product is moved into its logarithm long before it could overflow. */
const PRODUCT_LIMIT = 1e150;
/** The largest excess lies within e^(−30) of the law's end here, which is the shape −1 in all but name. */
const LOWEST_LOG_END = -30;

/** The excess that is passed once in `count` excesses, on average. */
export function paretoLevel(scale: number, shape: number, count: number): number {
  const logCount = Math.log(count);
  return shape === 0 ? scale * logCount : (scale * Math.expm1(shape * logCount)) / shape;
}

/**
 * The asymptotic standard error of `paretoLevel` for a fit to one excess, with the error of their rate.
 * It holds for shapes above −1/2, and takes its value there for lower ones.
 */
export function paretoLevelError(scale: number, fittedShape: number, count: number): number {
  const shape = Math.max(fittedShape, -0.5);
  const logCount = Math.log(count);
  const growth = Math.exp(shape * logCount);
  const level = paretoLevel(1, shape, count);
  const slope = Math.abs(shape) < SERIES_BELOW ? logCount ** 2 / 2 : (growth * logCount - level) / shape;
  return (
    scale *
    Math.sqrt((1 + shape) * (2 * level * (level - slope) + (1 + shape) * slope * slope) + growth * growth)
  );
}

/**
 * Maximum likelihood for the first `count` excesses, which are positive and ascending. They are divided by
 * the largest, in place. The likelihood always has a local maximum at shape −1 and scale max(y), the uniform
 * law, which no derivative finds; so the limits are compared with the interior maximum.
 */
export function fitPareto(
  excesses: Float64Array,
  count: number,
  [lowest, highest]: readonly [number, number],
  penalty?: ShapePenalty,
): ParetoFit {
  const largest = excesses[count - 1];
  for (let i = 0; i < count; i++) excesses[i] /= largest;
  let best: Candidate;
  if (lowest === highest) best = fitScale(excesses, count, lowest);
  else if (penalty) best = fitPenalised(excesses, count, lowest, highest, penalty);
  else {
    const interior = fitInterior(excesses, count, highest);
    const inRange = interior && interior.shape > lowest && interior.shape < highest;
    best = better(fitScale(excesses, count, lowest), inRange ? interior : fitScale(excesses, count, highest));
  }
  return { scale: best.scale * largest, shape: best.shape };
}

function better(a: Candidate, b: Candidate): Candidate {
  return b.loss < a.loss ? b : a;
}

/** The sum of ln(1 + θy), with one logarithm for many terms. */
export function sumOfLogs(y: Float64Array, count: number, theta: number): number {
  let sum = 0;
  let product = 1;
  let i = 0;
  // Four at a time, since each multiplication would otherwise wait for the one before.
  for (; i + 4 <= count; i += 4) {
    const first = (1 + theta * y[i]) * (1 + theta * y[i + 1]);
    product *= first * ((1 + theta * y[i + 2]) * (1 + theta * y[i + 3]));
    if (product > PRODUCT_LIMIT || product < 1 / PRODUCT_LIMIT) {
      sum += Math.log(product);
      product = 1;
    }
  }
  for (; i < count; i++) product *= 1 + theta * y[i];
  return sum + Math.log(product);
}

/** The best scale for θ = shape / scale, which is s(θ) = mean ln(1 + θy) / θ, and its two derivatives. */
function profile(y: Float64Array, count: number, theta: number): [number, number, number] {
  if (Math.abs(theta) < SERIES_BELOW) {
    let value = 0;
    let slope = 0;
    let curvature = 0;
    for (let i = 0; i < count; i++) {
      const z = theta * y[i];
      value += y[i] * (1 - z * (1 / 2 - z * (1 / 3 - z * (1 / 4 - z / 5))));
      slope -= y[i] * y[i] * (1 / 2 - z * (2 / 3 - z * (3 / 4 - z * 0.8)));
      curvature += y[i] * y[i] * y[i] * (2 / 3 - z * 1.5);
    }
    return [value / count, slope / count, curvature / count];
  }
  let first = 0;
  let second = 0;
  for (let i = 0; i < count; i++) {
    const ratio = y[i] / (1 + theta * y[i]);
    first += ratio;
    second += ratio * ratio;
  }
  const value = sumOfLogs(y, count, theta) / count / theta;
  const slope = (first / count - value) / theta;
  return [value, slope, (-second / count - 2 * slope) / theta];
}

/** Descends the profile loss ln s + θs + 1 from the exponential law, in t = ln(1 + θ), keeping a bracket. */
function fitInterior(y: Float64Array, count: number, highest: number): Candidate | undefined {
  let t = 0;
  let below = -Infinity;
  let above = Infinity;
  for (let steps = 0; steps < MOST_STEPS && t > LOWEST_LOG_END; steps++) {
    const theta = Math.expm1(t);
    const [s, s1, s2] = profile(y, count, theta);
    const shape = theta * s;
    const slope = (s1 / s + s + theta * s1) * (1 + theta);
    const curvature =
      (s2 / s - (s1 / s) * (s1 / s) + 2 * s1 + theta * s2) * (1 + theta) * (1 + theta) + slope;
    if (slope > 0 ? shape <= -1 : shape >= highest) return undefined;
    if (slope > 0) above = t;
    else below = t;
    let step = curvature > Math.abs(slope) ? -slope / curvature : -Math.sign(slope);
    if (Math.abs(step) < STEP_TOLERANCE || above - below < STEP_TOLERANCE) {
      return { scale: s, shape, loss: Math.log(s) + shape + 1 };
    }
    if (!(t + step > below && t + step < above)) step = (below + above) / 2 - t;
    t += step;
  }
  return undefined;
}

/** The best scale for a given shape: the one root of (1 + shape) · mean(y / (scale + shape · y)) = 1. */
function fitScale(y: Float64Array, count: number, shape: number): Candidate {
  if (shape === -1) return { scale: 1, shape, loss: 0 };
  // The reciprocal of the left side is concave in the scale, so Newton's method rises to the root from below.
  let scale = Math.max(0, -shape + (1 + shape) / count);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    let sum = 0;
    let slope = 0;
    for (let i = 0; i < count; i++) {
      const inverse = 1 / (scale + shape * y[i]);
      sum += y[i] * inverse;
      slope += y[i] * inverse * inverse;
    }
    const step = ((((1 + shape) * sum) / count - 1) * sum) / slope;
    scale += step;
    if (step <= STEP_TOLERANCE * (scale + Math.min(shape, 0))) break;
  }
  const loss = Math.log(scale) + ((1 + shape) * profile(y, count, shape / scale)[0]) / scale;
  return { scale, shape, loss };
}

function fitPenalised(
  y: Float64Array,
  count: number,
  lowest: number,
  highest: number,
  { center, precision }: ShapePenalty,
): Candidate {
  const at = (shape: number): Candidate => {
    const { scale, loss } = fitScale(y, count, shape);
    return { scale, shape, loss: loss + (precision * (shape - center) ** 2) / (2 * count) };
  };
  const start = Math.min(Math.max(center, lowest), highest);
  const shape = minimiseBetween(
    (trial: number): number => at(trial).loss,
    lowest,
    highest,
    SHAPE_TOLERANCE,
    start,
  );
  if (shape - lowest <= 2 * SHAPE_TOLERANCE) return at(lowest);
  return at(highest - shape <= 2 * SHAPE_TOLERANCE ? highest : shape);
}
