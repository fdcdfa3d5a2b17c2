import { highsBackend } from "@envcontour/lp-backends/highs";
import { recordFromArrays } from "@envcontour/records";
import { sampleModel } from "@envcontour/sampling";
import { expect, it } from "vitest";
import { contourStudy, fitStudy, presets, readFitSource } from "../src/index.js";

const backend = highsBackend();
const STATES = 14_610;
const { coordinates } = sampleModel(presets["huseby-2015"], { samples: STATES, seed: 4 });
const [hs, tz] = [0, 1].map((axis) => coordinates.filter((_, at) => at % 2 === axis));
const counts = Array.from({ length: 40 }, () => Array(50).fill(0));
for (const [row, height] of hs.entries()) counts[Math.floor(2 * height)][Math.floor(2 * tz[row])]++;
const table = (cell = (count) => count) => ({
  name: "site.csv",
  content: [
    ["Hs (m)/Tz (s)", ...counts[0].map((_, at) => at / 2 + 0.25)],
    ...counts.map((row, at) => [at / 2 + 0.25, ...row.map(cell)]),
  ].join("\n"),
});
const fit = async (file, options?) =>
  fitStudy(await readFitSource(file, options), { structure: "omae-hs-tz" });
const contour = async (model, settings = {}) =>
  (
    await contourStudy(
      { kind: "model", name: "fit", model },
      { backend, settings: { returnPeriods: [20], methods: ["iform"], directions: 36, ...settings } },
    )
  ).data;
const highest = ({ contours }) => Math.max(...contours[0].vertices.map(([height]) => height));

it("fits counts and exact shares as it fits their rows, and knows the years of counts alone", async () => {
  const record = await recordFromArrays(
    { columns: { "Hs (m)": hs, "Tz (s)": tz } },
    { stateDurationHours: 3, screen: "off" },
  );
  const own = highest(
    await contour(fitStudy({ kind: "record", name: "rows", record }, { structure: "omae-hs-tz" }).data),
  );
  const counted = await fit(table(), { stateDurationHours: 3 });
  expect(counted.data.description).toMatch(/It rests on 5 observed years/);
  expect(highest(await contour(counted.data)) / own).toBeCloseTo(1, 1);
  const stated = Number(/([\d.]+) m at 20 years/.exec(counted.verdict()[0])?.[1]);
  expect(stated / highest(await contour(counted.data))).toBeCloseTo(1, 2);
  const shared = await fit(
    table((count) => count / STATES),
    { stateDurationHours: 3 },
  );
  expect(shared.data.description).not.toMatch(/observed years|only/);
  const result = await contour(shared.data);
  expect(highest(result) / own).toBeCloseTo(1, 1);
  expect(result.warnings.join()).toMatch(/years that site.csv covers are not known/);
});

it("invents no state duration, and keeps the warning on rounding with the model", async () => {
  const { data: model, warnings, alarm } = await fit(table((count) => ((100 * count) / STATES).toFixed(2)));
  expect([model.stateDurationHours, warnings.join()]).toEqual([
    undefined,
    expect.stringMatching(/no state duration/),
  ]);
  expect(alarm).toBe("Not for design: the storms of site.csv are rounded away");
  await expect(contour(model)).rejects.toThrow(/stateDurationHours/);
  expect((await contour(model, { stateDurationHours: 3 })).warnings.join()).toMatch(/rounded away/);
  await expect(fit(table(), { where: ["year>2000"] })).rejects.toThrow(
    /scatter table, so `where` has no meaning/,
  );
});

it("quotes no return period that the data cannot support, and says where the data pass the model", async () => {
  const verdict = async (file, structure, stateDurationHours) =>
    fitStudy(await readFitSource(file, { stateDurationHours }), { structure }).verdict()[0];
  expect(await verdict(table(), "omae-hs-tz", 1)).toMatch(
    / m at 1 year, for states of 1 h. The data reach about [\d.]+ m\./,
  );
  const stormy = { name: "site.csv", content: table().content.replace(/\n19.25,0/, "\n19.25,1") };
  expect(await verdict(stormy, "copula-gaussian", 3)).toMatch(/19.3 m, which is more/);
});

it("leads a record's fit with its alarm", async () => {
  const times = Array.from({ length: 2000 }, (_, day) => Date.UTC(2000, 0, day + 1));
  const columns = { "Hs (m)": hs.slice(0, 2000), "Tz (s)": tz.slice(0, 2000) };
  const record = await recordFromArrays({ times, columns });
  const { title } = fitStudy({ kind: "record", name: "daily", record }, { structure: "omae-hs-tz" });
  expect(title).toMatch(/^Not for design: the rows are 24 h apart/);
});
