import { highsBackend } from "@envcontour/lp-backends/highs";
import { describe, expect, test } from "vitest";
import { inner, reach, seeded, times } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";
import {
  checkStudy,
  contourStudy,
  convergenceStudy,
  fitStudy,
  readContour,
  readRecordSource,
  validationStudy,
} from "../src/index.ts";

const backend = highsBackend();
const [header, ...lines] = seaRecord({ years: 3 }).trim().split("\n");
const read = (rows, options, first = header) =>
  readRecordSource({ name: "/home/me/sea.csv", content: [first, ...rows].join("\n") }, options);
const run = (source, settings) => contourStudy(source, { backend, settings });
const quick = { directions: 36, set: "outer" };
const height = ({ data }) => reach(data.contours[0].vertices, [1, 0]);
const heights = lines.map((line) => Number(line.split(",")[1]));
const sea = await read(lines);

describe("a probability", () => {
  test("counts rows where there are enough", async () => {
    const outcome = await run(sea, { probabilities: [0.002], ...quick });
    const level = heights.toSorted((a, b) => b - a)[Math.floor(0.002 * lines.length)];
    expect(outcome.data.settings.tail).toBe("empirical");
    expect(height(outcome) / level).toBeCloseTo(1, 2);
    expect(outcome.svg()).toContain("p = 0.002");
  });

  test.each([
    { probabilities: [2e-4] },
    { probabilities: [0.002], tail: "pot" },
    { probabilities: [0.002], separationHours: 24 },
  ])("is a storm rate with %j, and says how many rows lie beyond", async (settings) => {
    const outcome = await run(sea, { ...settings, ...quick });
    const share = heights.filter((value) => value > height(outcome)).length / lines.length;
    expect(outcome.svg()).toContain(`${Number((1 / 8766 / settings.probabilities[0]).toPrecision(3))}-year`);
    expect(outcome.warnings).toContainEqual(
      expect.stringContaining(`${Number((100 * share).toPrecision(2))}% of the rows lie beyond`),
    );
  });
});

test("counted rows weigh as much as they last, in every direction", async () => {
  const kept = lines.filter((_, i) => i < 9000 || i % 3 === 0);
  const { data } = await run(await read(kept), { probabilities: [0.002], tail: "empirical" });
  const [{ vertices, certificate, directions, requirement }] = data.contours;
  const rows = kept.map((line, i) => ({
    point: line.split(",").slice(1).map(Number),
    hours: i < 9000 ? 1 : 3,
  }));
  const hoursBeyond = (direction, level) =>
    rows.reduce((sum, { point, hours }) => sum + (inner(point, direction) > level ? hours : 0), 0);
  const allowed = 0.002 * lines.length;
  const random = seeded(1);
  const most = Math.max(
    ...times(300, () => random.direction(2)).map((u) => hoursBeyond(u, reach(vertices, u))),
  );
  expect([certificate.scope, most <= allowed, most > allowed - 3]).toEqual(["all-directions", true, true]);
  const level = data.frame.center[0] + data.frame.scale[0] * requirement[0];
  expect(directions[0]).toEqual([1, 0]);
  expect([hoursBeyond([1, 0], level + 1e-9) <= allowed, hoursBeyond([1, 0], level - 1e-9) > allowed]).toEqual(
    [true, true],
  );
});

describe("a spike", async () => {
  const spiked = lines.with(5000, lines[5000].replace(/,[\d.]+,/, ",25,"));
  const source = await read(spiked);
  const settings = { returnPeriods: [5], directions: 36 };

  test("is reported with the answer that dropping it gives", async () => {
    const kept = await run(source, settings);
    const dropped = await run(await read(spiked, { screen: "drop" }), settings);
    const [, shown, without] =
      /^Suspect rows decide: the 5-year Hs is ([\d.]+) m with them, and about ([\d.]+) m without/.exec(
        kept.summary[0].title,
      );
    expect([without, shown].map(Number)).toEqual(
      [dropped, kept].map(({ data }) => Number(data.returnValues[0].value.toPrecision(3))),
    );
    expect(kept.warnings[1]).toContain("Hs 25 m on 2001-07-28 08:00");
    const files = Object.fromEntries(kept.files({ all: true }).map(({ name, content }) => [name, content]));
    expect(files["suspect-rows.csv"].split("\n")[1]).toMatch(
      /^2001-07-28T08.*,1,lone spike,Hs,25,.*,kept,sea.csv,5002$/,
    );
    expect(files["record-over-time.svg"]).toContain("Suspect rows");
  });

  test("in a calm is reported by the severe sea states that it raises", async () => {
    const [names, ...windy] = seaRecord({ years: 3, wind: true }).trim().split("\n");
    // These are no higher than the storms, but come with no wind.
    const calms = windy
      .flatMap((line, i) => (line.split(",")[1] < 0.7 ? [i] : []))
      .filter((_, i) => i % 200 === 0);
    const rows = windy.map((line, i) => (calms.includes(i) ? line.replace(/,[\d.]+,/, ",4.5,") : line));
    const { alarm } = await run(await read(rows, { columns: ["hs", "wind"] }, names), {
      ...quick,
      returnPeriods: [2],
    });
    expect(alarm).toMatch(/^Suspect rows decide: the 2-year Hs at Wind speed \d+ m\/s is/);
  });

  test("is reported by every other study", async () => {
    const contour = await readContour({ name: "box.csv", content: "Hs,Tz\n0,0\n30,0\n30,30\n0,30" });
    const few = { returnPeriods: [1], tail: "pot", directions: 12 };
    const outcomes = [
      fitStudy(source, { structure: "omae-hs-tz" }),
      await checkStudy(source, { backend, contour, settings: few }),
      await validationStudy(source, { backend, settings: few }),
      await convergenceStudy(source, {
        backend,
        directionCounts: [8, 12],
        settings: { ...few, directions: undefined },
      }),
    ];
    for (const outcome of outcomes) {
      expect(outcome.summary[0].title).toMatch(/Suspect rows decide: .* \d.* with them, and .*\d.* without/);
      expect(outcome.warnings.join()).toContain("Hs 25 m on 2001-07-28 08:00");
      expect(outcome.files({ all: true }).map(({ name }) => name)).toContain("suspect-rows.csv");
    }
  });

  test("that a stored contour dropped is mentioned by an audit that keeps it", async () => {
    const stored = await run(await read(spiked, { screen: "drop" }), { ...settings, tail: "pot" });
    const { warnings } = await checkStudy(source, {
      backend,
      contour: await readContour(stored.files().at(-1)),
    });
    expect(warnings).toContainEqual(expect.stringContaining("was made with `screen: drop`"));
  });
});

test("doubts about the data reach a model's file, its contours and counted contours", async () => {
  const uneven = lines
    .filter((line, i) => /-0[4-9]-/.test(line) || i % 2000 < 700)
    .with(9, lines[9].replace(/,[\d.]+,/, ",-999,"));
  const source = await read(uneven);
  const { data: model } = fitStudy(source, { structure: "omae-hs-tz" });
  expect(model.description).not.toContain("/home/me");
  const outcomes = [
    await run({ kind: "model", name: "model.json", model }, { returnPeriods: [1], ...quick }),
    await run(source, { probabilities: [0.01], ...quick }),
  ];
  for (const { warnings } of outcomes)
    expect(warnings.join()).toMatch(/-999.*fill value.*covers the seasons unevenly/);
});

test("rows without timestamps give the dated record's contour, and no dates", async () => {
  const bare = lines.map((line) => line.replace(/^[^,]*,/, ""));
  const settings = { returnPeriods: [5], ...quick };
  const source = await read(bare, {}, "Hs (m),Tz (s)");
  await expect(run(source, settings)).rejects.toMatchObject({ settings: ["stateDurationHours", "tail"] });
  const outcome = await run(source, { ...settings, stateDurationHours: 1 });
  expect(outcome.data.contours[0].vertices).toEqual((await run(sea, settings)).data.contours[0].vertices);
  expect(outcome.warnings[0]).toContain("taken as consecutive");
  expect(outcome.files({ all: true }).find(({ name }) => name === "report.html").content).not.toMatch(
    /\b197\d-/,
  );
});
