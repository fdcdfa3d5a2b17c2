import { describe, expect, test } from "vitest";
import {
  crossingWarnings,
  fitStormTails,
  returnLevels,
  stormPeaks,
  stormWarnings,
  type TimeSeries,
} from "../src/index.js";
import { circle, dataNote, hourly, noData, readRecord } from "./records.js";
import { CLIMATES, mapped, simulatedSea } from "./simulated-sea.js";

const sea = mapped(simulatedSea(10, 1), CLIMATES.moderate);
const directions = [[1]];

/** Storms 100 hours apart. */
function storms(values: number[]): TimeSeries {
  return { ...hourly(values.map((value, at) => [at * 3.6e8, value])), observedHours: 100 * values.length };
}

function codes(series: TimeSeries, period: number, options = {}): string[] {
  const returnPeriods = [period];
  const tails = fitStormTails(series, { directions, returnPeriods, ...options });
  return stormWarnings(series, { tails, returnPeriods }).map(({ code }) => code);
}

test("return values rise with the period, and below the threshold are order statistics", () => {
  const returnPeriods = Array.from({ length: 200 }, (_, at) => 0.02 * 1.05 ** at);
  const [{ returnValues, rate }] = fitStormTails(sea, { directions, returnPeriods });
  expect(returnValues).toEqual(returnValues.toSorted((a, b) => a - b));
  expect(rate * 0.02).toBeLessThan(1);
  expect(stormPeaks(sea, { direction: [1] }).values.filter((value) => value > returnValues[0])).toHaveLength(
    500,
  );
  expect(() => fitStormTails(sea, { directions, returnPeriods: [0.005] })).toThrow(/between storm peaks/);
});

test("a direction's length scales its result, and other directions leave it alone", () => {
  const [alone] = fitStormTails(sea, { directions, returnPeriods: [50] });
  const [, scaled, again] = fitStormTails(sea, { directions: [[-1], [1e-6], [1]], returnPeriods: [50] });
  expect(again).toEqual(alone);
  expect(scaled.returnValues[0] * 1e6).toBeCloseTo(alone.returnValues[0], 6);
});

test("a hard bound that many storms reach is the return value", () => {
  const calm = mapped(sea, (height) => Math.max(0, height - 0.5));
  const [tail] = fitStormTails(calm, { directions: [[-1]], returnPeriods: [1, 100] });
  expect(tail).toMatchObject({ excesses: 0, shapeAtLimit: "lower" });
  expect(tail.returnValues.map(Math.abs)).toEqual([0, 0]);
});

test("coarse bins hardly move the return value", () => {
  const long = mapped(simulatedSea(40, 2), CLIMATES.moderate);
  const binned = mapped(long, (height) => 1.1 ** Math.round(Math.log(height) / Math.log(1.1)));
  const [exact, coarse] = [long, binned].map(
    (series) => fitStormTails(series, { directions, returnPeriods: [50] })[0].returnValues[0],
  );
  expect(Math.abs(coarse / exact - 1)).toBeLessThan(0.05);
  expect(codes(binned, 50)).toEqual(["binned-variable"]);
});

test("few storms lower only the default threshold, and do not cap the tail at the record", () => {
  const [five] = fitStormTails(storms([1, 2, 3, 4, 5, 6]), { directions, returnPeriods: [50] });
  expect(five).toMatchObject({ excesses: 5, threshold: 1, thresholdLowered: true, shapePenalised: true });
  expect(five.returnValues[0]).toBeGreaterThan(12);
  const year = simulatedSea(1, 3);
  expect(fitStormTails(year, { directions, returnPeriods: [] })[0].excesses).toBe(20);
  expect(
    fitStormTails(year, { directions, returnPeriods: [], thresholdQuantile: 0.9 })[0].excesses,
  ).toBeLessThan(10);
  expect(() => codes(storms([1, 2]), 1)).toThrow(expect.objectContaining({ code: "too-few-samples" }));
  expect(() => codes(year, 1, { thresholdQuantile: 0.999 })).toThrow(/Lower it/);
});

test("each doubt has its warning, and a good record has none", () => {
  expect(codes(sea, 20)).toEqual([]);
  expect(codes(sea, 100)).toEqual(["long-extrapolation"]);
  expect(codes(simulatedSea(1, 3), 1)).toEqual(["few-storms"]);
  expect(codes(sea, 1, { shapeRange: [0.4, 0.5] })).toEqual(["shape-at-lower-limit"]);
  expect(codes(sea, 1, { shapeRange: [-1, -0.7] })).toEqual(["shape-at-upper-limit"]);
  const rows = Array.from(sea.times, (time, row) => [time, sea.points.coordinates[row]]);
  const noWinter = hourly(rows.filter(([time]) => new Date(time).getUTCMonth() > 2));
  expect(stormWarnings(noWinter, { tails: [], returnPeriods: [1] })).toEqual([
    { code: "seasonal-coverage", message: expect.stringContaining("from January to March") },
  ]);
});

test("crossings warn from the Poisson tail's 1% point", () => {
  // With a mean of 0.5, P(N ≥ 3) = 0.0144 and P(N ≥ 4) = 0.0018.
  const peaks = stormPeaks(sea, { direction: [1] })
    .values.sort()
    .reverse();
  const crossed = (count: number) =>
    crossingWarnings(sea, { directions, outreach: [peaks[count]], returnPeriod: 20 });
  expect(crossed(3)).toEqual([]);
  expect(crossed(4)[0].message).toContain("4 in 10 years");
});

test("return levels hold the largest storm and end at the fitted value", () => {
  const { observed, fitted } = returnLevels(sea, { direction: [1], longestReturnPeriod: 50 });
  const [tail] = fitStormTails(sea, { directions, returnPeriods: [50] });
  expect(observed).toHaveLength(tail.excesses);
  expect(observed.at(-1)).toEqual({
    returnPeriod: 10,
    value: sea.points.coordinates.reduce((a, b) => Math.max(a, b)),
  });
  expect(fitted.at(-1)).toEqual({ returnPeriod: 50, value: tail.returnValues[0] });
});

test("bad options and cancellation have their codes", () => {
  for (const options of [{ shapeRange: [-2, 0] }, { shapeRange: [0.2, 0] }, { thresholdQuantile: 90 }]) {
    expect(() => codes(sea, 1, options)).toThrow(expect.objectContaining({ code: "invalid-argument" }));
  }
  expect(() => codes(sea, 1, { signal: AbortSignal.abort() })).toThrow(
    expect.objectContaining({ code: "cancelled" }),
  );
});

describe.skipIf(noData)(`real records${dataNote}`, () => {
  test.each([
    ["buoy-A.txt", 740, 74, -0.307, 5.808, 7.248],
    ["buoy-B.txt", 698, 70, 0.181, 5.076, 9.421],
  ])("%s gives the reference values and no false alarm", (name, peaks, excesses, shape, ...values) => {
    const series = readRecord(name, [0, 1]);
    const around = circle(120);
    const tails = fitStormTails(series, { directions: around, returnPeriods: [1, 20] });
    expect(tails[0]).toMatchObject({ peaks, excesses });
    expect(tails[0].shape).toBeCloseTo(shape, 3);
    [1, 20].forEach((returnPeriod, at) => {
      expect(tails[0].returnValues[at]).toBeCloseTo(values[at], 3);
      const outreach = tails.map(({ returnValues }) => returnValues[at]);
      expect(crossingWarnings(series, { directions: around, outreach, returnPeriod })).toEqual([]);
    });
  });

  test("binned periods give no jump beside the period's axis", () => {
    const series = readRecord("pacific-hindcast-1995.csv", [0, 1]);
    const values = fitStormTails(series, {
      directions: [
        [-1e-3, 1],
        [0, 1],
        [1e-3, 1],
      ],
      returnPeriods: [50],
    }).map(({ returnValues }) => returnValues[0]);
    expect(Math.min(...values)).toBeGreaterThan(25.98);
    expect(Math.max(...values) / Math.min(...values)).toBeLessThan(1.1);
  });

  test("one month runs, and says that it is a guess", () => {
    const series = readRecord("ndbc-46097-2019-08.txt", [3, 4]);
    const tails = fitStormTails(series, { directions: circle(360), returnPeriods: [1] });
    expect(tails.every(({ returnValues }) => Number.isFinite(returnValues[0]))).toBe(true);
    expect(stormWarnings(series, { tails, returnPeriods: [1] })[0].message).toContain("do not design");
  });
});

test("a series that is changed between calls is fitted afresh", () => {
  const times = Float64Array.from({ length: 40_000 }, (_, i) => i * 3.6e6);
  const coordinates = Float64Array.from(
    { length: 80_000 },
    (_, at) => Math.sin(at * at) * Math.sin(at / 200),
  );
  const series = { points: { dimension: 2, coordinates }, times, observedHours: 40_000 };
  const options = { directions: [[1, 0]], returnPeriods: [10] };
  const [before] = fitStormTails(series, options);
  for (let at = 0; at < coordinates.length; at++) coordinates[at] *= 2;
  expect(fitStormTails(series, options)[0].returnValues[0]).toBeCloseTo(2 * before.returnValues[0], 9);
});
