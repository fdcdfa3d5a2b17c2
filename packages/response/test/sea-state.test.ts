import { seaState } from "@envcontour/response";
import { expect, test } from "vitest";
import { integrate } from "./jonswap.js";

function periodsOf(sea) {
  const moment = (n) => integrate(sea, (omega) => (omega / (2 * Math.PI)) ** n, 5000);
  const m0 = moment(0);
  return { tz: Math.sqrt(m0 / moment(2)), te: moment(-1) / m0, tm01: m0 / moment(1), tp: sea.tp };
}

test.each(["jonswap", "pm", 2, 3.3, 7] as const)(
  "the %s spectrum has the period it was given",
  (spectrum) => {
    for (const kind of ["tz", "tp", "te", "tm01"]) {
      for (const period of [6, 9, 11, 16]) {
        const sea = seaState({ hs: 8, [kind]: period }, spectrum);
        const integrated = periodsOf(sea);
        expect(Math.abs(integrated[kind] / period - 1)).toBeLessThan(0.0025);
        expect(Math.abs(integrated.tz / sea.tz - 1)).toBeLessThan(0.0025);
        expect(Math.abs(integrated.te / sea.te - 1)).toBeLessThan(0.0025);
      }
    }
  },
);

test("γ and Tp meet DNV's rule together, whichever period is given", () => {
  for (let tp = 6; tp < 16; tp += 0.05) {
    const ratio = tp / Math.sqrt(8);
    const sea = seaState({ hs: 8, tp });
    expect(sea.gamma).toBeCloseTo(ratio <= 3.6 ? 5 : ratio >= 5 ? 1 : Math.exp(5.75 - 1.15 * ratio), 2);
    expect(seaState({ hs: 8, tz: sea.tz }).tp).toBeCloseTo(tp, 7);
    expect(seaState({ hs: 8, te: sea.te }).gamma).toBeCloseTo(sea.gamma, 7);
  }
  expect(seaState({ hs: 0, tz: 5 }).gamma).toBe(1);
});

test("what is no sea is refused", () => {
  expect(() => seaState({ hs: 2 })).toThrow(/exactly one/);
  expect(() => seaState({ hs: 2, tz: 5, tp: 7 })).toThrow(/exactly one/);
  expect(() => seaState({ hs: -1, tz: 5 })).toThrow(/no sea/);
  expect(() => seaState({ hs: 2, tz: Number.NaN })).toThrow(/no sea/);
  expect(() => seaState({ hs: 2, tz: 5 }, 0.5)).toThrow(/from 1 to 7/);
});
