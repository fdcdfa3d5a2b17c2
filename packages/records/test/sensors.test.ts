import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";
import { readRecord } from "../src/index.ts";

const HOUR = 3_600_000;
const START = Date.UTC(2001, 0, 1);
const rowsOf = (options) =>
  seaRecord(options)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map((cell, i) => (i === 0 ? cell : Number(cell))));
const year = rowsOf({ years: 1 });
const decade = rowsOf({ years: 10 }).filter((_, i) => i % 3 === 0);
const read = (rows, options = {}, header = "time,Hs (m),Tz (s)") =>
  readRecord({ name: "sea.csv", content: [header, ...rows.map((row) => row.join())].join("\n") }, options);
const changed = (rows, change) => rows.map(([time, hs, tz], i) => [time, ...(change(i, hs, tz) ?? [hs, tz])]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const hoursOf = ({ suspects = [] }, reason) =>
  suspects.filter((suspect) => suspect.reason === reason).map(({ start }) => (start - START) / HOUR);

describe("a sound record raises nothing", () => {
  test.each([2, 3, 4])("with seed %i, at any sampling interval", async (seed) => {
    const rows = rowsOf({ years: 4, seed });
    for (const step of [1, 3, 6, 12, 24]) {
      expect(codes(await read(rows.filter((_, i) => i % step === 0)))).toEqual([
        ...(step > 3 ? ["coarse-interval"] : []),
        ...(step > 12 ? ["not-for-design"] : []),
      ]);
    }
  });

  test("with its rows in no order", async () => {
    const random = seeded(1);
    const shuffled = changed(decade, () => decade[Math.floor(random.uniform() * decade.length)].slice(1));
    expect(codes(await read(shuffled))).toEqual([]);
  });

  test("rounded coarsely, through calm spells of two weeks", async () => {
    const calm = (i) => Math.min(1, Math.max(0.03, (Math.abs((i % 2000) - 1000) - 170) / 100));
    for (const round of [Math.round, Math.ceil]) {
      const record = await read(
        changed(year, (i, hs, tz) => [round(2 * hs * calm(i)) / 2, calm(i) < 0.1 ? 4 : Math.round(tz)]),
      );
      expect([codes(record), record.report.rowsSkipped]).toEqual([[], 0]);
    }
  });

  test("with daily values repeated for every hour", async () => {
    expect((await read(changed(year, (i) => year[i - (i % 24)].slice(1)))).report.rowsSkipped).toBe(0);
  });

  test("with a storm that rises from 2 to 16 m in six hours", async () => {
    const storm = (i) => 2 + 14 * Math.exp(-(((i - 5000) / 3.5) ** 2));
    const rows = changed(year, (i) =>
      Math.abs(i - 5000) < 20 ? [storm(i), 3.6 * Math.sqrt(storm(i))] : undefined,
    );
    for (const step of [1, 2])
      expect((await read(rows.filter((_, i) => i % step === 0))).suspects).toBeUndefined();
  });
});

describe("spikes", () => {
  test("are all found, alone, side by side, in turns, at the ends and beside a gap", async () => {
    const hours = [0, 100, 2000, 2001, 2002, 2003, 3000, 3002, 3004, 4000, 6000, year.length - 1];
    const rows = changed(year, (i) => (hours.includes(i) ? [20 + (i % 7), 15] : undefined));
    const record = await read(rows.filter((_, i) => i <= 4000 || i > 4100));
    expect(hoursOf(record, "lone spike")).toEqual(hours);
    for (const { row, values } of record.suspects) expect(record.points.coordinates[2 * row]).toBe(values[0]);
  });

  test("are named and kept, dropped, or not looked for", async () => {
    const rows = changed(year, (i, _, tz) => (i === 500 ? [12, tz] : undefined));
    const [kept, dropped, off] = await Promise.all(
      [undefined, "drop", "off"].map((screen) => read(rows, { screen })),
    );
    expect(kept.warnings).toEqual([
      expect.objectContaining({
        code: "lone-spike",
        message: expect.stringContaining("Hs 12 m on 2001-01-21 20:00"),
      }),
    ]);
    expect([off.warnings, off.points]).toEqual([[], kept.points]);
    const without = await read(year.toSpliced(500, 1));
    expect([dropped.points, dropped.observedHours]).toEqual([without.points, without.observedHours]);
    expect(dropped.report.skipped).toEqual([
      { reason: "lone spike", rows: 1, firstFile: "sea.csv", firstLine: 502 },
    ]);
  });

  test("are found in a period, in feet, and without timestamps or names", async () => {
    const rows = changed(year, (i, hs, tz) => [(i === 700 ? 12 : hs) / 0.3048, i === 900 ? 40 : tz]);
    expect(hoursOf(await read(rows, {}, "time,Hs (ft),Tz (s)"), "lone spike")).toEqual([700, 900]);
    const bare = await read(
      rows.map((row) => row.slice(1)),
      {},
      "a,b",
    );
    expect(bare.suspects.map(({ line }) => line)).toEqual([702, 902]);
  });
});

test("a steep row is suspect past breaking, or past 0.11 where its neighbours are not", async () => {
  const period = (hs, steepness) => Math.sqrt((2 * Math.PI * hs) / (9.81 * steepness));
  const steepness = (i) =>
    i === 100 ? 0.12 : i >= 200 && i < 210 ? 0.12 : i >= 300 && i < 310 ? 0.15 : 0.04;
  const record = await read(changed(year, (i, hs) => [hs, period(hs, steepness(i))]));
  expect(hoursOf(record, "impossibly steep")).toEqual([
    100,
    ...Array.from({ length: 10 }, (_, i) => 300 + i),
  ]);
});

describe("a stuck sensor is not observed time", () => {
  const during = (change) =>
    changed(year, (i, hs, tz) => (i >= 1000 && i < 1200 ? change(hs, tz) : undefined));
  test.each([
    ["both values frozen", () => year[999].slice(1), "frozen value"],
    ["the height frozen", (_, tz) => [year[999][1], tz], "frozen value"],
    ["the period frozen", (hs) => [hs, year[999][2]], "frozen value"],
    ["zero heights", (_, tz) => [0, tz], "run of zeros"],
    ["zero periods", (hs) => [hs, 0], "run of zeros"],
    ["both zero", () => [0, 0], "run of zeros"],
  ])("%s", async (_, change, reason) => {
    const [record, sound] = [await read(during(change)), await read(year.toSpliced(1000, 200))];
    expect([record.points, record.observedHours]).toEqual([sound.points, sound.observedHours]);
    expect(record.suspects).toMatchObject([{ reason, rows: 200, start: START + 1000 * HOUR }]);
    expect((await read(during(change), { screen: "off" })).observedHours).toBe(year.length);
  });
});

describe("a step", () => {
  const july = (year) => (Date.UTC(year, 6) - START) / HOUR / 3;
  test.each([
    [0, 1.3, Infinity],
    [1, 0.87, Infinity],
    [0, 1.5, july(2008)],
  ])("in variable %i by a factor of %f is dated to half a year", async (variable, factor, until) => {
    const rows = changed(decade, (i, ...values) =>
      i >= july(2005) && i < until ? values.with(variable, values[variable] * factor) : values,
    );
    const { steps } = await read(rows);
    expect(steps).toMatchObject([{ variable, change: expect.closeTo(factor - 1, 1) }]);
    expect(Math.abs(steps[0].start - Date.UTC(2005, 6))).toBeLessThan(4400 * HOUR);
    expect(steps[0].end === undefined).toBe(until === Infinity);
  });

  test("is not seen where the early years lack their winters", async () => {
    expect(
      (await read(decade.filter(([time]) => time > "2006" || /-0[4-9]-/.test(time)))).steps,
    ).toBeUndefined();
  });
});

const folder = process.env.ENVCONTOUR_DATA;
describe.skipIf(!folder)("real records (ENVCONTOUR_DATA)", () => {
  const site = (name) =>
    readRecord({ name, content: readFileSync(join(folder, name)) }, { columns: ["hs", "tz"] });
  const days = ({ suspects }, wanted) => [
    ...new Set(
      suspects
        .filter(({ reason }) => reason === wanted)
        .map(({ start }) => new Date(start).toISOString().slice(0, 10)),
    ),
  ];

  test.each([
    "buoy-A.txt",
    "buoy-B.txt",
    "north-sea-2014.csv",
    "long/angourie.csv.gz",
    "long/ndbc-46026.csv.gz",
  ])("%s raises nothing", async (name) => {
    const { suspects, steps, warnings } = await site(name);
    expect([suspects, steps, warnings]).toEqual([undefined, undefined, []]);
  });

  test("44005 has its known spikes, and one of 4.3 m between rows of 1.2 and 1.4", async () => {
    expect(days(await site("long/ndbc-44005.csv.gz"), "lone spike")).toEqual([
      "1979-05-13",
      "1979-06-27",
      "1979-08-22",
      "1980-01-27",
    ]);
  });

  test("42040's hurricanes are no spikes at 1, 3 or 6 hours, and its calm periods of January 2017 are named", async () => {
    const name = "long/ndbc-42040.csv.gz";
    const record = await site(name);
    expect(record.suspects.filter(({ values }) => values[0] > 2)).toEqual([]);
    expect(new Set(days(record, "calm-sea period").map((day) => day.slice(0, 7)))).toEqual(
      new Set(["2017-01"]),
    );
    const [header, ...lines] = gunzipSync(readFileSync(join(folder, name)))
      .toString()
      .trim()
      .split("\n");
    for (const step of [3, 6]) {
      for (let phase = 0; phase < step; phase++) {
        const content = [header, ...lines.filter((line) => line.slice(11, 13) % step === phase)].join("\n");
        const { suspects = [] } = await readRecord({ name, content }, { columns: ["hs", "tz"] });
        expect(suspects.filter(({ values }) => values[0] > 2)).toEqual([]);
      }
    }
  });

  test("Crowdy Head's period steps up in 2007", async () => {
    const [{ variable, start }] = (await site("long/crowdy-head.csv.gz")).steps;
    expect([variable, new Date(start).getUTCFullYear()]).toEqual([1, 2007]);
  });
});
