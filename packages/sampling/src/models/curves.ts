import { EnvcontourError } from "#base";

/**
 * `linear` a + b x; `power` a + b x^c; `exponential` a + b e^(c x);
 * `log-square-root` ln(a + b √(x / 9.81)); `reciprocal` a + b / (1 + c x).
 *
 * @example
 * const name: CurveName = "power";
 */
export type CurveName = "linear" | "power" | "exponential" | "log-square-root" | "reciprocal";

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
}

interface CurveForm {
  readonly hasC: boolean;
  value(x: number, a: number, b: number, c: number): number;
  /** True only if the curve is monotone from `low` to `high`, given that it is finite at both. */
  monotone(low: number, high: number, c: number): boolean;
}

/** In m/s², the value that the published curve uses. */
const GRAVITY = 9.81;

export const CURVES: Readonly<Record<CurveName, CurveForm>> = {
  linear: { hasC: false, value: (x, a, b) => a + b * x, monotone: () => true },
  power: {
    hasC: true,
    // exp and log together take half the time of a general power.
    value: (x, a, b, c) => a + b * (x > 0 ? Math.exp(c * Math.log(x)) : x ** c),
    monotone: (low, high) => low >= 0 || high < 0,
  },
  exponential: { hasC: true, value: (x, a, b, c) => a + b * Math.exp(c * x), monotone: () => true },
  "log-square-root": {
    hasC: false,
    value: (x, a, b) => Math.log(a + b * Math.sqrt(x / GRAVITY)),
    monotone: () => true,
  },
  reciprocal: {
    hasC: true,
    value: (x, a, b, c) => a + b / (1 + c * x),
    monotone: (low, high, c) => (1 + c * low) * (1 + c * high) > 0,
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
  if (form.hasC && curve.c === undefined) {
    throw new EnvcontourError("invalid-model", `The ${curve.curve} curve has no "c". Give a, b and c.`);
  }
  return form.value(x, curve.a, curve.b, curve.c ?? 0);
}
