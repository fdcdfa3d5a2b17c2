import { expect, test } from "vitest";
import { codeOf, times } from "../../../test/random.ts";
import { steepnessLimit } from "../src/index.js";
import { hourly } from "./records.js";

const height = (steepness, period) => (steepness * 9.81 * period ** 2) / (2 * Math.PI);
function limitOf(rule, { rows = [], names = ["Hs (m)", "Tz (s)"], calm = [1, 6] } = {}) {
  const variables = names.map((label) => ({
    name: label.split(" (")[0],
    unit: /\((.*)\)/.exec(label)?.[1] ?? "",
  }));
  const all = [...times(100, () => calm), ...rows, calm];
  return steepnessLimit(
    { variables, ...hourly(all.map((row, hour) => [3_600_000 * hour, ...row])) },
    { rule },
  );
}

test("DNV's limits hold for each kind of period and unit", () => {
  for (const [names, period, steepness, metres = 1] of [
    [["Hs (m)", "Tz (s)"], 4, 1 / 10],
    [["hs", "tz"], 9, 1 / 12],
    [["Hs (ft)", "APD (sec)"], 20, 1 / 15, 0.3048],
    [["WVHT (m)", "DPD (sec)"], 7, 1 / 15],
    [["Hs (cm)", "peak_period"], 15, 1 / 25, 0.01],
  ])
    expect(limitOf("dnv", { names }).limit.heightAt(period) * metres).toBeCloseTo(
      height(steepness, period),
      9,
    );
  expect(limitOf(0.08).limit.heightAt(10)).toBeCloseTo(height(0.08, 10), 9);
});

test("auto lets a real storm stand, but not a lone spike or a breaking sea", () => {
  const dnv = limitOf("dnv").limit;
  const { limit } = limitOf("auto", {
    rows: [
      [14, 10.5],
      [16.9, 11],
      [15, 11],
    ],
  });
  expect([limit.heightAt(11), limit.heightAt(12)]).toEqual([16.9, 16.9]);
  expect(limit.heightAt(20)).toBe(dnv.heightAt(20));
  for (const rows of [
    [[16.9, 11]],
    [
      [2, 2.5],
      [2, 2.5],
      [2, 2.5],
    ],
  ]) {
    const period = rows[0][1];
    expect(limitOf("auto", { rows }).limit.heightAt(period)).toBe(dnv.heightAt(period));
  }
});

test("there is no limit where it would be a guess", async () => {
  for (const options of [{ names: ["Hs (fathom)", "Tz (s)"] }, { names: ["Hs", "Tz"], calm: [150, 6] }])
    expect(limitOf("auto", options)).toEqual({
      warnings: [expect.objectContaining({ code: "no-steepness-limit" })],
    });
  for (const names of [
    ["Hmax (m)", "Tz (s)"],
    ["Hs (m)", "wind (m/s)"],
  ])
    expect(limitOf("auto", { names })).toEqual({ warnings: [] });
  expect(await codeOf(() => limitOf(0.5))).toBe("invalid-argument");
});
