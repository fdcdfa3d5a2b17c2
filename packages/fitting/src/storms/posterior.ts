import { sumOfLogs } from "./pareto.js";

/** A normal prior on the generalised Pareto shape ξ, cut to a range. The prior on the scale σ is flat in ln σ. */
export interface ShapePrior {
  readonly mean: number;
  readonly spread: number;
  readonly range: readonly [number, number];
}

/**
 * The generalised Pareto laws with one θ = ξ / σ. In terms of the reduced excess g = ln(1 + θe) / θ each is
 * exponential with rate 1 / σ, and that rate's posterior is taken as the gamma law with its mean and variance.
 */
export interface ParetoBundle {
  readonly weight: number;
  readonly theta: number;
  readonly gammaShape: number;
  readonly gammaRate: number;
}

export interface ParetoPosterior {
  /** Their weights sum to 1. */
  readonly bundles: ParetoBundle[];
  /** The logarithm of the data's marginal likelihood, up to a constant of the prior alone. */
  readonly logEvidence: number;
}

interface Node extends Omit<ParetoBundle, "weight"> {
  readonly logDensity: number;
}

/** Laws under e^(−14) times as likely as the best do not move a return value of a million storms. */
const NEGLIGIBLE = 14;
/** With this many nodes above that, they are about a standard deviation apart, which the midpoint rule needs. */
const FEWEST_NODES = 10;
/** In t = ln(1 + θ·largest excess): the step in standard deviations, the longest step, and how far to look. */
const STEP_IN_SPREADS = 1;
const LONGEST_STEP = 0.5;
const FARTHEST = 30;
const MOST_HALVINGS = 12;
/** The rule over ln σ: its points, and its reach in standard deviations. */
const SCALE_POINTS = 10;
const SCALE_REACH = 5;
const MODE_STEPS = 3;
/** A fixed shape is a range of this half-width, so that one rule serves both. */
const NARROWEST_RANGE = 1e-4;

/** ln(1 + θe) / θ, which is infinite beyond the end of a bounded law. */
export function reducedExcess(theta: number, excess: number): number {
  if (theta === 0) return excess;
  return theta * excess > -1 ? Math.log1p(theta * excess) / theta : Infinity;
}

/** The chance of passing an excess, averaged over a bundle's laws, with their scale as sure as `fewestStorms` make it or surer. */
export function survival(
  { theta, gammaShape, gammaRate }: ParetoBundle,
  excess: number,
  fewestStorms: number,
): number {
  const storms = Math.max(gammaShape, fewestStorms);
  return Math.exp(-storms * Math.log1p((reducedExcess(theta, excess) * gammaShape) / gammaRate / storms));
}

/**
 * The posterior of a generalised Pareto law, by quadrature. The ascending excesses enter only through Σ ln(1 + θe),
 * so each node costs one pass over them. Of `censored` more, it is known only that they pass the last.
 */
export function paretoPosterior(excesses: Float64Array, prior: ShapePrior, censored = 0): ParetoPosterior {
  const count = excesses.length;
  const largest = excesses[count - 1];
  const [low, high] = prior.range;
  const padding = Math.max(0, NARROWEST_RANGE - (high - low) / 2);
  const padded: ShapePrior = { ...prior, range: [low - padding, high + padding] };
  const nodeAt = (t: number): Node => {
    const theta = Math.expm1(t) / largest;
    const logs = sumOfLogs(excesses, count, theta);
    const { logMass, mean, variance } = integrateRate(theta, count, (logs + censored * t) / theta, padded);
    const logDensity = logMass - logs + t - Math.log(largest);
    return { theta, gammaShape: (mean * mean) / variance, gammaRate: mean / variance, logDensity };
  };

  let sum = censored * largest;
  for (let i = 0; i < count; i++) sum += excesses[i];
  const reach = (largest * count) / sum;
  const shape = Math.min(Math.max(prior.mean, low + (high - low) / 10), high - (high - low) / 10);
  const shapeSpread = Math.min(
    1 / Math.sqrt(count + prior.spread ** -2),
    Math.hypot((high - low + 2 * padding) / 4, shape / Math.sqrt(count)),
  );
  let step = Math.min(LONGEST_STEP, STEP_IN_SPREADS * shapeSpread * reach);
  let start = Math.log1p(Math.max(-0.9, shape * reach));
  for (let halvings = 0; ; halvings++, step /= 2) {
    const { nodes, best, bestAt } = walk(nodeAt, start, step);
    start = bestAt;
    if (nodes.length < FEWEST_NODES && halvings < MOST_HALVINGS) continue;
    const weights = nodes.map(({ logDensity }) => Math.exp(logDensity - best));
    const total = weights.reduce((a, b) => a + b, 0);
    return {
      bundles: nodes.map(({ theta, gammaShape, gammaRate }, i) => ({
        weight: weights[i] / total,
        theta,
        gammaShape,
        gammaRate,
      })),
      logEvidence: best + Math.log(total * step),
    };
  }
}

/** The nodes that matter, found by stepping both ways. None lies at θ = 0, where a range of shapes may end. */
function walk(
  nodeAt: (t: number) => Node,
  start: number,
  step: number,
): { nodes: Node[]; best: number; bestAt: number } {
  const nodes: Node[] = [];
  let best = -Infinity;
  let bestAt = start;
  const first = Math.floor(start / step) + 0.5;
  for (const sense of [1, -1]) {
    for (let place = sense > 0 ? first : first - 1; Math.abs(place * step) < FARTHEST; place += sense) {
      const node = nodeAt(place * step);
      if (!(node.logDensity > best - NEGLIGIBLE)) break;
      nodes.push(node);
      if (node.logDensity > best) [best, bestAt] = [node.logDensity, place * step];
    }
  }
  return { nodes: nodes.filter(({ logDensity }) => logDensity > best - NEGLIGIBLE), best, bestAt };
}

/**
 * Integrates over x = ln α, with α = 1 / σ, at one θ. The density is α^(n − 1) exp(−α Σg) times the prior of
 * ξ = θ / α, where one power of α is the Jacobian from ξ to θ.
 */
function integrateRate(
  theta: number,
  count: number,
  reducedSum: number,
  { mean, spread, range: [low, high] }: ShapePrior,
): { logMass: number; mean: number; variance: number } {
  const [steepest, flattest] = theta > 0 ? [high, low] : [low, high];
  if (!(theta / steepest > 0)) return { logMass: -Infinity, mean: 1, variance: 1 };
  const least = Math.log(theta / steepest);
  const most = theta / flattest > 0 ? Math.log(theta / flattest) : Infinity;
  const precision = 1 / (spread * spread);
  let mode = Math.log((count - 1) / reducedSum);
  let slope = 0;
  let curvature = 1;
  for (let steps = 0; steps < MODE_STEPS; steps++) {
    mode = Math.min(Math.max(mode + slope / curvature, least), most);
    const rate = Math.exp(mode);
    const shape = theta / rate;
    slope = count - 1 - rate * reducedSum + precision * shape * (shape - mean);
    curvature = rate * reducedSum + precision * Math.max(0, shape * (2 * shape - mean));
  }
  // Where the range cuts the mode off, the density falls exponentially from the cut.
  const reach = SCALE_REACH / Math.sqrt(curvature);
  const cutReach = SCALE_REACH ** 2 / 2 / Math.abs(slope);
  const from = Math.max(least, mode - (mode === most ? Math.min(reach, cutReach) : reach));
  const to = Math.min(most, mode + (mode === least ? Math.min(reach, cutReach) : reach));
  const width = (to - from) / SCALE_POINTS;
  const logDensity = (x: number, rate: number): number =>
    (count - 1) * x - rate * reducedSum - (precision * (theta / rate - mean) ** 2) / 2;
  const center = Math.exp(mode);
  const peak = logDensity(mode, center);
  const growth = Math.exp(width);
  let mass = 0;
  let first = 0;
  let second = 0;
  for (let i = 0, rate = Math.exp(from + width / 2); i < SCALE_POINTS; i++, rate *= growth) {
    const density = Math.exp(logDensity(from + (i + 0.5) * width, rate) - peak);
    mass += density;
    first += density * (rate - center);
    second += density * (rate - center) ** 2;
  }
  const shift = first / mass;
  return {
    logMass: peak + Math.log(mass * width),
    mean: center + shift,
    variance: second / mass - shift ** 2,
  };
}
