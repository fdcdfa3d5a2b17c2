import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MessageChannel } from "node:worker_threads";
import { upperPoint } from "@envcontour/contours";
import { contains, hausdorffDistance } from "@envcontour/geometry";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { readRecord } from "@envcontour/records";
import { describe, expect, test } from "vitest";
import { codeOf, reach, times } from "../../../test/random.ts";
import { seaRecord } from "../../../test/sea.ts";
import {
  checkStudy,
  contourStudy,
  convergenceStudy,
  fitStudy,
  presets,
  readContour,
  readResult,
  readTableSource,
  serveTasks,
  workerPool,
} from "../src/index.ts";

const backend = await highsBackend();
const record = async (content, options) => ({
  kind: "record",
  name: "sea.csv",
  record: await readRecord({ name: "sea.csv", content }, options),
});
const sea = await record(seaRecord());
const model = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] };
const run = async (source, settings, options) =>
  (await contourStudy(source, { backend, settings, ...options })).data;
const holds = (outer, inner) => inner.every((vertex) => contains(outer, vertex, { tolerance: 1e-9 }));

describe("storm tails", () => {
  test("give nested contours in the order asked for, inside the default bounds", async () => {
    const { contours } = await run(sea, { returnPeriods: [500, 1, 20, 20.5] });
    expect(contours.map(({ returnPeriod }) => returnPeriod)).toEqual([500, 1, 20, 20.5]);
    const [longest, shortest, middle, next] = contours.map(({ vertices }) => vertices);
    expect([holds(middle, shortest), holds(next, middle), holds(longest, next)]).toEqual([true, true, true]);
    expect(longest.flat().every((value) => value >= 0)).toBe(true);
  });

  test("get a band around them, and a confidence limit within it", async () => {
    const settings = { returnPeriods: [5], directions: 36, bootstrap: 60 };
    const [{ vertices, band }] = (await run(sea, settings)).contours;
    const [confident] = (await run(sea, { ...settings, confidence: 0.8 })).contours;
    expect(holds(band.outer, vertices)).toBe(true);
    const heights = [band.inner, vertices, confident.vertices, band.outer].map((points) =>
      reach(points, [1, 0]),
    );
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
    expect(new Set(heights).size).toBe(4);
  });

  test("tell the return period that a shorter period's contour achieves", async () => {
    const outcome = await contourStudy(sea, { backend, settings: { returnPeriods: [2] } });
    const contour = await readContour(outcome.files().at(-1));
    expect((await checkStudy(sea, { backend, contour })).data.valid).toBe(true);
    const { data } = await checkStudy(sea, { backend, contour, settings: { returnPeriods: [20] } });
    expect(data.valid).toBe(false);
    expect(data.worst.returnPeriod).toBeGreaterThan(1.99);
    expect(data.worst.returnPeriod).toBeLessThan(3);
    const { coordinates } = sea.record.points;
    expect(data.pointsOutside).toBe(
      times(coordinates.length / 2, (i) => [coordinates[2 * i], coordinates[2 * i + 1]]).filter(
        (point) => !contains(contour.vertices, point),
      ).length,
    );
  });

  test("raise no alarm about storms that lie on a bound", async () => {
    const coarse = await record(seaRecord().replace(/,([\d.]+),/g, (_, height) => `,${Math.floor(height)},`));
    const [{ vertices, warnings }] = (await run(coarse, { returnPeriods: [1] })).contours;
    expect(reach(vertices, [-1, 0])).toBeCloseTo(0, 9);
    expect(warnings.map(({ code }) => code)).not.toContain("contour-crossed");
  });

  test("are audited without the bounds that cut a stored contour", async () => {
    const contour = await readContour(
      (await contourStudy(sea, { backend, settings: { returnPeriods: [10], bounds: ["hs<=5"] } }))
        .files()
        .at(-1),
    );
    expect((await checkStudy(sea, { backend, contour })).data.valid).toBe(false);
    const { data, sections } = await checkStudy(sea, { backend, contour, settings: { bounds: ["hs<=5"] } });
    expect([data.valid, sections[0].paragraphs[0]]).toEqual([
      true,
      expect.stringContaining("as the bounds cut it"),
    ]);
  });

  test("are audited on the directions that a tolerance refined them to", async () => {
    const outcome = await contourStudy(sea, { backend, settings: { returnPeriods: [10], tolerance: 1e-5 } });
    const { length } = outcome.data.contours[0].directions;
    const { data } = await checkStudy(sea, { backend, contour: await readContour(outcome.files().at(-1)) });
    expect(length).toBeGreaterThan(360);
    expect([data.valid, data.settings.directions]).toEqual([true, length]);
  });

  test("explain that they need timestamps", async () => {
    const bare = await record(seaRecord({ years: 0.1 }).replace(/^[^,]*,/gm, ""));
    await expect(run(bare, { probabilities: [0.01], tail: "predictive" })).rejects.toThrow(
      /timestamp.*`tail: empirical`/,
    );
    expect(
      (await run(bare, { probabilities: [0.02], tail: "empirical" })).contours[0].certificate.scope,
    ).toBe("all-directions");
  });
});

test("counting weighs rows by their time where the sampling interval changes", async () => {
  const stamp = (hour) => new Date(Date.UTC(2001, 0, 1, hour)).toISOString();
  // 9,000 calm hours, then 3,000 rough ones in 1,000 rows: a quarter of the time, but a tenth of the rows.
  const rows = [
    ...times(9000, (i) => [stamp(i), 1 + (i % 97) / 100]),
    ...times(1000, (i) => [stamp(9000 + 3 * i), 5 + (i % 89) / 100]),
  ];
  const source = await record(
    ["time,Hs,Tz", ...rows.map((row, i) => [...row, 6 + (i % 53) / 10].join())].join("\n"),
  );
  const { frame, contours } = await run(source, { probabilities: [0.2], tail: "empirical" });
  expect(frame.center[0] + frame.scale[0] * contours[0].requirement[0]).toBeGreaterThan(5);
});

test("a pool gives the same result as one thread, and passes errors on", async () => {
  let started = 0;
  const spawn = () => {
    const { port1, port2 } = new MessageChannel();
    started++;
    serveTasks(port2);
    return Object.assign(port1, { terminate: () => port1.close() });
  };
  const pool = workerPool({ threads: 3, spawn });
  const long = await record(seaRecord({ years: 18, wind: true }));
  for (const [source, settings] of [
    [long, { returnPeriods: [5], directions: 216 }],
    [model, { probabilities: [1e-5], samples: 4e7, directions: 36 }],
    [sea, { returnPeriods: [5], bootstrap: 400, directions: 72 }],
  ]) {
    expect(await run(source, settings, { pool })).toEqual(await run(source, settings));
    expect(started).toBeGreaterThan(0);
  }
  expect(started).toBe(2);
  expect(
    await codeOf(() => run(sea, { returnPeriods: [5], bootstrap: 400, shapeRange: [3, 4] }, { pool })),
  ).toBe("invalid-argument");
  pool.close();
});

test("a 4-D contour is sliced with the remaining variable projected away", async () => {
  const { variables } = presets["vanem-2019"];
  const current = {
    name: "Current",
    unit: "m/s",
    distribution: "weibull",
    parameters: { scale: 0.4, shape: 2 },
  };
  const source = {
    kind: "model",
    name: "four",
    model: { formatVersion: 1, variables: [...variables, current] },
  };
  const outcome = await contourStudy(source, {
    backend,
    settings: { probabilities: [0.01], samples: 20_000, directions: 512, slices: ["wind=3"] },
  });
  const rows = outcome
    .files()
    .find(({ name }) => name === "slices.csv")
    .content.trim()
    .split("\n")
    .slice(1);
  const heights = rows.map((row) => Number(row.split(",").at(-2)));
  expect(Math.max(...heights)).toBeCloseTo(
    upperPoint(outcome.data.contours[0], { axis: 0, given: { axis: 2, value: 3 } })[0],
    7,
  );
});

test("a result holds what it takes to repeat it, and opens whole", async () => {
  const outcome = await contourStudy(model, {
    backend,
    settings: {
      probabilities: [1e-3],
      estimator: "importance",
      methods: ["minimal", "iform"],
      directions: 60,
    },
  });
  const stored = readResult(outcome.files().at(-1));
  expect(stored.data).toEqual(outcome.data);
  expect(stored.sections).toEqual(outcome.sections);
  const { backend: solver, ...settings } = stored.data.settings;
  expect([solver, settings.samples, settings.seed]).toEqual(["highs", 100_000, 1]);
  expect((await run({ ...model, model: stored.data.source.model }, settings)).contours).toEqual(
    stored.data.contours,
  );
});

test("a fit's doubts stay with its model, and reach its contours", async () => {
  const fit = fitStudy(sea, { structure: "dnv-hs-tz" });
  expect(fit.warnings.length).toBeGreaterThan(0);
  const { warnings } = await run(
    { kind: "model", name: "fit", model: fit.data },
    { returnPeriods: [1], directions: 36 },
  );
  expect(warnings).toEqual(fit.warnings.map((warning) => `When this model was fitted: ${warning}`));
});

test("convergence closes the gap between the bounds", async () => {
  const { steps } = (
    await convergenceStudy(model, {
      backend,
      directionCounts: [12, 48, 192],
      settings: { probabilities: [1e-3], samples: 1e5 },
    })
  ).data;
  for (const step of steps) for (const other of steps) expect(step.lowerBound).toBeLessThan(other.upperBound);
  expect(steps[2].upperBound - steps[2].lowerBound).toBeLessThan(
    (steps[0].upperBound - steps[0].lowerBound) / 10,
  );
  expect(steps[2].hausdorffDistance).toBeLessThan(steps[1].hausdorffDistance);
});

test("a table may give angles, and may not hold a column that would be ignored", async () => {
  const source = await readTableSource({
    name: "t.csv",
    content: "Angle;Requirement\n0;2\n90;1\n180;0\n270;0\n360;2",
  });
  expect(reach((await run(source, {})).contours[0].vertices, [1, 1])).toBeCloseTo(3, 9);
  await expect(
    readTableSource({ name: "t.csv", content: "angle,wieght,requirement\n0,1,1\n120,1,1\n240,1,1" }),
  ).rejects.toThrow(/wieght/);
});

test.each([
  [{ returnPeriods: [1], stateDurationHours: 3, bootstrap: 100 }, "not-applicable"],
  [{ returnPeriod: 1 }, "invalid-argument"],
  [{ probabilities: [1e-3], bounds: ["hs=0"] }, "invalid-argument"],
  [{ probabilities: [1e-3], slices: ["hs=1"] }, "invalid-argument"],
  [{ probabilities: [1e-3], methods: ["form"] }, "invalid-argument"],
])("the settings %j are refused", async (settings, code) => {
  expect(await codeOf(() => run(model, settings))).toBe(code);
});

const folder = process.env.ENVCONTOUR_DATA;
if (!folder) console.warn("Skipping the tests on real records: ENVCONTOUR_DATA is not set.");

describe.skipIf(!folder)("real records", () => {
  const shared = (name, columns) => record(readFileSync(join(folder, name)), { columns });

  test.each([
    ["buoy-A.txt", undefined, 0.002],
    ["buoy-B.txt", undefined, 0.002],
    ["north-sea-2014.csv", undefined, 0.01],
    ["pacific-hindcast-1995.csv", ["hs", "tp"], 0.002],
    ["ndbc-46097-2019-08.txt", ["WVHT", "DPD"], 0.002],
  ])("%s is within the promised gap with either tail", async (name, columns, gap) => {
    const source = await shared(name, columns);
    for (const [settings, scope] of [
      [{ returnPeriods: [1] }, "dense-grid"],
      [{ probabilities: [0.002], tail: "empirical" }, "all-directions"],
    ]) {
      const [{ meanWidth, certificate }] = (await run(source, settings)).contours;
      expect(certificate.scope).toBe(scope);
      expect(meanWidth / certificate.lowerBound - 1).toBeLessThanOrEqual(gap);
    }
  });

  test("buoy A's contour covers a spike in its tails that is narrower than the grid", async () => {
    const { frame, contours } = await run(await shared("buoy-A.txt"), { returnPeriods: [20], tail: "pot" });
    const points = contours[0].vertices.map((vertex) =>
      vertex.map((value, d) => (value - frame.center[d]) / frame.scale[d]),
    );
    const angle = (-62.92 * Math.PI) / 180;
    // SciPy finds 3.40 here, and under 3.2 a tenth of a degree to either side.
    expect(reach(points, [Math.cos(angle), Math.sin(angle)])).toBeGreaterThan(3.39);
  });

  test("the North Sea's contour, with its very short edges, can be sliced", async () => {
    const outcome = await contourStudy(await shared("north-sea-2014.csv"), {
      backend,
      settings: { returnPeriods: [20] },
    });
    expect(outcome.files().map(({ name }) => name)).toContain("slices.svg");
  });

  test("buoy A's requirement on the Hs axis is the published method's", async () => {
    const { frame, contours } = await run(await shared("buoy-A.txt"), {
      returnPeriods: [1, 20],
      tail: "pot",
    });
    const heights = contours.map(({ requirement }) => frame.center[0] + frame.scale[0] * requirement[0]);
    expect(hausdorffDistance([heights], [[5.808, 7.248]])).toBeLessThan(0.002);
  });

  test.each([
    ["1", 0],
    ["5", 0],
    ["9-direct-sampling", 1],
  ])("contribution %s is read by its column names", async (name, heightColumn) => {
    const contour = await readContour({
      name,
      content: readFileSync(join(folder, `contours/A-20y-contribution-${name}.txt`)),
    });
    const { scene, data } = await checkStudy(await shared("buoy-A.txt"), {
      backend,
      contour,
      settings: { returnPeriods: [20] },
    });
    expect(scene.contours[0].vertices).toEqual(
      contour.vertices.map((row) => [row[heightColumn], row[1 - heightColumn]]),
    );
    expect(data.valid).toBe(false);
  });
});
