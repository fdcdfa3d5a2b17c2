import { type Curve, curveValue } from "@envcontour/sampling";
import { EnvcontourError } from "#base";
import { rounded } from "../wording.js";
import { fitCurve } from "./curve-fit.js";
import { FAMILIES } from "./families.js";
import type { FitInput } from "./record.js";
import { type CurveStructure, coefficientsOf } from "./structure.js";

/**
 * A dependence curve over its bins' estimates.
 *
 * @example
 * const { bins, fitted }: CurveDiagnostic = fit.diagnostics.curves[0];
 */
export interface CurveDiagnostic {
  /** The index of the variable whose parameter this is. In a rotated model, it and `of` count components. */
  readonly variable: number;
  readonly parameter: string;
  /** The index of the variable on the x axis. */
  readonly of: number;
  readonly bins: { readonly x: number; readonly value: number; readonly count: number }[];
  /** The curve over the record's whole range of x. */
  readonly fitted: { readonly x: number; readonly value: number }[];
}

const CURVE_STEPS = 100;

/** Fits one parameter's curve, and refuses one that leaves the parameter's domain inside the record. */
export function curveThrough(
  points: CurveDiagnostic["bins"],
  { columns, variables, structure }: FitInput,
  index: number,
  key: string,
  of: number,
): { curve: Curve; line: CurveDiagnostic["fitted"] } {
  const own = structure.variables[index];
  const form = own.parameters?.[key] as CurveStructure;
  const place = `The ${form.curve} curve for "${key}" of ${variables[index].name}`;
  const unknowns = coefficientsOf(form.curve).filter((name) => form[name] === undefined).length;
  const places = new Set(points.map(({ x }) => x)).size;
  if (places < Math.max(unknowns, 1)) {
    throw new EnvcontourError(
      "too-few-samples",
      `${place} has ${unknowns} coefficients to fit, but ${variables[of].name} fills only ${places} bins. ${structure.variables[of].binWidth ? "Change binWidth or leave it out" : "Use a longer record"}, or fix some coefficients.`,
    );
  }
  const from = columns[of].reduce((a, b) => Math.min(a, b));
  const to = columns[of].reduce((a, b) => Math.max(a, b));
  const positive = FAMILIES[own.distribution].roles[key] === "positive";
  const { curve: kind, ...coefficients } = fitCurve(
    points.map(({ x }) => x),
    points.map(({ value }) => value),
    form,
    {
      nonNegative:
        form.nonNegative ??
        (positive && form.curve !== "linear" && (form.curve !== "quadratic" || unknowns === 3)),
      reachesZero: from <= 0,
    },
  );
  const curve = { curve: kind, of: variables[of].name, ...coefficients };
  const line = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
    const x = from + ((to - from) * step) / CURVE_STEPS;
    return { x, value: curveValue(curve, x) };
  });
  // A calm of exactly zero is outside the model, so the curve need not hold there.
  const inRange = line.filter(
    ({ x, value }) => x !== 0 || (Number.isFinite(value) && (!positive || value > 0)),
  );
  const fault = inRange.find(({ value }) => !Number.isFinite(value) || (positive && value <= 0));
  if (fault) {
    throw new EnvcontourError(
      "fit-failed",
      `${place} is ${Number.isFinite(fault.value) ? `${rounded(fault.value)}, and not above zero,` : "undefined"} at ${variables[of].name} = ${rounded(fault.x)}, inside the record. Choose another curve, or set "nonNegative": true.`,
    );
  }
  return { curve, line: inRange };
}
