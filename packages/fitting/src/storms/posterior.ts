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

/** Laws under e^(−14) times as likely as the best do not move a return value of a million storms. */
export const NEGLIGIBLE = 14;
/** With this many nodes above that, they are about a standard deviation apart, which the midpoint rule needs. */
export const FEWEST_NODES = 10;
/** In t = ln(1 + θ·largest excess): the step in standard deviations, the longest step, and how far to look. */
export const STEP_IN_SPREADS = 1;
export const LONGEST_STEP = 0.5;
export const FARTHEST = 30;
export const MOST_HALVINGS = 12;
/** The rule over ln σ: its points, and its reach in standard deviations. */
export const SCALE_POINTS = 10;
export const SCALE_REACH = 5;
export const MODE_STEPS = 3;
/** A fixed shape is a range of this half-width, so that one rule serves both. */
export const NARROWEST_RANGE = 1e-4;

/** ln(1 + θe) / θ, which is infinite beyond the end of a bounded law. */
export function reducedExcess(theta: number, excess: number): number {
  if (theta === 0) return excess;
  return theta * excess > -1 ? Math.log1p(theta * excess) / theta : Infinity;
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
  const sample = {
    excesses,
    censored,
    mean: prior.mean,
    precision: prior.spread ** -2,
    low: low - padding,
    high: high + padding,
  };
  let sum = censored * largest;
  for (let i = 0; i < count; i++) sum += excesses[i];
  const reach = (largest * count) / sum;
  const shape = Math.min(Math.max(prior.mean, low + (high - low) / 10), high - (high - low) / 10);
  const shapeSpread = Math.min(
    1 / Math.sqrt(count + sample.precision),
    Math.hypot((high - low + 2 * padding) / 4, shape / Math.sqrt(count)),
  );
  let step = Math.min(LONGEST_STEP, STEP_IN_SPREADS * shapeSpread * reach);
  let start = Math.log1p(Math.max(-0.9, shape * reach));
  for (let halvings = 0; ; halvings++, step /= 2) {
    const { nodes, best, bestAt } = walk(sample, start, step);
    start = bestAt;
    if (nodes.length < FEWEST_NODES && halvings < MOST_HALVINGS) continue;
    let total = 0;
    for (const node of nodes) {
      node.weight = Math.exp(node.weight - best);
      total += node.weight;
    }
    for (const node of nodes) node.weight /= total;
    return { bundles: nodes, logEvidence: best + Math.log((total * step) / largest) };
  }
}

/** Excesses, with the prior on their shape. */
interface Sample {
  readonly excesses: Float64Array;
  readonly censored: number;
  readonly mean: number;
  readonly precision: number;
  readonly low: number;
  readonly high: number;
}

/** A bundle, whose weight is at first the logarithm of its density. */
type Node = { -readonly [Key in keyof ParetoBundle]: number };

/** The nodes that matter, found by stepping both ways. None lies at θ = 0, where a range of shapes may end. */
function walk(sample: Sample, start: number, step: number): { nodes: Node[]; best: number; bestAt: number } {
  const nodes: Node[] = [];
  let best = -Infinity;
  let bestAt = start;
  const first = Math.floor(start / step) + 0.5;
  for (let sense = 1; sense >= -1; sense -= 2) {
    for (let place = sense > 0 ? first : first - 1; Math.abs(place * step) < FARTHEST; place += sense) {
      const node = nodeAt(sample, place * step);
      if (!node || !(node.weight > best - NEGLIGIBLE)) break;
      nodes.push(node);
      if (node.weight <= best) continue;
      best = node.weight;
      bestAt = place * step;
    }
  }
  let kept = 0;
  for (const node of nodes) if (node.weight > best - NEGLIGIBLE) nodes[kept++] = node;
  nodes.length = kept;
  return { nodes, best, bestAt };
}

/**
 * The bundle at t = ln(1 + θ·largest excess); undefined where the prior allows none. It integrates over x = ln α, with
 * α = 1 / σ. The density is α^(n − 1) exp(−α Σg) times the prior of ξ = θ / α, where one power of α is the Jacobian
 * from ξ to θ.
 */
function nodeAt({ excesses, censored, mean, precision, low, high }: Sample, t: number): Node | undefined {
  const count = excesses.length;
  const theta = Math.expm1(t) / excesses[count - 1];
  const least = theta / (theta > 0 ? high : low);
  if (!(least > 0)) return undefined;
  const flattest = theta / (theta > 0 ? low : high);
  const most = flattest > 0 ? flattest : Infinity;
  const logs = sumOfLogs(excesses, count, theta);
  const reducedSum = (logs + censored * t) / theta;
  let mode = (count - 1) / reducedSum;
  let slope = 0;
  let curvature = 1;
  for (let steps = 0; steps < MODE_STEPS; steps++) {
    mode = Math.min(Math.max(steps > 0 ? mode * Math.exp(slope / curvature) : mode, least), most);
    const shape = theta / mode;
    slope = count - 1 - mode * reducedSum + precision * shape * (shape - mean);
    curvature = mode * reducedSum + precision * Math.max(0, shape * (2 * shape - mean));
  }
  // Where the range cuts the mode off, the density falls exponentially from the cut.
  const reach = SCALE_REACH / Math.sqrt(curvature);
  const cutReach = Math.min(reach, SCALE_REACH ** 2 / 2 / Math.abs(slope));
  // These are x less its mode. The ends of the range mostly lie further out, which 1 − 1/y ≤ ln y shows without a logarithm.
  let below = mode === most ? cutReach : reach;
  let above = mode === least ? cutReach : reach;
  if (1 - least / mode < below) below = Math.min(below, Math.log(mode / least));
  if (1 - mode / most < above && most < Infinity) above = Math.min(above, Math.log(most / mode));
  const width = (below + above) / SCALE_POINTS;
  const peak = -mode * reducedSum - (precision * (theta / mode - mean) ** 2) / 2;
  const growth = Math.exp(width);
  let mass = 0;
  let first = 0;
  let second = 0;
  for (
    let i = 0, x = width / 2 - below, rate = mode * Math.exp(x);
    i < SCALE_POINTS;
    i++, x += width, rate *= growth
  ) {
    const offMean = theta / rate - mean;
    const density = Math.exp(
      (count - 1) * x - rate * reducedSum - (precision * offMean * offMean) / 2 - peak,
    );
    mass += density;
    first += density * (rate - mode);
    second += density * (rate - mode) * (rate - mode);
  }
  const shift = first / mass;
  const gammaRate = (mode + shift) / (second / mass - shift * shift);
  return {
    weight: (count - 1) * Math.log(mode) + peak + Math.log(mass * width) - logs + t,
    theta,
    gammaShape: (mode + shift) * gammaRate,
    gammaRate,
  };
}
