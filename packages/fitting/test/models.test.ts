import {
  type Curve,
  curveValue,
  distribution,
  distributionChain,
  fromStandardNormal,
  huseby2015,
  type JointModel,
  type ModelVariable,
  sampleModel,
  vanem2019,
} from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { type FitRecord, fitModel, type ModelStructure, parseStructure } from "../src/index.js";
import { circle, dataNote, noData, readRecord } from "./records.js";

const HS = { name: "Hs", unit: "m" };
const TZ = { name: "Tz", unit: "s" };
const UNNAMED = [
  { name: "first", unit: "" },
  { name: "second", unit: "" },
];

function simulate(variables: readonly ModelVariable[], samples: number): FitRecord {
  return {
    variables: variables.map(({ name, unit }) => ({ name, unit })),
    points: sampleModel({ formatVersion: 1, variables }, { samples, seed: 5 }),
  };
}

function changed(
  record: FitRecord,
  change: (value: number, column: number, at: number) => number,
): FitRecord {
  const { dimension, coordinates } = record.points;
  return {
    ...record,
    points: { dimension, coordinates: coordinates.map((value, at) => change(value, at % dimension, at)) },
  };
}

/** Constants, and curves at three places, agree within a share. */
function expectRecovered(model: JointModel, truth: readonly ModelVariable[], share: number): void {
  truth.forEach(({ parameters }, index) => {
    for (const [key, wanted] of Object.entries(parameters)) {
      const at = (value: number | Curve, x: number): number =>
        typeof value === "number" ? value : curveValue(value, x);
      for (const x of [1.5, 3, 5]) {
        expect(
          Math.abs(at(model.variables[index].parameters[key], x) / at(wanted, x) - 1),
          `${key} of ${index}`,
        ).toBeLessThan(share);
      }
    }
  });
}

const codes = (fit: { warnings: { code: string }[] }): string[] => fit.warnings.map(({ code }) => code);
const sea = simulate(huseby2015.variables, 20_000);

describe("simulated records", () => {
  test.each([
    ["dnv-hs-tz", huseby2015],
    ["dnv-hs-tz-wind", vanem2019],
  ] as const)("%s recovers its preset, without a warning", (structure, { variables }) => {
    const fit = fitModel({ ...simulate(variables, 60_000), stateDurationHours: 3 }, { structure });
    expectRecovered(fit.model, variables, 0.04);
    expect(fit.warnings).toEqual([]);
    expect(fit.model.stateDurationHours).toBe(3);
    expect(structuredClone(fit)).toEqual(fit);
    for (const { points } of fit.diagnostics.quantiles) {
      expect(points.length).toBeLessThan(400);
      for (const { model, observed } of points.slice(50, -50))
        expect(Math.abs(model - observed)).toBeLessThan(0.05 * Math.max(3, model));
    }
  });

  test("omae-hs-tz recovers its curves and its far quantile", () => {
    const height = { scale: 0.8, shape: 1, exponent: 3 };
    const period: ModelVariable = {
      ...TZ,
      distribution: "lognormal",
      parameters: {
        mu: { curve: "log-square-root", of: "Hs", a: 3.6, b: 5.8 },
        sigma: { curve: "reciprocal", of: "Hs", a: 0.05, b: 0.3, c: 0.4 },
      },
    };
    const { model } = fitModel(
      simulate([{ ...HS, distribution: "exponentiated-weibull", parameters: height }, period], 100_000),
      { structure: "omae-hs-tz" },
    );
    expectRecovered({ ...model, variables: model.variables.slice(1) }, [period], 0.04);
    const ratio =
      distributionChain(model).conditional(0, []).upperQuantile(1e-4) /
      distribution("exponentiated-weibull", height).upperQuantile(1e-4);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.03);
  });

  test.each([
    ["normal", { mean: -300, standardDeviation: 20 }],
    ["gumbel", { location: 8, scale: 1.2 }],
    ["gamma", { shape: 2.5, scale: 0.01 }],
    ["weibull", { scale: 2, shape: 0.8, location: 1 }],
    ["weibull", { scale: 5, shape: 3, location: -2 }],
    ["exponentiated-weibull", { scale: 1, shape: 1.2, exponent: 2 }],
    ["generalized-pareto", { scale: 2, shape: -0.3, location: 4 }],
    ["generalized-pareto", { scale: 2, shape: 0.4 }],
  ] as const)("maximum likelihood recovers %s %j", (family, parameters) => {
    const truth = UNNAMED.map((variable) => ({ ...variable, distribution: family, parameters }));
    const open = Object.fromEntries(Object.keys(parameters).map((key) => [key, "fit" as const]));
    const variables = truth.map((variable) => ({ ...variable, parameters: open }));
    expectRecovered(
      fitModel(simulate(truth, 50_000), { structure: { formatVersion: 1, variables } }).model,
      truth,
      0.06,
    );
  });

  test("four variables, two parents, a shared constant and fixed numbers", () => {
    const truth: ModelVariable[] = [
      { name: "a", unit: "", distribution: "gamma", parameters: { shape: 4, scale: 0.8 } },
      {
        name: "b",
        unit: "",
        distribution: "lognormal",
        parameters: { mu: { curve: "power", of: "a", a: 0.5, b: 0.3, c: 0.5 }, sigma: 0.4 },
      },
      {
        name: "c",
        unit: "",
        distribution: "normal",
        parameters: {
          mean: { curve: "linear", of: "a", a: -3, b: -1 },
          standardDeviation: { curve: "linear", of: "b", a: 1, b: 0.5 },
        },
      },
      {
        name: "d",
        unit: "",
        distribution: "gumbel",
        parameters: { location: { curve: "linear", of: "b", a: 2, b: 1 }, scale: 2 },
      },
    ];
    const structure = parseStructure({
      formatVersion: 1,
      variables: [
        { name: "A", distribution: "gamma", parameters: { shape: 4 }, binWidth: 0.6 },
        { name: "B", distribution: "lognormal", parameters: { mu: { curve: "power", of: "A", c: 0.5 } } },
        {
          name: "C",
          distribution: "normal",
          parameters: {
            mean: { curve: "linear", of: "A" },
            standardDeviation: { curve: "linear", of: "B", a: 1 },
          },
        },
        { name: "D", distribution: "gumbel", parameters: { location: { curve: "linear", of: "B" } } },
      ],
    });
    const { model } = fitModel(simulate(truth, 40_000), { structure });
    expectRecovered(model, truth, 0.05);
    expect(model.variables.map(({ parameters }) => parameters)).toMatchObject([
      { shape: 4 },
      { mu: { of: "a", c: 0.5 } },
      { standardDeviation: { a: 1 } },
      {},
    ]);
  });

  test("feet give the same model as metres", () => {
    const feet = {
      ...changed(sea, (value, column) => (column ? value : value / 0.3048)),
      variables: [{ ...HS, unit: "ft" }, TZ],
    };
    const [[metric], [imperial]] = [sea, feet].map((record) =>
      fromStandardNormal(fitModel(record, { structure: "dnv-hs-tz" }).model, [[3, 3]]),
    );
    expect(imperial[0] * 0.3048).toBeCloseTo(metric[0], 3);
    expect(imperial[1]).toBeCloseTo(metric[1], 3);
  });

  test.each([0.05, 100])("bins adapt to heights times %d", (factor) => {
    const record = {
      ...changed(sea, (value, column) => (column ? value : value * factor)),
      variables: [{ ...HS, unit: "" }, TZ],
    };
    const mu = fitModel(record, { structure: "dnv-hs-tz" }).model.variables[1].parameters.mu as Curve;
    expect(curveValue(mu, 5 * factor)).toBeCloseTo(1.069 + 0.898 * 5 ** 0.243, 1.7);
  });

  test("short records warn, then refuse", () => {
    const fit = (rows: number) =>
      fitModel(
        { ...simulate(huseby2015.variables, rows), stateDurationHours: 1 },
        { structure: "dnv-hs-tz" },
      );
    expect(codes(fit(100))).toEqual(expect.arrayContaining(["few-bins", "short-record"]));
    expect(() => fit(99)).toThrow(expect.objectContaining({ code: "too-few-samples" }));
  });
});

describe("doubtful input", () => {
  const structure = "dnv-hs-tz";
  const windy = simulate([vanem2019.variables[0], vanem2019.variables[2]], 10_000);
  const swap = (record: FitRecord) => changed(record, (_, __, at) => record.points.coordinates[at ^ 1]);

  test("swapped columns are caught by name, unit and value", () => {
    for (const variables of [
      [TZ, HS],
      [
        { name: "x", unit: "s" },
        { name: "y", unit: "m" },
      ],
      UNNAMED,
    ]) {
      expect(() => fitModel({ ...swap(sea), variables }, { structure })).toThrow(/swapped.*order Hs, Tz/);
    }
    expect(fitModel({ ...sea, variables: UNNAMED }, { structure }).warnings).toEqual([]);
    expect(codes(fitModel({ ...swap(windy), variables: UNNAMED }, { structure: "dnv-hs-wind" }))).toContain(
      "columns-may-be-swapped",
    );
    expect(codes(fitModel(windy, { structure }))).toContain("unexpected-column");
  });

  test("calms are left out with a warning; negative and constant columns are refused", () => {
    const calm = fitModel(
      changed(windy, (value, _, at) => (at % 51 === 0 ? 0 : value)),
      { structure: "dnv-hs-wind" },
    );
    expect(codes(calm).filter((code) => code === "zeros-left-out")).toHaveLength(2);
    expect(curveValue(calm.model.variables[1].parameters.scale as Curve, 3)).toBeCloseTo(
      2.58 + 0.12 * 3 ** 1.6,
      1,
    );
    for (const place of [6, 7]) {
      expect(() =>
        fitModel(
          changed(sea, (value, _, at) => (at === place ? -999 : value)),
          { structure },
        ),
      ).toThrow(/Row 4 of .* holds -999/);
    }
    expect(() =>
      fitModel(
        changed(sea, (value, column) => (column ? 7 : value)),
        { structure },
      ),
    ).toThrow(/Tz: its values do not vary/);
  });

  test("a curve that leaves its domain warns beyond the record and is refused inside it", () => {
    const withSigma = (sigma: object): ModelStructure =>
      parseStructure({
        formatVersion: 1,
        variables: [
          { name: "Hs", distribution: "weibull", parameters: { location: "fit" } },
          {
            name: "Tz",
            distribution: "lognormal",
            parameters: { mu: { curve: "power", of: "Hs" }, sigma: { curve: "linear", of: "Hs", ...sigma } },
          },
        ],
      });
    expect(codes(fitModel(sea, { structure: withSigma({ b: -0.012 }) }))).toContain("curve-leaves-domain");
    expect(() => fitModel(sea, { structure: withSigma({ b: -0.05 }) })).toThrow(/inside the record/);
    expect(codes(fitModel(sea, { structure: withSigma({ b: 0.2, a: 0.1 }) }))).toContain("implausible-reach");
  });

  test.each([
    [{ distribution: "cauchy" }, /structure, variables\[1\].distribution/],
    [{ parameters: { mean: 1 } }, /unknown key "mean"/],
    [{ parameters: { sigma: -1 } }, /sigma is -1/],
    [{ parameters: { mu: "Hs * 2" } }, /"fit"/],
    [{ parameters: { mu: { curve: "power", of: "Tz" } } }, /earlier variable/],
    [{ parameters: { mu: { curve: "linear", of: "Hs", c: 1 } } }, /unknown key "c"/],
    [{ binWidth: 0 }, /binWidth/],
    [{ method: "weighted-quantiles" }, /method/],
  ])("the structure's fault %j is named", (fault, message) => {
    const variables = [
      { name: "Hs", distribution: "gamma" },
      { name: "Tz", distribution: "lognormal", ...fault },
    ];
    expect(() => parseStructure({ formatVersion: 1, variables })).toThrow(message);
  });

  test("a later format, an unknown name and a wrong column count are refused", () => {
    expect(() => parseStructure({ formatVersion: 3 })).toThrow(
      expect.objectContaining({ code: "unsupported-version" }),
    );
    expect(() => fitModel(sea, { structure: "dnv" as "dnv-hs-tz" })).toThrow(/Use one of dnv-hs-tz/);
    expect(() => fitModel(sea, { structure: "dnv-hs-tz-wind" })).toThrow(/takes 3 columns/);
  });
});

describe.skipIf(noData)(`buoy A against virocon${dataNote}`, () => {
  test.each([
    {
      structure: "dnv-hs-tz",
      height: { scale: 0.9445, shape: 1.4818, location: 0.0981 },
      mu: { curve: "power", a: 1.4955, b: 0.1807, c: 0.7334 },
      sigma: { curve: "exponential", a: 0, b: 0.3033, c: -0.237 },
      maxima: [5.17, 15.99],
      warnings: ["tail-missed"],
    },
    {
      structure: "omae-hs-tz",
      height: { scale: 0.2069, shape: 0.6844, exponent: 7.786 },
      mu: { curve: "log-square-root", a: 3.619, b: 5.767 },
      sigma: { curve: "reciprocal", a: 0, b: 0.3239, c: 0.4042 },
      maxima: [9.91, 15.84],
      warnings: [],
    },
  ] as const)("$structure", ({ structure, height, mu, sigma, maxima, warnings }) => {
    const { points } = readRecord("buoy-A.txt", [0, 1]);
    const fit = fitModel({ variables: [HS, TZ], points, stateDurationHours: 1 }, { structure });
    expect(codes(fit)).toEqual(warnings);
    for (const [key, value] of Object.entries(height))
      expect(fit.model.variables[0].parameters[key]).toBeCloseTo(value, 3);
    const radius = distribution("normal", { mean: 0, standardDeviation: 1 }).upperQuantile(1 / (20 * 8766));
    const contour = fromStandardNormal(
      fit.model,
      circle(720).map(([x, y]) => [radius * x, radius * y]),
    );
    maxima.forEach((wanted, d) => {
      expect(Math.abs(Math.max(...contour.map((point) => point[d])) / wanted - 1)).toBeLessThan(0.01);
    });

    // The curves differ, since virocon places each bin at its centre. Ours explain the periods better.
    const logLikelihood = (mean: Omit<Curve, "of">, spread: Omit<Curve, "of">): number => {
      let sum = 0;
      for (let at = 0; at < points.coordinates.length; at += 2) {
        const deviation = curveValue(spread, points.coordinates[at]);
        sum -=
          Math.log(deviation) +
          ((Math.log(points.coordinates[at + 1]) - curveValue(mean, points.coordinates[at])) / deviation) **
            2 /
            2;
      }
      return sum;
    };
    const ours = fit.model.variables[1].parameters as Record<string, Curve>;
    expect(logLikelihood(ours.mu, ours.sigma)).toBeGreaterThan(logLikelihood(mu, sigma));
    for (const [at, theirs] of [mu, sigma].entries()) {
      const { bins, parameter } = fit.diagnostics.curves[at];
      const squares = (curve: Omit<Curve, "of">): number =>
        bins.reduce((sum, { x, value }) => sum + (curveValue(curve, x) - value) ** 2, 0);
      expect(squares(ours[parameter])).toBeLessThan(squares(theirs));
    }
  });
});
