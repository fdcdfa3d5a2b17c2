import { upperPoint } from "@envcontour/contours";
import { fitStormTails } from "@envcontour/fitting";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { readRecord } from "@envcontour/records";
import { describe, expect, test } from "vitest";
import { codeOf, reach, seeded, times } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";
import { unusualCompanions } from "../src/design/companions.ts";
import { checkStudy, contourStudy, presets, readContour, readResult, validationStudy } from "../src/index.ts";

const backend = await highsBackend();
const record = async (options) => ({
  kind: "record",
  name: "sea.csv",
  record: await readRecord({ name: "sea.csv", content: seaRecord(options) }),
});
const sea = await record();
const model = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] };
const run = (source, settings) => contourStudy(source, { backend, settings });
const steepnessOf = ([hs, tz]) => (2 * Math.PI * hs) / (9.81 * tz ** 2);
const file = (outcome, name) => outcome.files().find((entry) => entry.name === name).content;

describe("the steepness limit", () => {
  test.each([
    ["model", model],
    ["record", sea],
  ])("caps a %s's conditions and leaves its contour alone", async (_, source) => {
    const settings = { returnPeriods: [10], stateDurationHours: 1, directions: 72 };
    const free = await run(source, { ...settings, steepness: "none" });
    const outcome = await run(source, { ...settings, steepness: 0.03 });
    const [[before], [after]] = [free.data.contours, outcome.data.contours];
    expect([after.vertices, after.certificate]).toEqual([before.vertices, before.certificate]);
    after.designConditions.forEach(({ label, point, uncapped }) => {
      const own = before.designConditions.find((other) => other.label === label).point;
      expect(uncapped).toEqual(steepnessOf(own) > 0.03 ? own : undefined);
      if (uncapped) expect(steepnessOf(point)).toBeCloseTo(0.03, 6);
      else expect(point).toEqual(own);
    });
    const highest = Math.max(
      ...times(3000, (i) => {
        const upper = upperPoint(after, { axis: 0, given: { axis: 1, value: i / 100 } });
        if (!upper) return 0;
        const mirrored = { vertices: after.vertices.map(([hs, tz]) => [-hs, tz]) };
        const [lowest] = upperPoint(mirrored, { axis: 0, given: { axis: 1, value: i / 100 } });
        const capped = Math.min(upper[0], (0.03 * upper[0]) / steepnessOf(upper));
        return capped >= -lowest ? capped : 0;
      }),
    );
    expect(after.designConditions[0].point[0]).toBeCloseTo(highest, 1);
    expect(after.warnings.map(({ code }) => code)).toContain("largest-height-capped");
    expect(file(outcome, "design-conditions.csv")).toContain(
      `,${Number(after.designConditions[0].uncapped[0].toPrecision(6))}\n`,
    );
    const stored = readResult(outcome.files().at(-1));
    for (const layer of ["limit", "beyond-limit"]) {
      expect(file(stored, "contours.svg")).toContain(`data-layer="${layer}"`);
      expect(file(free, "contours.svg")).not.toContain(`data-layer="${layer}"`);
    }
  });

  test("is refused where no height and period are named", async () => {
    const other = await record({ years: 1, header: "time,a,b" });
    expect(await codeOf(() => run(other, { returnPeriods: [1], steepness: "dnv" }))).toBe("not-applicable");
  });
});

test("a maximum shows its companions in the ten largest storms, and is flagged far outside them", async () => {
  const { data } = await run(sea, { returnPeriods: [10], directions: 72 });
  const rows = times(sea.record.times.length, (row) => [
    ...sea.record.points.coordinates.subarray(2 * row, 2 * row + 2),
  ]);
  const periods = rows
    .filter(
      ([hs], row) => hs > 4 && rows.slice(Math.max(0, row - 48), row + 49).every(([other]) => other <= hs),
    )
    .sort((a, b) => b[0] - a[0])
    .slice(0, 10)
    .map(([, tz]) => tz);
  const { count, low, high, unusual } = data.contours[0].designConditions[0].storms;
  expect([count, low[1], high[1], unusual]).toEqual([10, Math.min(...periods), Math.max(...periods), []]);
  const ranges = { count: 10, low: [7, 9, 5.6], high: [8.6, 12, 19.6] };
  expect(unusualCompanions([9.4, 13, 3], 0, ranges)).toEqual([2]);
  expect(unusualCompanions([9.4, 12, 0], 0, { ...ranges, low: [7, 9, 0.3] })).toEqual([]);
  expect(unusualCompanions([9.4, 43, 21], 0, ranges)).toEqual([1]);
});

test("one month of data says first, everywhere, that it is not for design", async () => {
  const month = await record({ years: 1 / 12 });
  const outcome = await run(month, { returnPeriods: [50], directions: 36 });
  const check = await checkStudy(month, { backend, contour: await readContour(outcome.files().at(-1)) });
  for (const shown of [outcome, readResult(outcome.files().at(-1)), check]) {
    const picture = shown.files().find(({ name }) => name.endsWith(".svg")).content;
    const first = [
      shown.sections[0].title,
      shown.warnings[0],
      /<h1>(.*)/.exec(file(shown, "report.html"))[1],
      /<text[^>]*>(.*)/.exec(picture)[1],
    ];
    for (const text of first)
      expect(text).toMatch(/^(<tspan[^>]*>)?Not for design: the record covers only 30.5 days/);
  }
  const mixed = await run(sea, { returnPeriods: [1, 100], directions: 36 });
  expect(mixed.title).toMatch(/^Not for design \(100-year\): .* up to 16 years/);
  expect((await run(sea, { returnPeriods: [10], directions: 36 })).title).toMatch(/^Environmental contour/);
});

test.each([
  [2, 0.98],
  [3, 0.95],
])("a %d-D contour achieves its period in random directions", async (dimension, share) => {
  const source = dimension === 2 ? sea : await record({ years: 3, wind: true });
  const { contours, frame } = (await run(source, { returnPeriods: [10] })).data;
  const random = seeded(5);
  const directions = times(1500, () => random.direction(dimension).map((value, d) => value / frame.scale[d]));
  const options = {
    tail: "predictive",
    stormVariables: dimension === 2 ? [0] : [0, 2],
    directions,
    returnPeriods: [10 * share],
  };
  const short = fitStormTails(source.record, options).filter(
    ({ returnValues }, i) => returnValues[0] > reach(contours[0].vertices, directions[i]),
  );
  expect(short).toEqual([]);
});

describe("validation", () => {
  const options = { backend, folds: 2, settings: { returnPeriods: [0.25], directions: 72 } };

  test("counts the storms that a fit on the other years did not hold", async () => {
    const { data, files } = await validationStudy(sea, { ...options, structures: ["dnv-hs-tz"] });
    expect(data.scores.map(({ method }) => method)).toEqual(["predictive", "pot", "dnv-hs-tz"]);
    const [head, ...lines] = seaRecord().trim().split("\n");
    const halves = [lines.filter((line) => line < "2003"), lines.filter((line) => line >= "2003")];
    let crossings = 0;
    for (const [i, half] of halves.entries()) {
      const training = {
        ...sea,
        record: await readRecord({ name: "half", content: [head, ...halves[1 - i]].join("\n") }),
      };
      const top = reach(
        (await run(training, { ...options.settings, set: "outer" })).data.contours[0].vertices,
        [1, 0],
      );
      const heights = half.map((line) => Number(line.split(",")[1]));
      crossings += heights.filter(
        (hs, row) => hs > top && heights.slice(Math.max(0, row - 48), row + 49).every((other) => other <= hs),
      ).length;
    }
    expect(data.scores[0].directions.map(({ name }) => name)).toEqual([
      "high",
      "steep",
      "long-period",
      "calm",
    ]);
    expect([data.scores[0].directions[0].crossings, data.scores[0].expected]).toEqual([
      crossings,
      expect.closeTo(16, 9),
    ]);
    expect(files().map(({ name }) => name)).toEqual(
      expect.arrayContaining(["unseen-predictive-0.25y.svg", "sensitivity.svg", "validation.json"]),
    );
  });

  test("finds a climate that has changed", async () => {
    const coordinates = sea.record.points.coordinates.map((value, at, all) =>
      at % 2 === 0 && at > all.length / 2 ? 1.6 * value : value,
    );
    const changed = { ...sea, record: { ...sea.record, points: { dimension: 2, coordinates } } };
    const { data, summary } = await validationStudy(changed, options);
    expect([data.passed, summary[0].paragraphs[1]]).toEqual([
      false,
      expect.stringMatching(/too many storms crossed it, \d+ towards high seas/),
    ]);
    expect((await validationStudy(sea, options)).data.passed).toBe(true);
  });
});
