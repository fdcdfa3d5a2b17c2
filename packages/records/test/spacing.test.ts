import { describe, expect, test } from "vitest";
import { copyOf, largestStorms, madeUpSea, rowsWhere } from "../../../test/damage/sea.ts";
import { recordFromArrays } from "../src/index.ts";
import { codes, expectError, HOUR, read as readText, skipped } from "./series.ts";

const sea = madeUpSea(10, 3, 5);
const read = ({ hours, hs, tz }, options) =>
  recordFromArrays(
    { times: hours.map((hour) => hour * HOUR), columns: { "Hs (m)": hs, "Tz (s)": tz } },
    options,
  );
const every = (step, until = Infinity) => rowsWhere(sea, (row) => row > until || sea.hours[row] % step === 0);

describe("coarse rows", () => {
  test.each([
    [6, /about 9% too low/, []],
    [12, /about 13% too low/, []],
    [24, /about 18% too low, or 26% if they are means/, ["not-for-design"]],
  ])("%i h apart get their likely loss, and are not corrected", async (step, loss, verdict) => {
    const record = await read(every(step));
    expect(codes(record)).toEqual(["coarse-interval", ...verdict]);
    expect(record.warnings[0].message).toMatch(loss);
    expect(record.points.coordinates.filter((_, at) => at % 2 === 0)).toEqual(every(step).hs);
  });

  test("count by their share of the time", async () => {
    expect(codes(await read(every(6, sea.hs.length / 20)))).not.toContain("coarse-interval");
    const { warnings } = await read(every(24, sea.hs.length / 2));
    expect(warnings.at(-1).message).toBe("Not for design: in 50% of the record the rows are 24 h apart.");
  });

  test("are known by the state duration where there are no times", async () => {
    const record = await readText("hs,tz\n1,5\n2,6\n", { stateDurationHours: 24 });
    expect(codes(record)).toEqual(["coarse-interval", "not-for-design"]);
  });

  test("are not seen in smooth storms", async () => {
    const hs = sea.hs.map(
      (height, row) =>
        0.8 + sea.hs[row - (row % 40)] * Math.exp(-((((row % 40) - 20) / 5) ** 2)) + height / 200,
    );
    expect(codes(await read({ ...sea, hs }))).not.toContain("coarse-interval");
  });
});

test.each([
  ["a list of 40 storms", (row, storms) => storms.includes(row)],
  ["annual maxima", (row) => row % 2922 === 100 + 40 * Math.floor(row / 2922)],
  ["the storms alone", (row) => sea.hs[row] > 3],
])("%s is refused as that, unless the screen is off", async (kind, keeps) => {
  const storms = largestStorms(sea, 40);
  const rows = rowsWhere(sea, (row) => keeps(row, storms));
  await expectError(read(rows), "invalid-data", new RegExp(`seems to be ${kind}.*needs every sea state`));
  expect((await read(rows, { screen: "off" })).report.rowsUsed).toBe(rows.hs.length);
});

test.each([
  ["years", 11_688, 2],
  ["four days", 32, 2],
  ["a month, in tenths", 240, 1],
])("a straight line over %s is not observed time", async (_, steps, decimals) => {
  const filled = copyOf(sea);
  for (const values of [filled.hs, filled.tz]) {
    const [from, to] = [values[9000], values[9000 + steps]];
    for (let at = 1; at < steps; at++) values[9000 + at] = from + ((to - from) * at) / steps;
    values.set(values.map((value) => Number(value.toFixed(decimals))));
  }
  const { observedHours, times } = await read(filled);
  expect(
    times.filter((time) => time / HOUR > sea.hours[9000] && time / HOUR < sea.hours[9000 + steps]),
  ).toHaveLength(0);
  // A few measured rows may lie on the line by chance.
  expect(observedHours).toBeGreaterThan(3 * (sea.hs.length - steps) - 24);
});

test("impossible values are refused, or dropped together", async () => {
  const rows = { ...sea, hs: sea.hs.with(10, 51).with(5000, 63) };
  await expectError(read(rows), "ambiguous-input", /not a possible height.*`screen: drop`/);
  expect(skipped(await read(rows, { screen: "drop" }))).toEqual({ "impossible value": 2 });
});

test("a long run of nines is a fill value in any unit", async () =>
  expect(skipped(await readText("Hm0 (cm),Tz (s)\n76,4\n999999999,5\n639,999999999\n120,5\n"))).toEqual({
    "fill value": 2,
  }));
