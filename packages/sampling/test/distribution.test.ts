import { describe, expect, test } from "vitest";
import { distribution, type Family, randomStream } from "../src/index.js";
import cases from "./fixtures/scipy-values.json";

function expectRelative(actual: number, expected: number, tolerance: number): void {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

describe.each(cases)("$family $parameters", ({ family, parameters, rows }) => {
  const law = distribution(family as Family, parameters as unknown as Record<string, number>);

  test("agrees with SciPy from the median to 1e-100 in both tails", () => {
    for (const [p, low, high, lowDensity, highDensity] of rows) {
      expectRelative(law.quantile(p), low, 1e-12);
      expectRelative(law.upperQuantile(p), high, 1e-12);
      expectRelative(law.cdf(low), p, 1e-9);
      expectRelative(law.survival(high), p, 1e-9);
      expectRelative(law.survival(low), 1 - p, 1e-11);
      expectRelative(law.cdf(high), 1 - p, 1e-11);
      expectRelative(law.pdf(low), lowDensity, 1e-9);
      expectRelative(law.pdf(high), highDensity, 1e-9);
    }
  });

  test("has the right limits", () => {
    const ends = [law.pdf(-Infinity), law.pdf(Infinity), law.cdf(-Infinity), law.survival(Infinity)];
    expect(ends.map(Math.abs)).toEqual([0, 0, 0, 0]);
    expect([law.cdf(Infinity), law.survival(-Infinity)]).toEqual([1, 1]);
    expect(law.quantile(0)).toBeLessThanOrEqual(rows[0][1]);
    expect(law.quantile(1)).toBeGreaterThanOrEqual(rows[0][2]);
  });

  test("draws pass a Kolmogorov-Smirnov test", () => {
    const random = randomStream(5);
    const n = 4000;
    const sorted = Float64Array.from({ length: n }, () => law.cdf(law.sample(random))).sort();
    expect(Math.max(...sorted.map((u, i) => Math.abs(u - (i + 0.5) / n)))).toBeLessThan(1.95 / Math.sqrt(n));
  });
});

test("gamma quantiles invert the distribution for shapes from 0.01 to a million", () => {
  for (const shape of [0.01, 0.05, 0.2, 0.9, 15.9, 16.1, 1e6]) {
    const law = distribution("gamma", { shape, scale: 1 });
    for (const p of [1e-200, 1e-12, 1e-3, 0.02, 0.2, 0.49]) {
      expectRelative(law.survival(law.upperQuantile(p)), p, 1e-9);
      if (law.quantile(p) > 1e-300) expectRelative(law.cdf(law.quantile(p)), p, 1e-9);
    }
  }
});

test("a bounded Pareto law ends at its bound", () => {
  const law = distribution("generalized-pareto", { scale: 2, shape: -1, location: 1 });
  expect([law.quantile(1), law.cdf(4), law.survival(4), law.pdf(4), law.pdf(2)]).toEqual([3, 1, 0, 0, 0.5]);
});

test("bad families, parameters and probabilities are refused", () => {
  expect(() => distribution("toString" as Family, {})).toThrow(/no family "toString"/);
  expect(() => distribution("gamma", { shape: 1 })).toThrow(/"scale" is missing/);
  expect(() => distribution("gamma", { shape: 0, scale: 1 })).toThrow(/"shape" is 0/);
  expect(() => distribution("gamma", { shape: 1, scale: 1, rate: 1 })).toThrow(/no parameter "rate"/);
  expect(() => distribution("gamma", { shape: 1, scale: 1 }).quantile(1.5)).toThrow(/from 0 to 1/);
});
