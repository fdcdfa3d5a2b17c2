import { randomStream } from "@envcontour/sampling";
import { expect, test } from "vitest";
import { stormPeaks, type TimeSeries } from "../src/index.js";
import { PeakFinder } from "../src/storms/peaks.js";
import { firstAfter } from "../src/storms/series.js";
import { standardDeviations } from "../src/storms/storm-side.js";
import { circle, hourly } from "./records.js";

const HOUR = 3_600_000;

function bruteForce({ points, times }: TimeSeries, direction: number[], hours: number): number[] {
  const values = Array.from(times, (_, row) =>
    direction.reduce((sum, u, d) => sum + u * points.coordinates[row * points.dimension + d], 0),
  );
  return [...values.keys()].filter((row) =>
    values.every(
      (other, at) =>
        Math.abs(times[at] - times[row]) > hours * HOUR ||
        other < values[row] ||
        (other === values[row] && at >= row),
    ),
  );
}

test("peaks equal brute force, with gaps, ties, collinear rows and large offsets", () => {
  const random = randomStream(1);
  for (let trial = 0; trial < 96; trial++) {
    const dimension = [2, 2, 3, 1, 3, 4][trial % 6];
    const grain = [1e-9, 0.1, 1][Math.floor(random.next() * 3)];
    const offset = random.next() < 0.3 ? 1e9 : 0;
    const collinear = random.next() < 0.15;
    const state = [0, 0, 0, 0];
    let time = 0;
    const series = hourly(
      Array.from({ length: 300 }, () => {
        time += HOUR * (random.next() < 0.03 ? Math.ceil(80 * random.next()) : 1);
        for (let d = 0; d < 4; d++)
          state[d] = collinear && d > 0 ? state[0] : 0.9 * state[d] + random.next() - 0.5;
        return [
          time,
          ...state.slice(0, dimension).map((value) => offset + grain * Math.round(value / grain)),
        ];
      }),
    );
    const separationHours = [0.5, 5, 24, 48][Math.floor(random.next() * 4)];
    const skew = Array.from({ length: dimension }, () => random.next() - 0.5);
    for (const direction of dimension === 2 ? [skew, [1, -1], ...circle(8)] : [skew]) {
      expect([...stormPeaks(series, { direction, separationHours }).indices]).toEqual(
        bruteForce(series, direction, separationHours),
      );
    }
    const { values } = stormPeaks(series, { direction: skew, separationHours });
    const finder = new PeakFinder(series, separationHours);
    for (const level of [values[0], Math.min(...values) - 1, Math.max(...values)]) {
      const [beyond, most] = [values.filter((value) => value > level).length, finder.mostBeyond(skew, level)];
      expect(most).toBeGreaterThanOrEqual(beyond);
      expect(most === 0).toBe(beyond === 0);
    }
    // The charted search, also where rounded rows tie: along whole-numbered directions, and just beside them.
    const [plain, charted] = [0, 1].map(() => new PeakFinder(series, separationHours));
    charted.chart(standardDeviations(series.points));
    for (let turn = 0; turn < 150; turn++) {
      const nudge = [0, 1e-16, 1e-12, 1e-7, 1][turn % 5];
      const direction = skew.map(() => Math.floor(5 * random.next()) - 2 + nudge * (random.next() - 0.5));
      if (direction.some(Boolean))
        expect([...charted.find(direction).indices].join()).toBe([...plain.find(direction).indices].join());
    }
  }
});

test.each([
  [
    "rows that are twins but for rounding",
    2,
    (row, random) => [row % 3, 2 - (row % 3)].map((x) => x * (1 + 4e-16 * random())),
  ],
  ["3-D twins", 3, (row, random) => [row % 3, row % 2, 1].map((x) => x * (1 + 4e-16 * random()))],
  [
    "a ring, where one row has very many neighbours",
    3,
    (row) => (row % 24 ? [0.9, Math.cos(row) / 2, Math.sin(row) / 2] : [1, 0, 0]),
  ],
  [
    "a sphere, where every row leads somewhere",
    3,
    (row) => [Math.cos(row), Math.sin(row) * Math.cos(1.7 * row), Math.sin(row) * Math.sin(1.7 * row)],
  ],
  ["a record that never changes", 2, () => [1, 2]],
])("charted peaks equal scanned ones: %s", (_, dimension, state) => {
  const stream = randomStream(2);
  const random = () => stream.next() - 0.5;
  const series = hourly(Array.from({ length: 8000 }, (_, row) => [row * HOUR, ...state(row, random)]));
  const [plain, charted] = [0, 1].map(() => new PeakFinder(series, 48));
  charted.chart(standardDeviations(series.points));
  for (let turn = 0; turn < 200; turn++) {
    const direction = Array.from(
      { length: dimension },
      (_, d) => (turn % 4 ? random() : Math.round(3 * random())) + Number(d === 0 && turn % 2 === 0) * 2,
    );
    const [found, expected] = [charted, plain].map((finder) => finder.find(direction));
    expect(found.indices.join()).toBe(expected.indices.join());
    expect(found.values.join()).toBe(expected.values.join());
  }
});

test("charted peaks equal scanned ones where a separation holds thousands of rows", () => {
  const random = randomStream(4);
  const state = [0, 0, 0];
  const series = hourly(
    Array.from({ length: 250_000 }, (_, row) => {
      for (let d = 0; d < 3; d++) state[d] = 0.99 * state[d] + random.next() - 0.5;
      return [row * HOUR, ...state.map((value) => Math.round(10 * value) / 10)];
    }),
  );
  const [plain, charted] = [0, 1].map(() => new PeakFinder(series, 8000));
  charted.chart(standardDeviations(series.points));
  for (let turn = 0; turn < 60; turn++) {
    const direction = state.map((_, d) => (turn % 3 ? random.next() - 0.5 : Number(d !== turn % 2)));
    expect(charted.find(direction).indices.join()).toBe(plain.find(direction).indices.join());
  }
});

test("the first row after a span is the one that a walk finds", () => {
  const random = randomStream(3);
  let time = -5000;
  const times = Float64Array.from({ length: 3000 }, () => (time += Math.ceil(random.next() ** -0.7)));
  for (let trial = 0; trial < 2000; trial++) {
    const from = Math.floor(random.next() * times.length);
    const span = Math.floor(30_000 ** random.next()) - 1;
    const walked = times.findIndex((later) => later - times[from] > span);
    expect(firstAfter(times, from, span)).toBe(walked < 0 ? times.length : walked);
  }
});

test("the window includes its ends, and the first of a tie wins", () => {
  const series = hourly([
    [0, 1],
    [48 * HOUR, 2],
    [96 * HOUR, 2],
    [145 * HOUR, 0.5],
  ]);
  expect(stormPeaks(series, { direction: [3] })).toEqual({
    indices: Int32Array.of(1, 3),
    values: Float64Array.of(6, 1.5),
  });
});

test("bad records and directions are refused by place", () => {
  const good = hourly([
    [0, 1],
    [HOUR, 2],
  ]);
  const direction = [1];
  expect(() =>
    stormPeaks(
      hourly([
        [0, 1],
        [0, 2],
      ]),
      { direction },
    ),
  ).toThrow(/row 2.*Sort/);
  expect(() =>
    stormPeaks(
      hourly([
        [0, 1],
        [1, Number.NaN],
      ]),
      { direction },
    ),
  ).toThrow(/Row 2, column 1/);
  expect(() => stormPeaks({ ...good, times: new Float64Array() }, { direction })).toThrow(/no timestamps/);
  expect(() => stormPeaks({ ...good, observedHours: 0 }, { direction })).toThrow(/observedHours/);
  expect(() => stormPeaks(good, { direction: [0] })).toThrow(/Direction 1/);
  expect(() => stormPeaks(good, { direction: [1, 0] })).toThrow(/Direction 1/);
  expect(() => stormPeaks(good, { direction, separationHours: -1 })).toThrow(/separation/);
});
