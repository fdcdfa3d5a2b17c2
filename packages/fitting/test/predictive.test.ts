import { describe, expect, test } from "vitest";
import { codeOf, seeded, times } from "../../../test/random.ts";
import {
  bootstrapStormTails,
  fitStormTails,
  returnLevels,
  stormWarnings,
  whyNotForDesign,
} from "../src/index.js";
import { climateRecord, SEA_CLIMATES } from "./climates.js";
import { circle, dataNote, hourly, noData, readRecord } from "./records.js";

const DAY = 86_400_000;
const ONE_LAW = { tail: "predictive", shapePrior: [0, 0.15], rareStormChance: 0 };
const SEA = [
  { name: "Hs", unit: "m" },
  { name: "Tz", unit: "s" },
];

/** Every row is a storm of its own. */
const storms = (peaks, years) => ({
  ...hourly(peaks.map((peak, i) => [5 * DAY * i, peak])),
  observedHours: 8766 * years,
});
const levels = (series, options, direction = [1]) =>
  fitStormTails(series, { tail: "predictive", directions: [direction], returnPeriods: [50], ...options })[0]
    .returnValues;
function pareto(count, shape, seed) {
  const random = seeded(seed);
  return times(count, () => 1 + (random.uniform() ** -shape - 1) / shape).sort((a, b) => a - b);
}

/** The likelihood of excesses times the prior, on a plain grid of shape and scale, as [shape, scale, mass]. */
function grid(excesses, [low, high], spread, censored = 0) {
  const cells = [];
  for (let i = 0; i < 150; i++) {
    const shape = low + ((i + 0.5) * (high - low)) / 150;
    for (let logScale = -2.5; logScale < 2.5; logScale += 0.02) {
      const scale = Math.exp(logScale);
      const log = (excess) => Math.log1p((shape * excess) / scale);
      const logMass =
        excesses.reduce((sum, excess) => sum - logScale - (1 + 1 / shape) * log(excess), 0) -
        (censored * log(excesses.at(-1))) / shape -
        (shape / spread) ** 2 / 2;
      if (Number.isFinite(logMass)) cells.push([shape, scale, Math.exp(logMass)]);
    }
  }
  return cells;
}
const mass = (cells) => cells.reduce((sum, cell) => sum + cell[2], 0);
const beyond = (cells, excess) =>
  cells.reduce((sum, [shape, scale, weight]) => {
    const base = 1 + (shape * excess) / scale;
    return base > 0 ? sum + weight * base ** (-1 / shape) : sum;
  }, 0) / mass(cells);

describe("predictive return values", () => {
  test.each([
    [-0.4, [-1, 0.5]],
    [-0.1, [-1, 0.5]],
    [0.3, [-1, 0.5]],
    [0.3, [-1, 0]],
    [-0.3, [0.1, 0.5]],
    [0.1, [-0.21, -0.19]],
  ])("are crossed once in the period by a plain grid's posterior: shape %d in %j", (shape, shapeRange) => {
    const peaks = pareto(501, shape, 3);
    const [level] = levels(storms(peaks, 10), { ...ONE_LAW, thresholdQuantile: 0.9, shapeRange });
    const cells = grid(
      peaks.slice(451).map((peak) => peak - peaks[450]),
      shapeRange,
      0.15,
    );
    expect(Math.abs(5 * beyond(cells, level - peaks[450]) * 50 - 1)).toBeLessThan(0.03);
  });

  test("follow the closed form where the shape is fixed at zero", () => {
    const peaks = pareto(501, 0.01, 4);
    const sum = peaks.slice(451).reduce((total, peak) => total + peak - peaks[450], 0);
    const [level] = levels(storms(peaks, 10), { thresholdQuantile: 0.9, shapeRange: [0, 0] });
    expect(Math.abs(level / (peaks[450] + sum * (250 ** (1 / 50) - 1)) - 1)).toBeLessThan(0.001);
  });

  test("weigh a second population as a plain grid does", () => {
    const peaks = pareto(501, -0.2, 5).map((peak, i) => (i > 496 ? peak + 1.5 * (i - 496) : peak));
    const [level] = levels(storms(peaks, 4), {
      thresholdQuantile: 0.9,
      shapePrior: [0, 0.18],
      rareStormChance: 0.1,
    });
    const excesses = peaks.slice(451).map((peak) => peak - peaks[450]);
    const single = grid(excesses, [-1, 0.5], 0.18);
    let [evidence, expected] = [
      0.9 * mass(single),
      0.9 * mass(single) * 50 * beyond(single, level - peaks[450]),
    ];
    for (const rare of [2, 4, 8]) {
      const ordinary = excesses.slice(0, -rare);
      const start = ordinary.at(-1);
      const priorSum = (24 * (ordinary.reduce((a, b) => a + b) + rare * start)) / ordinary.length;
      const weight = (0.1 / 3) * mass(grid(ordinary, [-1, 0.5], 0.18, rare));
      // The exponential law's rate, under its gamma prior of shape 8.
      for (let rate = 0.001; rate < 10; rate += 0.002) {
        const prior = (0.002 * priorSum ** 8 * rate ** 7 * Math.exp(-priorSum * rate)) / 5040;
        const own = excesses
          .slice(-rare)
          .reduce((all, excess) => all * rate * Math.exp(-rate * (excess - start)), weight * prior);
        evidence += own;
        expected += own * rare * Math.exp(-rate * (level - peaks[450] - start));
      }
    }
    expect((0.9 * mass(single)) / evidence).toBeLessThan(0.5);
    expect(Math.abs(((expected / evidence) * 50) / 4 - 1)).toBeLessThan(0.03);
  });

  test.skipIf(noData).each([
    ["buoy-A.txt", [5.849, 8.191, 8.946]],
    ["buoy-B.txt", [5.119, 9.153, 10.926]],
  ])(`match a fine grid's for %s${dataNote}`, (name, expected) => {
    const found = levels(readRecord(name, [0, 1]), { ...ONE_LAW, returnPeriods: [1, 20, 50] }, [1, 0]);
    for (const [i, value] of found.entries()) expect(Math.abs(value / expected[i] - 1)).toBeLessThan(0.001);
  });

  test.each(times(6, (seed) => seed))(
    "rise with the period and follow the units, on any length of record: %d",
    (seed) => {
      const peaks = pareto([4, 9, 30, 100, 700, 5000][seed], seeded(seed).uniform() - 0.6, seed);
      const options = { returnPeriods: [0.1, 0.5, 1, 5, 50, 1e4] };
      const found = levels(storms(peaks, peaks.length / 70), options);
      const inFeet = levels(
        storms(
          peaks.map((peak) => 100 + peak / 0.3048),
          peaks.length / 70,
        ),
        options,
      );
      expect(found).toEqual(found.toSorted((a, b) => a - b));
      for (const [i, value] of found.entries()) expect((inFeet[i] - 100) * 0.3048).toBeCloseTo(value, 5);
      expect(found[4]).toBeLessThan(10 * peaks.at(-1));
    },
  );

  test("stay at a hard bound, and near a binned variable's own values", () => {
    const peaks = pareto(700, -0.1, 6);
    expect(
      levels(
        storms(
          peaks.map((peak) => Math.min(peak, 1.5)),
          10,
        ),
        {},
      )[0],
    ).toBeCloseTo(1.5, 7);
    const [smooth] = levels(storms(peaks, 10), {});
    const [binned] = levels(
      storms(
        peaks.map((peak) => Math.round(2 * peak) / 2),
        10,
      ),
      {},
    );
    expect(Math.abs(binned - smooth)).toBeLessThan(0.5);
  });

  test("are raised by rare storms only towards the storm variables", () => {
    const series = climateRecord(SEA_CLIMATES.cyclones, 30, 1);
    const around = (options) =>
      fitStormTails(series, {
        tail: "predictive",
        directions: circle(8),
        returnPeriods: [50],
        ...options,
      }).map(({ returnValues }) => returnValues[0]);
    const [plain, rare] = [around({ rareStormChance: 0 }), around({ stormVariables: [0] })];
    expect(rare[0]).toBeGreaterThan(1.02 * plain[0]);
    for (const i of [3, 4, 5]) expect(rare[i]).toBe(plain[i]);
    expect(rare.every((value, i) => value >= plain[i] - 1e-7)).toBe(true);
    expect(
      returnLevels(series, {
        tail: "predictive",
        stormVariables: [0],
        direction: [1, 0],
        longestReturnPeriod: 50,
      }).fitted.at(-1).value,
    ).toBe(rare[0]);
  });

  test("refuse settings that mean nothing", async () => {
    const series = storms(pareto(100, 0.1, 1), 2);
    for (const bad of [
      { tail: "best" },
      { shapePrior: [0, 0] },
      { rareStormChance: 1 },
      { stormVariables: [1] },
      { tail: "pot", rareStormChance: 0 },
    ])
      expect(await codeOf(() => levels(series, bad))).toBe("invalid-argument");
  });
});

test("predictive limits hold a known return value about as often as they say, and no more widely than their priors ask", () => {
  const truth = 1 + (3500 ** -0.1 - 1) / -0.1;
  const bandsWith = (priors) =>
    times(120, (seed) => {
      const random = seeded(seed + 100);
      const peaks = times(730, () => 1 + (random.uniform() ** 0.1 - 1) / -0.1);
      const options = {
        tail: "predictive",
        directions: [[1]],
        returnPeriods: [(50 * 70) / 73],
        resamples: 100,
        seed,
        confidences: [0.05, 0.95],
        ...priors,
      };
      return bootstrapStormTails(storms(peaks, 10), options).limits.map(([[limit]]) => limit);
    });
  const bands = bandsWith({ shapePrior: [0, 0.18], rareStormChance: 0.1 });
  for (const own of [bands, bandsWith({})])
    expect(own.filter(([low, high]) => low < truth && truth < high).length).toBeGreaterThanOrEqual(102);
  expect(bands.filter(([low, high]) => low > 0.75 * truth && high < 1.6 * truth).length).toBeGreaterThan(100);
});

test("storms that stand apart are named, and an ordinary climate's are not", () => {
  const apart = (series) =>
    stormWarnings(series, { tails: [], returnPeriods: [1], variables: SEA }).filter(
      ({ code }) => code === "storms-stand-apart",
    );
  const series = climateRecord(SEA_CLIMATES.bounded, 10, 2);
  expect(apart(series)).toEqual([]);
  series.points.coordinates.set([16, 12], 2 * 8 * 400);
  series.points.coordinates.set([14, 11], 2 * 8 * 900);
  expect(apart(series).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^2 storms .* Hs: 16 m on 1971-02-05, 14 m on 1972-06-19\. .*may be too low/),
  ]);
});

test("a record supports a design only with every season, and not far beyond its length", () => {
  const days = (count, keep = () => true) => {
    const all = times(count, (day) => day * DAY).filter(keep);
    return { times: Float64Array.from(all), observedHours: 24 * all.length };
  };
  const why = (record, returnPeriod) => whyNotForDesign(record, { returnPeriod });
  expect(why(days(31), 1)).toMatch(/only 31 days/);
  expect([why(days(365), 4), why(days(3450), 100)]).toEqual([undefined, undefined]);
  expect(why(days(730), 50)).toMatch(/up to 8 years/);
  expect(why(days(3653), 1000)).toMatch(/up to 200 years/);
  expect(
    why(
      days(7300, (time) => new Date(time).getUTCMonth() > 2),
      1,
    ),
  ).toMatch(/January to March/);
});
