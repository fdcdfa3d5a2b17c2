import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { classicFile } from "../../../test/netcdf.js";
import { previewTable, readRecord, readStations } from "../src/index.js";
import { findPartners } from "../src/join/partners.js";
import { codes, csv, expectError, HOUR, iso, START, seeded, skipped, states } from "./series.js";

const range = (count, step = 1, first = 0) => Array.from({ length: count }, (_, at) => first + at * step);
/** Straight in time, so that interpolation gives it back. */
const speed = (hour) => 5 + hour / 16;
const file = (name, content) => ({ name, content });
const table = (header, hours, cells) =>
  `time,${header}\n${hours.map((hour) => `${iso(START + Math.round(hour * HOUR))},${cells(hour)}\n`).join("")}`;
const waves = (hours) => file("waves.csv", csv(states(hours)));
const wind = (hours, cells = speed, header = "wind speed (m/s)") =>
  file("wind.csv", table(header, hours, cells));
const column = ({ points: { coordinates, dimension } }, axis) =>
  [...coordinates].filter((_, at) => at % dimension === axis);
const hoursOf = ({ times }) => [...times].map((time) => (time - START) / HOUR);
const names = ({ variables }) => variables.map(({ name }) => name);

describe("files with different columns", () => {
  it("give the record of one file that holds them all, in any order and in yearly parts", async () => {
    const rows = states(range(40, 3));
    const whole = await readRecord(
      file(
        "all.csv",
        table("Hs (m),Tz (s),wind speed (m/s)", range(40, 3), (hour) => [
          rows[hour / 3].hs,
          rows[hour / 3].tz,
          speed(hour),
        ]),
      ),
    );
    const parts = [
      wind(range(70, 1, 50)),
      file("b.csv", csv(rows.slice(25), "time,WVHT (m),APD (s)")),
      wind(range(50)),
      file("a.csv", csv(rows.slice(0, 25))),
    ];
    for (const files of [parts, parts.toReversed()]) {
      const record = await readRecord(files);
      expect([record.points, record.times, record.observedHours]).toEqual([whole.points, whole.times, 120]);
      expect(codes(record)).toEqual([]);
    }
    const content = zipSync({
      "waves.csv": strToU8(csv(rows)),
      "wind.csv": strToU8(wind(range(120)).content),
    });
    expect((await readRecord(file("site.zip", content))).points).toEqual(whole.points);
  });

  it("keep the waves' clock, whichever variable is named first", async () => {
    const record = await readRecord([wind(range(14, 3)), waves(range(40))], { columns: ["wind", "hs"] });
    expect(hoursOf(record)).toEqual(range(40));
    for (const [row, value] of column(record, 0).entries()) expect(value).toBeCloseTo(speed(row), 12);
    expect(record.report.notes?.join()).toMatch(/In 26 rows it is interpolated between rows 3 h apart/);
  });

  it("take the nearest row where a clock is ten minutes off, also at the ends", async () => {
    const record = await readRecord([
      waves(range(30)),
      wind(range(30, 1, 1 / 6), (hour) => speed(Math.round(hour))),
    ]);
    expect(column(record, 2)).toEqual(range(30).map(speed));
    expect(record.report.notes?.join()).toMatch(/up to 10 min away/);
  });

  it("never bridge a gap, whether rows are absent, empty, fill values or flagged", async () => {
    const cells = (hour) => ({ 15: ",1", 30: "999,1", 45: "40,4" })[hour] ?? `${speed(hour)},1`;
    const hours = range(31, 3).filter((hour) => hour !== 60);
    const record = await readRecord([waves(range(92)), wind(hours, cells, "wind speed (m/s),qc")]);
    const isLost = (hour) => hour > 90 || [15, 30, 45, 60].some((gap) => Math.abs(hour - gap) < 3);
    expect(hoursOf(record)).toEqual(range(92).filter((hour) => !isLost(hour)));
    expect(skipped(record)).toEqual({ "no partner": 21 });
    expect(record.report.skipped[0]).toMatchObject({ firstFile: "waves.csv", firstLine: 15 });
    expect(record.report.notes?.join()).toMatch(/21 rows of waves.csv found no partner/);
    expect(codes(record)).toEqual(expect.arrayContaining(["fill-value", "quality-flag"]));
  });

  it("pair times as a search of all rows does", () => {
    for (let seed = 1; seed <= 30; seed++) {
      const random = seeded(seed);
      const [own, step] = [0, 1].map(() => [10, 30, 60, 180, 360, 720][Math.floor(6 * random())] * 60_000);
      const offset = Math.floor(6 * random()) * 600_000;
      // The first rows are all there, so that they show the interval.
      const lossy = (times) => Float64Array.from(times.filter((_, at) => at < 20 || random() < 0.9));
      const [times, others] = [lossy(range(200, own)), lossy(range(200, step, offset))];
      const { rows, shares } = findPartners(times, others);
      const expected = [...times].map((time) => {
        const nearest = others.reduce((best, other) =>
          Math.abs(other - time) < Math.abs(best - time) ? other : best,
        );
        if (Math.abs(nearest - time) < Math.min(HOUR, Math.max(own, step)) / 2) return nearest;
        const isBetween = others.some(
          (other) => other < time && time < other + step && others.includes(other + step),
        );
        return isBetween && step <= 6 * HOUR ? time : undefined;
      });
      expect(
        [...rows].map((row, at) => (row < 0 ? undefined : Math.round(others[row] + shares[at] * step))),
      ).toEqual(expected);
    }
  });

  it("warn where storms find no partner, and not where calms or fill values do", async () => {
    const height = (hour) =>
      hour === 20 ? 99 : (1 + 6 * Math.exp(-(((hour - 150) / 8) ** 2)) + (hour % 7) / 50).toFixed(2);
    const sea = (hours) =>
      file(
        "waves.csv",
        table("Hs (m),Tz (s)", hours, (hour) => [height(hour), 8 + (hour % 5) / 10]),
      );
    const gusty = (hour) => (8 + 15 * Math.exp(-(((hour - 150) / 8) ** 2)) + (hour % 3) / 10).toFixed(1);
    const without = (from, to) => range(300).filter((hour) => hour < from || hour > to);
    const storms = async (...files) =>
      (await readRecord(files)).warnings
        .filter(({ code }) => code === "storms-without-partner")
        .map(({ message }) => message);
    expect(await storms(sea(range(300)), wind(without(10, 40), gusty))).toEqual([]);
    expect(await storms(sea(range(300)), wind(without(140, 160), gusty))).toEqual([
      expect.stringMatching(/wind.csv has no value.*"Hs", up to 7.06 m on 2020-01-07 06:00/),
    ]);
    expect(await storms(sea(without(140, 160)), wind(range(300), gusty))).toEqual([
      expect.stringMatching(/waves.csv has no value.*"wind speed"/),
    ]);
    expect(await storms(sea(range(100)), wind(range(300), gusty))).toEqual([]);
  });

  it("take the wind of a wide file, of components in two files, and of a wind file before the buoy's own", async () => {
    const wide = wind(
      range(20),
      (hour) => [1013, 200, speed(hour), 30],
      "pressure,wind direction,wind speed,gust",
    );
    expect(names(await readRecord([waves(range(20)), wide]))).toEqual(["Hs", "Tz", "wind speed"]);
    const height = file("hs.csv", table("Hs", range(20), speed));
    expect(names(await readRecord([wide, height]))).toEqual(["Hs", "wind speed"]);
    const components = [
      wind(range(20), () => -3, "u10 (m/s)"),
      file(
        "v.csv",
        table("v10 (m/s)", range(20), () => 4),
      ),
    ];
    expect(column(await readRecord([...components, waves(range(20))]), 2)).toEqual(range(20).map(() => 5));
    const buoy = file(
      "buoy.csv",
      table("WVHT,APD,WSPD", range(20), () => [1, 5, 2]),
    );
    expect(column(await readRecord([buoy, wind(range(20))], { columns: ["hs", "wind"] }), 1)).toEqual(
      range(20).map(speed),
    );
  });

  it("lose no row to a file that is not used, or that gives only directions", async () => {
    const files = [
      waves(range(20)),
      wind([0, 3, 6, 9], (hour) => [speed(hour), hour % 2 ? 10 : 350], "wind speed,wind direction"),
    ];
    const record = await readRecord(files, { columns: ["hs", "tz"] });
    expect([record.report.rowsUsed, record.report.notes]).toEqual([
      20,
      ["No column is taken from wind.csv."],
    ]);
    const sectors = await readRecord(files, { columns: ["hs", "tz"], findDirection: true });
    expect([...(sectors.direction?.degrees ?? [])].slice(0, 11)).toEqual([
      350,
      350,
      10,
      10,
      10,
      350,
      350,
      350,
      10,
      10,
      Number.NaN,
    ]);
    expect([sectors.report.rowsUsed, codes(sectors)]).toEqual([20, ["wind-direction"]]);
  });

  it("apply a condition to the files that have its column", async () => {
    const levels = [10, 100].map((level) =>
      wind(range(20), (hour) => [level, speed(hour) + level / 100], "level,wind speed"),
    );
    const record = await readRecord([waves(range(20)), ...levels], { where: ["level==100", "hour>=10"] });
    expect(column(record, 2)).toEqual(range(10, 1, 10).map((hour) => speed(hour) + 1));
    await expectError(
      readRecord([waves(range(20)), levels[0]], { where: ["depth==1"] }),
      "invalid-argument",
      /No column is called "depth"/,
    );
  });

  it("give each file the units that are meant for it", async () => {
    const files = [file("waves.csv", csv(states(20), "time,hs,tz (s)")), wind(range(20), speed, "wind")];
    for (const units of [["hs=ft,wind=kn"], ["2=ft", "4=kn"]])
      expect((await readRecord(files, { units })).variables.map(({ unit }) => unit)).toEqual([
        "ft",
        "s",
        "kn",
      ]);
    await expectError(
      readRecord(files, { units: ["current=kn"] }),
      "invalid-argument",
      /no column is called "current"/,
    );
  });

  it("join text to a NetCDF grid at the given position", async () => {
    const content = classicFile({
      dimensions: { time: 20, latitude: 1, longitude: 2 },
      variables: {
        time: { along: ["time"], value: (step) => step, attributes: { units: "hours since 2020-1-1" } },
        latitude: { along: ["latitude"], value: () => 55 },
        longitude: { along: ["longitude"], value: (at) => 2 + at / 4 },
        si10: { along: ["time", "latitude", "longitude"], value: (step, _, east) => speed(step) + east },
      },
    });
    const record = await readRecord([waves(range(20)), file("wind.nc", content)], { at: [55, 2.25] });
    expect(column(record, 2)).toEqual(range(20).map((hour) => speed(hour) + 1));
  });

  it("join files that share Hs where neither has all that is named, and find the wind when asked", async () => {
    const weather = wind(range(20), (hour) => [9, speed(hour)], "WVHT,WSPD");
    const record = await readRecord([waves(range(20)), weather], { columns: ["hs", "tz", "wind"] });
    expect([column(record, 0), column(record, 2)]).toEqual([
      states(20).map(({ hs }) => hs),
      range(20).map(speed),
    ]);
    const zipped = zipSync({ "a.csv": strToU8(csv(states(20))), "b.csv": strToU8(wind(range(20)).content) });
    expect(names(await readRecord(file("a.zip", zipped), { findWind: true }))).toEqual([
      "Hs",
      "Tz",
      "wind speed",
    ]);
  });

  it("warn of a wind from afar, or from rows too far apart", async () => {
    const sea = file(
      "waves.csv",
      table("lat,lon,Hs,Tz", range(20), (hour) => [55, 3, states(20)[hour].hs, 6]),
    );
    const windAt = (north, step = 1) =>
      wind(range(20, step), (hour) => [north, 3, speed(hour)], "lat,lon,wind speed");
    const doubts = async (other) =>
      (await readRecord([sea, other], { screen: "off" })).warnings.map(({ message }) => message);
    expect(await doubts(windAt(55.2))).toEqual([]);
    expect(await doubts(windAt(56))).toEqual([expect.stringMatching(/wind.csv lies 111 km from waves.csv/)]);
    expect(await doubts(windAt(55, 6))).toEqual([expect.stringMatching(/wind.csv has rows 6 h apart/)]);
  });

  it("pair the files of several sites in their order, and share none", async () => {
    const site = (name, more) => [
      { ...waves(range(20)), name: `${name}-waves.csv` },
      { ...wind(range(20), (hour) => speed(hour) + more), name: `${name}-wind.csv` },
    ];
    const files = [...site("a", 0), ...site("b", 1)];
    expect((await readStations(files)).map(({ name, record }) => [name, column(record, 2)[0]])).toEqual([
      ["a-waves.csv", 5],
      ["b-waves.csv", 6],
    ]);
    await expectError(readStations(files.slice(0, 3)), "ambiguous-input", /a file of each kind/);
  });

  it("are refused with no time in common", async () => {
    await expectError(
      readRecord([waves(range(20)), wind(range(20, 1, 48))]),
      "invalid-data",
      /no time in common: waves.csv runs from 2020-01-01 00:00 .* wind.csv runs from 2020-01-03 00:00/,
    );
  });

  it("are previewed side by side, at the positions that choose them", async () => {
    const files = [wind(range(60)), waves(range(20, 3))];
    const { columns, rows } = await previewTable(files);
    expect([columns.map(({ name }) => name), rows[2][3]]).toEqual([
      ["time", "Hs", "Tz", "wind speed"],
      String(speed(6)),
    ]);
    expect(names(await readRecord(files, { columns: [4, 2] }))).toEqual(["wind speed", "Hs"]);
  });
});

describe("one row for each quantity and time", () => {
  const rows = states(70);
  const lines = (station = "outer", list = rows) =>
    list.flatMap(({ time, hs, tz }) => [
      `${station};${iso(time)};Hm0;cm;${Math.round(100 * hs)}`,
      `${station};${iso(time)};Tm02;s;${String(tz).replace(".", ",")}`,
    ]);
  const long = (body, header = "station;time;quantity;unit;value", end = "\n") =>
    file("long.csv", [header, ...body].join(end));
  const expected = rows.flatMap(({ hs, tz }) => [Math.round(100 * hs), tz]);
  const inBlocks = lines().toSorted((a, b) => +a.includes("Tm02") - +b.includes("Tm02"));

  it.each([
    ["in turn", long(lines())],
    ["in blocks, with the first decimal comma far down", long(inBlocks)],
    [
      "under Dutch names, with old line ends",
      long(lines(), "MEETPUNT;DATUM;GROOTHEID_ CODE;EENHEID_CODE;NUMERIEKEWAARDE", "\r"),
    ],
    ["under a historian's names", long(lines(), "site;Timestamp;Tag;Unit;Value")],
    [
      "beside a depth and a pressure",
      long(
        lines().map((line) => `0;1013;${line}`),
        "depth;pressure;station;time;variable;unit;value",
      ),
    ],
    ["under names that say nothing", long(lines(), "a;time;b;c;d", "\r\n")],
  ])("is read %s", async (_, input) => {
    const record = await readRecord(input);
    expect(record.variables).toEqual([
      { name: "Hm0", unit: "cm" },
      { name: "Tm02", unit: "s" },
    ]);
    expect([[...record.points.coordinates], record.report.rowsSkipped]).toEqual([expected, 0]);
  });

  it("takes a height and a period among many quantities, and keeps synonyms apart", async () => {
    const more = rows.flatMap(({ time }) =>
      ["H1/3;cm;77", "Th0;graad;200", "WATHTE;cm;-20"].map((cells) => `outer;${iso(time)};${cells}`),
    );
    const record = await readRecord(long([...more, ...lines()]), { screen: "off" });
    expect([...record.points.coordinates]).toEqual(expected);
  });

  it("keeps the quantities that a condition names", async () => {
    const record = await readRecord(long(lines()), { where: ["quantity==hm0"] });
    expect([names(record), column(record, 0)]).toEqual([["Hm0"], rows.map(({ hs }) => Math.round(100 * hs))]);
  });

  it.each(["\n", "\r\n", "\r"])("names the file's own lines, which end in %j", async (end) => {
    const body = lines()
      .with(40, lines()[40].replace(/\d+$/, "high"))
      .with(61, lines()[61].replace(/[\d,]+$/, "9999"));
    const record = await readRecord(long(body, undefined, end));
    expect(record.warnings.map(({ message }) => /line \d+/.exec(message)?.[0]).slice(0, 2)).toEqual([
      "line 42",
      "line 63",
    ]);
    expect(skipped(record)).toEqual({ "unreadable number": 1, "no partner": 1 });
  });

  it("refuses two stations or two units as one series, and reads each station", async () => {
    const both = long([...lines(), ...lines("inner", states(70, 2))]);
    await expectError(readRecord(both), "ambiguous-input", /2 stations/);
    expect([...(await readRecord(both, { where: ["station==outer"] })).points.coordinates]).toEqual(expected);
    const stations = await readStations(both);
    expect(stations.map(({ name, record }) => [name, column(record, 1)])).toEqual([
      ["outer", rows.map(({ tz }) => tz)],
      ["inner", states(70, 2).map(({ tz }) => tz)],
    ]);
    await expectError(
      readRecord(long(lines().with(100, lines()[100].replace("cm", "m")))),
      "invalid-data",
      /one unit/,
    );
  });
});
