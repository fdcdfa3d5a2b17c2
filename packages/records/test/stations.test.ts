import { describe, expect, test } from "vitest";
import { readStations } from "../src/index.ts";
import { codes, csv, expectError, expectStates, HOUR, iso, read, seeded, states } from "./series.ts";

const [outer, inner] = [states(200, 1), states(200, 2)];
const later = (rows, hours) => rows.map((row) => ({ ...row, time: row.time + hours * HOUR }));
const table = (header, ...parts) =>
  [
    `time,${header},Hs (m),Tz (s)`,
    ...parts.flatMap(([rows, label]) =>
      rows.map(({ time, hs, tz }, at) => [iso(time), label.call ? label(at) : label, hs, tz].join()),
    ),
  ].join("\n");
const stationsOf = (...contents) =>
  readStations(contents.map((content, at) => ({ name: `${at}.csv`, content })));
/** The conditions that a refusal offers, up to the words that follow them. */
const offered = async (text, from, to) => {
  const { message } = await read(text).catch((error) => error);
  return [
    ...message
      .split(from)[1]
      .split(to)[0]
      .matchAll(/`where: ([^`]+)`/g),
  ].map(([, one]) => one);
};
const random = seeded(1);
const swinging = (north, east, degrees) => () =>
  [north, east].map((value) => (value + degrees * (2 * random() - 1)).toFixed(5)).join();

describe.each([
  ["names", "station", "outer", "inner", 0.5],
  ["numbers", "Station ID", "42040", "42001", 0],
  ["names with a comma", "site_name", '"Bank, north"', '"Bank, south"', 0],
  ["an id", "id", "a", "b", 0],
  ["points of a grid", "lat,lon", "56.5,2.5", "56.5,2.75", 0.5],
  ["points 200 m apart", "Latitude,Longitude", "56.5,2.5", "56.502,2.5", 0],
  ["swinging buoys", "lat,lon", swinging(56, 2, 0.01), swinging(56.4, 2, 0.01), 0],
  ["swinging buoys 4 km apart", "lat,lon", swinging(56, 2, 0.002), swinging(56.04, 2, 0.002), 0],
])("two stations by %s", (_, header, first, second, offset) => {
  const text = table(header, [outer, first], [later(inner, offset), second]);

  test("are refused, with conditions that keep one", async () => {
    await expectError(read(text), "ambiguous-input", /of 2 (stations|positions).*`pool`/);
    const record = await read(text, { where: await offered(text, "Keep one", "`pool`") });
    expectStates(record, outer);
    expect(codes(record)).toEqual([]);
  });

  test("give a record each", async () => {
    const [one, other] = await stationsOf(text);
    expectStates(one.record, outer);
    expectStates(other.record, later(inner, offset));
  });
});

test("a condition that leaves two stations side by side is not enough", () =>
  expectError(
    read(table("station", [outer, "a"], [inner, "b"], [inner, "c"]), { where: ["station!=c"] }),
    "ambiguous-input",
    /2 stations, by "station": "a", "b"/,
  ));

test.each([
  ["station", "old", "new"],
  ["lat,lon", "56,2", "56.3,2"],
])("a site that changed its %s is one series once the user says so", async (header, first, second) => {
  const text = table(header, [outer, first], [later(inner, 200), second]);
  const where = await offered(text, "one site", "\n");
  expectStates(await read(text, { where }), [...outer, ...later(inner, 200)]);
});

test.each([
  ["a buoy on its mooring", "lat,lon", swinging(56, 2, 0.025)],
  ["a buoy on the date line", "lat,lon", (at) => (at % 2 ? "10,179.999" : "10,-179.999")],
  ["lost fixes", "lat,lon", (at) => ["56,2", "0,0", ",", "-999,-999"][at % 4]],
  ["row numbers", "id", (at) => at],
  ["named storms", "name", (at) => (at < 100 ? "Ivan" : "Katrina")],
  ["a name in two cases", "station", (at) => (at % 2 ? "Ekofisk" : "EKOFISK")],
])("%s is one station", async (_, header, label) => {
  const record = await read(table(header, [outer, label]), { columns: ["hs", "tz"] });
  expect([record.report.rowsUsed, codes(record)]).toEqual([200, []]);
});

test("a few rows far from the mooring are named and kept", async () => {
  const record = await read(table("lat,lon", [outer, (at) => (at === 50 ? "57,2" : "56,2")]));
  expect([record.report.rowsUsed, codes(record)]).toEqual([200, ["several-positions"]]);
});

test("files that name no station are one each, and those that name the same are joined", async () => {
  const names = async (...contents) =>
    (await stationsOf(...contents)).map(({ name, record }) => [name, record.report.rowsUsed]);
  expect(await names(csv(outer), csv(inner))).toEqual([
    ["0.csv", 200],
    ["1.csv", 200],
  ]);
  const named = (rows, name) => table("station", [rows, name]);
  expect(await names(named(outer, "a"), named(inner, "b"), named(later(outer, 200), "a"))).toEqual([
    ["a", 400],
    ["b", 200],
  ]);
});
