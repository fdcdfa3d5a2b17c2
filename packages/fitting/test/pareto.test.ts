import { randomStream } from "@envcontour/sampling";
import { expect, test } from "vitest";
import { fitPareto, type ShapePenalty } from "../src/storms/pareto.js";

function loss(y: Float64Array, scale: number, shape: number, penalty?: ShapePenalty): number {
  let sum =
    y.length * Math.log(scale) + (penalty ? (penalty.precision * (shape - penalty.center) ** 2) / 2 : 0);
  if (shape === -1) return scale >= y[y.length - 1] ? sum : Infinity;
  for (const value of y)
    sum += shape === 0 ? value / scale : (1 + 1 / shape) * Math.log1p((shape * value) / scale);
  return Number.isNaN(sum) ? Infinity : sum;
}

/** A grid of shapes, each with its scale by ternary search. */
function gridLoss(y: Float64Array, [lowest, highest]: readonly number[], penalty?: ShapePenalty): number {
  let least = Infinity;
  for (let step = 0; step <= 30; step++) {
    const shape = lowest + ((highest - lowest) * step) / 30;
    let low = Math.max(0, -shape) * y[y.length - 1];
    let high = 3 * y[y.length - 1];
    for (let round = 0; round < 35; round++) {
      const third = (high - low) / 3;
      if (loss(y, low + third, shape, penalty) < loss(y, high - third, shape, penalty)) high -= third;
      else low += third;
    }
    least = Math.min(least, loss(y, high, shape, penalty));
  }
  return least;
}

test("no point of a likelihood grid beats the fit", () => {
  const random = randomStream(2);
  const ranges = [
    [-1, 0.5],
    [-1, 0.5],
    [-1, 0],
    [-0.4, 0.2],
    [0, 1],
    [0, 0],
  ] as const;
  for (let trial = 0; trial < 360; trial++) {
    const penalty = trial % 7 === 0 ? { center: random.next() / 5 - 0.1, precision: 44 } : undefined;
    const shape = -1.2 + 2 * random.next();
    const y = Float64Array.from(
      { length: (penalty ? 2 : 15) + Math.floor(50 * random.next()) },
      () => (3 * (random.next() ** -shape - 1)) / shape,
    ).sort();
    const range = ranges[trial % ranges.length];
    const fit = fitPareto(y.slice(), y.length, range, penalty);
    expect(fit.shape).toBeGreaterThanOrEqual(range[0]);
    expect(fit.shape).toBeLessThanOrEqual(range[1]);
    expect(loss(y, fit.scale, fit.shape, penalty)).toBeLessThan(
      gridLoss(y, range, penalty) + 1e-3 * (penalty ? 1 : 1e-4),
    );
  }
});

test("equal excesses give the uniform law, and a shape fixed at 0 gives the mean", () => {
  expect(fitPareto(new Float64Array(40).fill(2), 40, [-1, 0.5])).toEqual({ scale: 2, shape: -1 });
  expect(fitPareto(Float64Array.of(1, 2, 6), 3, [0, 0]).scale).toBeCloseTo(3, 12);
});
