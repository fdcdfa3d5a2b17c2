import { EnvcontourError } from "#base";

/**
 * `linear` a + b x; `power` a + b x^c; `exponential` a + b e^(c x);
 * `log-square-root` ln(a + b √(x / 9.81)); `reciprocal` a + b / (1 + c x);
 * `quadratic` a + b x + c x²; `logistic` a + b / (1 + e^(c (x − d))).
 *
 * @example
 * const name: CurveName = "power";
 */
export type CurveName =
  "linear" | "power" | "exponential" | "log-square-root" | "reciprocal" | "quadratic" | "logistic";

/**
 * A parameter as a function of an earlier variable.
 *
 * @example
 * const mu: Curve = { curve: "power", of: "Hs", a: 1.069, b: 0.898, c: 0.243 };
 */
export interface Curve {
  readonly curve: CurveName;
  /** The name of an earlier variable. */
  readonly of: string;
  readonly a: number;
  readonly b: number;
  readonly c?: number;
  readonly d?: number;
}

interface CurveForm {
  readonly coefficients: readonly ("a" | "b" | "c" | "d")[];
  /** The first version of the model format that has it, if that is not 1. */
  readonly since?: 2;
  value(x: number, a: number, b: number, c: number, d: number): number;
  /** True only if the curve is monotone from `low` to `high`, given that it is finite at both. */
  monotone(low: number, high: number, b: number, c: number): boolean;
}

/** In m/s², the value that the published curve uses. */
const GRAVITY = 9.81;

export const CURVES: Readonly<Record<CurveName, CurveForm>> = {
  linear: { coefficients: ["a", "b"], value: (x, a, b) => a + b * x, monotone: () => true },
  power: {
    coefficients: ["a", "b", "c"],
    // exp and log together take half the time of a general power.
    value: (x, a, b, c) => a + b * (x > 0 ? Math.exp(c * Math.log(x)) : x ** c),
    monotone: (low, high) => low >= 0 || high < 0,
  },
  exponential: {
    coefficients: ["a", "b", "c"],
    value: (x, a, b, c) => a + b * Math.exp(c * x),
    monotone: () => true,
  },
  "log-square-root": {
    coefficients: ["a", "b"],
    value: (x, a, b) => Math.log(a + b * Math.sqrt(x / GRAVITY)),
    monotone: () => true,
  },
  reciprocal: {
    coefficients: ["a", "b", "c"],
    value: (x, a, b, c) => a + b / (1 + c * x),
    monotone: (low, high, _, c) => (1 + c * low) * (1 + c * high) > 0,
  },
  quadratic: {
    coefficients: ["a", "b", "c"],
    since: 2,
    value: (x, a, b, c) => a + x * (b + c * x),
    monotone: (low, high, b, c) => (b + 2 * c * low) * (b + 2 * c * high) >= 0,
  },
  logistic: {
    coefficients: ["a", "b", "c", "d"],
    since: 2,
    value: (x, a, b, c, d) => a + b / (1 + Math.exp(c * (x - d))),
    monotone: () => true,
  },
};

/**
 * The value of a dependence curve at x; NaN where its formula is not defined.
 *
 * @example
 * curveValue({ curve: "linear", of: "Hs", a: 4.6, b: 2.05 }, 2); // 8.7
 */
export function curveValue(curve: Omit<Curve, "of"> & { readonly of?: string }, x: number): number {
  if (!Object.hasOwn(CURVES, curve.curve)) {
    throw new EnvcontourError(
      "invalid-model",
      `There is no curve "${curve.curve}". Use one of: ${Object.keys(CURVES).join(", ")}.`,
    );
  }
  const form = CURVES[curve.curve];
  const { coefficients } = form;
  const missing = curve.c === undefined ? 2 : curve.d === undefined ? 3 : 4;
  if (missing < coefficients.length) {
    throw new EnvcontourError(
      "invalid-model",
      `The ${curve.curve} curve has no "${coefficients[missing]}". Give ${coefficients.slice(0, -1).join(", ")} and ${coefficients.at(-1)}.`,
    );
  }
  return form.value(x, curve.a, curve.b, curve.c ?? 0, curve.d ?? 0);
}
