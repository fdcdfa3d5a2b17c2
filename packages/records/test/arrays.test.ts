import { expect, it } from "vitest";
import { readRecord, recordFromArrays } from "../src/index.js";
import { codes, csv, expectError, expectStates, iso, read, skipped, states } from "./series.js";

const rows = states(80);
const [times, hs, tz] = ["time", "hs", "tz"].map((key) => rows.map((row) => row[key]));
const columns = { "Hs (m)": hs, "Tz (s)": tz };

it.each([
  ["dates", times.map((time) => new Date(time))],
  ["milliseconds", Float64Array.from(times)],
  ["big integers", BigInt64Array.from(times, BigInt)],
  ["texts", times.map(iso)],
])("takes times as %s", async (_, given) => {
  const record = await recordFromArrays({
    times: given,
    columns: { "Hs (m)": Float64Array.from(hs), "Tz (s)": tz },
  });
  expectStates(record, rows);
  expect([record.variables[0], record.observedHours]).toEqual([{ name: "Hs", unit: "m" }, 80]);
});

it("sorts, screens and counts as for a file, and leaves the arrays as they were", async () => {
  const faulty = rows
    .map((row, at) => ({ ...row, hs: { 5: Number.NaN, 9: -999, 30: 25 }[at] ?? row.hs }))
    .reverse();
  const heights = Float64Array.from(faulty, (row) => row.hs);
  const arrays = {
    times: faulty.map((row) => row.time),
    columns: { "Hs (m)": heights, "Tz (s)": faulty.map((row) => row.tz) },
  };
  const before = structuredClone(arrays);
  const [own, filed] = [await recordFromArrays(arrays), await read(csv(faulty))];
  expect([own.points, own.times, skipped(own), codes(own)]).toEqual([
    filed.points,
    filed.times,
    skipped(filed),
    codes(filed),
  ]);
  expect(skipped(own)).toEqual({ "missing value": 1, "fill value": 1 });
  expect(arrays).toEqual(before);
});

it("takes the reader's options, and rows without times", async () => {
  const station = rows.map((_, at) => (at < 40 ? "north" : "south"));
  const single = Float32Array.from(hs.with(3, -7.7));
  const record = await recordFromArrays(
    { times, columns: { station, tz: tz.with(2, null), hs: single, direction: hs.map(() => 270) } },
    { columns: ["hs", 2], where: ["station==north"], missingValues: [-7.7], findDirection: true },
  );
  expect([skipped(record), record.direction?.degrees[0]]).toEqual([
    { "filtered out": 40, "missing value": 2 },
    270,
  ]);
  const undated = await recordFromArrays({ columns }, { stateDurationHours: 3 });
  expect([undated.times, undated.observedHours]).toEqual([undefined, 240]);
});

it.each([
  ["nothing", undefined, /no named columns/],
  ["rows", { times, columns: rows }, /no named columns/],
  ["a number for a column", { times, columns: { hs: 1 } }, /"hs" is no array/],
  ["unequal lengths", { times: times.slice(1), columns }, /80 values, but "times" has 79/],
  ["empty arrays", { times: [], columns: { hs: [] } }, /empty/],
  ["seconds", { times: times.map((time) => time / 1000), columns }, /count seconds/],
  ["nanoseconds", { times: times.map((time) => time * 1e6), columns }, /times\[0\].*no date/],
  ["a day or month first", { times: times.map(() => "01/02/2020"), columns }, /times\[0\].*no clear date/],
])("refuses %s", async (_, arrays, message) => {
  await expectError(recordFromArrays(arrays as never), "invalid-argument", message);
});

it("names a value that is no number, and is named by readRecord", async () => {
  await expectError(
    recordFromArrays({ name: "B7", times, columns: { hs: hs.with(7, Infinity), tz } }),
    "invalid-data",
    /B7: "hs" holds "Infinity" at index 7/,
  );
  for (const given of [{ times, columns }, [hs, tz], { name: "a", content: Float64Array.from(hs) }])
    await expectError(readRecord(given as never), "invalid-argument", /recordFromArrays/);
});
