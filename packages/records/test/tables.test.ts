import { describe, expect, it } from "vitest";
import { matchColumns, readTable } from "../src/index.js";
import { codes, expectError, seeded } from "./series.js";

const table = (content: string, columns?: string[]) => readTable({ name: "t.csv", content }, { columns });

describe("readTable", () => {
  it("gives the double that JavaScript gives, for any spelling", async () => {
    const random = seeded(7);
    const texts = Array.from({ length: 6000 }, (_, at) => {
      const value = (random() - 0.5 + random() * 1e-9) * 10 ** Math.floor(random() * 16 - 8);
      return [value.toPrecision(1 + (at % 19)), value.toFixed(at % 16), value.toExponential()][at % 3];
    });
    const { points } = await table(`a,b\n${texts.map((text, at) => text + (at % 2 ? "\n" : ",")).join("")}`);
    expect([...points.coordinates]).toEqual(texts.map(Number));
  });

  it("keeps order, repeats and nines, and passes over labels", async () => {
    const result = await table("name;x [m];y\nA;9999;-999\nB;1;2\nB;1;2\n");
    expect(result).toMatchObject({ hasHeader: true, variables: [{ name: "x", unit: "m" }, { name: "y" }] });
    expect([...result.points.coordinates]).toEqual([9999, -999, 1, 2, 1, 2]);
  });

  it("chooses columns, and reads a file without a header", async () => {
    expect([...(await table("tz,hs\n5,1\n", ["significant wave height", "1"])).points.coordinates]).toEqual([
      1, 5,
    ]);
    const bare = await table("1 2\n3 4\n");
    expect(bare.hasHeader).toBe(false);
    expect([...bare.points.coordinates]).toEqual([1, 2, 3, 4]);
  });

  it.each(["NaN,1", ",1", "inf,1", "1e999,1", "x,1", "x,y", "NaN,NaN", "#N/A,1", "0x10,1", "1", "1,2,3"])(
    "never skips the row %s",
    async (bad) => {
      for (const header of ["u1,u2", ""]) {
        for (let at = 0; at <= 4; at++) {
          // Words on the first row are a header.
          if (bad === "x,y" && at === 0) continue;
          const lines = ["1,2", "3,4", "5,6", "7,8"];
          lines.splice(at, 0, bad);
          await expectError(
            table([header, ...lines].join("\n")),
            "invalid-data",
            new RegExp(`t.csv, line ${at + 2}: `),
          );
        }
      }
    },
  );

  it("warns where two lines could be the header", async () => {
    expect(codes(await table("u1,u2\nx,y\n1,2\n"))).toEqual(["unclear-header"]);
  });

  it("names the column of a bad cell", () =>
    expectError(table("a,b\n1,2\n3,x\n"), "invalid-data", /"x" in column 2 "b"/));
});

describe("matchColumns", () => {
  const named = (...names: string[]) => names.map((name) => ({ name, unit: "" }));

  it.each<[string[], (string | number)[], number[]]>([
    [
      ["a", "b", "c"],
      [3, "1"],
      [2, 0],
    ],
    [["MM", "mm"], ["mm"], [1]],
    [
      ["Significant wave height", "Zero-up-crossing period"],
      ["tz", "HS"],
      [1, 0],
    ],
    [
      ["Tz", "Hs"],
      ["significant wave height (m)", "zero-up-crossing period"],
      [1, 0],
    ],
    [
      ["WDIR", "WSPD", "GST", "WVHT", "DPD", "APD"],
      ["wind", "hs", "tp", "tz"],
      [1, 3, 4, 5],
    ],
    [["1-hour mean wind speed at 90m", "wind direction"], ["wind"], [0]],
    [["Hs", "Wind"], ["1-hour mean wind speed at 90m"], [1]],
    [
      ["significant_wave_height_0", "peak_period_0"],
      ["period", "H_s"],
      [1, 0],
    ],
    [["swell wave height", "max wave height", "Hm0"], ["hs"], [2]],
    [["wind speed at 10m", "wind speed at 90m"], ["wind 90m"], [1]],
    [["sea temperature", "salinity"], ["temp"], [0]],
  ])("finds in %j the columns %j", (available, wanted, indices) => {
    expect(matchColumns(named(...available), wanted)).toEqual(indices);
  });

  it.each<[string[], (string | number)[], string]>([
    [["Hs", "peak period"], ["tz"], "invalid-argument"],
    [["Hs", "Tz"], ["peak period"], "invalid-argument"],
    [["Hs", "mean wave period"], ["tz"], "invalid-argument"],
    [["log Hs", "swell Hs"], ["hs"], "invalid-argument"],
    [["u10", "v10"], ["wind"], "invalid-argument"],
    [["wind speed at 10m", "Hs"], ["wind speed at 90m"], "invalid-argument"],
    [["DPD", "APD"], ["period"], "ambiguous-input"],
    [["Hs", "Hs"], ["Hs"], "ambiguous-input"],
    [["Hs", "Tz"], ["hs", 1], "invalid-argument"],
    [["Hs", "Tz"], [0], "invalid-argument"],
    [["Hs", "Tz"], [1.5], "invalid-argument"],
  ])("refuses in %j the columns %j, and lists them", (available, wanted, code) => {
    expect(() => matchColumns(named(...available), wanted)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(`2 "${available[1]}"`) }),
    );
  });

  it("tells columns apart by unit, and never matches another unit", () => {
    const heights = ["m", "ft"].map((unit) => ({ name: "Hs", unit }));
    expect(matchColumns(heights, ["hs [feet]"])).toEqual([1]);
    expect(() => matchColumns(heights, ["Hs (cm)"])).toThrow(/another unit/);
  });
});
