import { intersectHalfSpaces } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";
import { checkStudy, contourStudy, presets, readContour, readRecordSource } from "../src/index.ts";

const backend = highsBackend();
const model = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] };
const target = { returnPeriods: [10], stateDurationHours: 3 };
const table = (vertices, header = "Hs (m),Tz (s)") =>
  readContour({ name: "theirs.csv", content: [header, ...vertices.map((row) => row.join())].join("\n") });
const record = (content, options) => readRecordSource({ name: "sea.csv", content }, options);
const text = ({ sections }) => JSON.stringify(sections);
const own = contourStudy(model, { backend, settings: target }).then(({ data }) => data.contours[0].vertices);

test("a slanted face of a 3-D prism is judged against storm tails as in 2-D", async () => {
  const content = seaRecord({ wind: true, years: 2 });
  const settings = { returnPeriods: [5], directions: 24 };
  const { vertices } = intersectHalfSpaces(
    [
      [1, 0],
      [-1, 0],
      [0, 1],
      [1, -1.37],
    ],
    [40, 0, 40, -3.4],
  );
  const flat = await checkStudy(await record(content, { columns: ["hs", "tz"] }), {
    backend,
    settings,
    contour: await table(vertices),
  });
  const prism = vertices.flatMap((corner) => [0, 200].map((wind) => [...corner, wind]));
  const { data } = await checkStudy(await record(content), {
    backend,
    settings,
    contour: await table(prism, "Hs (m),Tz (s),Wind speed (m/s)"),
  });
  expect([flat.data.valid, data.valid]).toEqual([false, false]);
  expect(data.worst.returnPeriod / flat.data.worst.returnPeriod).toBeCloseTo(1, 1);
});

test("a contour stored with a probability keeps its return period on a record of other states", async () => {
  const stored = await contourStudy(model, {
    backend,
    settings: { probabilities: [1 / 29220], stateDurationHours: 3 },
  });
  const { data } = await checkStudy(await record(seaRecord()), {
    backend,
    contour: await readContour(stored.files().at(-1)),
    settings: { tail: "pot", directions: 12 },
  });
  expect([data.returnPeriod, data.settings.stateDurationHours]).toEqual([expect.closeTo(10, 9), 1]);
});

test("a counted contour is audited with the states of the record at hand", async () => {
  const lines = seaRecord().trim().split("\n");
  const sparse = await record(lines.filter((_, i) => i % 3 === 0).join("\n"));
  const stored = await contourStudy(sparse, {
    backend,
    settings: { returnPeriods: [0.1], tail: "empirical" },
  });
  const contour = await readContour(stored.files().at(-1));
  const { data } = await checkStudy(await record(lines.join("\n")), { backend, contour });
  expect(data.probability).toBeCloseTo(1 / 876.6, 9);
});

test("rounding is not valid, is named, and can be allowed", async () => {
  const contour = await table((await own).map((row) => row.map((value) => value.toFixed(2))));
  const strict = await checkStudy(model, { backend, contour, settings: target });
  expect(strict.data).toMatchObject({ valid: false, accepted: false, rounding: [0.01, 0.01] });
  expect(text(strict)).toContain("only by its file's rounding");
  const lenient = await checkStudy(model, { backend, contour, settings: target, allow: 0.001 });
  expect(lenient.data).toMatchObject({ valid: false, accepted: true });
});

test("a real shortfall is neither rounding nor allowed, and is given in metres", async () => {
  const level = 0.701 + 2.259 * Math.log(29220) ** (1 / 1.285);
  const contour = await table(
    (await own).map(([hs, tz]) => [Math.min(hs, level - 0.3).toFixed(2), tz.toFixed(2)]),
  );
  const outcome = await checkStudy(model, { backend, contour, settings: target, allow: 0.01 });
  expect(outcome.data).toMatchObject({ accepted: false, rounding: undefined });
  expect(outcome.data.relativeShortfall).toBeCloseTo(0.3 / (level - 0.701), 3);
  expect(text(outcome)).toContain("Towards high seas it falls short by 0.3 m in Hs");
  expect(outcome.summary[0].paragraphs[0]).toMatch(/^The contour is not valid towards high seas/);
  expect(outcome.files().at(-2).content).toMatch(/>Method<.*The check\..*>References<.*Sande/s);
});

test("a contour that is short only in calm seas says so, with its excess in storms", async () => {
  const level = 0.701 + 2.259 * Math.log(29220) ** (1 / 1.285);
  const contour = await table([
    [0.8, 0],
    [level + 2, 0],
    [level + 2, 40],
    [0.8, 40],
  ]);
  const outcome = await checkStudy(model, { backend, contour, settings: target });
  expect(outcome.title).toBe("theirs.csv is not valid, but only towards calm seas");
  expect(text(outcome)).toContain("Towards high seas it reaches 2 m in Hs farther");
});

test("where a bound cuts the tail, the return period without it is given too", async () => {
  const sea = await record(seaRecord());
  const settings = { returnPeriods: [10], bounds: ["hs<=5"], directions: 36 };
  const contour = await readContour((await contourStudy(sea, { backend, settings })).files().at(-1));
  const outcome = await checkStudy(sea, { backend, contour, settings });
  const free = await checkStudy(sea, { backend, contour });
  expect(outcome.data.sides[0].ahead.uncutReturnPeriod).toBeCloseTo(free.data.sides[0].ahead.returnPeriod, 6);
  expect(text(outcome)).toContain("without the bound");
});
