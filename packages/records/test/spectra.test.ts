import { expect, it } from "vitest";
import { bandsOf } from "../src/files/spectral-moments.js";
import { codes, expectError, HOUR, read, START, skipped } from "./series.js";

const run = (first, step, count) =>
  Array.from({ length: count }, (_, at) => Number((first + at * step).toFixed(4)));
const OLD = run(0.03, 0.01, 38);
const NEW = [0.02, ...run(0.0325, 0.005, 13), ...run(0.1, 0.01, 26), ...run(0.365, 0.02, 7)];
const [HS, TP] = [6, 14];
/** Pierson and Moskowitz's spectrum. */
const density = (f) => (5 / 16) * HS ** 2 * TP ** -4 * f ** -5 * Math.exp(-1.25 * (f * TP) ** -4);
const cells = (frequencies) => frequencies.map((f) => density(f).toFixed(2)).join(" ");
const heading = (frequencies, digits) => frequencies.map((f) => f.toFixed(digits).slice(1)).join(" ");
const hours = ["00", "01", "02", "03"];
const old = (year = "2020", names = "YYYY") =>
  `${names} MM DD hh ${heading(OLD, 3)}\n${hours.map((hour) => `${year} 01 01 ${hour} ${cells(OLD)}\n`).join("")}`;
const recent = (row = (_) => cells(NEW)) =>
  `#YY  MM DD hh mm ${heading(NEW, 4)}\n${hours.map((hour) => `2020 01 02 ${hour} 00 ${row(hour)}\n`).join("")}`;
const realTime = (held = "spec") =>
  `#YY  MM DD hh mm Sep_Freq  < ${held}_1 (freq_1) ${held}_2 (freq_2) ${held}_3 (freq_3) ... >\n${hours
    .toReversed()
    .map(
      (hour) =>
        `2020 01 01 ${hour} 00 9.999 ${NEW.slice(1)
          .map((f) => `${density(f).toFixed(3)} (${(f + 1e-6).toFixed(3)})`)
          .join(" ")} \n`,
    )
    .join("")}`;

const stamped = (header, more = "") =>
  `${header}\n${hours.map((hour) => `2020-01-01 ${hour}:00,${more}${cells(OLD).replaceAll(" ", ",")}\n`).join("")}`;

/** Hs, Tz and Te of the spectrum up to a frequency, by a fine sum. */
function exact(highest) {
  const moment = (order) =>
    run(0.01005, 0.0001, 1e4).reduce((sum, f) => sum + (f < highest ? 1e-4 * f ** order * density(f) : 0), 0);
  return [4 * Math.sqrt(moment(0)), Math.sqrt(moment(0) / moment(2)), moment(-1) / moment(0)];
}

it.each([
  ["with four-digit years", old(), 0.405, 1 / 0.07],
  ["with two-digit years", old("20", "YY"), 0.405, 1 / 0.07],
  ["with uneven frequencies", recent(), 0.495, 1 / 0.0725],
  ["in real time", realTime(), 0.495, 1 / 0.0725],
  [
    "as a spreadsheet saves them",
    recent().replace(/ +/g, ";").replace(/;\./g, ";0.").replaceAll(".", ","),
    0.495,
    1 / 0.0725,
  ],
  ["as pandas writes them", stamped(`,${OLD}`), 0.405, 1 / 0.07],
  ["as R writes them", stamped(`"time",${OLD.map((f) => `"X${f}"`)}`), 0.405, 1 / 0.07],
  ["beside a station's own Hs", stamped(`time,station,Hs,${OLD}`, "A,1,"), 0.405, 1 / 0.07],
  ["from zero, with no values there", stamped(`time,0,0.01,0.02,${OLD}`, "nan,nan,nan,"), 0.405, 1 / 0.07],
])("gives the moments of spectra %s", async (_, content, highest, peak) => {
  const record = await read(content, { columns: ["hs", "tz", "te", "tp"] });
  for (const [axis, value] of [...exact(highest), peak].entries())
    expect(record.points.coordinates[axis] / value).toBeCloseTo(1, 2);
  expect([record.report.rowsUsed, (record.times?.[0] ?? 0) % (24 * HOUR), record.stateDurationHours]).toEqual(
    [4, 0, 1],
  );
  expect(record.variables.map(({ unit }) => unit)).toEqual(["m", "s", "s", "s"]);
});

it("gives NDBC's bands their widths, so that they meet", () => {
  const { widths } = bandsOf(NEW);
  expect(widths.slice(1).map((width) => Number(width.toFixed(6)))).toEqual([
    ...Array(13).fill(0.005),
    ...Array(26).fill(0.01),
    ...Array(7).fill(0.02),
  ]);
});

it("follows a change of frequencies and of time columns within a file", async () => {
  const record = await read(old() + recent(), { columns: ["hs", "tp"] });
  expect([record.times?.[4], record.report.rowsUsed]).toEqual([START + 24 * HOUR, 8]);
  expect([1, 15].map((at) => record.points.coordinates[at])).toEqual([14.2857, 13.7931]);
});

it.each([
  ["999.00 throughout", cells(NEW).replace(/\S+/g, "999.00")],
  ["one 999.00", cells(NEW).replace(/\S+$/, "999.00")],
  ["one MM", cells(NEW).replace(/\S+$/, "MM")],
  ["no energy", cells(NEW).replace(/\S+/g, "0.00")],
])("skips a spectrum with %s", async (_, odd) => {
  const record = await read(recent((hour) => (hour === "01" ? odd : cells(NEW))));
  expect([record.report.skipped, codes(record)]).toEqual([
    [{ reason: "missing value", rows: 1, firstFile: "site.csv", firstLine: 3 }],
    [],
  ]);
});

it("keeps a storm's density of 99, and names a row that is cut short", async () => {
  const record = await read(
    recent(
      (hour) => ({ "01": cells(NEW).replace(/\d\d\.\d\d/, "99.00"), "03": "0.00 0.01" })[hour] ?? cells(NEW),
    ),
  );
  expect(skipped(record)).toEqual({ "missing value": 1 });
  expect(record.warnings[0].message).toMatch(/line 5: the row has 2 values for 47 frequencies/);
});

it.each([
  ["directions", recent(() => NEW.map((_, at) => 200 + at).join(" ")), /m²\/Hz.*swden/],
  ["spreading", realTime("r1").replace(/\d\.\d+ \(/g, "0.55 ("), /m²\/Hz.*swden/],
  ["radians a second", stamped(`time,${OLD.map((f) => (2 * Math.PI * f).toFixed(3))}`), /frequencies in Hz/],
  [
    "one frequency to a row",
    `time,freq,efth\n${OLD.map((f) => `2020-01-01 00:00,${f},${density(f)}\n`).join("")}`,
    /one frequency to a row/,
  ],
])("refuses %s", async (_, content, message) => {
  await expectError(read(content), "invalid-data", message);
});
