import { maxima, minimalContour, modelRequirement } from "@envcontour/contours";
import { highsBackend } from "@envcontour/lp-backends/highs";
import { contourPicture } from "@envcontour/plot";
import { expect, test } from "vitest";
import { seaRecord } from "../../../test/sea.ts";
import {
  contourStudy,
  fitStudy,
  nameSettings,
  presets,
  readRecordSource,
  settingDeclarations,
} from "../src/index.ts";

const backend = highsBackend();
const read = (options) => readRecordSource({ name: "sea.csv", content: seaRecord(options) });
const year = await read({ years: 1 });
const model = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] };

test.each([
  [
    "predictive",
    year,
    {},
    {
      thresholds: [0.8, 0.85, 0.9, 0.95],
      shapePrior: [-0.02, 0.2],
      rareStormChance: 0.2,
      separationHours: 48,
    },
  ],
  ["pot", year, { tail: "pot" }, { thresholds: [0.9], shapeRange: [-1, 0.5] }],
  ["empirical", year, { tail: "empirical" }, { steepness: "auto" }],
  ["model", model, { stateDurationHours: 3 }, { estimator: "exact" }],
])("a %s result holds every value used, and they repeat it", async (_, source, given, own) => {
  const { data } = await contourStudy(source, { backend, settings: { returnPeriods: [0.5], ...given } });
  const { backend: solver, ...settings } = JSON.parse(JSON.stringify(data.settings));
  expect(settings).toMatchObject({
    ...own,
    directions: 360,
    tolerance: 0.002,
    set: "certified",
    bounds: ["none", "Hs>=0", "Tz>=0"],
  });
  expect((await contourStudy(source, { backend, settings })).data).toEqual(data);
});

test("each setting's text gives its value back", () => {
  const examples = ["0.25", "3", "2h", "1,2", "auto", "yes"];
  for (const [name, { parse, format, choices }] of Object.entries(settingDeclarations())) {
    const values = (choices ? Object.keys(choices) : examples).flatMap((text) => {
      try {
        return [parse(text)];
      } catch {
        return [];
      }
    });
    expect(values, name).not.toEqual([]);
    for (const value of values)
      expect(
        format(value).reduce((earlier, text) => parse(text, earlier), undefined),
        name,
      ).toEqual(value);
  }
});

test("an error names its settings as data, for a front end to word", async () => {
  const error = await contourStudy(year, { backend, settings: { returnPeriods: [1], samples: 5 } }).catch(
    (caught) => caught,
  );
  expect(error.settings).toEqual(["samples", "tail"]);
  expect(error.message).not.toContain("--");
  expect(nameSettings(error.message, (name, value) => `<${name} ${value}>`)).toMatch(
    /<samples undefined> .* <tail predictive>/,
  );
});

test("a model keeps the verdict on the record that it was fitted to", async () => {
  const title = async (source, years) => {
    const { data } = fitStudy(source, { structure: "dnv-hs-tz" });
    return (
      await contourStudy(
        { ...model, model: data },
        { backend, settings: { returnPeriods: [years], directions: 24 } },
      )
    ).title;
  };
  expect(await title(await read({ years: 0.5 }), 1)).toMatch(
    /^Not for design: the record covers only 183 days/,
  );
  expect([await title(year, 1), await title(year, 50)]).toEqual([
    expect.stringMatching(/^Environmental/),
    expect.stringMatching(/^Not for design/),
  ]);
});

test("a promised backend, a bare contour and a result go in at the front door", async () => {
  const settings = { returnPeriods: [10], stateDurationHours: 3, directions: 36 };
  const contour = await minimalContour(modelRequirement(model.model, { ...settings, returnPeriod: 10 }), {
    backend,
  });
  const outcome = await contourStudy(model, { backend, settings });
  expect(maxima(contour)[0][0]).toBeCloseTo(maxima(outcome.data.contours[0])[0][0], 6);
  expect(outcome.svg()).toBe(outcome.files().find(({ name }) => name === "contours.svg").content);
  const { variables } = model.model;
  for (const svg of [
    contourPicture(contour, { variables }),
    contourPicture({ variables, contours: [contour] }),
    contourPicture(outcome.data),
  ])
    expect(svg).toMatch(/Hs \(m\).*minimal, 10-year/s);
  expect(contourPicture([contour])).toContain(">x2<");
});
