import { longTermValues, stormMaxima } from "@envcontour/response";
import { expect, test } from "vitest";
import { seeded } from "../../../test/random.ts";

// A climate whose answer is known: storms of one form, 50 a year, whose peak σ is 1 plus an exponential excess.
const STORMS_A_YEAR = 50;
const FORM = [0.5, 0.7, 0.85, 0.95, 1, 0.95, 0.85, 0.7, 0.5];
const CYCLES = 400;
const peakAt = (chance) => 1 - 0.4 * Math.log(chance);

function historyOf(peaks, shape) {
  const sigma = peaks.flatMap((peak) => FORM.map((share) => share * peak));
  const history = {
    times: sigma.map((_, i) => i),
    sigma,
    cycles: sigma.map(() => CYCLES),
    shape: sigma.map(() => shape),
  };
  return stormMaxima(
    history,
    peaks.map((_, i) => i * FORM.length + 4),
  );
}

test.each([2, 1.8, 2.126])(
  "long-term values agree with the largest waves of 4,000 simulated years (shape %s)",
  (shape) => {
    const random = seeded(11);
    const years = 4000;
    // Each sea's largest peak is drawn from the exact law of the largest of its cycles.
    const largest = Float64Array.from({ length: years * STORMS_A_YEAR }, () => {
      const peak = peakAt(random.uniform());
      let most = 0;
      for (const share of FORM) {
        const chance = -Math.expm1(Math.log(random.uniform()) / CYCLES);
        most = Math.max(most, share * peak * (-2 * Math.log(chance)) ** (1 / shape));
      }
      return most;
    }).sort();

    const storms = historyOf(
      Array.from({ length: 500 }, () => peakAt(random.uniform())),
      shape,
    );
    const [perSigma] = historyOf([1], shape).maxima;
    const tail = (periods) => periods.map((period) => perSigma * peakAt(1 / (STORMS_A_YEAR * period)));
    const returnPeriods = [0.2, 1, 20];
    longTermValues(storms, { years: 10, tail, returnPeriods }).forEach((value, i) => {
      const simulated = largest[largest.length - years / returnPeriods[i]];
      expect(Math.abs(value / simulated - 1)).toBeLessThan(0.012);
      // The storms' most probable maxima alone would fall short by far more.
      expect(tail(returnPeriods)[i] / simulated).toBeLessThan(0.965);
    });
  },
);

test("a steady storm has the most probable maximum of one long sea", () => {
  const history = { times: [0, 1, 2, 100, 101], sigma: [2, 2, 2, 0, 1], cycles: [300, 300, 400, 500, 1000] };
  const { maxima, logCycles, shape } = stormMaxima(history, [0, 4]);
  const level = Math.sqrt(2 * Math.log(1000));
  expect([...maxima]).toEqual([expect.closeTo(2 * level, 8), expect.closeTo(level, 8)]);
  expect(logCycles).toBeCloseTo(Math.log(1000), 4);
  expect(shape).toBeCloseTo(2, 12);
});

test("what has no storms is refused", () => {
  const history = { times: [0, 1], sigma: [0, 0], cycles: [9, 9] };
  expect(() => stormMaxima(history, [0])).toThrow(/is zero/);
  expect(() => stormMaxima(history, [1, 0])).toThrow(/ascending/);
  const tail = (periods) => periods;
  expect(() => longTermValues(historyOf([1, 2], 2), { years: 10, tail, returnPeriods: [1] })).toThrow(
    /too short/,
  );
});
