import { distribution, type Family } from "@envcontour/sampling";

export type Parameters = Record<string, number>;

/** The mean and standard deviation of a sample, and of its logarithms where the family needs them. */
export interface Moments {
  readonly mean: number;
  readonly deviation: number;
  readonly logMean: number;
  readonly logDeviation: number;
  readonly largest: number;
}

/**
 * `positive` must exceed zero, `center` is in the data's units, `pure` has no unit, and `lower-end` is where
 * the support begins: zero unless a structure names it.
 */
export type Role = "positive" | "center" | "pure" | "lower-end";

interface FamilyFacts {
  readonly roles: Readonly<Record<string, Role>>;
  /** Whether the support has a lower end. Moments and densities then take values measured from it. */
  readonly boundedBelow: boolean;
  start(moments: Moments): Parameters;
  /** In logarithms throughout, since a density underflows at an outlier. */
  logDensity(parameters: Parameters): (x: number) => number;
}

const EULER = 0.5772156649015329;
/** The standard deviation of the standard Gumbel law, and of the logarithm of an exponential number. */
const GUMBEL_DEVIATION = Math.PI / Math.sqrt(6);

function weibullStart({ logMean, logDeviation }: Moments): Parameters {
  const shape = GUMBEL_DEVIATION / logDeviation;
  return { scale: Math.exp(logMean + EULER / shape), shape };
}

function weibullLogDensity({ scale, shape, exponent = 1 }: Parameters): (x: number) => number {
  const constant = Math.log((exponent * shape) / scale);
  return (x: number): number => {
    const log = Math.log(x / scale);
    const hazard = Math.exp(shape * log);
    const plain = constant + (shape - 1) * log - hazard;
    return exponent === 1 ? plain : plain + (exponent - 1) * Math.log(-Math.expm1(-hazard));
  };
}

/** The median of the exponentiated Weibull law with scale one. */
function unitMedian({ shape, exponent }: Parameters): number {
  return (-Math.log1p(-(0.5 ** (1 / exponent)))) ** (1 / shape);
}

/** Terms that no parameter changes are left out of the densities. */
export const FAMILIES: Readonly<Record<Family, FamilyFacts>> = {
  normal: {
    roles: { mean: "center", standardDeviation: "positive" },
    boundedBelow: false,
    start: ({ mean, deviation }) => ({ mean, standardDeviation: deviation }),
    logDensity:
      ({ mean, standardDeviation }) =>
      (x) =>
        -Math.log(standardDeviation) - ((x - mean) / standardDeviation) ** 2 / 2,
  },
  lognormal: {
    roles: { mu: "pure", sigma: "positive" },
    boundedBelow: true,
    start: ({ logMean, logDeviation }) => ({ mu: logMean, sigma: logDeviation }),
    logDensity:
      ({ mu, sigma }) =>
      (x) =>
        -Math.log(sigma) - ((Math.log(x) - mu) / sigma) ** 2 / 2,
  },
  weibull: {
    roles: { scale: "positive", shape: "positive", location: "lower-end" },
    boundedBelow: true,
    start: weibullStart,
    logDensity: weibullLogDensity,
  },
  "exponentiated-weibull": {
    roles: { scale: "positive", shape: "positive", exponent: "positive" },
    boundedBelow: true,
    start: (moments) => ({ ...weibullStart(moments), exponent: 1 }),
    logDensity: weibullLogDensity,
  },
  "exponentiated-weibull-median": {
    roles: { median: "positive", shape: "positive", exponent: "positive" },
    boundedBelow: true,
    start: (moments) => ({
      median: Math.exp(moments.logMean),
      shape: weibullStart(moments).shape,
      exponent: 1,
    }),
    logDensity: (own) => weibullLogDensity({ ...own, scale: own.median / unitMedian(own) }),
  },
  "inverse-gaussian": {
    roles: { mean: "positive", shape: "positive" },
    boundedBelow: true,
    start: ({ mean, deviation }) => ({ mean, shape: mean ** 3 / deviation ** 2 }),
    logDensity:
      ({ mean, shape }) =>
      (x) =>
        (Math.log(shape) - (shape * (x / mean - 1) ** 2) / x) / 2,
  },
  gumbel: {
    roles: { location: "center", scale: "positive" },
    boundedBelow: false,
    start: ({ mean, deviation }) => ({
      location: mean - (EULER * deviation) / GUMBEL_DEVIATION,
      scale: deviation / GUMBEL_DEVIATION,
    }),
    logDensity:
      ({ location, scale }) =>
      (x) =>
        -Math.log(scale) + (location - x) / scale - Math.exp((location - x) / scale),
  },
  gamma: {
    roles: { shape: "positive", scale: "positive" },
    boundedBelow: true,
    start: ({ mean, deviation }) => ({ shape: (mean / deviation) ** 2, scale: deviation ** 2 / mean }),
    logDensity: ({ shape, scale }) => {
      const mean = shape * scale;
      const atMean = Math.log(distribution("gamma", { shape, scale }).pdf(mean));
      return (x) => atMean + (shape - 1) * Math.log(x / mean) - (x - mean) / scale;
    },
  },
  "generalized-pareto": {
    roles: { scale: "positive", shape: "pure", location: "lower-end" },
    boundedBelow: true,
    // This scale holds the whole sample under any fixed shape.
    start: ({ largest }) => ({ scale: 1.01 * largest, shape: 0 }),
    logDensity:
      ({ scale, shape }) =>
      (x) => {
        // Below −1 the likelihood has no maximum.
        if (shape < -1) return -Infinity;
        const hazard = shape === 0 ? x / scale : Math.log1p((shape * x) / scale) / shape;
        return -Math.log(scale) - (1 + shape) * hazard;
      },
  },
};
