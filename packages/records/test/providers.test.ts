import { gzipSync, strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { quantityOf, withSymbols } from "#base";
import { matchColumns, READING_LIMITS, readTable } from "../src/index.js";
import { codes, csv, expectError, expectStates, iso, read, START, states } from "./series.js";

const rows = states(Array.from({ length: 30 }, (_, at) => 3 * at));
const lines = (header, line) => `${header}\n${rows.map((row, at) => `${line(row, at)}\n`).join("")}`;
const spaced = (time) => iso(time).slice(0, 13).replace(/\D/g, " ");
const days = (time, offset) => time / 86_400_000 + offset;

describe("layouts", () => {
  it.each([
    [
      "titles above repeated names",
      lines(
        " POINT 7\n            WIND     WIND SEA    TOTAL SEA     SWELL\nYEAR M D H  W10   HS TP   HS TP DIRP   HS TP",
        ({ time, hs, tz }) => `${spaced(time)} 5.5 0.2 3.0 ${hs} ${tz} 200. 0.1 12.0`,
      ),
    ],
    [
      "titles in cells",
      lines(",Swell,,Total sea,\ntime,Hs,Tp,Hs,Tp", ({ time, hs, tz }) => `${iso(time)},0.1,12,${hs},${tz}`),
    ],
    [
      "epoch seconds beside a voltage",
      lines(
        "Battery Voltage (V) ,Epoch Time ,Hs ,Tp",
        ({ time, hs, tz }) => ` 4.01 ,${time / 1000} , ${hs} , ${tz}`,
      ),
    ],
    [
      "spaces in a date between tabs",
      lines(
        "Valor nulo: -9999.9\nFecha (GMT)\tAltura Signif. del Oleaje(m)\tPeriodo de Pico(s)",
        ({ time, hs, tz }) => `${spaced(time)}\t${hs}\t${tz}`,
      ),
    ],
    [
      "tabs between named parts of a date",
      lines("YY\tMM\tDD\thh\tHs\tTz", ({ time, hs, tz }) => `${spaced(time)}\t${hs}\t${tz}`),
    ],
    [
      "Spanish parts of a date",
      lines("Datos\n\nAA MM DD HH Hm0 Tm02 Tp Hmax", ({ time, hs, tz }) => `${spaced(time)} ${hs} ${tz} 9 8`),
    ],
    [
      "SWAN's table",
      lines(
        "%\n% Run:1  Table:P1\n%   Time     Hsig     RTpeak\n%   [ ]      [m]      [sec]\n%",
        ({ time, hs, tz }) => `${iso(time).replace(/[-:Z]/g, "").replace("T", ".")}  ${hs}  ${tz}`,
      ),
    ],
    [
      "MATLAB's days",
      lines("time,Hs,Tp", ({ time, hs, tz }) => `${days(time, 719_529).toFixed(6)},${hs},${tz}`),
    ],
    [
      "titles with single spaces",
      lines(
        "SWELL TOTAL SEA\nYEAR M D H HS TP HS TP",
        ({ time, hs, tz }) => `${spaced(time)} 0.1 12 ${hs} ${tz}`,
      ),
    ],
    [
      "Puertos del Estado's partitions",
      lines(
        "AA MM DD HH Hm0_V Hm0_F1 Tm02_F1 Hm0 Tm02",
        ({ time, hs, tz }) => `${spaced(time)} 0.1 0.2 12 ${hs} ${tz}`,
      ),
    ],
    [
      "a period of no stated kind",
      lines(
        "time,swell_wave_period,wind,wave_height,wave_period",
        ({ time, hs, tz }) => `${iso(time)},12,5,${hs},${tz}`,
      ),
    ],
    [
      "Oceanweather's dates",
      lines(
        "CCYYMM,DDHHmm,HS,TP",
        ({ time, hs, tz }) => `202001,${Number(iso(time).slice(8, 16).replace(/\D/g, ""))},${hs},${tz}`,
      ),
    ],
    [
      "days of the year",
      lines("year,doy,hour,Hs,Tp", ({ hs, tz }, at) => `2020,${1 + (at >> 3)},${(3 * at) % 24},${hs},${tz}`),
    ],
    [
      "an unnamed date, hour and minute",
      lines(
        "",
        ({ time, hs, tz }, at) =>
          `${iso(time).slice(0, 10).replaceAll("-", "")} ${(3 * at) % 24} 00 ${hs} ${tz}`,
      ),
    ],
    [
      "Unix seconds under a name of their own",
      lines("t_unix,Hs,Tp", ({ time, hs, tz }) => `${time / 1000},${hs},${tz}`),
    ],
    ["spreadsheet days", lines("time,Hs,Tp", ({ time, hs, tz }) => `${days(time, 25_569)},${hs},${tz}`)],
    ["modified Julian days", lines("MJD,Hs,Tp", ({ time, hs, tz }) => `${days(time, 40_587)},${hs},${tz}`)],
    [
      "R's row names",
      lines('"time";"Hs";"Tz"', ({ time, hs, tz }, at) => `"${(7 * at) % 30}";"${iso(time)}";${hs};${tz}`),
    ],
    [
      "R's row names between spaces",
      lines('"time" "Hs" "Tz"', ({ time, hs, tz }, at) => `"${at + 8}" "${iso(time)}" ${hs} ${tz}`),
    ],
    [
      "R's row names, with a bare time",
      lines(
        '"time" "Hs" "Tz"',
        ({ time, hs, tz }, at) => `"${at + 8}" ${iso(time).replace("T", " ")} ${hs} ${tz}`,
      ),
    ],
  ])("reads %s", async (_, text) => {
    const record = await read(text);
    expectStates(record, rows);
    expect(record.warnings).toEqual([]);
  });

  it("takes R's row names for no variable of a contour", async () => {
    const { points } = await readTable({ name: "r.csv", content: '"Hs";"Tz"\n"6";6.1;8.9\n"0";4;11\n' });
    expect([...points.coordinates]).toEqual([6.1, 8.9, 4, 11]);
  });

  it("says that whole numbers were taken as days, unless the rows' duration is given", async () => {
    const text = lines("time,Hs,Tz", ({ hs, tz }, at) => `${43_831 + at},${hs},${tz}`);
    const record = await read(text);
    expect([record.times[0], record.stateDurationHours, codes(record)]).toEqual([
      START,
      24,
      ["guessed-timestamps", "coarse-interval", "not-for-design"],
    ]);
    expect((await read(text, { stateDurationHours: 1 })).observedHours).toBe(30);
  });

  it.each([undefined, "dmy", "mdy"])("shows a date in each order, given %s", async (dateOrder) => {
    const text = "date,Hs,Tz\n12/31/2018 23:00,1,5\n12/31/2018 23:30,1,5\n13/01/2019 00:00,1,5\n";
    const { message, settings } = await read(text, { dateOrder }).catch((error) => error);
    for (const part of ['line 2: "12/31/2018 23:00" has the month', 'line 4: "13/01/2019 00:00" has the day'])
      expect(message).toContain(part);
    expect(settings).toEqual([]);
  });

  it.each(["time", "Aika"])("names a column %s of times that cannot be read, with a cell", async (name) => {
    const { warnings } = await read(lines(`${name},Hs,Tz`, ({ hs, tz }, at) => `2020-W01-${at},${hs},${tz}`));
    expect(warnings[0].message).toContain(`line 2: "2020-W01-0" in "${name}"`);
  });

  it("never drops a header silently", async () => {
    const text = lines("aallon korkeus ja jakso", ({ hs, tz }) => `${hs} ${tz}`);
    expect(codes(await read(text))).toEqual(["unclear-header"]);
    await expectError(read(text, { columns: ["hs", "tz"] }), "invalid-argument", /line 1 may be a header/);
  });

  it.each(["m s$^{-1}$", "$\\mathrm{m\\,s^{-1}}$", "m s**-1", "meter second-1"])("knows %s for m/s", (unit) =>
    expect(matchColumns([{ name: "wind", unit }], ["wind (m/s)"])).toEqual([0]),
  );
});

describe("columns by meaning", () => {
  /** Each column holds its position. */
  const wide = (header) =>
    lines(`time,${header}`, ({ time }) => [iso(time), ...header.split(",").map((_, at) => at + 1)].join());
  const first = async (header, columns?) => [
    ...(await read(wide(header), { columns })).points.coordinates.slice(0, columns?.length ?? 2),
  ];

  it.each([
    ["NDBC", "WDIR,WSPD,GST,SwH,SwP,WWH,WVHT,DPD,APD", [7, 8, 2]],
    ["ERA5", "tp,shww,u10,v10,swh,mwp,pp1d,shts", [5, 7, 5]],
    ["Copernicus", "VHM0_WW,VAVH,VHM0,VHM0_SW1,VTPK,WSPD,VTM01_SW1", [3, 5, 6]],
    ["NORA10", "W50,W10,W100,D10,HS,TP", [5, 6, 2]],
    ["NORA3", "hs_sea,tp_swell,Hs,ff,tpeak", [3, 5, 4]],
    ["MEDS", "VWH$,VTP$,VCAR,VTPK,VCMX,WSPD,GSPD,WSPD", [3, 4, 6]],
    ["CDIP", "waveTa,waveHs,waveTp,windSpeed", [2, 3, 4]],
    ["Resourcecode", "phs0,fp,uwnd,vwnd,hs,t0m1,t02", [5, 0.5, 5]],
  ])("finds hs, tp and wind among the names of %s", async (_, header, values) =>
    expect(await first(header, ["hs", "tp", "wind"])).toEqual(values),
  );

  it("knows the energy period, and that ERA5's tp is rain", async () => {
    expect(await first("hs,t02,t0m1,t01", ["te", "tz"])).toEqual([3, 2]);
    expect(await first("swh,mp2,mwp,mp1", ["te", "tz"])).toEqual([3, 2]);
    await expectError(
      read(wide("swh,mwp,tp"), { columns: ["hs", "tp"] }),
      "invalid-argument",
      /precipitation/,
    );
  });

  it("takes all of two or three columns, whatever they are", async () => {
    for (const header of ["load,fp", "Hs,Tp,water depth", "Hs,Tp,Tz", "load,dia"]) {
      expect((await read(wide(header))).variables.map(({ name }) => name).join()).toBe(header);
    }
  });

  it("chooses a period that has data, and says so", async () => {
    const text = lines(
      "time,wind,Tz,Hs,Tp",
      ({ time, hs, tz }, at) => `${iso(time)},5,${at < 5 ? 4 : -999},${hs},${tz}`,
    );
    const record = await read(text);
    expectStates(record, rows);
    expect(record.report.notes[0]).toMatch(/"Hs" is taken as Hs and "Tp" as Tp\. Other.*"Tz"/);
  });

  it.each(["Hs model,Hs buoy,Tp,wind", "swell Hs,Hmax,Tp,wind", "Hs,a,b,c"])(
    "chooses nothing among %s",
    (header) => expectError(read(wide(header)), "ambiguous-input", /`columns`/),
  );

  it("gives symbols to the total sea alone, and never one to two variables", () => {
    const symbols = (...names) =>
      withSymbols(names.map((name) => ({ name, unit: "" }))).map(({ name }) => name);
    expect(symbols("VCAR", "zero-up-crossing period", "RTpeak", "t0m1")).toEqual(["Hs", "Tz", "Tp", "Te"]);
    for (const names of [
      ["VHM0_SW1", "SwH", "Hmax", "log Hs", "Periodo Medio"],
      ["VHM0", "VAVH"],
    ])
      expect(symbols(...names)).toEqual(names);
    expect(["VCAR", "Periodo de Pico", "W10", "u10", "VHM0_QC"].map((name) => quantityOf({ name }))).toEqual([
      "height",
      "period",
      "speed",
      undefined,
      undefined,
    ]);
  });
});

describe("zip archives", () => {
  const zip = (entries) =>
    zipSync(
      Object.fromEntries(
        Object.entries(entries).map(([path, content]) => [
          path,
          typeof content === "string" ? strToU8(content) : content,
        ]),
      ),
    );

  it("reads several years of one table, and names what it passes over", async () => {
    const record = await read(
      zip({
        "søk/2021.csv.gz": gzipSync(strToU8(csv(rows.slice(9)))),
        "søk/2020.csv": csv(rows.slice(0, 9)),
        "README.txt": "Buoy 7",
        "__MACOSX/._2020.csv": "\0",
      }),
    );
    expectStates(record, rows);
    expect(record.report).toMatchObject({
      files: ["site.csv/søk/2020.csv", "site.csv/søk/2021.csv.gz"],
      notes: [expect.stringContaining('"README.txt"')],
    });
  });

  it("refuses two sites, and reads the one that is named", async () => {
    const content = zip({ "a.csv": csv(states(90, 2)), "b.csv": csv(rows) });
    await expectError(read(content), "ambiguous-input", /several series.*`sheet`/);
    expectStates(await read(content, { sheet: "b.csv" }), rows);
    await expectError(read(content, { sheet: "c.csv" }), "invalid-argument", /"a.csv", "b.csv"/);
    await expectError(readTable({ name: "t.zip", content }), "ambiguous-input", /"a.csv", "b.csv"/);
  });

  it("refuses an archive without a table, one within another, and a damaged one", async () => {
    await expectError(read(zip({ "report.pdf": "%PDF" })), "invalid-data", /no table.*"report.pdf"/);
    await expectError(
      read(zip({ "a.zip": zip({ "a.csv": csv(rows) }) })),
      "invalid-data",
      /within an archive/,
    );
    const content = zipSync({ "a.csv": strToU8(csv(rows)) }, { level: 0 });
    content[90] ^= 1;
    await expectError(read(content), "invalid-data", /damaged/);
  });

  it("holds the limit against the sum of what would be unpacked", async () => {
    const content = Buffer.from(zipSync({ "a.csv": strToU8("1,2"), "b.csv": strToU8("1,2") }, { level: 0 }));
    for (const at of [content.indexOf("PK\x01\x02"), content.lastIndexOf("PK\x01\x02")])
      content.writeUInt32LE(0.6 * READING_LIMITS.bytes, at + 24);
    await expectError(read(content), "limit-exceeded", /unpacked/);
  });
});
