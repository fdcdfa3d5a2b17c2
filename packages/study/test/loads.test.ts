import { upperPoint } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { describe, expect, test } from "vitest";
import { codeOf, reach, seeded, times } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";
import { STORM_DAYS, stormySea, trueHeight } from "../../../test/stormy-sea.ts";
import { contourStudy, presets, readRecordSource, readResult } from "../src/index.ts";

const backend = await highsBackend();
const run = (source, settings) => contourStudy(source, { backend, settings });
const read = (content, options) => readRecordSource({ name: "sea.csv", content }, options);
const model = (name) => ({ kind: "model", name, model: presets[name] });
const text = (outcome, name) => outcome.files().find((file) => file.name === name)?.content;
/** A CSV's rows by their headings. No cell here holds a comma. */
function table(outcome, name) {
  const [head, ...rows] = text(outcome, name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) =>
    Object.fromEntries(head.map((key, i) => [key, Number.isNaN(+row[i]) ? row[i] : +row[i]])),
  );
}
const quick = { returnPeriods: [50], stateDurationHours: 3, directions: 96, set: "outer" };

describe("load cases", () => {
  // DNV-RP-C205.
  const ratio = (gamma) => 0.6673 + 0.05037 * gamma - 0.00623 * gamma ** 2 + 0.0003341 * gamma ** 3;
  const byRule = (hs, tp) => Math.min(5, Math.max(1, Math.exp(5.75 - (1.15 * tp) / Math.sqrt(hs))));

  test.each([
    ["jonswap", byRule],
    ["pm", () => 1],
    [3.3, () => 3.3],
  ])("follow the spectrum %s, one for each design condition", async (spectrum, gammaOf) => {
    const outcome = await run(model("huseby-2015"), { ...quick, spectrum });
    const { designConditions } = outcome.data.contours[0];
    const rows = table(outcome, "load-cases.csv");
    expect([new Set(rows.map((row) => row.case)).size, rows[0].case]).toEqual([
      designConditions.length,
      "50y-max-Hs",
    ]);
    for (const [i, { point, sea }] of designConditions.entries()) {
      expect([sea.hs, sea.tz]).toEqual(point);
      expect(sea.gamma).toBeCloseTo(gammaOf(sea.hs, sea.tp), 2);
      expect(sea.tz / sea.tp / ratio(sea.gamma)).toBeCloseTo(1, 2);
      expect([rows[i]["Hs (m)"], rows[i]["Tp (s)"], rows[i].gamma, rows[i]["duration (h)"]]).toEqual(
        [sea.hs, sea.tp, sea.gamma, 3].map((value) => Number(value.toFixed(2))),
      );
    }
  });

  test("of a sector say where the sea comes from, and keep a peak period as it is", async () => {
    const storm = (_, chance) => ({ scale: 0.8, direction: chance < 0.5 ? 0 : 180 });
    const content = stormySea({
      years: 6,
      storm,
      header: "time,Hs (m),Tp (s),sea_surface_wave_to_direction",
    });
    const source = await read(content, { findDirection: true });
    const outcome = await run(source, {
      returnPeriods: [5],
      directions: 24,
      set: "outer",
      sectors: 2,
      steepness: "none",
    });
    const tops = table(outcome, "load-cases.csv").filter((row) => row.case.endsWith("max-Hs"));
    expect(tops.map((row) => [row.case, row["direction from (deg)"]]).slice(1)).toEqual([
      ["5y-N-max-Hs", 180],
      ["5y-S-max-Hs", 0],
    ]);
    expect(tops.map((row) => row["Tp (s)"])).toEqual(
      outcome.data.contours.map(({ designConditions }) => Number(designConditions[0].point[1].toFixed(2))),
    );
  });

  test("carry the verdict on a record that is too short", async () => {
    const outcome = await run(await read(seaRecord({ years: 0.6 })), {
      ...quick,
      stateDurationHours: undefined,
    });
    const rows = text(outcome, "load-cases.csv").trim().split("\n").slice(1);
    expect(new Set(rows.map((row) => row.includes("Not for design")))).toEqual(new Set([true]));
  });
});

describe("severe sea states", async () => {
  const turbine = {
    ...quick,
    samples: 20_000,
    estimator: "importance",
    hubHeight: 150,
    windSpeeds: [6, 14, 90],
  };
  const outcome = await run(model("vanem-2019"), turbine);
  const [contour] = outcome.data.contours;

  test("are the highest seas at the wind below the hub, and none is made up", () => {
    expect(contour.seasByWind.map(({ wind }) => wind)).toEqual([6, 14]);
    for (const { wind, hs, tz } of contour.seasByWind) {
      // The hull's section is spanned by where chords between vertices cross it.
      const below = wind / 15 ** 0.14;
      const [calm, windy] = [true, false].map((side) =>
        contour.vertices.filter((vertex) => vertex[2] < below === side),
      );
      const section = calm.flatMap((a) =>
        windy.map((b) => a.map((value, d) => value + ((b[d] - value) * (below - a[2])) / (b[2] - a[2]))),
      );
      const top = reach(section, [1, 0, 0]);
      expect([hs, tz]).toEqual(
        section
          .find(([own]) => own === top)
          .slice(0, 2)
          .map((value) => expect.closeTo(value, 4)),
      );
    }
    expect(outcome.data.warningCodes).toContain("wind-outside");
  });

  test("are written for people and for WEIS, with what they assume", () => {
    const [heights, periods] = ["hs", "tp"].map((key) =>
      contour.seasByWind.map((sea) => Number(sea[key].toFixed(2))),
    );
    expect(table(outcome, "severe-sea-states.csv").map((row) => row["Hs (m)"])).toEqual(heights);
    const weis = text(outcome, "weis-metocean.yaml");
    expect(weis).toContain(
      `wind_speed: [6, 14]\nwave_height_SSS: [${heights.join(", ")}]\nwave_period_SSS: [${periods.join(", ")}]\nwave_height50: ${Number(reach(contour.vertices, [1, 0, 0]).toFixed(2))}\n`,
    );
    expect(weis).toMatch(/10 m.*150 m.*0\.14.*averaging time.*90 m\/s/s);
    expect(text(readResult(outcome.files().at(-1)), "weis-metocean.yaml")).toBe(weis);
  });

  test.each([
    ["Wind at hub (m/s)", 150],
    ["ws100 (m/s)", 100],
    ["Wind speed (m/s)", 10],
  ])("take %s to be at %i m", async (name, height) => {
    const content = seaRecord({ years: 1, wind: true }).replace("Wind speed (m/s)", name);
    const source = await read(content, { columns: ["2", "4"] });
    const { data } = await run(source, { returnPeriods: [1], directions: 12, set: "outer", hubHeight: 150 });
    expect([data.windProfile.height, "tp" in data.contours[0].seasByWind[0]]).toEqual([height, false]);
  });

  test.each([
    ["huseby-2015", {}, "not-applicable"],
    ["vanem-2019", { shear: 14 }, "invalid-argument"],
  ])("are refused for %s with %j", async (name, more, code) => {
    expect(await codeOf(() => run(model(name), { ...turbine, ...more }))).toBe(code);
  });
});

describe("return values", () => {
  test("of a model are its own law's", async () => {
    const [{ variable, value }] = (await run(model("huseby-2015"), quick)).data.returnValues;
    expect([variable, value]).toEqual([
      "Hs",
      expect.closeTo(0.701 + 2.259 * Math.log((50 * 8766) / 3) ** (1 / 1.285), 3),
    ]);
  });

  test("of one variable are those beside a contour, and hold the truth, for groups too", async () => {
    const storm = (month) => ({ scale: month <= 6 ? 1 : 0.5, direction: 0 });
    const content = stormySea({ years: 30, storm });
    const settings = { returnPeriods: [10], months: "1-6,7-12" };
    const alone = await run(await read(content, { columns: ["hs"] }), settings);
    const beside = await run(await read(content, { columns: ["hs", "tz"] }), {
      ...settings,
      directions: 12,
      set: "outer",
    });
    const { contours, returnValues } = alone.data;
    const numbers = (entries) => entries.flatMap(({ value, lower, upper }) => [value, lower, upper]);
    expect([contours, returnValues.length]).toEqual([[], 3]);
    expect(numbers(returnValues)).toEqual(
      numbers(beside.data.returnValues.filter(({ variable }) => variable === "Hs")).map((value) =>
        expect.closeTo(value, 4),
      ),
    );
    for (const [i, scale] of [1, 0.5].entries()) {
      const [{ lower, upper }, truth] = [returnValues[i + 1], trueHeight(scale, 365.25 / STORM_DAYS / 2, 10)];
      expect([lower < truth, truth < upper]).toEqual([true, true]);
    }
    expect(alone.svg()).toMatch(/Return period.*Storm peaks/s);
    expect(readResult(alone.files().at(-1)).summary).toEqual(alone.summary);
  });
});

test.each([
  [2, { directions: 48, by: "season" }],
  [3, { directions: 54, hubHeight: 100 }],
])("units, column order and row order change no table in %i-D", async (dimension, more) => {
  const random = seeded(dimension);
  const [, ...lines] = seaRecord({ years: 3, seed: dimension, wind: true })
    .trim()
    .split("\n")
    .filter((_, i) => i % 3 === 0);
  const rows = lines.map((line) => line.split(","));
  const shuffled = (items) =>
    items
      .map((item) => [random.uniform(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const tables = async (columns, ownRows) => {
    const content = [
      ["time", ...columns.map(([name]) => name)],
      ...ownRows.map((row) => [row[0], ...columns.map(([, at, size]) => row[at] / size)]),
    ].join("\n");
    const source = await read(content, { columns: times(dimension, (d) => String(d + 2)) });
    const { data } = await run(source, { returnPeriods: [2], wavePeriods: [5, 7, 9], ...more });
    const inSi = (point) =>
      columns
        .map(([, at, size], d) => [at, point[d] * size])
        .sort()
        .map(([, value]) => value);
    return data.contours.flatMap(({ designConditions, seasByWind = [] }) => [
      ...designConditions
        .toSorted((a, b) => a.label.localeCompare(b.label))
        .flatMap(({ point, sea }) => [...inSi(point), sea.tp]),
      ...seasByWind.flatMap(({ hs, tp }) => [hs, tp]),
    ]);
  };
  const plain = [
    ["Hs (m)", 1, 1],
    ["Tz (s)", 2, 1],
    ["Wind speed (m/s)", 3, 1],
  ].slice(0, dimension);
  const other = [["Hs (ft)", 1, 0.3048], plain[1], ["Wind speed (kn)", 3, 1852 / 3600]].slice(0, dimension);
  const expected = (await tables(plain, rows)).map((value) => expect.closeTo(value, 2));
  expect(await tables(other, shuffled(rows))).toEqual(expected);
  expect(await tables([...other.slice(1), other[0]], rows.toReversed())).toEqual(expected);
  expect(await tables(plain.toReversed(), rows)).toEqual(expected);
});

test("every sea in the tables and slices is possible, and within the contour", async () => {
  const outcome = await run(model("vanem-2019"), {
    ...quick,
    samples: 20_000,
    estimator: "importance",
    steepness: 0.05,
  });
  const [contour] = outcome.data.contours;
  const slices = text(outcome, "slices.csv")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(-3).map(Number));
  const seas = [
    ...contour.designConditions.map(({ point }) => point),
    ...slices.map(([tz, hs, wind]) => [hs, tz, wind]),
  ];
  const steepest = (points) => Math.max(...points.map(([hs, tz]) => (2 * Math.PI * hs) / (9.81 * tz ** 2)));
  expect([steepest(seas), steepest(contour.vertices) > 0.1]).toEqual([expect.closeTo(0.05, 5), true]);
  const random = seeded(1);
  for (const direction of times(100, () => random.direction(3)))
    expect(reach(seas, direction)).toBeLessThanOrEqual(reach(contour.vertices, direction) + 1e-7);
  expect(
    steepest([
      upperPoint(contour, {
        axis: 0,
        given: { axis: 1, value: 6 },
        steepnessLimit: outcome.data.steepnessLimit,
      }),
    ]),
  ).toBeCloseTo(0.05, 5);
});
