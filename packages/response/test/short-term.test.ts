import {
  crestHeight,
  fractileOf,
  linearResponse,
  mostProbableMaximum,
  oscillator,
  seaState,
  tabulatedRao,
  waveHeight,
  waveNumber,
} from "@envcontour/response";
import { expect, test } from "vitest";
import { seeded } from "../../../test/random.ts";
import { integrate } from "./jonswap.js";

const error = (found, wanted) => Math.abs(found / wanted - 1);

test("an oscillator of 9 s has the reference's σ and ν", () => {
  const heave = linearResponse(oscillator({ period: 9, damping: 0.1 }));
  const { sigma, nu } = heave(seaState({ hs: 5, tz: 8 }, "pm"));
  expect(error(sigma, 3.649)).toBeLessThan(0.003);
  expect(error(nu, 0.1061)).toBeLessThan(0.003);
});

test("σ and ν agree with direct integration, down to the sharpest resonance", () => {
  const random = seeded(3);
  for (let trial = 0; trial < 40; trial++) {
    const [period, damping] = [3 + 22 * random.uniform(), 0.001 * 500 ** random.uniform()];
    const rao = oscillator({ period, damping });
    const spectrum = ["jonswap", "pm", 7, 1 + 6 * random.uniform()][trial % 4];
    const sea = seaState(
      { hs: 1 + 12 * random.uniform(), tp: period * (0.8 + 0.8 * random.uniform()) },
      spectrum,
    );
    const [m0, m2] = [0, 2].map((n) => integrate(sea, (omega) => omega ** n * rao(omega) ** 2));
    const { sigma, nu } = linearResponse(rao)(sea);
    expect(error(sigma, Math.sqrt(m0))).toBeLessThan(damping < 0.01 ? 0.01 : 0.002);
    expect(error(nu, Math.sqrt(m2 / m0) / (2 * Math.PI))).toBeLessThan(0.003);
  }
});

test("a body that follows the surface has the sea's own Hs and Tz", () => {
  const { sigma, nu } = linearResponse(() => 1)(seaState({ hs: 6, tz: 7 }));
  expect(sigma).toBeCloseTo(1.5, 10);
  expect(error(1 / nu, 7)).toBeLessThan(0.003);
});

test("a table is linear between its rows and level outside, and must ascend", () => {
  const rao = tabulatedRao({ frequencies: [0.4, 0.6, 1], amplitudes: [1, 2, 0.5] });
  expect([0.1, 0.5, 0.6, 0.8, 9].map(rao)).toEqual(
    [1, 1.5, 2, 1.25, 0.5].map((value) => expect.closeTo(value, 12)),
  );
  expect(() => tabulatedRao({ frequencies: [1, 0.5], amplitudes: [1, 1] })).toThrow(/ascending/);
  expect(() => oscillator({ period: 9, damping: 10 })).toThrow(/share of critical damping/);
  expect(() => linearResponse(() => Number.NaN)).toThrow(/finite amplitude/);
});

test("the most probable maximum is passed in 63% of runs", () => {
  const response = { sigma: 2, nu: 0.1 };
  expect(mostProbableMaximum(response, 3)).toBeCloseTo(2 * Math.sqrt(2 * Math.log(1080)), 12);
  expect(fractileOf(mostProbableMaximum(response, 3), response, 3)).toBeCloseTo(Math.exp(-1), 12);
});

test("single waves follow Forristall's laws", () => {
  const sea = seaState({ hs: 10, tz: 10 }, "pm");
  const chance = (level, law) => -Math.log(fractileOf(level, law, 1)) / 360;
  expect(error(chance(16, waveHeight(sea)), Math.exp(-2.263 * 1.6 ** 2.126))).toBeLessThan(1e-9);

  const meanPeriod = (2 * Math.PI * integrate(sea, () => 1)) / integrate(sea, (omega) => omega);
  const k = waveNumber((2 * Math.PI) / meanPeriod, 30);
  const [s, u] = [(2 * Math.PI * 10) / (9.81 * meanPeriod ** 2), 10 / (k ** 2 * 30 ** 3)];
  const [alpha, beta] = [0.3536 + 0.2568 * s + 0.08 * u, 2 - 1.7912 * s - 0.5302 * u + 0.284 * u * u];
  const crest = (depth) => mostProbableMaximum(crestHeight({ depth })(sea), 3);
  expect(error(crest(30), 10 * alpha * Math.log(1080) ** (1 / beta))).toBeLessThan(0.002);
  expect(crest(undefined)).toBeCloseTo(crest(5000), 4);
  for (const depth of [0.1, 3, 8]) expect(crest(depth)).toBeGreaterThan(crest(30));
});

test("wave numbers solve the dispersion relation at any depth", () => {
  for (const depth of [0.5, 10, 80, 3000]) {
    for (const omega of [0.02, 0.3, 0.7, 2]) {
      const k = waveNumber(omega, depth);
      expect(error(9.81 * k * Math.tanh(k * depth), omega ** 2)).toBeLessThan(1e-12);
    }
  }
});
