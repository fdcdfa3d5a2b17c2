import { type Curve, type CurveName, curveValue } from "@envcontour/sampling";
import { minimiseFrom, minimiseOnGrid } from "../minimise.js";
import { fitParabola } from "./parabola.js";
import { type CurveStructure, coefficientsOf } from "./structure.js";

interface Line {
  readonly a: number;
  readonly b: number;
  readonly loss: number;
}

/** Terms that vary by less than this share of their size cannot separate a from b. */
const LEAST_VARIATION = 1e-6;
/** Fine enough to separate the dips of the loss along c. */
const GRID_STEPS = 91;
/** The same for each of a logistic curve's c and d. */
const STEP_GRID_STEPS = 25;
/** The largest |c| of a logistic curve, times the bins' range. A steeper step falls between two bins. */
const STEEPEST_STEP = 50;

/** The range searched for c, as a map from 0 to 1. Steeper curves than these only follow one end bin. */
function exponentScale(curve: CurveName, x: readonly number[], reachesZero: boolean): (t: number) => number {
  const size = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (curve === "power") return reachesZero ? (t) => 0.01 + 5.99 * t : (t) => -2 + 8 * t;
  if (curve === "exponential") return (t) => (-30 + 40 * t) / size;
  // A negative c would put the pole among the heights.
  return (t) => Math.exp(-7 + 14 * t) / size;
}

/** Least squares for a + b · term: the best of the free solution and those on the bounds. */
function fitLine(terms: readonly number[], y: readonly number[], fixed: CurveStructure, floor: number): Line {
  const mean = (term: (at: number) => number): number =>
    y.reduce((sum, _, at) => sum + term(at), 0) / y.length;
  const meanTerm = mean((at) => terms[at]);
  const meanY = mean((at) => y[at]);
  const square = mean((at) => terms[at] ** 2);
  const withB = (b: number): number[] => [fixed.a ?? Math.max(floor, meanY - b * meanTerm), b];
  const withA = (a: number): number[] => [
    a,
    fixed.b ?? Math.max(floor, mean((at) => terms[at] * (y[at] - a)) / square),
  ];
  const trials = [withB(fixed.b ?? 0), withA(fixed.a ?? 0)];
  const variance = mean((at) => (terms[at] - meanTerm) ** 2);
  if (fixed.b === undefined && variance > LEAST_VARIATION ** 2 * square) {
    trials.push(withB(Math.max(floor, mean((at) => (terms[at] - meanTerm) * (y[at] - meanY)) / variance)));
  }
  let best = { a: Number.NaN, b: Number.NaN, loss: Infinity };
  for (const [a, b] of trials) {
    const loss = mean((at) => (a + b * terms[at] - y[at]) ** 2);
    if (loss < best.loss) best = { a, b, loss };
  }
  return best;
}

/**
 * The curve of least squares through the bins' estimates. Given c, the curves are linear in a and b, so a
 * search along c finds the global minimum. The coefficients are NaN where the curve does not exist at x.
 */
export function fitCurve(
  x: readonly number[],
  y: readonly number[],
  structure: CurveStructure,
  limits: { readonly nonNegative: boolean; readonly reachesZero: boolean },
): Omit<Curve, "of"> {
  const { curve } = structure;
  const floor = limits.nonNegative ? 0 : -Infinity;
  if (curve === "log-square-root") return fitLogarithm(x, y, structure, floor);
  if (curve === "logistic") return fitLogistic(x, y, structure, floor);
  if (curve === "quadratic") return { curve, ...fitParabola(x, y, structure, limits.nonNegative) };
  const lineAt = (c: number): Line =>
    fitLine(
      x.map((value) => curveValue({ curve, a: 0, b: 1, c }, value)),
      y,
      structure,
      floor,
    );
  const scale = exponentScale(curve, x, limits.reachesZero);
  const c = coefficientsOf(curve).includes("c")
    ? (structure.c ?? scale(minimiseOnGrid((t) => lineAt(scale(t)).loss, 0, 1, GRID_STEPS)))
    : undefined;
  const { a, b } = lineAt(c ?? 0);
  // Without b, any c fits, and 0 keeps the curve finite everywhere.
  return c === undefined ? { curve, a, b } : { curve, a, b, c: structure.c ?? (b === 0 ? 0 : c) };
}

/** The search is along c for each d. The step stays among the bins, where they show its height. */
function fitLogistic(
  x: readonly number[],
  y: readonly number[],
  fixed: CurveStructure,
  floor: number,
): Omit<Curve, "of"> {
  const { curve } = fixed;
  const from = x.reduce((a, b) => Math.min(a, b));
  const range = x.reduce((a, b) => Math.max(a, b)) - from || 1;
  const lineAt = (c: number, d: number): Line =>
    fitLine(
      x.map((value) => curveValue({ curve, a: 0, b: 1, c, d }, value)),
      y,
      fixed,
      floor,
    );
  const steepness = (t: number): number => (STEEPEST_STEP * t * Math.abs(t)) / range;
  const bestC = (d: number): number =>
    fixed.c ?? steepness(minimiseOnGrid((t) => lineAt(steepness(t), d).loss, -1, 1, STEP_GRID_STEPS));
  const place = (t: number): number => from + t * range;
  const d =
    fixed.d ?? place(minimiseOnGrid((t) => lineAt(bestC(place(t)), place(t)).loss, 0, 1, STEP_GRID_STEPS));
  const c = bestC(d);
  const { a, b } = lineAt(c, d);
  return { curve, a, b, c, d };
}

function fitLogarithm(
  x: readonly number[],
  y: readonly number[],
  fixed: CurveStructure,
  floor: number,
): Omit<Curve, "of"> {
  const { curve } = fixed;
  const roots = x.map((value) => Math.exp(curveValue({ curve, a: 0, b: 1 }, value)));
  const start = fitLine(roots, y.map(Math.exp), fixed, 0);
  const size = Math.exp(Math.max(...y));
  const bounded = (value: number): number => (floor === 0 ? Math.abs(value) : value);
  const decode = ([s, t]: readonly number[]): Omit<Curve, "of"> => ({
    curve,
    a: fixed.a ?? bounded(start.a + s * size),
    b: fixed.b ?? bounded(start.b + (t * size) / Math.max(...roots)),
  });
  const loss = (unknowns: readonly number[]): number =>
    x.reduce((sum, value, at) => sum + (curveValue(decode(unknowns), value) - y[at]) ** 2, 0);
  return decode(minimiseFrom(loss, [0, 0]));
}
