import { expect, test } from "vitest";
import { bootstrapStormTails, fitStormTails, stormPeaks } from "../src/index.js";
import { CLIMATES, mapped, simulatedSea } from "./simulated-sea.js";

const sea = mapped(simulatedSea(10, 1), CLIMATES.moderate);
const options = {
  directions: [[1]],
  returnPeriods: [50],
  resamples: 100,
  seed: 1,
  confidences: [0.05, 0.95],
};

test("limits depend on the seed, and not on the other directions", () => {
  const alone = bootstrapStormTails(sea, options);
  const joint = bootstrapStormTails(sea, { ...options, directions: [[-1], [1]] });
  expect(joint.limits.map(([[, second]]) => second)).toEqual(alone.limits.flat(2));
  expect(alone.tails).toEqual(fitStormTails(sea, options));
  expect(alone.warnings).toEqual([]);
  expect(bootstrapStormTails(sea, { ...options, seed: 2 }).limits).not.toEqual(alone.limits);
});

test("limits are finite and rise with level and period, for long, short and clipped records", () => {
  const year = simulatedSea(1, 4);
  const month = {
    points: { dimension: 1, coordinates: year.points.coordinates.slice(0, 240) },
    times: year.times.slice(0, 240),
    observedHours: 720,
  };
  const clipped = mapped(sea, (height) => Math.min(6, Math.max(height, 0.5)));
  for (const series of [sea, year, month, clipped]) {
    const { limits, warnings } = bootstrapStormTails(series, {
      ...options,
      directions: [[1], [-1]],
      returnPeriods: [0.04, 0.1, 0.13, 0.15, 1, 1000],
      confidences: [0.05, 0.49, 0.5, 0.95],
    });
    expect(warnings.map(({ code }) => code)).toEqual(
      series.observedHours > 8766 ? [] : ["bootstrap-short-record"],
    );
    limits.forEach((byPeriod, level) => {
      byPeriod.forEach((values, period) => {
        values.forEach((value, direction) => {
          expect(Number.isFinite(value)).toBe(true);
          expect(value).toBeGreaterThanOrEqual(limits[level - 1]?.[period][direction] ?? -Infinity);
          expect(value).toBeGreaterThanOrEqual(byPeriod[period - 1]?.[direction] ?? -Infinity);
        });
      });
    });
  }
});

test("the 0.9 limit covers the true 20-year value about nine times in ten", () => {
  const seas = Array.from({ length: 200 }, (_, seed) =>
    mapped(simulatedSea(10, 100 + seed), CLIMATES.moderate),
  );
  const pooled = seas
    .flatMap((series) => [...stormPeaks(series, { direction: [1] }).values])
    .sort((a, b) => b - a);
  const truth = pooled[2000 / 20];
  const covered = seas.filter(
    (series, seed) =>
      bootstrapStormTails(series, { ...options, seed, returnPeriods: [20], confidences: [0.9] })
        .limits[0][0][0] >= truth,
  );
  // Three standard errors either way. Plain percentile limits cover about 125.
  expect(Math.abs(covered.length - 180)).toBeLessThan(13);
});

test("too few resamples warn or refuse", () => {
  expect(bootstrapStormTails(sea, { ...options, resamples: 20 }).warnings[0].code).toBe("few-resamples");
  expect(() => bootstrapStormTails(sea, { ...options, resamples: 10 })).toThrow(/at least 20/);
  expect(() => bootstrapStormTails(sea, { ...options, resamples: 1e9 })).toThrow(/from 2 to 10000/);
  expect(() => bootstrapStormTails(sea, { ...options, confidences: [90] })).toThrow(/between 0 and 1/);
});
