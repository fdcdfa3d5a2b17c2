import { describe, expect, it } from "vitest";
import { readRecord } from "../src/index.js";
import { codes, csv, expectError, expectStates, iso, read, skipped, states } from "./series.js";

const rows = states(100);
const withValue = (hs: number, header?: string, count = 3): string =>
  csv(
    [
      ...rows,
      ...states(100 + count)
        .slice(100)
        .map((row) => ({ ...row, hs })),
    ],
    header,
  );

describe("fill values", () => {
  it.each([-999, -9999, -99.9, -9, 99, 99.99, 999.900024, 9999, -32767, 9.96921e36])(
    "skips a height of %f, and says so",
    async (value) => {
      const record = await read(withValue(value));
      expectStates(record, rows);
      expect(skipped(record)).toEqual({ "fill value": 3 });
      expect(record.warnings).toEqual([
        { code: "fill-value", settings: ["missingValues"], message: expect.stringContaining("line 102") },
      ]);
    },
  );

  it("skips a far code in an unknown variable, and asks about a nearer one", async () => {
    expectStates(await read(withValue(-999, "time,a,b")), rows);
    await expectError(
      read(withValue(99, "time,a,b")),
      "ambiguous-input",
      /line 102: 99 in "a".*`missingValues: 99`/,
    );
    await expectError(read(withValue(9.99)), "ambiguous-input", /9.99 in "Hs"/);
    await expectError(read(withValue(88.88)), "ambiguous-input", /not a possible height/);
  });

  it("skips declared values without a warning, and keeps all when none is declared", async () => {
    const record = await read(withValue(99, "time,a,b"), { missingValues: [99] });
    expectStates(record, rows);
    expect(record.warnings).toEqual([]);
    const kept = await read(withValue(99, "time,a,b"), { missingValues: [] });
    expect(kept.report.rowsUsed).toBe(103);
    expect(codes(kept)).toEqual(["suspect-value"]);
  });

  it("keeps nines that lie among the other values", async () => {
    const record = await read("pressure (hPa),Hs (cm),Tp (s)\n999,99,9.99\n1012,250,12\n1003,40,7\n");
    expect(record).toMatchObject({ report: { rowsUsed: 3 }, warnings: [] });
    expect((await read(withValue(9.99, undefined, 1))).report.rowsUsed).toBe(101);
  });

  it("warns of other odd values", async () => {
    expect(codes(await read(withValue(-1, "time,a,b")))).toEqual(["suspect-value"]);
    expect(codes(await read(withValue(777, "time,a,b")))).toEqual(["suspect-value"]);
    expect(codes(await read(withValue(0, "time,Tp,Tz", 1)))).toEqual(["zero-period"]);
    expect(codes(await read(withValue(0, "time,Tp,Tz")))).toEqual(["run-of-zeros"]);
  });

  it("skips a few negative heights, and refuses many", async () => {
    const record = await read(withValue(-1));
    expectStates(record, rows);
    expect(codes(record)).toEqual(["negative-value"]);
    await expectError(read(withValue(-1, undefined, 30)), "ambiguous-input", /negative.*`missingValues: -1`/);
    expect((await read(withValue(-1, "time,eastward wind speed,Tz", 30))).report.rowsUsed).toBe(130);
  });
});

describe("compass directions", () => {
  const text = "hs,tp,mean_wave_direction\n1,8,350\n2,9,5\n";
  it("never takes one that was not named", async () => {
    expect((await read(text)).variables.map(({ name }) => name)).toEqual(["hs", "tp"]);
    await expectError(read(text.replace("tp", "wind")), "ambiguous-input", /compass.*`columns: hs,wind`\./);
  });
  it("warns of one that was named, or that looks like one", async () => {
    expect(codes(await read(text, { columns: ["hs", "dir"] }))).toEqual(["compass-direction"]);
    expect(codes(await read("1,350\n2,5\n"))).toEqual(["compass-direction"]);
  });
});

describe("NDBC files", () => {
  const date = (time: number): string[] => iso(time).split(/\D/).slice(0, 5);
  const header =
    "#YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES\n#yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa\n";
  const tenMinutes = (absent: string): string[] =>
    rows.flatMap(({ time, hs, tz }) =>
      [0, 1, 2, 3, 4, 5].map((step) => {
        const waves = step === 0 ? `${hs} 11.00 ${tz}  99` : absent;
        return `${date(time + step * 600_000).join(" ")}  99  5.0  6.1 ${waves}  999.${step}`;
      }),
    );

  it.each([
    ["historical", tenMinutes("99.00 99.00 99.00 999")],
    ["real-time", tenMinutes("MM MM MM MM").reverse()],
  ])("reads hourly waves from a %s 10-minute file", async (_, lines) => {
    const text = header + lines.join("\n");
    const record = await read(text, { columns: ["hs", "tz"] });
    expectStates(record, rows);
    expect(record).toMatchObject({ stateDurationHours: 1, observedHours: 100, warnings: [] });
    expect(record.variables).toEqual([
      { name: "WVHT", unit: "m" },
      { name: "APD", unit: "sec" },
    ]);
    expect(skipped(record)).toEqual({ "missing value": 500 });
    const wind = await read(text, { columns: ["wind", "WDIR", "PRES"] });
    expect([...wind.points.coordinates.subarray(0, 3)]).toEqual([5, 99, 999]);
    expect(wind).toMatchObject({ report: { rowsUsed: 600 }, stateDurationHours: 1 / 6 });
  });

  it("joins the layouts of different years", async () => {
    const contents = [
      `${header}2007 01 01 00 50 99 5.0 6.1 3.00 11.00 7.00 99 1001.0\n`,
      "YY MM DD hh WD WSPD GST WVHT DPD APD MWD BAR\n98 12 31 22 99 5.0 6.1 99.00 99.00 99.00 999 1001.0\n98 12 31 23 99 5.0 6.1 01.00 11.00 05.00 999 1001.0\n",
      "YYYY MM DD hh WD WSPD GST WVHT DPD APD MWD BAR TIDE\n2000 01 01 00 99 5.0 6.1 2.00 11.00 6.00 999 1001.0\n",
    ];
    const record = await readRecord(
      contents.map((content) => ({ name: "f", content })),
      { columns: ["WVHT", "APD"] },
    );
    expectStates(record, [
      { time: Date.UTC(1998, 11, 31, 23), hs: 1, tz: 5 },
      { time: Date.UTC(2000, 0, 1), hs: 2, tz: 6 },
      { time: Date.UTC(2007, 0, 1, 0, 50), hs: 3, tz: 7 },
    ]);
  });
});

describe("several files", () => {
  const pair = (second: string) => [
    { name: "a.csv", content: csv(rows.slice(50)) },
    { name: "b.csv", content: second },
  ];
  const swapped = rows.slice(0, 52).map(({ time, hs, tz }) => ({ time, hs: tz, tz: hs }));

  it.each([undefined, [2, 3], ["hs", "tz"]])("matches columns by name, given %j", async (columns) => {
    const record = await readRecord(pair(csv(swapped, "time,zero-crossing period [sec],WVHT")), { columns });
    expectStates(record, rows);
    expect(record.report.skipped).toEqual([
      { reason: "repeated timestamp", rows: 2, firstFile: "b.csv", firstLine: 52 },
    ]);
  });

  it("refuses other units, other variables, and missing timestamps", async () => {
    await expectError(
      readRecord(pair(csv(rows, "time,Hs (ft),Tz (s)"))),
      "invalid-data",
      /a.csv.*\(m\).*b.csv.*\(ft\)/,
    );
    await expectError(readRecord(pair(csv(rows, "time,Hs (m),Tp (s)"))), "invalid-argument", /b.csv.*"Tz"/);
    await expectError(readRecord(pair("Hs,Tz\n1,5\n")), "invalid-data", /b.csv has no timestamps/);
  });

  it("warns where one has no header", async () => {
    const record = await readRecord(pair(csv(rows.slice(0, 50), "")));
    expectStates(record, rows);
    expect(codes(record)).toEqual(["columns-by-position"]);
  });
});
