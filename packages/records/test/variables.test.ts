import { describe, expect, it } from "vitest";
import { meaningOf, qualifiersOf, seaAxes, siFactor, windHeightOf, windSpeedAxis, withSymbols } from "#base";
import { classicFile } from "../../../test/netcdf.ts";
import { decodeText, readRecord } from "../src/index.js";
import { codes, expectError, expectStates, iso, read, states } from "./series.js";

const rows = states(40);
const hs = (row) => row.hs;
const tz = (row) => row.tz;
const names = ({ variables }) => variables.map(({ name }) => name);
const notes = ({ report }) => (report.notes ?? []).join(" ");
const column = ({ points: { coordinates, dimension } }, axis) =>
  [...coordinates].filter((_, at) => at % dimension === axis);
const expectColumn = (record, axis, value) =>
  expect(column(record, axis)).toEqual(rows.map((row) => expect.closeTo(value(row), 9)));

/** Each column is a header and the value that it has in a row. */
const text = (columns, list = rows) =>
  `time;${Object.keys(columns).join(";")}\n${list.map((row) => `${[iso(row.time), ...Object.values(columns).map((value) => value(row))].join(";")}\n`).join("")}`;
/** Each variable is its value in a row, and its attributes. */
const netcdf = (variables) =>
  classicFile({
    dimensions: { time: rows.length },
    variables: {
      time: { along: ["time"], value: (step) => step, attributes: { units: "hours since 2020-01-01" } },
      ...Object.fromEntries(
        Object.entries(variables).map(([name, [value, attributes]]) => [
          name,
          { along: ["time"], value: (step) => value(rows[step]), attributes },
        ]),
      ),
    },
  });
const cf = (name) => ({ standard_name: `sea_surface_${name}` });

describe("names", () => {
  it.each(
    Object.entries({
      hs: "Hm0|WH_SIG|H1/3|H⅓|H_{1/3}|H13D|VAVH|Hsig|Sign. Wave Height|Average height highest 1/3 wave (H1/3)|Zero-crossing significant wave height|Significant height of combined wind waves and swell|significant height of wind and swell waves|Significant wave height over a 30 minute period|Hs bias corrected|Significante golfhoogte in het spectrale domein|Gemiddelde golfhoogte uit hoogste 1/3 deel van de golven|유의파고|有義波高|1/3最大波高|有效波高|示性波高",
      "rms height":
        "Hrms|H_rms|HRMSD|RMS wave height|sea_surface_wave_rms_height|root-mean-square wave height|均方根波高",
      "mean height":
        "Hmean|VHZA|sea_surface_wave_mean_height|Average zero crossing wave height (Hzm)|평균파고|平均波高",
      hmax: "Hmax|HMAXD|hmaxe|VZMX|Max. Wave Height|Maximum zero crossing wave height (Hmax)|Maximum individual wave height|최대파고|最高波高",
      "other height":
        "h1012|Hm0_LF|최고 유의 파고|sh10|hig|HTE3|H1/10|H110D|VH110|Hs_max|maximum significant wave height|sea_surface_wave_mean_height_of_highest_tenth|sea_surface_wave_maximum_crest_height|Significant wave height of all waves with period larger than 10s|Hs 10-12 s|infragravity significant wave height|十分之一波高|1/10波高",
      tz: "t02|average_wpd|UpcrossPeriod|T_m02|APD|TAVGD|Wave Period, T02|Total m2-period|Mean zero-crossing wave period|Spectral moments (0,2) wave period|Golfperiode bepaald uit de spectrale momenten m0 en m2|跨零周期",
      tp: "TPsmoo|RTpeak|Peak Wave Period|sea_surface_wave_period_at_variance_spectral_density_maximum|period of maximum wave energy|Période de pic|谱峰周期|尖峰週期|ピーク周期|첨두주기",
      te: "t0m1|Tm-10|Tm-1,0|Tm_10|energy period|sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment",
      tm01: "t01|waveTa|Mean wave period based on first moment|Total m1-period",
      t13: "T1/3|Th1/3|TH13D|VAVT|Average period highest 1/3 wave (T1/3)|sea_surface_wave_significant_period|有義波周期|유의파주기",
      "other period":
        "Tmax|THMAXD|VTZM|T1/10|RTm01|RTm_10|Tp_max|relative mean period|Period corresponding to maximum individual wave height|sea_surface_wave_period_of_highest_wave|sea_surface_wave_mean_period_of_highest_tenth|最高波周期",
      "mean period": "mwp|Generic average wave period|sea_surface_wave_mean_period|平均周期",
      "wind speed":
        "wind_spd|VelV|U150mMSL|si100|V_hub|wind_kts|WINDSHD|Windsnelheid|wind speed at hub height|풍속|風速|风速",
      gust: "WS10_max|GUST풍속|max wind speed at 10 m height|最大瞬間風速|阵风",
      "wind direction": "DirV|WINDRTG|Windrichting|wind_from_direction|풍향|風向",
      "wave direction": "DirM|Direcc. Media de Proced.|Th0|Mean direction of wind and swell waves|파향|波向",
      "peak direction":
        "DirPic|Peak Wave Direction|sea_surface_wave_from_direction_at_variance_spectral_density_maximum",
    }),
  )("knows %s", (meaning, list) => {
    for (const name of list.split("|"))
      expect([name, meaningOf(name), qualifiersOf(name)]).toEqual([name, meaning, ""]);
  });

  it.each([
    "phs1",
    "Hs_wind",
    "Hs_ws",
    "HsSwell",
    "WVHGT",
    "HsPT01",
    "Hswell",
    "Sign. Wave Height, S",
    "Sign. Wave Height, W",
    "涌浪有效波高",
    "Hs_std",
    "Hs min",
  ])("sets %s apart from the total Hs", (name) => expect(qualifiersOf(name)).not.toBe(""));

  it("pairs only a significant height with a period of the same sea", () => {
    const axes = (...list) => {
      const found = seaAxes(list.map((name) => ({ name, unit: "" })));
      return found && [found.heightAxis, found.periodAxis, found.periodMeaning];
    };
    for (const pair of ["Hrms,Tp", "Hmean,Tz", "h1012,pp1d", "H1/10,Tz", "Hs,Tmax", "Hs,f02", "Hs,swell Tp"])
      expect(axes(...pair.split(","))).toBeUndefined();
    expect(axes("swell Hs", "Hmax", "Hs", "Tmax", "Th1/3")).toEqual([2, 4, "t13"]);
    expect(axes("swell Hs", "Tz", "swell Tp")).toEqual([0, 2, "tp"]);
    expect([axes("swh", "mwp"), axes("Hs", "mwp")]).toEqual([
      [0, 1, "te"],
      [0, 1, "mean period"],
    ]);
  });

  it("gives factors to SI, and a wind's height", () => {
    const factors = [
      ["Hs", "feet"],
      ["Hs", "ｃｍ"],
      ["wind", "kts"],
      ["wind", "m s⁻¹"],
      ["Tz", ""],
      ["Hs", "s"],
      ["wind", "Bft"],
    ];
    expect(factors.map(([name, unit]) => siFactor({ name, unit }))).toEqual([
      0.3048,
      0.01,
      1852 / 3600,
      1,
      1,
      undefined,
      undefined,
    ]);
    const winds = [
      "ws100",
      "U10",
      "1-hour mean wind speed at 90m",
      "wind_speed_4.1m",
      "wind 100 ft",
      "WS_{140mMSL}",
      "ws_100_kn",
      "wind speed 10 min",
      "wind_speed_0",
      "WSPD",
    ];
    expect(winds.map((name) => windHeightOf({ name }))).toEqual([
      100,
      10,
      90,
      4.1,
      30.48,
      140,
      100,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe("near names", () => {
  it("takes WAVEWATCH III's periods as those of the whole sea, and no other wind sea's", async () => {
    const moment = (which) =>
      cf(`wind_wave_mean_period_from_variance_spectral_density_${which}_frequency_moment`);
    const content = netcdf({ hs: [hs], t02: [tz, moment("second")], t0m1: [() => 9, moment("inverse")] });
    expectStates(await read(content), rows);
    expectColumn(await read(content, { columns: ["hs", "te"] }), 1, () => 9);
    await expectError(
      read(netcdf({ hs: [hs], tz: [tz, moment("second")] })),
      "ambiguous-input",
      /no significant/,
    );
  });

  it("takes NDBC's periods as those of the whole sea", async () =>
    expectStates(await read(netcdf({ wvht: [hs], dpd: [tz, cf("swell_wave_period")] })), rows));

  it("prefers Tp to T1/3, and never calls that Tz", async () => {
    const VAVT = [
      () => 9,
      { long_name: "Average period highest 1/3 wave (T1/3)", ...cf("wave_significant_period") },
    ];
    const content = netcdf({ VAVT, VHM0: [hs], VTPK: [tz] });
    expectStates(await read(content), rows);
    await expectError(
      read(content, { columns: ["hs", "tz"] }),
      "invalid-argument",
      /"VAVT" is the mean period of the highest third/,
    );
  });

  const rms = (row) => row.hs / Math.SQRT2;
  it.each([
    ["NetCDF", netcdf({ hwav: [rms, { long_name: "RMS wave height", units: "m" }], tp: [tz] })],
    ["a vague name", netcdf({ wave_height: [rms, cf("wave_rms_height")], tp: [tz] })],
    ["text", text({ "Hrms (m)": rms, Tp: tz })],
    ["brackets", text({ "wave height (rms)": rms, Tp: tz })],
  ])("makes Hs of an rms height in %s, and says so", async (_, content) => {
    for (const columns of [undefined, ["hs", "tp"]]) {
      const record = await read(content, { columns });
      expectColumn(record, 0, hs);
      expect([names(record)[0], codes(record)]).toEqual(["Hs", []]);
      expect(notes(record)).toContain("√2");
    }
  });

  it("still knows the fill values of an rms height", async () => {
    const record = await read(text({ Hrms: (row) => (row === rows[3] ? 99 : rms(row)), Tp: tz }));
    expect([record.report.rowsUsed, codes(record)]).toEqual([39, ["fill-value"]]);
  });

  it.each([
    ["h1012", {}],
    ["p1", { long_name: "Significant wave height of all waves with periods from 10 to 12 seconds" }],
    ["hs", { long_name: "RMS wave height" }],
    ["hs", cf("wave_maximum_height")],
    ["hs", { standard_name: "surface_snow_thickness" }],
    ["hs", { long_name: "Significant height of the swell" }],
    ["wave_height", cf("wave_mean_height")],
    ["hwav", { long_name: "RMS wave height", ...cf("wave_significant_height") }],
  ])("refuses %s with %j as Hs, and passes it on as none where it is named", async (name, attributes) => {
    const content = netcdf({ [name]: [hs, attributes], tp: [tz] });
    await expectError(read(content), "ambiguous-input", new RegExp(`"${name}" is (not|the|described)`));
    const record = await read(content, { columns: [name, "tp"] });
    expectStates(record, rows);
    expect(codes(record)).toEqual(["near-name"]);
    expect(withSymbols(record.variables)[0].name).not.toBe("Hs");
    if (!/swell/.test(attributes.long_name)) expect(seaAxes(record.variables)).toBeUndefined();
  });

  it("takes the variable that is the period over one that is only called so", async () => {
    const record = await read(
      netcdf({
        hs: [hs],
        tz: [() => 9, cf("wave_significant_period")],
        b: [tz, cf("wave_zero_upcrossing_period")],
      }),
      { columns: ["hs", "tz"] },
    );
    expectStates(record, rows);
  });

  it("takes no band for another, in a second file", () =>
    expectError(
      readRecord(
        ["h1012", "h1214"].map((name, at) => ({
          name,
          content: text({ [name]: hs, Tp: tz }, rows.slice(20 * at, 20 * at + 20)),
        })),
      ),
      "invalid-argument",
      /No column is called "h1012"/,
    ));

  it.each([
    ["H1/3,Hmax,Th1/3", "H1/3,Th1/3", []],
    ["Hs,Tz,Tmax", "Hs,Tz", []],
    ["Hrms,Hs,Tp", "Hs,Tp", []],
    ["Hs,Tp,fp", "Hs,Tp", []],
    ["Hs,Hmax", "Hs,Hmax", []],
    ["Hs (swell),Hs (m),Tp,wind", "Hs,Tp", []],
    ["H13D,HMAXD,TH13D,THMAXD,HM0,T02", "HM0,T02", []],
    ["Hmean,Tz", "Hmean,Tz", ["near-name"]],
    ["Hs,Tmax", "Hs,Tmax", ["near-name"]],
    ["lat,Hs,wind", "Hs,wind", []],
    ["swh,mwp,tp", "swh,mwp", []],
    ["WH_MAX,WH_SIG,WP", "WH_SIG,period", []],
  ])("takes from %s the variables %s", async (header, expected, warnings) => {
    const record = await read(
      text(Object.fromEntries(header.split(",").map((name) => [name, /^H/.test(name) ? hs : tz]))),
    );
    expect([names(record).join(), codes(record)]).toEqual([expected, warnings]);
  });
});

describe("frequencies", () => {
  const hertz = (row) => 1 / row.tz;
  const angular = (row) => (2 * Math.PI) / row.tz;

  it.each([
    ["f02 (s-1)", hertz, "Tz"],
    ["f02", hertz, "Tz"],
    ["Tz (Hz)", hertz, "Tz"],
    ["fp [1/s]", hertz, "Tp"],
    ["peak frequency (s⁻¹)", hertz, "Tp"],
    ["fp (rad/s)", angular, "Tp"],
    ["fp_rad_s", angular, "Tp"],
    ["Fp (mHz)", (row) => 1000 / row.tz, "Tp"],
    ["omega_p (1/s)", angular, "Tp"],
    ["mean frequency (Hz)", hertz, "mean period"],
    ["frequency (rad s-1)", angular, "period"],
  ])("turns %s into a period", async (header, value, name) => {
    for (const columns of [undefined, ["hs", name.toLowerCase()]]) {
      const record = await read(text({ hs, [header]: value }), { columns });
      expectColumn(record, 1, tz);
      expect(record.variables[1]).toEqual({ name, unit: "s" });
    }
  });

  it("does so in NetCDF, and skips a frequency of zero", async () => {
    const record = await read(
      netcdf({ hs: [hs], f02: [(row) => (row === rows[0] ? 0 : hertz(row)), { units: "s-1" }] }),
    );
    expect(column(record, 1)).toEqual(rows.slice(1).map((row) => expect.closeTo(row.tz, 9)));
  });

  it("keeps a frequency that is named, with a warning, and what is no frequency of waves", async () => {
    const record = await read(text({ hs, f02: hertz }), { columns: ["hs", "f02"] });
    expectColumn(record, 1, hertz);
    expect(record.warnings).toMatchObject([
      { code: "near-name", message: expect.stringContaining("`columns: hs,tz`") },
    ]);
    for (const header of ["Fz", "WP", "natural frequency (Hz)"])
      expectColumn(await read(text({ hs, [header]: hertz })), 1, hertz);
  });
});

describe("units in names", () => {
  it.each([
    ["Hs_ft", "ft"],
    ["HsFt", "ft"],
    ["H1/3_cm", "cm"],
    ["Hs (feet), total", "ft"],
    ["Hs at 30 m depth", ""],
    ["wind speed in knots", "kn"],
    ["wind_km_h", "km/h"],
    ["wind speed cm/s", "cm/s"],
    ["wind speed [ft/s] @ 100 m", "ft/s"],
    ["wind (knots, 10 m)", "kn"],
    ["wind (Bft, 10 m)", "Bft"],
    ["WS10 m s-1", "m/s"],
    ["wind speed 0.1 m/s", ""],
    ["wind_speed_10_m", ""],
  ])("finds in %s the unit %j", async (name, unit) =>
    expect((await read(text({ [name]: hs }))).variables).toEqual([{ name, unit }]),
  );

  it("refuses files whose names hold different units", () =>
    expectError(
      readRecord(
        ["Hs_m", "Hs_ft"].map((name, at) => ({
          name,
          content: text({ [name]: hs, Tp: tz }, rows.slice(20 * at, 20 * at + 20)),
        })),
      ),
      "invalid-data",
      /Convert the files to one unit/,
    ));
});

describe("given units", () => {
  const bare = text({ hs, tz, wind: () => 9 });

  it("go to the columns that they name, in any spelling", async () => {
    const { variables } = await read(bare, { units: ["height=Feet", "3=sec", "wspd=knots"] });
    expect(variables.map(({ unit }) => unit)).toEqual(["ft", "s", "kn"]);
    const agreeing = await read(text({ "hs (meters)": hs, "load (?)": tz, "wind (knop)": () => 9 }), {
      units: ["hs=m,wind=kn"],
    });
    expect(agreeing.variables[2].unit).toBe("kn");
  });

  it("reach what is computed from a column", async () => {
    const content = text({
      Hrms: hs,
      fp: (row) => (2 * Math.PI) / row.tz,
      u10: () => 3,
      v10: () => 4,
      dir: () => Math.PI,
    });
    const record = await read(content, {
      columns: ["hs", "tp", "wind"],
      units: ["hs=ft", "fp=rad/s", "wind=kn", "dir=rad"],
      findDirection: true,
    });
    expectColumn(record, 1, tz);
    expect([record.variables.map(({ unit }) => unit), record.direction.degrees[0]]).toEqual([
      ["ft", "s", "kn"],
      180,
    ]);
  });

  it.each([
    [text({ "hs (m)": hs, tz }), "hs=ft", /contradicts the column "hs \(m\)"/],
    [text({ hs_m: hs, tz }), "hs=ft", /contradicts/],
    [netcdf({ hs: [hs, { units: "m" }], tz: [tz] }), "hs=ft", /contradicts/],
    [bare, "hs=kn", /no known unit of a height/],
    [bare, "hs=ft,hs=m", /both ft and m/],
    [bare, "depth=m", /no column is called "depth"/],
    [bare, "1=m", /timestamp/],
    [bare, "ft", /gives no column a unit/],
  ])("are refused in case %#", (content, units, message) =>
    expectError(read(content, { units: [units] }), "invalid-argument", message),
  );

  it("are refused where any one file says otherwise", () =>
    expectError(
      readRecord(
        [
          { name: "a", content: text({ hs, tz }) },
          { name: "b", content: text({ tz, "hs (m)": hs }) },
        ],
        { units: ["2=ft"] },
      ),
      "invalid-argument",
      /^b: .*contradicts/,
    ));
});

describe("assumed units", () => {
  // Seas of steepness 1/25, under the wind that raises them.
  const period = (row) => 4 * Math.sqrt(row.hs);
  const wind = (row) => 7 * Math.sqrt(row.hs);
  const feet = (row) => row.hs / 0.3048;

  it.each([
    [{ hs, tz: period, wind }, ["m", "s", "m/s"]],
    [{ hs: feet, tz: period, wind }, [undefined, "s", undefined]],
    [{ hs: (row) => 100 * row.hs, tp: period }, [undefined, "s"]],
    [{ hs, tz: period, wind: (row) => 1.944 * wind(row) }, ["m", "s", undefined]],
    [{ hs, tz: (row) => 10 * period(row) }, [undefined, undefined]],
    [{ "hs (ft)": feet, "tz (s)": period, wind_speed_10_m: wind }, [undefined, undefined, "m/s"]],
    [{ hs, tz: period, ws150: (row) => 1.46 * wind(row) }, ["m", "s", "m/s"]],
    [{ hs }, [undefined]],
    [{ VHM0: hs }, ["m"]],
    [{ a: hs, b: period }, [undefined, undefined]],
  ])("are as the names and the values allow in case %#", async (columns, expected) => {
    const record = await read(text(columns));
    expect(record.variables.map(({ assumedUnit }) => assumedUnit)).toEqual(expected);
    expect(notes(record).includes("assumed")).toBe(expected.some(Boolean));
  });

  it("are shown, and never stored as stated", async () => {
    const { variables } = await read(text({ swh: hs, mwp: period }));
    expect(withSymbols(variables)).toEqual([
      { name: "Hs", unit: "m" },
      { name: "Te", unit: "s" },
    ]);
    expect(variables.map(({ unit }) => unit)).toEqual(["", ""]);
  });

  it("give way to a warning where a wind looks like knots", async () => {
    const content = text({ hs, tz: period, wind: (row) => 1.944 * wind(row) });
    expect(codes(await read(content))).toEqual(["unknown-unit"]);
    expect(codes(await read(content, { units: ["wind=kn"] }))).toEqual([]);
  });
});

describe("one variable, and wind on request", () => {
  it.each([
    [text({ hs }), undefined],
    [text({ load: hs }), undefined],
    [text({ hs, tz }), ["hs"]],
    [text({ lat: () => 55, lon: () => 2, hs, dir: () => 90 }), undefined],
    [netcdf({ swh: [hs], mwd: [() => 90] }), undefined],
  ])("reads one in case %#", async (content, columns) => {
    const record = await read(content, { columns });
    expect([[...record.points.coordinates], codes(record)]).toEqual([rows.map(hs), []]);
  });

  it("refuses what is left of a misread table, and a lone variable of unknown kind in NetCDF", async () => {
    await expectError(read(text({ hs, tz: () => "long" })), "invalid-data", /only one column.*`columns: hs`/);
    await expectError(read(netcdf({ h1012: [hs] })), "invalid-data", /"h1012" is not Hs/);
  });

  it.each([
    ["u100", "v100", 100],
    ["10m_u_component_of_wind", "10m_v_component_of_wind", 10],
    ["X-Windv", "Y-Windv", undefined],
    ["UGRD", "VGRD", undefined],
    ["windSpeedX", "windSpeedY", undefined],
  ])("makes a speed of %s and %s", async (u, v, height) => {
    const record = await read(text({ hs, [u]: () => -3, [v]: () => 4 }), { findWind: true });
    expectColumn(record, 1, () => 5);
    expect(windHeightOf(record.variables[1])).toBe(height);
  });

  it("never takes one height's wind for another's, or a component for the speed", async () => {
    const content = text({ hs, wind: () => 9, u100: () => 3, v100: () => 4 });
    expectColumn(await read(content, { findWind: true }), 1, () => 9);
    expectColumn(await read(content, { columns: ["hs", "ws100"] }), 1, () => 5);
    await expectError(read(content, { columns: ["hs", "ws150"] }), "invalid-argument", /No column is called/);
    for (const [columns, warnings] of [
      [["hs", "u100"], ["near-name"]],
      [["hs", "u100", "v100"], []],
    ]) {
      const record = await read(content, { columns });
      expect([windSpeedAxis(record.variables), codes(record)]).toEqual([-1, warnings]);
    }
  });

  it("adds the wind speed", async () => {
    const options = { findWind: true };
    expect(names(await read(text({ gust: tz, wind: tz, tz, hs }), options))).toEqual(["hs", "tz", "wind"]);
    await expectError(
      read(text({ hs, wind: () => "calm" }), options),
      "invalid-data",
      /no plain numbers in its wind/,
    );
    expect(names(await read(text({ wind: tz, hs }), options))).toEqual(["hs", "wind"]);
    await expectError(
      read(text({ hs, tz }), options),
      "invalid-data",
      /no column that is named as the wind speed/,
    );
  });
});

describe("encodings", () => {
  /** The bytes of a text in an encoding, found by decoding every pair. */
  function encode(content, label) {
    const decoder = new TextDecoder(label);
    const pairs = new Map();
    for (let lead = 0xfe; lead > 0x80; lead--)
      for (let trail = 0x40; trail < 0xff; trail++)
        pairs.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    return Uint8Array.from(
      [...content].flatMap((letter) => (letter < "\x80" ? letter.charCodeAt(0) : pairs.get(letter))),
    );
  }

  it.each([
    ["euc-kr", "지점", "최대파고(m)", "유의파고", "파주기"],
    ["shift_jis", "地点", "最高波高（ｍ）", "有義波高", "有義波周期"],
    ["euc-jp", "地点", "最高波高(m)", "有義波高", "有義波周期"],
    ["gbk", "站号", "最大波高(米)", "有效波高", "平均周期"],
    ["big5", "測站", "最大波高(m)", "示性波高", "尖峰週期"],
  ])("reads %s", async (label, station, highest, height, period) => {
    const content = text({
      [station]: () => 7,
      [highest]: () => 9,
      [`${height}(m)`]: hs,
      [`${period}(sec)`]: tz,
    });
    const bytes = encode(content, label);
    expect(decodeText({ name: "a", content: bytes })).toBe(content);
    const record = await read(bytes);
    expectStates(record, rows);
    expect([names(record), codes(record)]).toEqual([[height, period], []]);
  });

  it("keeps Windows-1252, and warns of names that it cannot decode", async () => {
    const western = await read(Buffer.from(text({ "Bølgehøyde (m)": hs, "Période (s)": tz }), "latin1"));
    expect([names(western), codes(western)]).toEqual([["Bølgehøyde", "Période"], []]);
    expect(codes(await read(encode(text({ 하중: hs, 변위: tz }), "euc-kr")))).toEqual(["unknown-encoding"]);
  });
});

it("a column of rare remarks is no third variable", async () => {
  const rows = Array.from(
    { length: 3000 },
    (_, i) =>
      `${new Date(i * 3_600_000).toISOString()},${2 + Math.sin(i / 9)},${7 + Math.cos(i / 7)},${i === 2900 ? "serviced" : ""}`,
  );
  const { variables, times } = await readRecord({
    name: "a.csv",
    content: ["time,hs,tz,Remarks", ...rows].join("\n"),
  });
  expect([variables.map(({ name }) => name), times.length]).toEqual([["hs", "tz"], 3000]);
});
