import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bufferedRequirement, parseResult, sampleRequirement } from "@envcontour/contours";
import { fitStormTails } from "@envcontour/fitting";
import { contains } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { describe, expect, test } from "vitest";
import { reach, seeded, times } from "../../../test/random.ts";
import { STORM_DAYS, stormySea, trueHeight } from "../../../test/stormy-sea.ts";
import { foldsOf } from "../src/derived/without-years.ts";
import { groupRows } from "../src/groups/rows.ts";
import { contourStudy, readRecordSource, readResult } from "../src/index.ts";
import { stormTrend } from "../src/trend/storm-trend.ts";

const backend = await highsBackend();
const STORMS = 365.25 / STORM_DAYS;
const filesOf = (contents) => [contents].flat().map((content, i) => ({ name: `sea-${i}.csv`, content }));
// Rows half a day apart are coarse, and made-up storms look like spikes.
const read = (contents, options) =>
  readRecordSource(filesOf(contents), { columns: ["hs", "tz"], screen: "off", ...options });
const QUICK = { directions: 24, set: "outer" };
const run = (source, settings) => contourStudy(source, { backend, settings: { ...QUICK, ...settings } });
const values = async (source, settings) =>
  (await contourStudy(source, { backend, settings: { returnPeriods: [1], ...settings } })).data;
const ratio = (found, truth) => Math.abs(found / truth - 1);
const steady = () => ({ scale: 1, direction: 90 });
/** A CSV record with its rows changed. */
const changed = (content, change) =>
  content.replace(/^(\d[^,]*),(.*?),(.*?),(.*)$/gm, (_, time, ...cells) =>
    change(new Date(time), ...cells.slice(0, 3).map(Number))
      .map((cell) => (cell instanceof Date ? cell.toISOString() : cell))
      .join(),
  );
const page = (outcome) => outcome.files().find(({ name }) => name === "report.html").content;

describe("a trend", async () => {
  const plain = stormySea({ years: 29.9, storm: steady });
  const growth = (date) => 1.15 ** ((date - Date.UTC(1999, 6, 2)) / 3.15576e11);
  const rising = changed(plain, (date, hs, tz, direction) => [
    date,
    hs * growth(date),
    tz * Math.sqrt(growth(date)),
    direction,
  ]);
  const [flat, rose] = [await read(plain), await read(rising)];
  const heights = await read(rising, { columns: ["hs"] });
  const { perDecade: chance } = stormTrend(flat.record);

  test("is the median of all pairs of years, with the chance that Kendall's test gives", async () => {
    const levels = [1, 3, 2, 5, 4, 7, 6, 9, 8, 10];
    const isPeak = (hs) => hs >= 1;
    const content = changed(stormySea({ years: 9.99, storm: steady }), (date, hs, ...rest) => [
      date,
      isPeak(hs) ? 2 + levels[date.getUTCFullYear() - 1970] : hs,
      ...rest,
    ]);
    const trend = stormTrend((await read(content)).record);
    const slopes = levels.flatMap((level, i) =>
      levels.slice(0, i).map((other, k) => Math.log((2 + level) / (2 + other)) / (i - k)),
    );
    expect(Math.log1p(trend.perDecade) / 10).toBeCloseTo(slopes.sort((a, b) => a - b)[22], 9);
    // 41 pairs rise and 4 fall, and the score's variance is 125: z = 36 / √125.
    expect(trend.chance).toBeCloseTo(0.001282, 5);
  });

  test("is warned of with its size and a picture, and only where there is one", async () => {
    const outcome = await run(rose, { returnPeriods: [1] });
    const size = outcome.warnings
      .map((text) => /^Storms grow by (\d+)% a decade/.exec(text)?.[1])
      .find(Boolean);
    // The steady record has a slope of its own, by chance.
    expect(Math.abs(size - 100 * (1.15 * (1 + chance) - 1))).toBeLessThan(0.6);
    expect(outcome.files({ all: true }).map(({ name }) => name)).toContain("trend.svg");
    expect((await run(flat, { returnPeriods: [1] })).data.warningCodes).not.toContain("trend");
  });

  test("that is given is undone exactly, in groups too, and said first", async () => {
    const settings = { returnPeriods: [5], months: "1-6" };
    const [outcome, truth] = [await run(rose, { ...settings, trend: 0.15 }), await run(flat, settings)];
    for (const [i, { value }] of outcome.data.returnValues.entries())
      expect(value).toBeCloseTo(truth.data.returnValues[i].value, 4);
    expect(outcome.data.settings).toMatchObject({ trend: 0.15, referenceYear: 1999 });
    expect(outcome.data.warningCodes).not.toContain("trend");
    expect(outcome.verdict().join(" ")).toMatch(/^This is for the climate of 1999.*\+15% a decade/);
    expect(outcome.command).toMatch(/--trend '?15%/);
  });

  test("that is fitted is undone too, and a later year grows by it", async () => {
    const [now, later] = [
      await values(heights, { trend: "fit" }),
      await values(heights, { trend: "fit", referenceYear: 2049 }),
    ];
    const steadied = await values(await read(plain, { columns: ["hs"] }), { trend: "fit" });
    expect(ratio(now.returnValues[0].value, steadied.returnValues[0].value)).toBeLessThan(0.01);
    expect(later.returnValues[0].value / now.returnValues[0].value).toBeCloseTo(
      (1 + now.source.trend.perDecade) ** 5,
      3,
    );
    expect([now, later].map(({ warningCodes }) => warningCodes.includes("doubtful-trend"))).toEqual([
      false,
      true,
    ]);
  });

  test("leaves a period's bins as bins", async () => {
    const binned = await read(
      changed(plain, (date, hs, tz, direction) => [date, hs, Math.round(2 * tz) / 2, direction]),
    );
    const [slight, none] = [
      await run(binned, { returnPeriods: [50], trend: 0.001 }),
      await run(binned, { returnPeriods: [50] }),
    ];
    expect(slight.data.warningCodes).toContain("binned-variable");
    expect(ratio(slight.data.returnValues[1].value, none.data.returnValues[1].value)).toBeLessThan(0.002);
  });

  test.each([
    [{ referenceYear: 2050 }, /needs a trend/],
    [{ trend: 3 }, /at most 30%/],
    [{ trend: 0.03, referenceYear: 50 }, /must be a year from 1820 to 2149/],
  ])("refuses %o", (settings, words) => expect(values(heights, settings)).rejects.toThrow(words));
});

describe("pooled stations", async () => {
  const seas = times(5, (i) => stormySea({ years: 10, storm: steady, seed: i + 1 }));
  const copies = await read(
    times(5, () => seas[0]),
    { pool: true },
  );

  test("that are copies give one's contour, band, limits, verdict and groups", async () => {
    const settings = { returnPeriods: [1, 500], bootstrap: 100, months: "11-2" };
    const [pooled, alone] = [await run(copies, settings), await run(await read(seas[0]), settings)];
    const numbers = ({ data }) => [
      ...data.returnValues.flatMap(({ value, lower, upper }) => [value, lower, upper]),
      ...data.contours.flatMap(({ vertices, band }) =>
        [vertices, band.inner, band.outer].map((set) => reach(set, [1, 0])),
      ),
    ];
    expect(numbers(pooled)).toEqual(numbers(alone).map((value) => expect.closeTo(value, 2)));
    expect(pooled.data.warningCodes).toEqual(alone.data.warningCodes);
    expect(pooled.data.warningCodes).toContain("not-for-design");
    expect(pooled.data.source).toMatchObject({ pooled: { sharing: 5 }, end: alone.data.source.end });
    expect(pooled.command).toMatch(/ --pool( |$)/);
    const unseen = (outcome) =>
      outcome.files({ all: true }).find(({ name }) => name === "unseen-years.csv").content;
    expect(unseen(pooled)).toBe(unseen(alone));
    expect(page(pooled)).not.toMatch(/\b(2[37]|3[15])[78]\d-\d\d-\d\d/);
  });

  test("that are independent give what their years would in a row", async () => {
    const pooled = await values(await read(seas, { pool: true, columns: ["hs"] }), { returnPeriods: [500] });
    const inTurn = seas.map((sea, i) =>
      changed(sea, (date, ...rest) => [new Date(+date + i * 3660 * 86_400_000), ...rest]),
    );
    const long = await values(await read(inTurn, { columns: ["hs"] }), { returnPeriods: [500] });
    expect(pooled.source.pooled.sharing).toBeLessThan(1.15);
    for (const field of ["value", "lower", "upper"])
      expect(ratio(pooled.returnValues[0][field], long.returnValues[0][field])).toBeLessThan(0.03);
    expect(pooled.warningCodes).toEqual(long.warningCodes);
  });

  test("share a storm that arrives a day later, and are warned of where it is smaller", async () => {
    const sheltered = changed(seas[0], (date, hs, ...rest) => [
      new Date(+date + 86_400_000),
      0.85 * hs,
      ...rest,
    ]);
    const { record } = await read([seas[0], sheltered], { pool: true });
    expect(record.pooling.sharing).toBe(2);
    expect(record.warnings[0]).toMatchObject({
      code: "stations-differ",
      message: expect.stringMatching(/at sea-0.csv .* 18%/),
    });
  });

  test("are warned of where only their everyday seas differ", async () => {
    const calmer = changed(seas[1], (date, hs, ...rest) => [date, hs < 1 ? 0.5 * hs : hs, ...rest]);
    expect((await read([seas[0], calmer], { pool: true })).record.warnings[0].message).toMatch(
      /Over all rows, Hs/,
    );
  });

  test("are left out a year at a time, at all stations together", () => {
    const folds = foldsOf(copies, undefined, { settings: {} });
    expect(folds.map(({ firstYear }) => firstYear)).toEqual([1970, 1972, 1974, 1976, 1978]);
    expect(folds[0].unseen.times.length).toBe(5 * 2 * 730);
  });

  test.skipIf(!process.env.ENVCONTOUR_DATA)(
    "are the points of a grid that have data, each once",
    async () => {
      const file = {
        name: "grid.nc",
        content: readFileSync(join(process.env.ENVCONTOUR_DATA, "netcdf/era5-grid.nc")),
      };
      const { record } = await readRecordSource(file, { pool: true, columns: ["swh"] });
      const means = record.pooling.stations.map(
        (_, i) => record.points.coordinates.subarray(3648 * i, 3648 * (i + 1)).reduce((a, b) => a + b) / 3648,
      );
      expect(new Set(means).size).toBe(record.times.length / 3648);
      expect(means[record.pooling.stations.indexOf("11.55°N 73.6°W")]).toBeCloseTo(1.1904, 4);
    },
  );

  test("must be several, and dated", async () => {
    await expect(read(seas[0], { pool: true })).rejects.toThrow(/only one station/);
    const undated = seas.slice(0, 2).map((sea) => sea.replace(/^[^,]*,/gm, ""));
    await expect(read(undated, { pool: true })).rejects.toThrow(/timestamp/);
  });
});

describe("sectors", async () => {
  // The east has most storms and the largest, so that its values are capped.
  const storm = (_, chance) =>
    chance < 0.55
      ? { scale: 1, direction: 90 }
      : { scale: 0.4, direction: [0, 180, 270][Math.floor((chance - 0.55) / 0.15)] };
  const content = stormySea({ years: 20, storm });
  const source = await read(content, { settings: { sectors: 4 } });
  const tailsOf = (record, directions, years) =>
    fitStormTails(record, {
      tail: "predictive",
      stormVariables: [0],
      directions,
      returnPeriods: [years],
    }).map(({ returnValues }) => returnValues[0]);

  test("are together passed as many times more often as they are many, with one variable or counted rows too", async () => {
    const heights = await read(content, { columns: ["hs"], settings: { sectors: 4 } });
    expect((await values(heights, { returnPeriods: [20], sectors: 4 })).combinedReturnPeriods).toEqual([
      { returnPeriodYears: 20, combinedYears: expect.closeTo(5, 2) },
    ]);
    const { data } = await run(source, { returnPeriods: [0.5], sectors: 4, tail: "empirical" });
    const beyond = data.contours
      .slice(1)
      .flatMap(({ group, vertices }) =>
        [...groupRows(source.record, group).record.points.coordinates].filter(
          (hs, at) => at % 2 === 0 && hs > reach(vertices, [1, 0]),
        ),
      );
    expect(ratio(data.combinedReturnPeriods[0].combinedYears, 20 / beyond.length)).toBeLessThan(0.01);
  });

  test.skipIf(!process.env.ENVCONTOUR_DATA)(
    "under NORSOK's rule stay within the whole record's contour",
    async () => {
      // The smallest contour of this sector alone has a corner 5% outside it, on the steep side.
      const content = readFileSync(join(process.env.ENVCONTOUR_DATA, "long/angourie.csv.gz"));
      const settings = { returnPeriods: [50], sectors: "157.5-202.5", sectorRule: "norsok" };
      const record = await readRecordSource({ name: "angourie.csv.gz", content }, { settings });
      const { contours, frame } = (await contourStudy(record, { backend, settings })).data;
      const random = seeded(1);
      const excesses = times(300, () => random.direction(2).map((value, d) => value / frame.scale[d])).map(
        (direction) => reach(contours[1].vertices, direction) - reach(contours[0].vertices, direction),
      );
      expect(Math.max(...excesses)).toBeLessThan(0.01 * contours[0].meanWidth);
    },
  );

  test("under NORSOK's rule meet the lesser of their own longer period's value and the whole record's", async () => {
    const outcome = await contourStudy(source, {
      backend,
      settings: { returnPeriods: [10], sectors: 4, sectorRule: "norsok" },
    });
    const { data } = outcome;
    const random = seeded(2);
    const directions = [
      [1, 0],
      ...times(40, () => random.direction(2).map((value, d) => Math.abs(value) / data.frame.scale[d])),
    ];
    const caps = tailsOf(source.record, directions, 10);
    const capped = data.contours
      .slice(1)
      .map(({ group, vertices, certificate, returnPeriod, meanWidth, requirement }) => {
        const own = tailsOf(groupRows(source.record, group).record, directions, 20);
        for (const [i, direction] of directions.entries())
          expect(reach(vertices, direction)).toBeGreaterThan(Math.min(own[i], caps[i]) - 0.002 * meanWidth);
        // The requirement on the Hs axis; a contour may pass it, but not the whole record's.
        expect(data.frame.center[0] + data.frame.scale[0] * requirement[0]).toBeCloseTo(
          Math.min(own[0], caps[0]),
          6,
        );
        expect(reach(vertices, [1, 0])).toBeLessThan(reach(data.contours[0].vertices, [1, 0]) + 1e-9);
        expect([certificate.scope, returnPeriod]).toEqual(["dense-grid", 10]);
        expect(data.returnValues.find((value) => value.group?.label === group.label).value).toBeCloseTo(
          Math.min(own[0], caps[0]),
          6,
        );
        return own[0] > caps[0];
      });
    expect(data.warningCodes.join()).not.toMatch(/bound-cuts/);
    expect(capped).toEqual([false, true, false, false]);
    expect(data.combinedReturnPeriods[0].combinedYears).toBeGreaterThan(3);
    expect(page(outcome)).toMatch(/NORSOK N-003, each sector.{1,6}s contour is for 2 times/);
    await expect(run(source, { returnPeriods: [10], by: "month", sectorRule: "norsok" })).rejects.toThrow(
      /for sectors/,
    );
  });
});

describe("a buffered contour", () => {
  const normal = (name) => ({
    name,
    unit: "",
    distribution: "normal",
    parameters: { mean: 0, standardDeviation: 1 },
  });
  const modelOf = (names) => ({
    kind: "model",
    name: "normal",
    model: { formatVersion: 1, variables: names.map(normal) },
  });

  test.each([
    [["x", "y"], 0.01, 2.6652, 2e-4],
    [["x", "y"], 0.0001, 3.9585, 2e-4],
    [["x", "y", "z"], 0.0001, 3.9585, 0.01],
  ])("of normal %o at %d is φ(z) / p, in all directions", async (names, probability, radius, tolerance) => {
    const settings = { probabilities: [probability], buffered: true, scale: "none", directions: 24 };
    const { contours, returnValues } = (await contourStudy(modelOf(names), { backend, settings })).data;
    const [{ requirement, vertices, certificate }] = contours;
    expect(Math.max(...requirement.map((value) => ratio(value, radius)))).toBeLessThan(tolerance);
    expect(certificate).toMatchObject({ scope: "all-directions", proof: "convexity" });
    const random = seeded(1);
    expect(Math.min(...times(200, () => reach(vertices, random.direction(names.length))))).toBeGreaterThan(
      radius * (1 - tolerance),
    );
    expect(ratio(returnValues[0].value, probability === 0.01 ? 2.3263 : 3.719)).toBeLessThan(tolerance);
  });

  test("of a sample is the mean of its largest projections", async () => {
    const random = seeded(4);
    const points = times(2000, () => [random.normal(), random.uniform()]);
    const { directions, values: found } = await bufferedRequirement(
      sampleRequirement(points, { probability: 0.01, scale: "none", directions: 12 }),
    );
    const largest = (direction) =>
      points
        .map((point) => reach([point], direction))
        .sort((a, b) => b - a)
        .slice(0, 20);
    expect(found).toEqual(
      directions.map((direction) => expect.closeTo(largest(direction).reduce((a, b) => a + b) / 20, 9)),
    );
  });

  test("of storms adds the generalised Pareto law's mean excess", async () => {
    const source = await read(stormySea({ years: 10, storm: steady }));
    const { data } = await run(source, { returnPeriods: [20], buffered: true, tail: "pot", bootstrap: 50 });
    const [{ threshold, scale, shape, returnValues }] = fitStormTails(source.record, {
      tail: "pot",
      directions: [[1, 0]],
      returnPeriods: [20],
    });
    const excess = (scale + shape * (returnValues[0] - threshold)) / (1 - shape);
    const [{ requirement, band, vertices }] = data.contours;
    expect(data.frame.center[0] + data.frame.scale[0] * requirement[0]).toBeCloseTo(
      returnValues[0] + excess,
      3,
    );
    expect(data.returnValues[0].value).toBeCloseTo(returnValues[0], 6);
    expect(reach(band.outer, [1, 0])).toBeGreaterThan(reach(vertices, [1, 0]));
  });
});

describe("a polar contour", async () => {
  const settings = { returnPeriods: [50], polar: true, directions: 72 };
  const polar = async (content, more) =>
    run(await read(content, { columns: ["hs", "direction"], settings }), { ...settings, ...more });
  const heightAt = ({ data }, wanted) =>
    data.contours[0].heightsByBearing.find(({ bearing }) => bearing === wanted).height;
  // One storm in sixteen is a low sea off the land, in the west.
  const storm = (_, chance) => (chance < 0.06 ? { scale: 0.1, direction: 270 } : { scale: 1, direction: 90 });
  const coast = stormySea({ years: 20, storm });
  const outcome = await polar(coast);

  test("reaches each side's own storms, with no false corner towards the land", () => {
    expect(
      ratio(reach(outcome.data.contours[0].vertices, [1, 0]), trueHeight(1, 0.94 * STORMS, 50)),
    ).toBeLessThan(0.15);
    expect(ratio(heightAt(outcome, 270), trueHeight(0.1, 0.06 * STORMS, 50))).toBeLessThan(0.15);
  });

  test("turns with the compass", async () => {
    const turned = await polar(
      changed(coast, (date, hs, tz, direction) => [date, hs, tz, (direction + 135) % 360]),
    );
    for (const bearing of [90, 270])
      expect(ratio(heightAt(turned, (bearing + 135) % 360), heightAt(outcome, bearing))).toBeLessThan(0.01);
  });

  test.each(["predictive", "pot"])(
    "with the %s tail, has no height from where no wave comes",
    async (tail) => {
      const random = seeded(8);
      const open = await polar(
        stormySea({ years: 10, storm: () => ({ scale: 1, direction: 60 + 60 * random.uniform() }) }),
        { tail },
      );
      expect(heightAt(open, 270)).toBeLessThan(0.1);
      const { vertices, heightsByBearing } = open.data.contours[0];
      for (const { bearing, height } of heightsByBearing.filter((own) => own.height > 1)) {
        const at = (factor) =>
          [Math.sin, Math.cos].map((part) => factor * height * part((bearing * Math.PI) / 180));
        expect([contains(vertices, at(0.999)), contains(vertices, at(1.001))]).toEqual([true, false]);
      }
    },
  );

  test("has its picture and table, which a stored result gives again", () => {
    const files = outcome.files();
    expect(
      files
        .find(({ name }) => name === "heights-by-bearing.csv")
        .content.trim()
        .split("\n"),
    ).toHaveLength(25);
    expect(outcome.svg()).toMatch(/A polar picture of 50-year/);
    expect(parseResult(JSON.parse(files.at(-1).content))).toEqual(outcome.data);
    expect(readResult(files.at(-1)).summary).toEqual(outcome.summary);
  });

  test("warns where the direction is the wind's", async () => {
    const source = await read(coast.replace("direction", "wind direction"), { columns: ["hs"], settings });
    expect((await run(source, settings)).data.warningCodes).toContain("unlike-direction");
    expect(outcome.data.warningCodes).not.toContain("unlike-direction");
  });

  test("refuses a period, and groups", async () => {
    await expect(read(coast, { columns: ["hs", "tz", "direction"], settings })).rejects.toThrow(
      /one variable and its direction/,
    );
    await expect(polar(coast, { by: "month" })).rejects.toThrow(/no use for `by`/);
  });
});
