import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { readRecord, readTable } from "../src/index.js";

const folder = process.env.ENVCONTOUR_DATA;
const path = (name: string): string =>
  resolve(fileURLToPath(new URL("../../..", import.meta.url)), folder ?? "", name);
const open = (name: string) => ({ name, content: readFileSync(path(name)) });
const plainRows = (name: string, separator: RegExp): string[][] =>
  readFileSync(path(name), "utf8")
    .trim()
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(separator));

describe.skipIf(!folder)(`published data${folder ? "" : " (skipped: ENVCONTOUR_DATA is not set)"}`, () => {
  it.each<[string, RegExp, number[], number, string[]?]>([
    ["buoy-A.txt", /;/, [1, 2], 82_805],
    ["buoy-B.txt", /;/, [1, 2], 83_917],
    ["north-sea-2014.csv", /;/, [1, 2, 3], 8760],
    ["pacific-hindcast-1995.csv", /,/, [1, 2], 8748, ["hs", "tp"]],
    ["ndbc-46097-2019-08.txt", / +/, [8, 9], 744, ["hs", "tp"]],
  ])("reads %s", async (name, separator, cells, hours, columns) => {
    const record = await readRecord(open(name), { columns });
    const expected = plainRows(name, separator)
      .map((row) => cells.map((cell) => Number(row[cell])))
      .filter((row) => row[0] !== 99);
    expect(record.points.coordinates.join()).toBe(expected.join());
    expect(record).toMatchObject({ stateDurationHours: 1, observedHours: hours, warnings: [] });
    expect(record.durations).toBeUndefined();
  });

  it("reads the published contours", async () => {
    for (const name of readdirSync(path("contours")).map((file) => `contours/${file}`)) {
      const { points } = await readTable(open(name), { columns: ["Hs", "Tz"] });
      const rows = plainRows(name, /;/).map((row) => row.map(Number));
      expect([...points.coordinates]).toEqual(
        rows.flatMap((row) => (name.includes("-9-") ? row.reverse() : row)),
      );
    }
  });

  it.each([
    ["copernicus-model.nc", {}, 126_601, 1.1124],
    ["copernicus-in-situ.nc", { columns: ["hs", "tp"], screen: "off" }, 1439, 1.5299],
    ["era5-grid.nc", { at: [11.55, -73.6] }, 3648, 1.1904],
    // The nearest point to this one is on land.
    ["era5-grid.nc", { at: [11.1, 286.4] }, 3648, 1.1904],
  ])("reads %s with %j", async (name, options, rows, meanHeight) => {
    const heights = (await readRecord(open(`netcdf/${name}`), options)).points.coordinates.filter(
      (_, at) => at % 2 === 0,
    );
    expect(heights.length).toBe(rows);
    expect(heights.reduce((sum, height) => sum + height) / rows).toBeCloseTo(meanHeight, 4);
  });

  it("skips the row that Copernicus flags, and lists what a file without waves holds", async () => {
    const { report } = await readRecord(open("netcdf/copernicus-in-situ.nc"));
    expect(report.skipped).toContainEqual(expect.objectContaining({ reason: "quality flag", rows: 1 }));
    await expect(readRecord(open("netcdf/era5-classic-no-waves.nc"))).rejects.toThrow(
      /Relative humidity.*Temperature/,
    );
  });
});
