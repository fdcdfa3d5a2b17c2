import { describe, expect, test } from "vitest";
import { convergenceReport, validationReport } from "../src/index.ts";

const shared = {
  formatVersion: 1,
  variables: [
    { name: "Hs", unit: "m" },
    { name: "Tz", unit: "s" },
  ],
  frame: { center: [0, 0], scale: [1, 1] },
  source: { kind: "record", name: "sea.csv", rowsUsed: 9, rowsSkipped: 0 },
  settings: {},
  warnings: [],
};
const page = (outcome) => outcome.files().find(({ name }) => name === "report.html").content;

describe("a test on unseen years", () => {
  const triangle = [
    [0, 0],
    [9, 9],
    [0, 14],
  ];
  /** Ten storms are expected on each side, and chance allows 4 to 17. */
  const score = (method, counts = {}, returnPeriod = 1) => ({
    method,
    returnPeriod,
    score: 4,
    crossingRatio: 1,
    expected: 10,
    range: [4, 17],
    directions: ["high", "steep", "long-period", "calm"].map((name) => ({
      name,
      crossings: counts[name] ?? 10,
    })),
    beyond: [],
  });
  const report = (...scores) =>
    validationReport(
      {
        ...shared,
        folds: [2001, 2002].map((year) => ({ firstYear: year, lastYear: year, observedYears: 5 })),
        scores,
        sensitivity: scores.flatMap(({ method, returnPeriod }) =>
          [24, 48].map((value) => ({
            method,
            returnPeriod,
            setting: "separationHours",
            value,
            returnValues: [returnPeriod, 9],
          })),
        ),
      },
      { contours: scores.map(() => [triangle, triangle]) },
    );

  test.each([
    ["at the end of the range", [score("predictive", { high: 17 })], true, /about as many/],
    ["one past it", [score("predictive", { high: 18 })], false, /too many .* 18 towards high seas/],
    ["towards steep seas", [score("predictive", { steep: 30 })], false, /30 towards steep seas/],
    ["towards calm seas", [score("predictive", { calm: 30 })], true, /30 towards calm seas are too many/],
    ["too seldom", [score("predictive", { high: 3 })], true, /safe side/],
    [
      "by pot beside it",
      [score("predictive"), score("pot", { high: 30 })],
      true,
      /\(pot\) is crossed too often/,
    ],
    ["by pot alone", [score("pot", { high: 30 })], false, /^Failed.*\(pot\)/],
  ])("crossed %s", (_, scores, passed, words) => {
    const outcome = report(...scores);
    expect([outcome.data.passed, outcome.title.endsWith("passed")]).toEqual([passed, passed]);
    expect(outcome.summary[0].paragraphs.join(" ")).toMatch(words);
  });

  test("does not boast of a pass that few storms gave", () => {
    const few = { ...score("predictive", { high: 0, steep: 0, "long-period": 0, calm: 0 }, 50) };
    expect(report({ ...few, expected: 0.2, range: [0, 1] }).title).toMatch(/passed, but weakly tested$/);
  });

  test("leads with the contour that fails, and keeps each return period's colour", () => {
    const outcome = report(
      score("predictive", { high: 30 }),
      score("predictive", {}, 20),
      score("pot"),
      score("pot", {}, 20),
    );
    const files = outcome.files();
    const colours = (name) =>
      [
        ...files
          .find((file) => file.name === name)
          .content.matchAll(/data-(?:contour|series)="\d".*?stroke="(#\w+)"/gs),
      ].map(([, colour]) => colour);
    const [one, twenty] = colours("sensitivity.svg");
    expect(one).not.toBe(twenty);
    expect(colours("sensitivity.svg").slice(2, 4)).toEqual([one, twenty]);
    expect(colours("unseen-pot-1y.svg")).toEqual([one, one]);
    expect(colours("unseen-predictive-20y.svg")).toEqual([twenty, twenty]);
    expect(page(outcome)).toMatch(/Figure 1\.<\/b> Predictive tail, 1-year\. Each line is/);
  });
});

describe("a convergence study", () => {
  /** Each step is a mean width, and the distance from the step before. */
  const report = (...steps) =>
    convergenceReport({
      ...shared,
      steps: steps.map(([width, hausdorffDistance], i) => ({
        directions: 12 * 2 ** i,
        meanWidth: width,
        lowerBound: 9.9,
        upperBound: width,
        scope: "dense-grid",
        hausdorffDistance,
      })),
    });

  test.each([
    [[[11], [10, 0.05], [10, 0.5], [10, 0.05]], /has settled\. After 48 directions/],
    [[[10], [10, 0]], /has settled\. After 12 directions/],
    [[[10], [10, 0.5]], /settled in size, but not in shape.* 5% of its width/],
    [[[11], [10, 0.5]], /has not settled/],
    [[[10]], /has not settled\. One step/],
  ])("%j", (steps, words) => {
    expect(report(...steps).verdict()).toEqual([
      expect.stringMatching(words),
      expect.stringContaining("at most 1% wider"),
    ]);
  });

  test("keeps the paper's words for its appendix", () => {
    const [body, appendix] = page(report([11], [10, 0.05])).split("Appendix A");
    expect(body).not.toMatch(/lower bound|Hausdorff|outreach|dispersion/i);
    expect(appendix).toMatch(/Lower bound/);
  });
});
