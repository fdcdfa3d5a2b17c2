import type { Distribution } from "./distribution.js";
import { complement } from "./distribution.js";
import { logExpMinusOne, logOneMinusExp, logOnePlusExp, negativeLog } from "./logarithms.js";
import type { RandomStream } from "./random.js";
import { normalQuantile, normalSurvival } from "./standard-normal.js";

/**
 * Joins a variable to an earlier one, and leaves the distribution of each as it is.
 *
 * @example
 * const copula: Copula = { family: "gumbel", of: "Hs", parameter: 1.4 };
 */
export interface Copula {
  readonly family: "gaussian" | "gumbel" | "clayton";
  /** The name of an earlier variable. */
  readonly of: string;
  /** For `gaussian`, the correlation, between −1 and 1. Else θ: at least 1 for `gumbel`, and above 0 for `clayton`. */
  readonly parameter: number;
}

/**
 * A copula's formulas, in negative logarithms: x = −ln u for the earlier variable, y = −ln v for the later one, and
 * w = −ln P(V ≤ v | U = u). Skipping interior points relies on `inverse` being monotone in x.
 */
export interface CopulaForm {
  /** The parameter's domain, in the words of JSON Schema. */
  readonly domain: {
    readonly minimum?: number;
    readonly exclusiveMinimum?: number;
    readonly exclusiveMaximum?: number;
  };
  conditional(x: number, y: number, parameter: number): number;
  /** The y whose `conditional` is w. */
  inverse(x: number, w: number, parameter: number): number;
  logDensity(x: number, y: number, parameter: number): number;
}

/** Newton's method converges quadratically, so the step after one of this share is below rounding. */
const LAST_STEP = 1e-9;
/** Far more than Newton's method needs on a convex function; it ends a run that rounding keeps going. */
const MOST_STEPS = 100;
/** Rounding can put the earlier variable on an end of its support. It is then taken to be this far inside. */
const LEAST_TAIL = 1e-300;

function toScore(t: number): number {
  return normalQuantile(Math.exp(-t), -Math.expm1(-t));
}

function fromScore(z: number): number {
  return z < 0 ? -Math.log(normalSurvival(-z)) : -Math.log1p(-normalSurvival(z));
}

/** ln(s / x), where s^θ = x^θ + y^θ. */
function gumbelRise(x: number, y: number, theta: number): number {
  return logOnePlusExp(theta * (Math.log(y) - Math.log(x))) / theta;
}

function gumbelConditional(x: number, rise: number, theta: number): number {
  return x * Math.expm1(rise) + (theta - 1) * rise;
}

/** ln(1 + u^θ (v^−θ − 1)). */
function claytonRise(x: number, y: number, theta: number): number {
  return logOnePlusExp(logExpMinusOne(theta * y) - theta * x);
}

export const COPULAS: Readonly<Record<Copula["family"], CopulaForm>> = {
  gaussian: {
    domain: { exclusiveMinimum: -1, exclusiveMaximum: 1 },
    conditional: (x, y, rho) => fromScore((toScore(y) - rho * toScore(x)) / Math.sqrt(1 - rho * rho)),
    inverse: (x, w, rho) => fromScore(rho * toScore(x) + Math.sqrt(1 - rho * rho) * toScore(w)),
    logDensity: (x, y, rho) => {
      const z = toScore(y);
      return (z * z - (z - rho * toScore(x)) ** 2 / (1 - rho * rho) - Math.log1p(-rho * rho)) / 2;
    },
  },
  gumbel: {
    domain: { minimum: 1 },
    conditional: (x, y, theta) => gumbelConditional(x, gumbelRise(x, y, theta), theta),
    inverse: (x, w, theta) => {
      // Both are above the root, from where the steps fall straight to it.
      let rise = Math.min(Math.log1p(w / x), w / (x + (theta - 1)));
      for (let steps = 0; steps < MOST_STEPS; steps++) {
        const step = (gumbelConditional(x, rise, theta) - w) / (x * Math.exp(rise) + (theta - 1));
        rise -= step;
        if (step <= LAST_STEP * Math.min(1, rise)) break;
      }
      return x * Math.exp(logExpMinusOne(theta * rise) / theta);
    },
    logDensity: (x, y, theta) => {
      const rise = gumbelRise(x, y, theta);
      const slope = Math.log((x * Math.exp(rise) + (theta - 1)) / y) + logOneMinusExp(theta * rise);
      return y - gumbelConditional(x, rise, theta) + slope;
    },
  },
  clayton: {
    domain: { exclusiveMinimum: 0 },
    conditional: (x, y, theta) => (1 + 1 / theta) * claytonRise(x, y, theta),
    inverse: (x, w, theta) => logOnePlusExp(logExpMinusOne(w / (1 + 1 / theta)) + theta * x) / theta,
    logDensity: (x, y, theta) =>
      Math.log1p(theta) + (1 + theta) * y - theta * x - (2 + 1 / theta) * claytonRise(x, y, theta),
  },
};

/** The x of the formulas, for an earlier variable with these probabilities below and above it. */
export function givenLevel(below: number, above: number): number {
  return negativeLog(Math.max(below, LEAST_TAIL), Math.max(above, LEAST_TAIL));
}

/** The y of the formulas, for a conditional probability. A copula leaves the ends of the support where they are. */
export function ownLevel(
  form: CopulaForm,
  x: number,
  below: number,
  above: number,
  parameter: number,
): number {
  const w = negativeLog(below, above);
  return w > 0 && w < Infinity ? form.inverse(x, w, parameter) : w;
}

/** A distribution, given the value of the variable that a copula joins it to. */
export class JoinedDistribution implements Distribution {
  constructor(
    private readonly own: Distribution,
    private readonly form: CopulaForm,
    private readonly parameter: number,
    private readonly given: number,
  ) {}

  pdf(value: number): number {
    const y = this.levelOf(value);
    if (!(y > 0 && y < Infinity)) return 0;
    return this.own.pdf(value) * Math.exp(this.form.logDensity(this.given, y, this.parameter));
  }
  cdf(value: number): number {
    return Math.exp(-this.conditionalAt(value));
  }
  survival(value: number): number {
    return -Math.expm1(-this.conditionalAt(value));
  }
  quantile(p: number): number {
    return this.valueAt(p, complement(p));
  }
  upperQuantile(q: number): number {
    return this.valueAt(complement(q), q);
  }
  sample(random: RandomStream): number {
    return this.quantile(random.next());
  }

  private levelOf(value: number): number {
    return negativeLog(this.own.cdf(value), this.own.survival(value));
  }
  private conditionalAt(value: number): number {
    const y = this.levelOf(value);
    return y > 0 && y < Infinity ? this.form.conditional(this.given, y, this.parameter) : y;
  }
  private valueAt(below: number, above: number): number {
    const y = ownLevel(this.form, this.given, below, above, this.parameter);
    return y > Math.LN2 ? this.own.quantile(Math.exp(-y)) : this.own.upperQuantile(-Math.expm1(-y));
  }
}
