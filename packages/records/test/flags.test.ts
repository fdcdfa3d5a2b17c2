import { describe, expect, test } from "vitest";
import { largestStorms, madeUpSea } from "../../../test/damage/sea.ts";
import { classicFile } from "../../../test/netcdf.ts";
import { recordFromArrays } from "../src/index.ts";
import { codes, expectError, HOUR, read, skipped } from "./series.ts";

describe("a flag on an unknown scale", () => {
  const sea = madeUpSea(1, 1, 3);
  const storms = largestStorms(sea, 6);
  const calms = [...sea.hs.keys()].filter((row) => row % 90 === 0 && sea.hs[row] < 2);
  /** The `marked` rows have the flag `bad`, and their heights are multiplied by `factor`. */
  const flagged = ([name, good, bad], marked, factor, options) =>
    recordFromArrays(
      {
        times: sea.hours.map((hour) => hour * HOUR),
        columns: {
          "Hs (m)": sea.hs.map((height, row) => (marked.includes(row) ? factor * height : height)),
          "Tz (s)": sea.tz,
          [name]: Array.from(sea.hs, (_, row) => (marked.includes(row) ? bad : good)),
        },
      },
      options,
    );

  describe.each([
    ["Flag", 0, 1],
    ["QC", 1, 0],
    ["hs_qc", 1, 9],
    ["Quality", "A", "C"],
    ["error code", 0, 64],
  ])("%s, with %s for good and %s for bad,", (...scale) => {
    test.each([2.5, 30])("is obeyed where it marks seas %f times too high", async (factor) => {
      const record = await flagged(scale, storms, factor);
      expect([skipped(record), codes(record)]).toEqual([{ "quality flag": 6 }, ["quality-flag"]]);
    });

    test("is refused where it marks the largest seas, with two conditions that work", async () => {
      const { message } = await flagged(scale, storms, 1).catch((error) => error);
      const offered = [...message.matchAll(/`where: ([^`]+)`/g)].map(([, text]) => ({ where: [text] }));
      const records = await Promise.all(offered.map((options) => flagged(scale, storms, 1, options)));
      expect(records.map(skipped)).toEqual([{ "filtered out": 6 }, {}]);
    });

    test("stops nothing where it marks moderate seas", async () =>
      expect(skipped(await flagged(scale, calms, 1))).toEqual({}));
  });

  test("with 2 for probably good keeps storms, and loses spikes", async () => {
    expect(codes(await flagged(["qc", 1, 2], storms, 1))).toEqual([]);
    expect(skipped(await flagged(["qc", 1, 2], storms, 2.5))).toEqual({ "quality flag": 6 });
  });
});

describe("a CF flag", () => {
  /** Row n has a height of n + 1 metres and the flag n. */
  const flagged = (rows, attributes) =>
    read(
      classicFile({
        dimensions: { time: rows },
        variables: {
          time: { along: ["time"], value: (n) => n, attributes: { units: "hours since 2020-01-01" } },
          hs: { along: ["time"], value: (n) => n + 1, attributes: { units: "m", ancillary_variables: "x" } },
          tz: { along: ["time"], value: () => 12, attributes: { units: "s" } },
          x: { along: ["time"], type: "i2", value: (n) => n, attributes },
        },
      }),
    );
  const keptFlags = ({ points }) =>
    [...points.coordinates].filter((_, at) => at % 2 === 0).map((hs) => hs - 1);

  test("keeps what is good or unchecked, and says what each other meaning cost", async () => {
    const record = await flagged(8, {
      flag_values: Int16Array.of(0, 1, 2, 3, 4, 5, 6),
      flag_meanings:
        "no_qc_performed quality_good probably_good_data out_of_range sensor_nonfunctional interpolated_value not_evaluated",
    });
    expect(keptFlags(record)).toEqual([0, 1, 2, 6]);
    for (const meaning of ['"out_of_range"', '"sensor_nonfunctional"', '"interpolated_value"', "7"])
      expect(record.warnings[0].message).toContain(`1 as ${meaning}`);
  });

  test("is read by its masks, alone or with values", async () => {
    const bits = {
      flag_masks: Int16Array.of(1, 2, 4),
      flag_meanings: "low_battery not_evaluated memory_fault",
    };
    expect(keptFlags(await flagged(8, bits))).toEqual([0, 2]);
    const fields = {
      flag_masks: Int16Array.of(3, 3, 3, 4),
      flag_values: Int16Array.of(1, 2, 3, 4),
      flag_meanings: "good offline_mode calibration_mode hardware_fault",
    };
    expect(keptFlags(await flagged(8, fields))).toEqual([0, 1]);
  });

  test("that rejects every row is an error", () =>
    expectError(
      flagged(2, { flag_values: Int16Array.of(0, 1, 2), flag_meanings: "adrift ashore good" }),
      "invalid-data",
      /flag/,
    ));
});
