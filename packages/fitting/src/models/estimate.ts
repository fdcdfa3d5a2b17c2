import type { Family } from "@envcontour/sampling";
import { minimiseFrom, minimiseOnGrid } from "../minimise.js";
import { FAMILIES, type Moments, type Parameters } from "./families.js";
import type { Sample } from "./sample.js";
import type { VariableStructure } from "./structure.js";

/** A sorted sample with runs of neighbours merged into their mean. */
interface Groups {
  readonly values: number[];
  /** They sum to one. */
  readonly weights: number[];
  /** Of the values themselves. */
  readonly least: number;
  readonly largest: number;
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

/** Runs are cut on the axis of states, so a long row may be split, and short ones merged. */
function group({ values, ends, size }: Sample): Groups {
  const groups: Groups = { values: [], weights: [], least: values[0], largest: values[values.length - 1] };
  for (let from = 0, at = 0; from < size; ) {
    const to = Math.min(size, from + Math.max(1, Math.floor(GROUP_SHARE * Math.min(from, size - from))));
    let sum = 0;
    for (let place = from; place < to; ) {
      const end = at === values.length - 1 ? size : (ends?.[at] ?? at + 1);
      sum += values[at] * (Math.min(end, to) - place);
      place = Math.min(end, to);
      if (end <= to) at++;
    }
    groups.values.push(sum / (to - from));
    groups.weights.push((to - from) / size);
    from = to;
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
    largest: groups.largest - origin,
  };
}

/**
 * Estimates the parameters in `free` from values inside the support, given those in `fixed`.
 * Undefined where the values are all equal or no parameters make them possible.
 */
export function estimate(
  sample: Sample,
  { distribution, method }: VariableStructure,
  free: readonly string[],
  fixed: Parameters,
): Parameters | undefined {
  const groups = group(sample);
  if (!(groups.least < groups.largest)) return undefined;
  const found =
    method === "weighted-quantiles"
      ? weightedQuantiles(groups, fixed, distribution === "exponentiated-weibull" ? "scale" : "median")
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
  const { least } = groups;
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
function weightedQuantiles(
  { values, weights }: Groups,
  fixed: Parameters,
  size: "scale" | "median",
): Parameters {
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
    const onPaper = (log: number): number => Math.log(-Math.log1p(-Math.exp(log / exponent)));
    const origin = size === "median" ? onPaper(-Math.LN2) : 0;
    const paper = logProbabilities.map((log) => onPaper(log) - origin);
    // The line passes through the weighted mean, or through the fixed scale or median.
    const pivot = fixed[size]
      ? [0, Math.log(fixed[size])]
      : [mean((at) => paper[at]), mean((at) => logs[at])];
    const shape =
      fixed.shape ??
      mean((at) => (paper[at] - pivot[0]) ** 2) /
        mean((at) => (paper[at] - pivot[0]) * (logs[at] - pivot[1]));
    const scale = fixed[size] ?? Math.exp(pivot[1] - pivot[0] / shape);
    const loss = mean((at) => (values[at] - scale * Math.exp(paper[at] / shape)) ** 2);
    return { parameters: { [size]: scale, shape, exponent }, loss: shape > 0 && loss >= 0 ? loss : Infinity };
  };
  const exponent =
    fixed.exponent ?? Math.exp(minimiseOnGrid((log) => fitAt(Math.exp(log)).loss, ...LOG_EXPONENT_RANGE, 20));
  return fitAt(exponent).parameters;
}
