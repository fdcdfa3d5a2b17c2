import { readFileSync } from "node:fs";
import { join } from "node:path";
import { designPoint } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { linearResponse, mostProbableMaximum, oscillator, seaState } from "@envcontour/response";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/random.ts";
import { contourStudy, presets, readRecordSource, recordFromArrays, responseStudy } from "../src/index.ts";

const backend = await highsBackend();
const error = (found, wanted) => Math.abs(found / wanted - 1);
const run = (source, asked, settings = {}) =>
  responseStudy(source, {
    backend,
    ...asked,
    settings: { returnPeriods: [1, 10], directions: 12, ...settings },
  });
const values = ({ data }) => data.responses.flatMap(({ levels }) => levels.map(({ longTerm }) => longTerm));
const NINE = { resonances: [[9, 0.1]] };
const heave = linearResponse(oscillator({ period: 9, damping: 0.1 }));

// A climate whose answer can be simulated: a storm every 40 rows of 3 h, with an exponential peak and its own steepness.
const STORMS_A_YEAR = 8766 / 120;
const seaOf = ([chance, steep], row, random) => {
  const rise = Math.exp(-(((row - 20) / 5) ** 2));
  const hs = (0.8 + rise * (1.2 - 0.7 * Math.log(chance))) * (0.96 + 0.08 * random.uniform());
  return { hs, tz: (3 + 1.8 * Math.sqrt(hs)) * (1 + 0.3 * steep * rise) };
};

/** Its storms are spread evenly over their law, so that a few years have little chance in them. */
async function climate(years, edit = (sea) => sea, names = ["Hs (m)", "Tz (s)"], hours = 3) {
  const random = seeded(5);
  const count = Math.round(years * STORMS_A_YEAR);
  const seas = Array.from({ length: count }, (_, i) => [
    (i + 0.5) / count,
    (0.618034 * i + 0.5) % 1,
    random.uniform(),
  ])
    .sort((a, b) => a[2] - b[2])
    .flatMap((storm) => Array.from({ length: 40 }, (_, row) => seaOf(storm, row, random)))
    .map(({ hs, tz }) => ({ hs, tz: tz + 0.02 * random.normal() }))
    .filter((_, row) => row % (hours / 3) === 0)
    .map(edit);
  const columns = Object.fromEntries(
    names.map((name, d) => [name, seas.map((sea) => Object.values(sea)[d])]),
  );
  const times = seas.map((_, row) => Date.UTC(1990, 0, 1, hours * row));
  return { kind: "record", name: "climate", record: await recordFromArrays({ times, columns }) };
}
const sea = await climate(4);
const plain = await run(sea, NINE);

test("long-term values agree with the largest responses of 1,500 simulated years", async () => {
  const [random, years] = [seeded(8), 1500];
  const largest = Float64Array.from({ length: years * STORMS_A_YEAR }, () => {
    const storm = [random.uniform(), random.uniform()];
    let most = 0;
    for (let row = 17; row <= 23; row++) {
      const { sigma, nu } = heave(seaState(seaOf(storm, row, random), "pm"));
      // The exact law of the largest of its Rayleigh peaks.
      most = Math.max(
        most,
        sigma * Math.sqrt(-2 * Math.log(-Math.expm1(Math.log(random.uniform()) / (nu * 10800)))),
      );
    }
    return most;
  }).sort();
  const source = await climate(20);
  const simulated = [largest.at(-years), largest.at(-years / 10)];
  const over = async (tail) =>
    values(await run(source, NINE, { spectrum: "pm", tail })).map((value, i) => value / simulated[i] - 1);
  for (const excess of await over("pot")) expect(Math.abs(excess)).toBeLessThan(0.015);
  // A predictive tail adds a margin for what 20 years leave open, which grows with the return period.
  const [oneYear, tenYears] = await over("predictive");
  expect(Math.abs(oneYear)).toBeLessThan(0.015);
  expect(tenYears).toBeGreaterThan(0);
  expect(tenYears).toBeLessThan(0.05);
});

test("the governing sea is the worst possible one of the contour, and the fractile joins it to the design value", async () => {
  const source = await climate(2, ({ hs, tz }, row) => ({ hs, tz, wind: 3 + 2 * hs + Math.sin(row) }), [
    "Hs (m)",
    "Tz (s)",
    "Wind (m/s)",
  ]);
  for (const own of [sea, source]) {
    const settings = { returnPeriods: [5], directions: 24, tail: "pot", steepness: 0.055 };
    const { contours, steepnessLimit } = (await contourStudy(own, { backend, settings })).data;
    const periods = [5, 16];
    const { responses } = (await run(own, { resonances: periods.map((period) => [period, 0.05]) }, settings))
      .data;
    const steepness = responses.map(({ levels: [{ governing, longTerm, fractile }] }, i) => {
      const model = linearResponse(oscillator({ period: periods[i], damping: 0.05 }));
      const inSea = ([hs, tz]) => mostProbableMaximum(model(seaState({ hs, tz })), 3);
      expect(governing.mostProbable).toBeCloseTo(inSea(governing.point), 6);
      expect(
        error(governing.mostProbable, designPoint(contours[0], inSea, { steepnessLimit }).value),
      ).toBeLessThan(0.003);
      expect(fractile).toBeCloseTo(
        Math.exp(-10800 * governing.nu * Math.exp(-0.5 * (longTerm / governing.sigma) ** 2)),
        9,
      );
      return (2 * Math.PI * governing.point[0]) / (9.81 * governing.point[1] ** 2);
    });
    expect(Math.max(...steepness)).toBeCloseTo(0.055, 5);
  }
});

test("a table, a function, feet and peak periods all give the oscillator's values", async () => {
  const rao = oscillator({ period: 9, damping: 0.1 });
  const rows = Array.from({ length: 300 }, (_, i) => [(i + 1) / 500, rao((Math.PI * (i + 1)) / 250), 0]);
  const raos = [{ name: "rao.csv", content: ["Frequency (Hz),Heave (m/m),Sway (m/m)", ...rows].join("\n") }];
  const others = await run(sea, { raos, responses: [{ name: "Own", model: heave }] });
  expect(others.data.warningCodes).toContain("zero-response");
  const inFeet = await climate(4, (own) => ({ hs: own.hs / 0.3048, tp: seaState(own).tp }), [
    "Hs (ft)",
    "Tp (s)",
  ]);
  const found = [...values(others), ...values(await run(inFeet, NINE))];
  expect(found).toHaveLength(6);
  for (const [i, value] of found.entries()) expect(error(value, values(plain)[i % 2])).toBeLessThan(0.003);
});

test("copies of one station give its own values, and a trend raises single waves as it does Hs", async () => {
  const { times, points } = sea.record;
  const rows = Array.from(times, (time, row) => [
    new Date(time).toISOString(),
    ...points.coordinates.subarray(2 * row, 2 * row + 2),
  ]);
  const copies = ["a", "b", "c"].map((name) => ({
    name,
    content: ["time,Hs (m),Tz (s)", ...rows].join("\n"),
  }));
  const pooled = await run(await readRecordSource(copies, { pool: true }), NINE);
  expect(pooled.verdict()[0]).toMatch(/^3 stations are pooled/);
  for (const [i, value] of values(pooled).entries())
    expect(error(value, values(plain)[i])).toBeLessThan(0.003);

  const inYear = async (referenceYear) =>
    values(await run(sea, { quantities: ["wave-height"] }, { trend: 0.1, referenceYear }))[0];
  expect(error((await inYear(2002)) / (await inYear(1992)), 1.1)).toBeLessThan(0.006);
});

test("a machine that shuts down is governed by its highest working sea", async () => {
  const model = ({ hs }) => ({ sigma: hs < 3 ? hs : 0.1 * hs, nu: 0.2 });
  const [, { governing }] = (await run(sea, { responses: [{ name: "Thrust", model }] })).data.responses[0]
    .levels;
  expect(governing.point[0]).toBeCloseTo(3, 2);
});

test("the files hold both pictures and the command, and users' names stay text", async () => {
  const raos = [{ name: "short.csv", content: "Period,<b>x (m/m)\n3,1\n4,2\n5,2\n6,2" }];
  const outcome = await run(sea, { raos, quantities: ["crest"], depth: 8 });
  const files = Object.fromEntries(outcome.files().map(({ name, content }) => [name, content]));
  expect(files["response-contours.svg"].match(/data-layer="isoline"/g)).toHaveLength(6);
  expect(files["response-return-periods.svg"]).toContain("storms");
  expect(files["report.html"]).not.toContain("<b>x");
  expect(files["responses.csv"]).toContain("RAO table too short");
  expect(JSON.parse(files["response.json"]).warningCodes).toEqual(
    expect.arrayContaining(["rao-coverage", "shallow-water"]),
  );
  expect(outcome.command).toContain("response climate --rao short.csv --quantity crest --depth 8");
});

describe("the first line", () => {
  test("is no alarm for a sound record", () => expect(plain.alarm).toBeUndefined());

  test("has the verdict on a coarse record and on a short one", async () => {
    expect((await run(await climate(6, undefined, undefined, 24), NINE)).summary[0].title).toMatch(
      /^Not for design.*24 h/,
    );
    const short = await run(sea, NINE, { returnPeriods: [1, 100] });
    expect(short.summary[0].title).toMatch(/^Not for design \(100-year\)/);
    expect(short.data.responses[0].levels.map(({ notForDesign }) => notForDesign)).toEqual([undefined, true]);
  });

  test("gives the response with and without suspect rows that decide it", async () => {
    const outcome = await run(
      await climate(4, (own, row) => (row % 4000 === 1000 ? { hs: 9, tz: 8.5 } : own)),
      NINE,
    );
    const [, kept, dropped] =
      /^Suspect rows decide: the 10-year Resonance.* is (\S+) m with them, and (\S+) m without/.exec(
        outcome.alarm,
      );
    expect(error(kept, values(outcome)[1])).toBeLessThan(0.005);
    expect(error(dropped, values(plain)[1])).toBeLessThan(0.005);
  });
});

test.each([
  [{}, {}, /no response to study/],
  [NINE, { by: "month" }, /not computed by month, sector or direction/],
  [NINE, { hubHeight: 150 }, /`hubHeight` is for contours/],
  [NINE, { buffered: true }, /`buffered` is for contours/],
  [NINE, { polar: true }, /not computed by month, sector or direction/],
  [NINE, { tail: "empirical" }, /not from counted rows/],
  [NINE, { returnPeriods: undefined }, /Give return periods/],
  [
    { responses: [{ name: "Own", model: () => ({ sigma: Number.NaN, nu: 1 }) }] },
    {},
    /^Own: At Hs .* sigma is NaN/,
  ],
])("what cannot be studied is refused: %#", async (asked, settings, message) => {
  await expect(run(sea, asked, settings)).rejects.toThrow(message);
});

test("a source without storms or without a known period is refused", async () => {
  await expect(run({ kind: "model", name: "model", model: presets["huseby-2015"] }, NINE)).rejects.toThrow(
    /Give a record/,
  );
  await expect(run(await climate(1, undefined, ["Hs (m)", "Period (s)"]), NINE)).rejects.toThrow(
    /not known to be Tz/,
  );
});

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) console.warn("Skipping the responses on real records: ENVCONTOUR_DATA is not set.");

test.skipIf(!folder).each([
  ["buoy-A.txt", [16.4, 22.16, 23.89], 7.55],
  ["buoy-B.txt", [14.96, 27.85, 33.8], 8.31],
])("%s has the reference's long-term values", async (name, wanted, logCycles) => {
  const source = await readRecordSource({ name, content: readFileSync(join(folder, name)) });
  const outcome = await run(source, NINE, { returnPeriods: [1, 20, 50], spectrum: "pm" });
  for (const [i, value] of values(outcome).entries()) expect(error(value, wanted[i])).toBeLessThan(0.01);
  expect(error(outcome.data.responses[0].logCycles, logCycles)).toBeLessThan(0.01);
});
