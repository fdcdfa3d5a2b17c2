import { expect, test, vi } from "vitest";
import { seeded, times } from "../../../test/random.ts";
import { prediction, sortInPlace } from "../src/storms/compiled/compiled.js";
import { fitSettingsOf, unitOf } from "../src/storms/predictive.js";
import { plainPrediction } from "../src/storms/storms-beyond.js";

vi.mock("../src/storms/storms-beyond.js", { spy: true });

const random = seeded(1);
const pareto = (shape) => () => 1 + (random.uniform() ** -shape - 1) / shape;
const peaksOf = (count, draw) => Float64Array.from(times(count, draw)).sort();

const DRAWS = {
  bounded: pareto(-0.4),
  moderate: pareto(0.01),
  heavy: pareto(0.35),
  cyclones: () => (random.uniform() < 0.01 ? 3 - 6 * Math.log(random.uniform()) : pareto(-0.1)()),
  rounded: () => Math.round(4 * pareto(0.05)()) / 4,
  "at a hard bound": () => Math.min(1.3, pareto(0.05)()),
  "far from zero": () => -1e6 + pareto(0.05)(),
  tiny: () => 1e-9 * pareto(0.05)(),
};
const OPTIONS = [
  {},
  { shapePrior: [0, 0.15], rareStormChance: 0 },
  { shapePrior: [0.1, 0] },
  { shapePrior: [0, 0] },
  { thresholdQuantile: 0.5 },
  { rareStormChance: 0.9 },
];

test.each(Object.keys(DRAWS))("the compiled prediction is the plain one: %s", (name) => {
  for (const count of [4, 9, 41, 300, 2500]) {
    for (const options of OPTIONS) {
      const sorted = peaksOf(count, DRAWS[name]);
      const settings = fitSettingsOf(count, { tail: "predictive", ...options });
      const plain = plainPrediction(sorted, count / 80, settings);
      plainPrediction.mockClear();
      const fast = prediction(sorted, count / 80, settings);
      expect(plainPrediction).not.toHaveBeenCalled();
      const unit = unitOf(plain.law, sorted);
      expect(fast.law).toEqual({ ...plain.law, scale: fast.law.scale, shape: fast.law.shape });
      expect(fast.law.scale / unit).toBeCloseTo(plain.law.scale / unit, 9);
      expect(fast.law.shape).toBeCloseTo(plain.law.shape, 9);
      expect(fast.rareChance).toBeCloseTo(plain.rareChance, 8);
      for (const level of [
        sorted[1],
        sorted.at(-2),
        ...[0, 0.3, 2, 20].map((k) => sorted.at(-1) + k * unit),
      ]) {
        const [ours, theirs] = [fast, plain].map((one) => one.stormsBeyond(level));
        for (const key of ["count", "fall", "ifRare"])
          expect(Math.abs(ours[key] - theirs[key])).toBeLessThanOrEqual(1e-8 * theirs[key] + 1e-200);
      }
    }
  }
});

test("a prediction keeps its answers while others use the module, and make its memory grow", () => {
  const predict = (count) =>
    prediction(peaksOf(count, DRAWS.moderate), 10, fitSettingsOf(count, { tail: "predictive" }));
  const first = predict(200);
  const expected = first.stormsBeyond(8);
  expect(predict(60_000).stormsBeyond(8).count).toBeGreaterThan(10 * expected.count);
  expect(first.stormsBeyond(8)).toEqual(expected);
  sortInPlace(Float64Array.of(3, 1, 2));
  expect(first.stormsBeyond(8)).toEqual(expected);
});

test("sorting by buckets is sorting, with ties, bunches and outliers", () => {
  const draws = [
    random.normal,
    () => Math.round(random.normal()) + 5,
    () => Math.exp(20 * random.normal()),
    () => 1e308 * (2 * random.uniform() - 1) * 1.7,
    () => 5e-324 * Math.ceil(3 * random.uniform()),
    () => 3,
  ];
  for (const draw of draws) {
    for (const size of [0, 1, 2, 50, 3000]) {
      const values = Float64Array.from(times(size, draw));
      expect(sortInPlace(values.slice())).toEqual(values.sort());
    }
  }
});
