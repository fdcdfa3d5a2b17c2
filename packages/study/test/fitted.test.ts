import { comparisonContour, modelRequirement, parseResult } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { contourLabels } from "@envcontour/report";
import { sampleModel } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { toRows } from "#base";
import { seaRecord } from "../../../test/sea.ts";
import { contourStudy, fitStudy, readModelSource, readRecordSource, readResult } from "../src/index.ts";

const backend = highsBackend();
const text = seaRecord({ years: 3 });
const sea = await readRecordSource({ name: "sea.csv", content: text });
const area = (points) =>
  points.reduce((sum, [x, y], i) => sum + points.at(i - 1)[0] * y - points.at(i - 1)[1] * x, 0) / 2;

describe("a model beside its record", async () => {
  const common = { returnPeriods: [5, 1], directions: 72 };
  const methods = ["minimal", "iform"];
  const outcome = await contourStudy(sea, { backend, settings: { ...common, methods, structure: "pca" } });
  const { data } = outcome;
  const files = outcome.files();

  test("each contour is that of its own run, under a label and a file of its own", async () => {
    const alone = await contourStudy(sea, { backend, settings: common });
    const model = readModelSource(files.find(({ name }) => name === "model.json"));
    expect(model.model.variables).toEqual(fitStudy(sea, { structure: "pca" }).data.variables);
    const ofModel = await contourStudy(model, { backend, settings: { ...common, methods } });
    const outlines = (contours) => contours.map(({ vertices }) => vertices);
    expect(outlines(data.contours)).toEqual(outlines([...alone.data.contours, ...ofModel.data.contours]));
    expect(contourLabels(data)).toEqual([
      "Minimal, 5-year",
      "Minimal, 1-year",
      "Minimal, pca model, 5-year",
      "IFORM, pca model, 5-year",
      "Minimal, pca model, 1-year",
      "IFORM, pca model, 1-year",
    ]);
    expect(files.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "contour-minimal-5y.csv",
        "contour-model-minimal-5y.csv",
        "contour-model-iform-1y.csv",
        "fit-quantiles.svg",
      ]),
    );
  });

  test("the model's shortfalls are against the record's requirement, and promise nothing", () => {
    const { center, scale } = data.frame;
    for (const { vertices, returnPeriod, certificate } of data.contours.filter(
      ({ structure }) => structure,
    )) {
      const own = data.contours.find((contour) => contour.returnPeriod === returnPeriod);
      const gaps = own.directions.map(
        ([a, b], i) =>
          own.requirement[i] -
          Math.max(
            ...vertices.map(([x, y]) => (a * (x - center[0])) / scale[0] + (b * (y - center[1])) / scale[1]),
          ),
      );
      expect(Math.max(...gaps)).toBeGreaterThan(0);
      expect(certificate).toEqual({ scope: "none", worstShortfall: expect.closeTo(Math.max(...gaps), 9) });
    }
  });

  test("the stored result keeps the model and the fit's warnings", () => {
    const doubts = fitStudy(sea, { structure: "copula-clayton" }).warnings;
    expect(doubts).not.toEqual([]);
    const stored = readResult(files.find(({ name }) => name === "result.json"));
    expect(stored.files().find(({ name }) => name === "model.json")).toEqual(
      files.find(({ name }) => name === "model.json"),
    );
    expect(parseResult(stored.data).settings.structure).toBe("pca");
    return contourStudy(sea, {
      backend,
      settings: { ...common, methods: ["isorm"], structure: "copula-clayton" },
    }).then(({ data: other }) => {
      expect(other.contours.map(({ method }) => method)).toEqual(["minimal", "minimal", "isorm", "isorm"]);
      for (const doubt of doubts) expect(other.warnings).toContain(`The copula-clayton model: ${doubt}`);
    });
  });

  test("a model's method without a structure says what to add", async () => {
    await expect(contourStudy(sea, { backend, settings: { ...common, methods } })).rejects.toThrow(
      /needs a joint model.*structure/,
    );
  });
});

test.each(["pca", "copula-gaussian", "copula-clayton"])(
  "the outlines of %s hold what they should, and no negative sea",
  (structure) => {
    const model = fitStudy(sea, { structure }).data;
    const requirement = modelRequirement(model, { probability: 0.01 });
    const states = toRows(sampleModel(model, { samples: 20_000, seed: 1 })).map(([hs, tz]) => [
      Math.max(1e-9, hs),
      tz,
    ]);
    const areas = ["isorm", "highest-density"].map((method) => {
      const { vertices } = comparisonContour(requirement, { method, model });
      const isInside = ([x, y]) =>
        vertices.filter(([a, b], i) => {
          const [c, d] = vertices.at(i - 1);
          return a > x !== c > x && y < b + ((x - a) * (d - b)) / (c - a);
        }).length % 2;
      // Three and a half standard errors of a count of 200.
      expect(Math.abs(states.filter((state) => !isInside(state)).length - 200)).toBeLessThan(50);
      return area(vertices);
    });
    expect(areas[1]).toBeGreaterThan(0);
    expect(areas[1]).toBeLessThan(areas[0]);
    const far = comparisonContour(modelRequirement(model, { probability: 1e-7 }), { method: "isorm", model });
    expect(Math.min(...far.vertices.flat())).toBeGreaterThanOrEqual(0);
    expect(far.certificate.worstShortfall).toBeLessThan(1e-3);
  },
);

test("a file whose stormy season is hourly, and the rest 3-hourly, gives the fit of the 3-hourly file", async () => {
  const [head, ...lines] = text.trim().split("\n");
  const isWinter = (hour) => (hour - (hour % 3) + 1500) % 8766 < 3000;
  const held = (hour) => `${lines[hour].split(",")[0]},${lines[hour - (hour % 3)].split(",").slice(1)}`;
  const read = (keep) =>
    readRecordSource({
      name: "sea.csv",
      content: [head, ...[...lines.keys()].filter(keep).map(held)].join("\n"),
    });
  const [even, uneven] = [
    await read((hour) => hour % 3 === 0),
    await read((hour) => hour % 3 === 0 || isWinter(hour)),
  ];
  const scale = (source) => fitStudy(source, { structure: "dnv-hs-tz" }).data.variables[0].parameters.scale;
  expect(Math.abs(scale(uneven) / scale(even) - 1)).toBeLessThan(0.002);
  expect(
    scale({ ...uneven, record: { ...uneven.record, durations: undefined } }) / scale(even),
  ).toBeGreaterThan(1.05);
});
