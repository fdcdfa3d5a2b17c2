import { expect, test } from "vitest";
import { codeOf, times } from "../../../test/random.ts";
import { scoreContours, yearFolds } from "../src/index.js";
import { hourly } from "./records.js";

const DAY = 86_400_000;
const daily = (days) => ({
  ...hourly(times(days, (day) => [Date.UTC(2000, 6, 1 + day), day, 0])),
  observedHours: 24 * days,
});

test("folds are whole calendar years, and each row is unseen exactly once", async () => {
  const record = daily(3653);
  for (const folds of [2, 3, 5, 10].map((count) => yearFolds(record, { folds: count }))) {
    expect(folds.flatMap(({ unseen }) => [...unseen.times])).toEqual([...record.times]);
    for (const { firstYear, lastYear, training, unseen } of folds) {
      const isLeftOut = (time) =>
        new Date(time).getUTCFullYear() >= firstYear && new Date(time).getUTCFullYear() <= lastYear;
      expect([...training.times]).toEqual([...record.times].filter((time) => !isLeftOut(time)));
      expect(training.points.coordinates.at(-2)).toBe((training.times.at(-1) - record.times[0]) / DAY);
      expect([training.observedHours, unseen.observedHours]).toEqual([
        24 * training.times.length,
        24 * unseen.times.length,
      ]);
    }
  }
  expect(yearFolds(record)).toHaveLength(5);
  expect(await codeOf(() => yearFolds(daily(400)))).toBe("too-few-samples");
  expect(await codeOf(() => yearFolds(record, { folds: 11 }))).toBe("invalid-argument");
});

test("a score is the outreach plus the weighted excess of storms, not of rows", () => {
  const rows = [
    [0, 5, 0],
    [DAY, 7, 0],
    [10 * DAY, 1, 0],
    [20 * DAY, 4.5, 0],
  ];
  const unseen = { ...hourly(rows), observedHours: 8766 * 10 };
  const vertices = [
    [0, -1],
    [4, 0],
    [0, 2],
  ];
  expect(
    scoreContours([{ vertices, unseen }], {
      returnPeriod: 2,
      directions: [
        [1, 0],
        [0, 1],
      ],
      center: [1, 0],
    }),
  ).toEqual({
    score: expect.closeTo((3 + (2 / 10) * 3.5 + 2) / 2, 12),
    crossingRatio: 0.2,
    crossings: [2, 0],
    expected: 5,
    // Poisson(5): P(N ≤ 0) = 0.007, P(N ≤ 1) = 0.040, P(N ≤ 9) = 0.968, P(N ≤ 10) = 0.986.
    range: [1, 10],
    beyond: [
      { time: DAY, point: [7, 0] },
      { time: 20 * DAY, point: [4.5, 0] },
    ],
  });
});
