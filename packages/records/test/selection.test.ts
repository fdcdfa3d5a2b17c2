import { describe, expect, it } from "vitest";
import { readRecord } from "../src/index.js";
import { codes, expectError, expectStates, iso, read, skipped, states } from "./series.js";

const rows = states(24);
const withColumns = (names, cells, list = rows) =>
  `time,hs (m),tz (s),${names}\n${list.map(({ time, hs, tz }, at) => `${iso(time)},${hs},${tz},${cells(at)}\n`).join("")}`;
const without = (...left) => rows.filter((_, at) => !left.includes(at));
const columns = ["hs", "tz"];

describe("quality flags", () => {
  const flag = (at) => ({ 3: 3, 7: 4, 9: 2 })[at] ?? 1;

  it.each(["Q_FLAG", "waveFlagPrimary", "hs_QC", "qc_flag", "TIME_QC", "tz_qartod_aggregate", "VHM0_QC"])(
    "%s skips doubtful and bad rows, and is no variable",
    async (name) => {
      const record = await read(withColumns(name, flag));
      expectStates(record, without(3, 7));
      expect(skipped(record)).toEqual({ "quality flag": 2 });
      expect(record.observedHours).toBe(22);
      expect(record.warnings[0].message).toContain(`line 5: "${name}" marks 2 rows`);
      expect(record.warnings[0].message).toContain(`up to ${Math.max(rows[3].hs, rows[7].hs)} m`);
      expectStates(await read(withColumns(name, flag), { screen: "off" }), rows);
    },
  );

  it("is silent where all is good, or the flag is another variable's", async () => {
    expect(codes(await read(withColumns("qc", () => 1)))).toEqual([]);
    const other = await read(
      withColumns("TEMP,TEMP_QC,waveFlagSecondary", () => "8,4,3"),
      { columns },
    );
    expect([other.report.rowsUsed, codes(other)]).toEqual([24, []]);
  });

  it.each([
    ["flag", flag],
    ["quality", flag],
    ["qc", (at) => +(at === 3)],
    ["qc", (at) => (at === 3 ? "X" : "")],
  ])("mentions %s, whose scale it does not know", async (name, cells) => {
    const record = await read(withColumns(name, cells));
    expect([record.report.rowsUsed, codes(record)]).toEqual([24, ["unknown-flag"]]);
  });

  it("reads flags in words", async () =>
    expectStates(await read(withColumns("qc", (at) => (at === 2 ? "Suspect" : "good"))), without(2)));

  it("says how to go on where every row is flagged", () =>
    expectError(read(withColumns("qc", () => 4)), "invalid-data", /no row is left.*`screen: off`/));
});

describe("conditions", () => {
  const text = withColumns(
    "flag,sensor,dir",
    (at) => `${at % 3},${at < 12 ? "North Bank" : "007"},${15 * at}`,
  );

  it.each([
    [["flag==1"], (at) => at % 3 === 1],
    [[" flag = 1, 2 "], (at) => at % 3 > 0],
    [["FLAG!=0", "sensor==north bank"], (at) => at % 3 > 0 && at < 12],
    [["flag<2", "'sensor'=='007'"], (at) => at % 3 < 2 && at >= 12],
    [["flag>=0", "time>=2020-01-01 05:00", "hour<20"], (at) => at >= 5 && at < 20],
    [["flag<=2", "time<=2020-01-01", "year==2020"], () => true],
  ])("%j keeps its rows, with no warning", async (where, keeps) => {
    const record = await read(text, { columns, where });
    expectStates(
      record,
      rows.filter((_, at) => keeps(at)),
    );
    expect(record.report.rowsUsed + (skipped(record)["filtered out"] ?? 0)).toBe(24);
    expect(codes(record)).not.toContain("biased-filter");
    expect(codes(record)).not.toContain("unknown-flag");
  });

  it.each([
    ["dir<90", /`by: sector`/],
    ["significant wave height<3", /too low/],
    ["month==1", /`months`/],
  ])("warns that %s misleads", async (condition, message) => {
    const long = withColumns("dir", (at) => at % 360, states(800));
    const { warnings } = await read(long, { columns, where: [condition] });
    expect(warnings.find(({ code }) => code === "biased-filter")?.message).toMatch(message);
  });

  it.each([
    "flag",
    "==1",
    "flag==",
    "flag==1,",
    "flag==1 && hs>2",
    "hs>1,5",
    "hs>high",
    "hs==2m",
    "time>2005",
    "nothing==1",
    "process.exit(1)==1",
  ])("refuses %s", (condition) =>
    expectError(read(text, { columns, where: [condition] }), "invalid-argument", /`where`/),
  );

  it("says when nothing is left", () =>
    expectError(
      read(text, { columns, where: ["flag==7"] }),
      "invalid-data",
      /no row is left.*"0", "1", "2".*`where`/,
    ));
});

describe("directions", () => {
  it("follows its rows through sorting and skipping, and drops none", async () => {
    const lines = withColumns("MWD", (at) => ({ 1: 999, 2: "", 3: 360, 4: -99 })[at] ?? 15 * at)
      .trim()
      .split("\n");
    lines[6] = `${iso(rows[5].time)},-999,5,75`;
    const record = await read([lines[0], ...lines.slice(1).reverse()].join("\n"), { findDirection: true });
    expectStates(record, without(5));
    expect(record.direction).toMatchObject({ name: "MWD", convention: "from" });
    expect([...record.direction.degrees.slice(0, 7)]).toEqual([
      0,
      Number.NaN,
      Number.NaN,
      0,
      Number.NaN,
      90,
      105,
    ]);
  });

  it.each([
    ["WDIR,VMDR_SW1,VPED,VMDR", "VMDR", "from"],
    ["wind direction,peak direction,directional spread,swell direction", "peak direction", "unknown"],
    ["D10,a,b,sea_surface_wave_to_direction", "sea_surface_wave_to_direction", "towards"],
    ["WDIR,a,b,c", "WDIR", "from"],
  ])("finds in %s the column %s", async (names, name, convention) => {
    const record = await read(
      withColumns(names, () => "1,2,3,4"),
      { columns, findDirection: true },
    );
    expect(record.direction).toMatchObject({ name, convention });
    expect(codes(record).includes("wind-direction")).toBe(name === "WDIR");
  });

  it.each([
    ["theta", "-90", 270],
    ["theta (rad)", String(Math.PI), 180],
    ["theta", "WSW", 247.5],
  ])("reads %s of %s as %d", async (name, cell, degrees) => {
    const { direction } = await read(
      withColumns(name, () => cell),
      { directionColumn: "theta" },
    );
    expect(direction.degrees[0]).toBeCloseTo(degrees, 9);
  });

  it("has none in a file without the column, or where its own flag is bad", async () => {
    const later = states([30, 31]);
    const record = await readRecord(
      [
        { name: "a", content: withColumns("dir,dir_qc", (at) => `10,${at === 0 ? 4 : 1}`) },
        { name: "b", content: withColumns("x", () => 1, later) },
      ],
      { columns, findDirection: true },
    );
    expect([...record.direction.degrees]).toEqual([
      Number.NaN,
      ...Array(23).fill(10),
      Number.NaN,
      Number.NaN,
    ]);
  });

  it("is read only when asked for, and refused where there is none", async () => {
    expect(
      (
        await read(
          withColumns("dir", () => 5),
          { columns },
        )
      ).direction,
    ).toBeUndefined();
    await expectError(
      read(
        withColumns("x", () => 5),
        { findDirection: true },
      ),
      "invalid-data",
      /`directionColumn`/,
    );
    await expectError(
      read(
        withColumns("x", () => 5),
        { directionColumn: "hs" },
      ),
      "invalid-argument",
      /not directions/,
    );
  });
});
