import { gzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { classicFile, netcdf4File, stormyGrid } from "../../../test/netcdf.ts";
import { previewTable, readRecord, readTable } from "../src/index.js";
import { codes, expectError, expectStates, HOUR, read, START, seeded, skipped, states } from "./series.js";

const rows = states(40);
const FILL = -32767;
const series = (value, attributes = {}, type = "f8") => ({ along: ["time"], type, value, attributes });
const label = (name, values, attributes = {}) => ({ along: [name], value: (at) => values[at], attributes });
const file = (variables = {}, dimensions = {}) => ({
  dimensions: { time: rows.length, ...dimensions },
  variables: {
    time: series((step) => step, { units: "hours since 2020-01-01 00:00:00.0" }),
    hs: series((step) => rows[step].hs, { units: "meter" }, "f4"),
    tz: series((step) => rows[step].tz, { units: "s" }, "f4"),
    ...variables,
  },
});
const without = (...left) => rows.filter((_, at) => !left.includes(at));

describe.each([
  ["CDF-1 with records", (described) => classicFile(described, 1, "time")],
  ["CDF-2", (described) => classicFile(described, 2)],
  ["CDF-5 with records", (described) => classicFile(described, 5, "time")],
  ["NetCDF-4", netcdf4File],
])("%s", (_, write) => {
  const open = async (described, options?) => read(await write(described), options);

  it("gives the decimals that were stored, with names and units", async () => {
    const record = await open(file());
    expectStates(record, rows);
    expect(record.variables).toEqual([
      { name: "hs", unit: "m" },
      { name: "tz", unit: "s" },
    ]);
    expect(record.warnings).toEqual([]);
  });

  it("unpacks, and skips every kind of missing value", async () => {
    const hs = series(
      (step) => ({ 1: -1, 2: -2, 3: 3000 })[step] ?? Math.round(100 * rows[step].hs - 50),
      {
        scale_factor: Float32Array.of(0.01),
        add_offset: 0.5,
        _FillValue: Int16Array.of(-1),
        missing_value: Int16Array.of(-3, -2),
        valid_range: Int16Array.of(-50, 2500),
      },
      "i2",
    );
    const tz = series(
      (step) => ({ 4: 9.969209968386869e36, 5: Number.NaN, 6: 88.8 })[step] ?? rows[step].tz,
      { missing_value: 88.8 },
      "f4",
    );
    const record = await open(file({ hs, tz }));
    expectStates(record, without(1, 2, 3, 4, 5, 6));
    expect(record.report.skipped).toEqual([{ reason: "missing value", rows: 6, firstFile: "site.csv" }]);
    expect(record.warnings).toMatchObject([
      { code: "outside-valid-range", message: expect.stringContaining("of them 30.5.") },
    ]);
  });

  it("reads unsigned bytes, and a range that is given unpacked", async () => {
    const attributes = { _Unsigned: "true", scale_factor: 0.02, valid_max: Float32Array.of(4.5) };
    const { points } = await open(file({ hs: series((step) => 190 + step, attributes, "i1") }));
    expect([points.coordinates[0], points.coordinates.at(-2)]).toEqual([3.8, 4.5]);
  });

  it("goes by standard names, and takes the total sea and a period that has data", async () => {
    const named = (value, name) => series(value, { standard_name: `sea_surface_${name}` });
    const record = await open(
      file({
        hs: named(() => 9, "swell_wave_significant_height"),
        tz: series(() => Number.NaN),
        a: named((step) => rows[step].hs, "wave_significant_height"),
        b: named((step) => rows[step].tz, "wave_period_at_variance_spectral_density_maximum"),
      }),
    );
    expectStates(record, rows);
    expect(record.variables.map(({ name }) => name)).toEqual(["a Hs", "b Tp"]);
  });

  it("finds the one level with data, and its flags by their meanings", async () => {
    const deep = (value, attributes = {}) => ({ along: ["time", "depth"], type: "i2", value, attributes });
    const described = file(
      {
        hs: deep((step, level) => (level === 1 ? Math.round(100 * rows[step].hs) : FILL), {
          scale_factor: 0.01,
          ancillary_variables: "verdict",
        }),
        verdict: deep((step, level) => (level !== 1 || step === 7 ? 2 : 3), {
          flag_values: Int16Array.of(2, 3),
          flag_meanings: "bad_data good_data",
        }),
      },
      { depth: 3 },
    );
    const record = await open(described);
    expectStates(record, without(7));
    expect(record.warnings[0].message).toMatch(/time step 8: "verdict" marks 1 row/);
    expectStates(await open(described, { screen: "off" }), rows);
  });

  it("asks which of several levels is meant, and joins those that follow each other", async () => {
    const height = label("height", [10, 100]);
    const both = file(
      { height, wind: { along: ["time", "height"], value: (_, level) => 5 + level } },
      { height: 2 },
    );
    const columns = ["hs", "wind"];
    await expectError(
      open(both, { columns }),
      "ambiguous-input",
      /"height" \(10, 100\).*`where: height==10`/,
    );
    expect((await open(both, { columns, where: ["height==100"] })).points.coordinates[1]).toBe(6);
    await expectError(
      open(both, { columns, where: ["height==50"] }),
      "invalid-argument",
      /holds "10", "100"/,
    );
    for (const [name, warnings] of [
      ["expver", []],
      ["sensor", ["changing-level"]],
    ]) {
      const hs = {
        along: ["time", name],
        value: (step, level) => (step < 30 === (level === 0) ? rows[step].hs : Number.NaN),
      };
      const record = await open(file({ hs }, { [name]: 2 }));
      expectStates(record, rows);
      expect(codes(record)).toEqual(warnings);
    }
  });

  it("takes a station by its name or its position", async () => {
    const described = file(
      {
        name: {
          along: ["station", "letter"],
          type: "char",
          value: (at, letter) => ["A", "Bank"][at].charCodeAt(letter) || 0,
        },
        lat: label("station", [50, 51]),
        lon: label("station", [1, 2]),
        hs: { along: ["station", "time"], value: (station, step) => rows[step].hs * (2 - station) },
      },
      { station: 2, letter: 5 },
    );
    // The unlimited dimension cannot come second in a classic file.
    const content = write === netcdf4File ? await write(described) : classicFile(described);
    expectStates(await read(content, { where: ["name==Bank"] }), rows);
    expectStates(await read(content, { at: [50.9, 2] }), rows);
  });

  it("takes the nearest point with data, as a search of all points does", async () => {
    const random = seeded(3);
    const [latitudes, longitudes] = [9, 12].map((length, axis) =>
      Array.from({ length }, (_, at) => (axis ? (358.5 + at / 4) % 360 : 61 - at / 4)),
    );
    // Sea points have data in a single step each, and their height tells which they are.
    const sea = latitudes.flatMap((_, row) =>
      longitudes.flatMap((_, column) => (random() < 0.06 ? [[row, column]] : [])),
    );
    const along = ["time", "latitude", "longitude"];
    const value = (step, row, column) =>
      sea.some(([y, x]) => y === row && x === column) && step === row + column
        ? 1 + row + column / 100
        : Number.NaN;
    const content = await write(
      file(
        {
          latitude: label("latitude", latitudes),
          longitude: label("longitude", longitudes),
          hs: { along, value },
          tz: { along, value: () => 7 },
        },
        { latitude: 9, longitude: 12 },
      ),
    );
    const vector = (...degrees) => {
      const [north, east] = degrees.map((angle) => (angle * Math.PI) / 180);
      return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
    };
    for (let trial = 0; trial < 12; trial++) {
      const at = [59 + 2 * random(), -1.5 + 3 * random() + (trial % 2 ? 0 : -1)];
      const chord = ([row, column]) =>
        Math.hypot(...vector(latitudes[row], longitudes[column]).map((x, axis) => x - vector(...at)[axis]));
      const [row, column] = sea.toSorted((a, b) => chord(a) - chord(b))[0];
      const { points, report } = await read(content, {
        at: [at[0], at[1] < 0 && trial % 3 ? at[1] + 360 : at[1]],
      });
      expect(points.coordinates[0]).toBe(1 + row + column / 100);
      expect(
        Math.abs(Number(/([\d.]+) km/.exec(report.notes[0])[1]) - 6371 * chord([row, column])),
      ).toBeLessThan(0.6);
    }
  });

  it("shows a grid's extent, and doubts or refuses a far point", async () => {
    const content = await write(stormyGrid(30));
    await expectError(
      read(content),
      "ambiguous-input",
      /latitudes 59.5 to 60 and longitudes 358.5 to 359.*`at: /,
    );
    expect(codes(await read(content, { at: [59.8, -1.2] }))).toEqual([]);
    expect(codes(await read(content, { at: [61, -1] }))).toEqual(["distant-point"]);
    await expectError(read(content, { at: [-1, 60] }), "invalid-argument", /\d{4} km .* latitude first/);
    const preview = (options) => previewTable({ name: "grid.nc", content }, options);
    expect((await preview({})).rows).toEqual([]);
    const { columns, rows: first } = await preview({ at: [60, -1] });
    expect(Number(first[0][columns.findIndex(({ name }) => name === "swh")])).toBeCloseTo(Math.exp(0.5), 6);
  });

  it("makes one record of yearly files, also in an archive, and doubts two sites", async () => {
    const year = async (name, north) => {
      const described = file({
        time: series((step) => step, { units: `hours since ${name}-1-1` }),
        lat: { along: [], value: () => north },
        lon: { along: [], value: () => 2 },
      });
      return { name: `${name}.nc`, content: await write(described) };
    };
    const [first, second] = [await year(2020, 55), await year(2021, 55)];
    const record = await readRecord([second, { ...first, content: gzipSync(first.content) }]);
    expectStates(record, [...rows, ...rows.map((row) => ({ ...row, time: row.time + 366 * 24 * HOUR }))]);
    expect((await read(zipSync({ "a.nc": first.content, "b.nc": second.content }))).times).toEqual(
      record.times,
    );
    expect(codes(await readRecord([first, await year(2021, 56)]))).toEqual(["several-positions"]);
  });

  it("joins files of waves and of wind, year by year, at the place of the waves", async () => {
    const part = (year, variables) => {
      const time = series((step) => step, { units: `hours since ${year}-1-1` });
      const place = { latitude: label("latitude", [55]), longitude: label("longitude", [2, 2.25]) };
      return write({
        dimensions: { time: 40, latitude: 1, longitude: 2 },
        variables: { time, ...place, ...variables },
      });
    };
    const field = (value) => ({
      along: ["time", "latitude", "longitude"],
      value: (step, _, east) => value(step, east),
    });
    const wind = { u10: field((_, east) => 3 * east), v10: field((_, east) => 4 * east), tp: field(() => 0) };
    wind.tp.attributes = { units: "m" };
    const waves = {
      swh: field((step, east) => (east ? rows[step].hs : Number.NaN)),
      pp1d: field((step) => rows[step].tz),
    };
    const content = zipSync({
      "2020-oper.nc": await part(2020, wind),
      "2020-wave.nc": await part(2020, waves),
      "2021-oper.nc": await part(2021, wind),
      "2021-wave.nc": await part(2021, waves),
    });
    const record = await read(content, { at: [55, 2], columns: ["hs", "tp", "wind"] });
    expect([...record.points.coordinates]).toEqual([...rows, ...rows].flatMap(({ hs, tz }) => [hs, tz, 5]));
    expect(codes(record)).toEqual(["distant-point"]);
  });

  it("lists what a file without waves holds, and is no table", async () => {
    const { time } = file().variables;
    const content = await write({
      dimensions: { time: 40 },
      variables: { time, r: series(() => 1, { long_name: "Humidity" }), t: series(() => 2) },
    });
    await expectError(read(content), "ambiguous-input", /"r" for "Humidity", 3 "t"/);
    await expectError(readTable({ name: "a.nc", content }), "invalid-data", /only as a record/);
    await expectError(
      open({ dimensions: { time: 2, x: 2 }, variables: { depth: label("x", [1, 2]) } }),
      "invalid-data",
      /no axis of time.*"depth"/,
    );
  });

  it("refuses a file that is cut off anywhere, and gives no other fault for any damage", async () => {
    const content = await write(file());
    const random = seeded(5);
    for (let trial = 0; trial < 25; trial++) {
      const at = 4 + Math.floor(random() * (content.length - 4));
      await expectError(read(content.subarray(0, at)), "invalid-data", /damaged or incomplete/);
      const flipped = Uint8Array.from(content);
      flipped[at] ^= 1 << (trial % 8);
      await read(flipped).catch((error) => expect(error.name).toBe("EnvcontourError"));
    }
    expectStates(await read(content), rows);
  });
});

describe("times", () => {
  const timed = (units, first, step, calendar?) =>
    read(
      classicFile(
        file({ time: series((at) => first + at * step, { units, ...(calendar && { calendar }) }) }),
      ),
    );

  it.each([
    ["days since 1950-01-01T00:00:00Z", 25_567, 1 / 24],
    ["seconds since 1970-01-01 00:00:00 UTC", START / 1000, 3600],
    ["Minutes since 2019-12-31 18:0:0 -6:00", 0, 60],
    ["nanoseconds since 2020-01-01", 0, 3.6e12],
    // NCEP's count, whose year 1 is a Julian one.
    ["hours since 1-1-1 00:00:0.0", 17_698_224, 1],
    ["days since 0001-01-01", 737_424, 1 / 24, "proleptic_gregorian"],
    ["days since 1850-01-01", 170 * 365, 1 / 24, "noleap"],
  ])("reads %s", async (...given) => expectStates(await timed(...given), rows));

  it("leaves out 29 February where the calendar does", async () => {
    const { times, observedHours } = await timed("days since 2020-02-01", 0, 1, "365_day");
    expect([times[27], times[28], observedHours]).toEqual([Date.UTC(2020, 1, 28), Date.UTC(2020, 2, 1), 960]);
  });

  it("refuses other calendars and units by name", async () => {
    await expectError(timed("days since 2020-01-01", 0, 1, "360_day"), "invalid-data", /calendar "360_day"/);
    await expectError(timed("months since 2020-01-01", 0, 1), "invalid-data", /units "months since/);
  });

  it("takes the waves' time among those of several instruments", async () => {
    const sstTime = label("sstTime", [0, 1, 2], { units: "hours since 1990-01-01", standard_name: "time" });
    const record = await read(
      classicFile(file({ sstTime, sstFlagPrimary: label("sstTime", [4, 4, 4]) }, { sstTime: 3 })),
    );
    expectStates(record, rows);
    expect(skipped(record)).toEqual({});
  });
});

it.each([
  ["classic", (described) => classicFile(described, 2, "time")],
  ["NetCDF-4", netcdf4File],
])("reads little of a %s grid that is given in parts", async (_, write) => {
  const content = await write(stormyGrid(60, 70, 70));
  let asked = 0;
  const part = (target, offset) => {
    asked += target.length;
    expect(offset + target.length).toBeLessThanOrEqual(content.length);
    target.set(content.subarray(offset, offset + target.length));
  };
  const options = { at: [50, -20] };
  const { points } = await readRecord({ name: "grid.nc", size: content.length, read: part }, options);
  expect(points.coordinates[0]).toBeCloseTo(Math.exp(0.5) + (20 + 38) / 100, 6);
  expect(asked).toBeLessThan(content.length / 4);
});

it("refuses a position that is none, or that a table cannot use", async () => {
  await expectError(read("hs,tz\n1,5\n", { at: [95, 0] }), "invalid-argument", /`at`/);
  await expectError(read("hs,tz\n1,5\n", { at: [55, 0] }), "not-applicable", /`at`.*`where`/);
});
