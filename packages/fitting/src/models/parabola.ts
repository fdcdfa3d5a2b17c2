import type { Curve } from "@envcontour/sampling";
import { dot } from "#base";
import { minimiseOnGrid } from "../minimise.js";
import { meanOf } from "./sample.js";
import type { CurveStructure } from "./structure.js";

type Coefficients = Required<Pick<Curve, "a" | "b" | "c">>;

/** A spread of exactly zero is no law, so a parabola that would touch zero stays this share of its mean above it. */
const CLEARANCE = 1e-3;
/** Fine enough to separate the dips of the loss along the vertex's place. */
const GRID_STEPS = 180;

/** The multiples of some columns whose sum is nearest to y, by Gram and Schmidt's method. */
function leastSquares(columns: readonly (readonly number[])[], y: readonly number[]): number[] {
  if (columns.length === 0) return [];
  const [first, ...others] = columns;
  const along = (vector: readonly number[]): number => dot(vector, first) / dot(first, first);
  const across = (vector: readonly number[]): number[] => {
    const share = along(vector);
    return vector.map((value, at) => value - share * first[at]);
  };
  const rest = leastSquares(others.map(across), across(y));
  return [along(y) - dot(rest, others.map(along)), ...rest];
}

function freeParabola(x: readonly number[], y: readonly number[], fixed: CurveStructure): Coefficients {
  const given = [fixed.a, fixed.b, fixed.c];
  const free = [0, 1, 2].filter((power) => given[power] === undefined);
  const found = leastSquares(
    free.map((power) => x.map((value) => value ** power)),
    y.map((value, at) => given.reduce<number>((left, own = 0, power) => left - own * x[at] ** power, value)),
  );
  const [a, b, c] = given.map((own, power) => own ?? found[free.indexOf(power)]);
  return { a, b, c };
}

/** The a + b x + c x² of least squares; with `nonNegative`, among those that are nowhere negative. */
export function fitParabola(
  x: readonly number[],
  y: readonly number[],
  fixed: CurveStructure,
  nonNegative: boolean,
): Coefficients {
  const free = freeParabola(x, y, fixed);
  const mean = (term: (at: number) => number): number => meanOf(x.length, undefined, term);
  const floor = CLEARANCE * mean((at) => Math.abs(y[at]));
  if (!nonNegative || (free.c > 0 && free.b ** 2 <= 4 * free.c * (free.a - floor))) return free;
  // The problem is convex, so the best one then touches the floor: it is floor + k (p + q x)².
  const center = mean((at) => x[at]);
  const spread = Math.sqrt(mean((at) => (x[at] - center) ** 2));
  const touching = (angle: number): Coefficients & { loss: number } => {
    const q = Math.sin(angle) / spread;
    const p = Math.cos(angle) - q * center;
    const square = (at: number): number => (p + q * x[at]) ** 2;
    const k = Math.max(0, mean((at) => square(at) * (y[at] - floor)) / mean((at) => square(at) ** 2));
    const loss = mean((at) => (floor + k * square(at) - y[at]) ** 2);
    return { a: floor + k * p * p, b: 2 * k * p * q, c: k * q * q, loss };
  };
  const { a, b, c } = touching(
    minimiseOnGrid((angle) => touching(angle).loss, -Math.PI / 2, Math.PI / 2, GRID_STEPS),
  );
  return { a, b, c };
}
