import { expect, test, vi } from "vitest";
import { climateRecord, SEA_CLIMATES } from "./climates.js";
import { circle } from "./records.js";

test("storm tails need no WebAssembly", async ({ onTestFinished }) => {
  const fit = async () => {
    vi.resetModules();
    const { fitStormTails } = await import("../src/index.js");
    const series = climateRecord(Object.values(SEA_CLIMATES)[0], 5, 1);
    return fitStormTails(series, { tail: "predictive", directions: circle(72), returnPeriods: [1, 50] });
  };
  const compiled = await fit();
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("WebAssembly", undefined);
  const plain = await fit();
  expect(plain.map(({ peaks }) => peaks)).toEqual(compiled.map(({ peaks }) => peaks));
  expect(plain.map(({ returnValues }) => returnValues)).toEqual(
    compiled.map(({ returnValues }) => returnValues.map((value) => expect.closeTo(value, 7))),
  );
});
