import type { Family } from "@envcontour/sampling";
import { minimiseFrom, minimiseOnGrid } from "../minimise.js";
import { FAMILIES, type Moments, type Parameters } from "./families.js";
import type { VariableStructure } from "./structure.js";

/** A sorted sample with runs of neighbours merged into their mean. */
interface Groups {
  readonly values: number[];
  /** They sum to one. */
  readonly weights: number[];
}

/**
 * A run holds at most this share of the values beyond it, so the outermost hundreds stand alone. That moves
 * estimates by about 1e-5 and makes a fit's cost nearly independent of the sample's size.
 */
const GROUP_SHARE = 0.01;
/** A lower end stays this many standard deviations under the least value: at a shape below 1, touching it has infinite likelihood. */
const LEAST_GAP = 1e-6;
/** Exponents from 0.02 to 400 cover published fits, which run from 0.5 to 50, with room to spare. */
const LOG_EXPONENT_RANGE = [-4, 6] as const;

function group(sorted: Float64Array): Groups {
  const groups: Groups = { values: [], weights: [] };
  for (let from = 0; from < sorted.length; ) {
    const size = Math.max(1, Math.floor(GROUP_SHARE * Math.min(from, sorted.length - from)));
    let sum = 0;
    for (let at = from; at < from + size; at++) sum += sorted[at];
    groups.values.push(sum / size);
    groups.weights.push(size / sorted.length);
    from += size;
  }
  return groups;
}

function average({ values, weights }: Groups, term: (x: number) => number, origin: number): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += weights[at] * term(values[at] - origin);
  return sum;
}

function momentsOf(groups: Groups, origin: number): Moments {
  const mean = average(groups, (x) => x, origin);
  const logMean = average(groups, Math.log, origin);
  return {
    mean,
    deviation: Math.sqrt(average(groups, (x) => (x - mean) ** 2, origin)),
    logMean,
    logDeviation: Math.sqrt(average(groups, (x) => (Math.log(x) - logMean) ** 2, origin)),
    largest: groups.values[groups.values.length - 1] - origin,
  };
}

/**
 * Estimates the parameters in `free` from ascending values inside the support, given those in `fixed`.
 * Undefined where the values are all equal or no parameters make them possible.
 */
export function estimate(
  sorted: Float64Array,
  { distribution, method }: VariableStructure,
  free: readonly string[],
  fixed: Parameters,
): Parameters | undefined {
  if (!(sorted[0] < sorted[sorted.length - 1])) return undefined;
  const groups = group(sorted);
  const found =
    method === "weighted-quantiles"
      ? weightedQuantiles(groups, fixed)
      : maximumLikelihood(groups, distribution, free, fixed);
  return found && Object.values(found).every(Number.isFinite) ? found : undefined;
}

function maximumLikelihood(
  groups: Groups,
  family: Family,
  free: readonly string[],
  fixed: Parameters,
): Parameters | undefined {
  const { roles, start, logDensity, boundedBelow } = FAMILIES[family];
  const least = groups.values[0];
  const { deviation } = momentsOf(groups, 0);
  // Values that are all positive keep a lower end of zero or more, where powers and roots of them exist.
  const floor = least > 0 ? 0 : -Infinity;
  const firstGap = Math.min(deviation / 10, (least - floor) / 2);
  const lowerEnd = (t: number): number =>
    Math.max(floor, least - LEAST_GAP * deviation - firstGap * Math.exp(4 * t));
  const origin = boundedBelow ? (free.includes("location") ? lowerEnd(0) : (fixed.location ?? 0)) : 0;
  const first = start(momentsOf(groups, origin));
  const decode = (unknowns: readonly number[]): Parameters => {
    const parameters = { ...fixed };
    free.forEach((name: string, at: number): void => {
      const t = unknowns[at];
      if (roles[name] === "positive") parameters[name] = first[name] * Math.exp(t);
      else if (roles[name] === "lower-end") parameters[name] = lowerEnd(t);
      else parameters[name] = first[name] + t * (roles[name] === "center" ? deviation : 1);
    });
    return parameters;
  };
  const loss = (unknowns: readonly number[]): number => {
    const parameters = decode(unknowns);
    if (!Object.values(parameters).every(Number.isFinite)) return Infinity;
    return -average(groups, logDensity(parameters), boundedBelow ? (parameters.location ?? 0) : 0);
  };
  const zeros = free.map((): number => 0);
  // For these two, the moments are the maximum already.
  const solved = free.length === 0 || (free.length === 2 && (family === "normal" || family === "lognormal"));
  const best = solved ? zeros : minimiseFrom(loss, zeros);
  return Number.isFinite(loss(best)) ? decode(best) : undefined;
}

/**
 * The exponentiated Weibull law by least squares weighted with x²: scale and
 * shape from the line on probability paper, and the exponent from the error of the quantiles themselves.
 */
function weightedQuantiles({ values, weights }: Groups, fixed: Parameters): Parameters {
  let below = 0;
  const logProbabilities = weights.map((weight: number): number => {
    below += weight;
    return Math.log(below - weight / 2);
  });
  const logs = values.map(Math.log);
  const emphasis = values.map((value: number, at: number): number => weights[at] * value * value);
  const total = emphasis.reduce((sum, value) => sum + value);
  const mean = (term: (at: number) => number): number =>
    emphasis.reduce((sum, weight, at) => sum + weight * term(at), 0) / total;
  const fitAt = (exponent: number): { parameters: Parameters; loss: number } => {
    const paper = logProbabilities.map((log) => Math.log(-Math.log1p(-Math.exp(log / exponent))));
    // The line passes through the weighted mean, or through the fixed scale.
    const pivot = fixed.scale
      ? [0, Math.log(fixed.scale)]
      : [mean((at) => paper[at]), mean((at) => logs[at])];
    const shape =
      fixed.shape ??
      mean((at) => (paper[at] - pivot[0]) ** 2) /
        mean((at) => (paper[at] - pivot[0]) * (logs[at] - pivot[1]));
    const scale = fixed.scale ?? Math.exp(pivot[1] - pivot[0] / shape);
    const loss = mean((at) => (values[at] - scale * Math.exp(paper[at] / shape)) ** 2);
    return { parameters: { scale, shape, exponent }, loss: shape > 0 && loss >= 0 ? loss : Infinity };
  };
  const exponent =
    fixed.exponent ?? Math.exp(minimiseOnGrid((log) => fitAt(Math.exp(log)).loss, ...LOG_EXPONENT_RANGE, 20));
  return fitAt(exponent).parameters;
}
