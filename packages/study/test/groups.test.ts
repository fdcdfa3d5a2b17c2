import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseResult } from "@envcontour/contours";
import { fitStormTails } from "@envcontour/fitting";
import { contains } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { describe, expect, test } from "vitest";
import { codeOf, reach, seeded, times } from "../../../test/random.ts";
import { STORM_DAYS, stormySea, trueHeight } from "../../../test/stormy-sea.ts";
import { groupsOf } from "../src/groups/choice.ts";
import { groupRows } from "../src/groups/rows.ts";
import {
  checkStudy,
  contourStudy,
  readContour,
  readRecordSource,
  readResult,
  validationStudy,
} from "../src/index.ts";

const backend = await highsBackend();
const read = (content, options) =>
  readRecordSource({ name: "sea.csv", content }, { columns: ["hs", "tz"], findDirection: true, ...options });
const QUICK = { directions: 24, set: "outer" };
const run = (source, settings) => contourStudy(source, { backend, settings: { ...QUICK, ...settings } });
const of = ({ contours }, label) => contours.filter(({ group }) => group?.label === label);
/** The requirement on the Hs axis, in metres. */
const heightOf = ({ frame }, { requirement }) => frame.center[0] + frame.scale[0] * requirement[0];
const ratio = (found, truth) => Math.abs(found / truth - 1);
const STORMS = 365.25 / STORM_DAYS;

// Of the storms, 70% come from the east and are mild, 28% from the north and are severe, and 2% from the west.
const bySector = (_, chance) =>
  chance < 0.7
    ? { scale: 0.5, direction: 90 }
    : chance < 0.98
      ? { scale: 1.2, direction: chance < 0.84 ? 350 : 10 }
      : { scale: 0.3, direction: 270 };
const decade = await read(stormySea({ years: 10, storm: bySector }));

describe("the groups that settings name", () => {
  const spans = (settings) =>
    groupsOf(settings).map(({ kind, label, from, to }) => [kind, label, from, to].join(" "));

  test("are centred on north, and may pass the end of the year", () => {
    expect(spans({ sectors: 4 })).toEqual([
      "sector N 315 45",
      "sector E 45 135",
      "sector S 135 225",
      "sector W 225 315",
    ]);
    expect([spans({ by: "sector" })[1], spans({ sectors: 12 })[0]]).toEqual([
      "sector NE 22.5 67.5",
      "sector 345°-15° 345 15",
    ]);
    expect(spans({ by: "season" })[0]).toBe("season Dec-Feb 12 2");
    expect(spans({ months: "5-8,7,5-8" })).toEqual(["season May-Aug 5 8", "month Jul 7 7"]);
    expect(spans({ by: "month", months: "12-1" })).toEqual(["month Dec 12 12", "month Jan 1 1"]);
  });

  test("take each row exactly once, on the edges too", () => {
    const random = seeded(3);
    const degrees = decade.record.times.map((_, row) =>
      row % 2 ? 360 * random.uniform() : (row * 1.25) % 360,
    );
    const record = { ...decade.record, direction: { ...decade.record.direction, degrees } };
    for (const settings of [
      { by: "month" },
      { by: "season" },
      ...[2, 3, 7, 8, 12, 36].map((sectors) => ({ sectors })),
    ]) {
      const parts = groupsOf(settings).map((group) => groupRows(record, group));
      expect(Float64Array.from(parts.flatMap((part) => [...part.record.times])).sort()).toEqual(record.times);
      expect(parts.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 12);
    }
  });

  test.each([
    [{ sectors: 1 }, "invalid-argument"],
    [{ sectors: 37 }, "invalid-argument"],
    [{ sectors: "45-400" }, "invalid-argument"],
    [{ sectors: "45-45" }, "invalid-argument"],
    [{ months: "0-3" }, "invalid-argument"],
    [{ by: "week" }, "invalid-argument"],
    [{ by: "sector", months: "5-8" }, "invalid-argument"],
    [{ by: "month", sectors: 8 }, "invalid-argument"],
    [{ by: "month", returnPeriods: undefined, probabilities: [0.001] }, "not-applicable"],
  ])("%j are refused", async (settings, code) => {
    expect(await codeOf(() => run(decade, { returnPeriods: [1], ...settings }))).toBe(code);
  });
});

describe("on a climate with a known answer", () => {
  // Over 100 years, a 1-year value has a standard error of about 3%, and a 10-year value of about 5%.
  test("a sector's storms are counted per year of the whole record", async () => {
    const { data } = await run(await read(stormySea({ years: 100, storm: bySector })), {
      returnPeriods: [1, 10],
      sectors: 4,
    });
    for (const [label, scale, share] of [
      ["E", 0.5, 0.7],
      ["N", 1.2, 0.28],
    ]) {
      const [one, ten] = of(data, label).map((contour) => heightOf(data, contour));
      expect(ratio(one, trueHeight(scale, share * STORMS, 1))).toBeLessThan(0.06);
      expect(ratio(ten, trueHeight(scale, share * STORMS, 10))).toBeLessThan(0.1);
    }
  });

  test("a month's storms are counted per time that it was observed", async () => {
    const storm = (month) => ({ scale: month <= 2 || month === 12 ? 1.2 : 0.4, direction: 0 });
    // January is missing in every other year, which must change its count of years and no other month's.
    const keep = (date) => date.getUTCMonth() > 0 || date.getUTCFullYear() % 2 === 0;
    const { data } = await run(await read(stormySea({ years: 200, storm, keep })), {
      returnPeriods: [1],
      months: "1,7,5-8",
    });
    expect(data.groups.map(({ observedYears }) => observedYears)).toEqual(
      [100, 200, 200].map((years) => expect.closeTo(years, 0)),
    );
    for (const [label, scale, days] of [
      ["Jan", 1.2, 31],
      ["Jul", 0.4, 31],
      ["May-Aug", 0.4, 123],
    ])
      expect(ratio(heightOf(data, of(data, label)[0]), trueHeight(scale, days / STORM_DAYS, 1))).toBeLessThan(
        0.07,
      );
  });

  test("counted rows leave as many beyond a sector's contour as its years allow", async () => {
    const { data } = await run(decade, { returnPeriods: [0.5], tail: "empirical", sectors: "315-45" });
    const { points, direction, observedHours } = decade.record;
    const heights = [...direction.degrees.keys()]
      .filter((row) => direction.degrees[row] >= 315 || direction.degrees[row] < 45)
      .map((row) => points.coordinates[2 * row])
      .sort((a, b) => b - a);
    expect(heightOf(data, data.contours[1])).toBeCloseTo(heights[Math.floor(observedHours / 8766 / 0.5)], 9);
  });
});

test("rows without a direction do not dilute the sectors, and are pointed out", async () => {
  const cut = Date.UTC(1980, 0, 4);
  const storm = (month, chance, date) => ({
    ...bySector(month, chance),
    ...(date > cut && { direction: "" }),
  });
  const [short, long] = await Promise.all(
    [10, 20].map(
      async (years) =>
        (await run(await read(stormySea({ years, storm })), { returnPeriods: [1], sectors: 4 })).data,
    ),
  );
  expect(heightOf(long, of(long, "N")[0])).toBeCloseTo(heightOf(short, of(short, "N")[0]), 6);
  expect(long.groups[0].observedYears).toBeCloseTo(10, 1);
  expect(short.warningCodes).not.toContain("rows-without-direction");
  expect(long.warnings[long.warningCodes.indexOf("rows-without-direction")]).toMatch(
    /50% of the time.* of the 10 largest storms/,
  );
});

test("a group with too few storms is named, and stops neither the others nor its own longer periods", async () => {
  const { data, summary } = await run(decade, { returnPeriods: [1], sectors: 4 });
  expect(data.contours.map(({ group }) => group?.label)).toEqual([undefined, "N", "E"]);
  expect(data.groups.map(({ lack }) => lack)).toEqual([
    undefined,
    undefined,
    "no rows",
    expect.stringMatching(/^too few storms/),
  ]);
  expect(data.warningCodes).toContain("group-without-contour");
  const { table, paragraphs } = summary.find(({ role }) => role === "groups");
  expect(table.rows.map(([name]) => name[0])).toEqual(["N", "E"]);
  expect(paragraphs.join(" ")).toMatch(/S has no rows; W has too few storms/);

  const rare = (
    await run(await read(stormySea({ years: 40, storm: bySector })), {
      returnPeriods: [0.2, 20],
      sectors: "225-315",
    })
  ).data;
  expect([of(rare, "225°-315°").map(({ returnPeriod }) => returnPeriod), rare.groups[0].lack]).toEqual([
    [20],
    "too few storms for a 0.2-year contour",
  ]);
});

test("a group's contour is flagged exactly where it reaches beyond the whole record's", async () => {
  const { data } = await run(decade, { returnPeriods: [1, 50], by: "season" });
  const { scale } = data.frame;
  const found = data.contours
    .filter(({ group }) => group)
    .map(({ vertices, returnPeriod, warnings }) => {
      const whole = data.contours.find((contour) => contour.returnPeriod === returnPeriod);
      const excess = Math.max(
        ...times(24, (i) => {
          const direction = [
            Math.cos((i * Math.PI) / 12) / scale[0],
            Math.sin((i * Math.PI) / 12) / scale[1],
          ];
          return reach(vertices, direction) - reach(whole.vertices, direction);
        }),
      );
      expect(warnings.some(({ code }) => code === "beyond-whole-record")).toBe(
        excess > 0.002 * whole.meanWidth,
      );
      return excess > 0.002 * whole.meanWidth;
    });
  expect(new Set(found).size).toBe(2);
});

test.each([
  ["direction", /taken as "from".*does not say/],
  ["sea_surface_wave_from_direction", /taken as "from".*provider says/],
  ["sea_surface_wave_to_direction", /taken as "towards"/],
])("the column %s is said to be from or towards", async (name, words) => {
  const source = await read(stormySea({ years: 2, storm: bySector, header: `time,Hs (m),Tz (s),${name}` }));
  const outcome = await run(source, { returnPeriods: [1], sectors: 2 });
  expect(outcome.summary.find(({ role }) => role === "groups").paragraphs.join(" ")).toMatch(words);
});

describe("with the default grid", async () => {
  const settings = { returnPeriods: [5], sectors: 4, bootstrap: 100 };
  const outcome = await contourStudy(decade, { backend, settings });
  const { data } = outcome;
  const [north] = of(data, "N");
  const stored = outcome.files().at(-1);

  test("a group has all that the whole record has, which it leaves as it was", async () => {
    const alone = await contourStudy(decade, { backend, settings: { ...settings, sectors: undefined } });
    expect(data.contours[0]).toEqual(alone.data.contours[0]);
    expect(north.group).toEqual({ kind: "sector", label: "N", from: 315, to: 45 });
    expect(north.certificate.scope).toBe("dense-grid");
    expect(north.meanWidth / north.certificate.lowerBound - 1).toBeLessThan(0.002);
    expect(north.vertices.every((vertex) => contains(north.band.outer, vertex, { tolerance: 1e-9 }))).toBe(
      true,
    );
    expect(north.designConditions[0].point[0]).toBe(reach(north.vertices, [1, 0]));
    expect(parseResult(JSON.parse(stored.content))).toEqual(data);
    expect(readResult(stored).summary).toEqual(outcome.summary);
    expect(outcome.files().map(({ name }) => name)).toContain("contour-minimal-5y-sector-315-45.csv");
  });

  test("a group's contour achieves its period in random directions", () => {
    const random = seeded(5);
    const directions = times(600, () => random.direction(2).map((value, d) => value / data.frame.scale[d]));
    const { record } = groupRows(decade.record, north.group);
    const tails = fitStormTails(record, {
      tail: "predictive",
      stormVariables: [0],
      directions,
      returnPeriods: [5 * 0.97],
    });
    expect(
      tails.filter(({ returnValues }, i) => returnValues[0] > reach(north.vertices, directions[i])),
    ).toEqual([]);
  });

  test("check takes the group's contour from a result, and the group's storms from the record", async () => {
    const audit = async (from, against) => {
      const contour = await readContour(stored, { settings: from });
      return (await checkStudy(decade, { backend, contour, settings: against })).data;
    };
    const [east, severe] = [{ sectors: "45-135" }, { sectors: "315-45" }];
    expect(await audit(east, east)).toMatchObject({ valid: true, source: { group: { from: 45, to: 135 } } });
    expect((await audit(east, severe)).valid).toBe(false);
    expect((await readContour(stored)).vertices).toEqual(data.contours[0].vertices);
    await expect(audit({ months: "1" })).rejects.toThrow(/no contour for Jan.*`sectors: 315-45`/);
    await expect(audit(east, { by: "month" })).rejects.toThrow(/one group at a time/);
    await expect(audit(east, { sectors: "225-315" })).rejects.toThrow(/too few storms/);
  });
});

test("validate expects a group's storms per year watched, and finds about as many", async () => {
  const source = await read(stormySea({ years: 30, storm: bySector }));
  for (const group of [{ sectors: "315-45" }, { months: "11-2" }]) {
    const settings = { ...group, returnPeriods: [0.5], tail: "predictive", directions: 24 };
    const [{ expected, range, directions }] = (await validationStudy(source, { backend, folds: 3, settings }))
      .data.scores;
    expect(expected).toBeCloseTo(60, 0);
    expect(directions[0].crossings).toBeGreaterThanOrEqual(range[0]);
    expect(directions[0].crossings).toBeLessThanOrEqual(range[1]);
  }
});

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) console.warn("Skipping the groups of a real record: ENVCONTOUR_DATA is not set.");

test.skipIf(!folder)("angourie's 1-year values are those of the storms passed once a year", async () => {
  const source = await read(readFileSync(join(folder, "long/angourie.csv.gz")));
  for (const [settings, heights] of [
    [{ sectors: "45-135,135-225" }, [2.71, 2.96]],
    [{ months: "1,7" }, [1.91, 2.1]],
  ]) {
    const { contours } = (await run(source, { ...settings, returnPeriods: [1] })).data;
    for (const [i, height] of heights.entries())
      expect(ratio(reach(contours[i + 1].vertices, [1, 0]), height)).toBeLessThan(0.05);
  }
});
