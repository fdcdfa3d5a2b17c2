import { describe, expect, it } from "vitest";
import { windHeightOf } from "#base";
import { classicFile, netcdf4File } from "../../../test/netcdf.ts";
import { codes, expectError, read } from "./series.js";

const time = { along: ["time"], value: (step) => 24 * step, attributes: { units: "hours since 2020-01-01" } };
const list = (dimension, values, attributes = {}) => ({
  along: [dimension],
  value: (at) => values[at],
  attributes,
});
const north = (dimension, values) => list(dimension, values, { units: "degrees_north" });
const east = (dimension, values) => list(dimension, values, { units: "degrees_east" });
const field = (along, value, attributes = {}) => ({
  along: ["time", ...along],
  value: (_, ...place) => value(...place),
  attributes,
});
const firstRow = ({ points }) => [...points.coordinates.slice(0, points.dimension)];
const notes = ({ report }) => report.notes.join(" ");

describe.each([
  ["classic", classicFile],
  ["NetCDF-4", netcdf4File],
])("positions in %s", (_, write) => {
  const open = async (dimensions, variables, options) =>
    read(
      await write({
        dimensions: { time: 3, ...dimensions },
        variables: { time: { ...time, value: (step) => step }, ...variables },
      }),
      options,
    );

  /** Each value tells its row and its column. */
  const twoGrids = (options, isLand = (_row, _column) => false) =>
    open(
      { latitude: 5, longitude: 5, latitude_2: 3, longitude_2: 3 },
      {
        latitude: north("latitude", [57, 56.75, 56.5, 56.25, 56]),
        longitude: east("longitude", [2, 2.25, 2.5, 2.75, 3]),
        latitude_2: north("latitude_2", [57, 56.5, 56]),
        longitude_2: east("longitude_2", [2, 2.5, 3]),
        u10: field(["latitude", "longitude"], (row, column) => 10 + row + column / 10),
        v10: field(["latitude", "longitude"], () => 0),
        swh: field(["latitude_2", "longitude_2"], (row, column) =>
          isLand(row, column) ? Number.NaN : 1 + row + column / 10,
        ),
        pp1d: field(["latitude_2", "longitude_2"], () => 9),
      },
      options,
    );

  it("reads each variable on its own grid, and the wind nearest to the waves", async () => {
    expect(firstRow(await twoGrids({ at: [56.7, 2.8] }))).toEqual([2.2, 9]);
    expect(firstRow(await twoGrids({ at: [56.7, 2.8], columns: ["wind"] }))).toEqual([11.3]);
    const record = await twoGrids({ at: [56.7, 2.8], columns: ["wind", "hs"] });
    expect([firstRow(record), codes(record)]).toEqual([[12.4, 2.2], []]);
    expect(notes(record)).toMatch(
      /point with data is at latitude 56.5, longitude 3,.*"u10" lies on another grid/,
    );
    const ashore = await twoGrids({ at: [56.7, 2.8], findWind: true }, (_, column) => column === 2);
    expect([firstRow(ashore), codes(ashore)]).toEqual([[2.1, 9, 12.2], ["distant-point"]]);
    await expectError(twoGrids({}), "ambiguous-input", /a grid of 3 × 3/);
  });

  it.each([
    [["latitude_2==56", "longitude_2==2.5"], 14.2],
    [["latitude==56", "longitude==2.5"], 14.2],
    [["latitude==56", "longitude==2.75", "longitude_2<3"], 14.3],
  ])("reports the waves' own point with %j", async (where, wind) => {
    const record = await twoGrids({ where, columns: ["hs", "wind"] });
    expect(firstRow(record)).toEqual([3.1, wind]);
    expect(notes(record)).toContain("The record is at latitude 56, longitude 2.5.");
  });

  it("follows the coordinates attribute among grids of the same dimensions", async () => {
    const record = await open(
      { point: 2 },
      {
        lat: north("point", [50, 51]),
        lon: east("point", [1, 1]),
        buoy_y: north("point", [51, 50]),
        buoy_x: east("point", [1, 1]),
        hs: field(["point"], (point) => 1 + point, { coordinates: "buoy_y buoy_x" }),
        wind: field(["point"], (point) => 10 + point, { coordinates: "lon lat" }),
      },
      { at: [50, 1], columns: ["hs", "wind"] },
    );
    expect(firstRow(record)).toEqual([2, 10]);
  });

  it.each([true, false])("finds a mesh's face, whose centres are stored: %s", async (areStored) => {
    // A square and a triangle, either side of the date line.
    const corners = [
      [1, 2, 3, 4],
      [2, 5, 3, -9],
    ];
    const attributes = {
      node_coordinates: "node_x node_y",
      face_coordinates: "face_x face_y",
      face_node_connectivity: "corners",
    };
    const variables = {
      mesh: { along: [], type: "i4", value: () => 0, attributes },
      node_x: east("node", [179.7, 179.9, 179.9, 179.7, -179.5]),
      node_y: north("node", [56, 56, 56.2, 56.2, 56.1]),
      corners: {
        along: ["face", "corner"],
        type: "i4",
        value: (face, corner) => corners[face][corner],
        attributes: { start_index: 1, _FillValue: Int32Array.of(-9) },
      },
      ...(areStored && { face_x: east("face", [179.8, 180.1]), face_y: north("face", [56.1, 56.1]) }),
      wind: field(["node"], (node) => 10 + node, { mesh: "mesh", location: "node" }),
      hs: field(["face"], (face) => 1 + face, { mesh: "mesh", location: "face" }),
    };
    const record = await open({ node: 5, face: 2, corner: 4 }, variables, {
      at: [56.1, -179.95],
      columns: ["hs"],
    });
    expect(notes(record)).toContain("latitude 56.1, longitude 180.1,");
    expect(firstRow(record)).toEqual([2]);
  });

  const up = { units: "m", positive: "up" };
  it.each([
    [{ ff: field([], () => 7, { long_name: "100 metre wind speed" }) }, [], 100],
    [{ ff: field([], () => 7, { sensor_height: 4.1 }) }, [], 4.1],
    [
      { ff: field([], () => 7, { coordinates: "z" }), z: { along: [], value: () => 50, attributes: up } },
      [],
      50,
    ],
    [{ ff: field(["z"], (at) => 5 + at), z: list("z", [10, 50, 150], up) }, ["z==150"], 150],
    [
      {
        ff: field(["z"], (at) => (at === 1 ? 7 : Number.NaN), { coordinates: "DEPH" }),
        DEPH: field(["z"], (at) => [0, -4, 6][at], { units: "m", positive: "down" }),
      },
      [],
      4,
    ],
    [
      {
        a: field(["z"], () => 7, { standard_name: "x_wind" }),
        b: field(["z"], () => 0, { standard_name: "y_wind" }),
        z: list("z", [10, 50, 150], up),
      },
      ["z==50"],
      50,
    ],
    [
      { ff: field(["z"], () => 7), z: list("z", [1000, 900, 800], { units: "hPa", axis: "Z" }) },
      ["z==900"],
      undefined,
    ],
  ])("finds a wind's height in case %#", async (variables, where, height) => {
    const record = await open({ z: 3 }, { hs: field([], () => 2), ...variables }, { findWind: true, where });
    expect([firstRow(record), windHeightOf(record.variables[1])]).toEqual([[2, 7], height]);
  });

  it("reads _Unsigned in any letter case", async () => {
    for (const attributes of [{ _Unsigned: "TRUE" }, { _unsigned: "True" }]) {
      const hs = { ...field([], () => 200, { ...attributes, scale_factor: 0.02 }), type: "i1" };
      expect(firstRow(await open({}, { hs }, {}))).toEqual([4]);
    }
  });

  it("says what cell_methods makes of the values", async () => {
    const bounded = {
      time: { ...time, attributes: { ...time.attributes, bounds: "time_bnds" } },
      time_bnds: { along: ["time", "ends"], value: (step, end) => 24 * (step + end) },
    };
    const by = (cell_methods, others = bounded) =>
      open({ ends: 2 }, { ...others, hs: field([], () => 2, { cell_methods }) }, {});
    expect(notes(await by("area: mean time: mean (interval: 1 hr)"))).toContain(
      '"hs" is the mean over 24 h.',
    );
    expect(notes(await by("lat: time: mean", {}))).toContain("the mean over its time step");
    expect(codes(await by("time: maximum"))).toContain("time-statistic");
    for (const methods of ["time: point", "area: mean", "area: mean (comment: time: mean)"])
      expect((await by(methods)).report.notes ?? []).not.toContainEqual(expect.stringContaining("mean over"));
  });
});
