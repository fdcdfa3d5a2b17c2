import { inverseGaussianDensity, inverseGaussianQuantile, inverseGaussianTail } from "./inverse-gaussian.js";
import { logOneMinusExp, negativeLog } from "./logarithms.js";
import { gammaDensity, gammaQuantile, logGammaTail } from "./standard-gamma.js";
import { normalDensity, normalQuantile, normalSurvival } from "./standard-normal.js";

/**
 * The built-in families of distributions.
 *
 * @example
 * const family: Family = "exponentiated-weibull";
 */
export type Family =
  | "normal"
  | "lognormal"
  | "weibull"
  | "exponentiated-weibull"
  | "gumbel"
  | "gamma"
  | "generalized-pareto"
  | "exponentiated-weibull-median"
  | "inverse-gaussian";

/** A `positive` parameter must exceed zero; an `optional` one is any real number, zero by default. */
export type Domain = "real" | "positive" | "optional";

/** A family's formulas. They take its parameters in the listed order and do not check them. */
export interface Law {
  readonly parameters: Readonly<Record<string, Domain>>;
  /** The first version of the model format that has it, if that is not 1. */
  readonly since?: 2;
  /** A parameter in which the quantile is not known to be monotone. */
  readonly turnsWith?: string;
  pdf(x: number, a: number, b: number, c: number): number;
  cdf(x: number, a: number, b: number, c: number): number;
  survival(x: number, a: number, b: number, c: number): number;
  /**
   * `below` and `above` sum to one, and the smaller one carries the digits.
   * Skipping interior points relies on this being monotone in each parameter alone, but for `turnsWith`.
   */
  quantile(below: number, above: number, a: number, b: number, c: number): number;
}

function weibullHazard(x: number, scale: number, shape: number): number {
  return x <= 0 ? 0 : (x / scale) ** shape;
}

function weibullDensity(x: number, scale: number, shape: number): number {
  if (x < 0) return 0;
  const survival = Math.exp(-weibullHazard(x, scale, shape));
  return survival === 0 ? 0 : (shape / scale) * (x / scale) ** (shape - 1) * survival;
}

function paretoHazard(x: number, scale: number, shape: number): number {
  if (x <= 0) return 0;
  return shape === 0 ? x / scale : Math.log1p(Math.max(-1, (shape * x) / scale)) / shape;
}

const EXPONENTIATED_WEIBULL: Law = {
  parameters: { scale: "positive", shape: "positive", exponent: "positive" },
  pdf: (x, scale, shape, exponent) => {
    if (x < 0) return 0;
    const hazard = weibullHazard(x, scale, shape);
    if (hazard === 0) return ((exponent * shape) / scale) * (x / scale) ** (exponent * shape - 1);
    return exponent * weibullDensity(x, scale, shape) * Math.exp((exponent - 1) * logOneMinusExp(hazard));
  },
  cdf: (x, scale, shape, exponent) => Math.exp(exponent * logOneMinusExp(weibullHazard(x, scale, shape))),
  survival: (x, scale, shape, exponent) =>
    -Math.expm1(exponent * logOneMinusExp(weibullHazard(x, scale, shape))),
  quantile: (below, above, scale, shape, exponent) =>
    scale * Math.exp(Math.log(-logOneMinusExp(negativeLog(below, above) / exponent)) / shape),
};

function scaleAtMedian(median: number, shape: number, exponent: number): number {
  return median / EXPONENTIATED_WEIBULL.quantile(0.5, 0.5, 1, shape, exponent);
}

function byMedian(formula: "pdf" | "cdf" | "survival"): Law["pdf"] {
  return (x, median, shape, exponent) =>
    EXPONENTIATED_WEIBULL[formula](x, scaleAtMedian(median, shape, exponent), shape, exponent);
}

export const LAWS: Readonly<Record<Family, Law>> = {
  normal: {
    parameters: { mean: "real", standardDeviation: "positive" },
    pdf: (x, mean, deviation) => normalDensity((x - mean) / deviation) / deviation,
    cdf: (x, mean, deviation) => normalSurvival((mean - x) / deviation),
    survival: (x, mean, deviation) => normalSurvival((x - mean) / deviation),
    quantile: (below, above, mean, deviation) => mean + deviation * normalQuantile(below, above),
  },
  lognormal: {
    parameters: { mu: "real", sigma: "positive" },
    pdf: (x, mu, sigma) => (x <= 0 ? 0 : normalDensity((Math.log(x) - mu) / sigma) / sigma / x),
    cdf: (x, mu, sigma) => (x <= 0 ? 0 : normalSurvival((mu - Math.log(x)) / sigma)),
    survival: (x, mu, sigma) => (x <= 0 ? 1 : normalSurvival((Math.log(x) - mu) / sigma)),
    quantile: (below, above, mu, sigma) => Math.exp(mu + sigma * normalQuantile(below, above)),
  },
  weibull: {
    parameters: { scale: "positive", shape: "positive", location: "optional" },
    pdf: (x, scale, shape, location) => weibullDensity(x - location, scale, shape),
    cdf: (x, scale, shape, location) => -Math.expm1(-weibullHazard(x - location, scale, shape)),
    survival: (x, scale, shape, location) => Math.exp(-weibullHazard(x - location, scale, shape)),
    quantile: (below, above, scale, shape, location) =>
      location + scale * Math.exp(Math.log(negativeLog(above, below)) / shape),
  },
  "exponentiated-weibull": EXPONENTIATED_WEIBULL,
  gumbel: {
    parameters: { location: "real", scale: "positive" },
    pdf: (x, location, scale) => {
      const z = (location - x) / scale;
      return z === Infinity ? 0 : Math.exp(z - Math.exp(z)) / scale;
    },
    cdf: (x, location, scale) => Math.exp(-Math.exp((location - x) / scale)),
    survival: (x, location, scale) => -Math.expm1(-Math.exp((location - x) / scale)),
    quantile: (below, above, location, scale) => location - scale * Math.log(negativeLog(below, above)),
  },
  gamma: {
    parameters: { shape: "positive", scale: "positive" },
    pdf: (x, shape, scale) => {
      if (x < 0) return 0;
      return (x === 0 ? 0 ** (shape - 1) : gammaDensity(x / scale, shape)) / scale;
    },
    cdf: (x, shape, scale) => Math.exp(logGammaTail(x / scale, shape, false)),
    survival: (x, shape, scale) => Math.exp(logGammaTail(x / scale, shape, true)),
    quantile: (below, above, shape, scale) => scale * gammaQuantile(below, above, shape),
  },
  "generalized-pareto": {
    parameters: { scale: "positive", shape: "real", location: "optional" },
    pdf: (x, scale, shape, location) => {
      const hazard = paretoHazard(x - location, scale, shape);
      return x < location || hazard === Infinity ? 0 : Math.exp(-(1 + shape) * hazard) / scale;
    },
    cdf: (x, scale, shape, location) => -Math.expm1(-paretoHazard(x - location, scale, shape)),
    survival: (x, scale, shape, location) => Math.exp(-paretoHazard(x - location, scale, shape)),
    quantile: (below, above, scale, shape, location) => {
      const hazard = negativeLog(above, below);
      return location + scale * (shape === 0 ? hazard : Math.expm1(shape * hazard) / shape);
    },
  },
  "exponentiated-weibull-median": {
    parameters: { median: "positive", shape: "positive", exponent: "positive" },
    since: 2,
    turnsWith: "exponent",
    pdf: byMedian("pdf"),
    cdf: byMedian("cdf"),
    survival: byMedian("survival"),
    quantile: (below, above, median, shape, exponent) =>
      EXPONENTIATED_WEIBULL.quantile(below, above, scaleAtMedian(median, shape, exponent), shape, exponent),
  },
  "inverse-gaussian": {
    parameters: { mean: "positive", shape: "positive" },
    since: 2,
    turnsWith: "shape",
    pdf: (x, mean, shape) => inverseGaussianDensity(x / mean, shape / mean) / mean,
    cdf: (x, mean, shape) => inverseGaussianTail(x / mean, shape / mean, false),
    survival: (x, mean, shape) => inverseGaussianTail(x / mean, shape / mean, true),
    quantile: (below, above, mean, shape) => mean * inverseGaussianQuantile(below, above, shape / mean),
  },
};

/** Whether a value may stand for a parameter. */
export function inDomain(value: unknown, domain: Domain): value is number {
  return Number.isFinite(value) && (domain !== "positive" || (value as number) > 0);
}

/** The domain in words, for messages. */
export function describeDomain(domain: Domain): string {
  return domain === "positive" ? "a finite number above zero" : "a finite number";
}
