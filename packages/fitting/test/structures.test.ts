import {
  type Curve,
  curveValue,
  distribution,
  exactQuantiles,
  fromStandardNormal,
  huseby2015,
  type JointModel,
  randomStream,
  sampleModel,
  vanem2019,
} from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { toCloud, toRows } from "#base";
import {
  type FitRecord,
  fitModel,
  parseStructure,
  type StructureName,
  structureNames,
} from "../src/index.js";
import { kendallTau } from "../src/models/kendall.js";
import { resolveStructure } from "../src/models/named-structures.js";
import { fitParabola } from "../src/models/parabola.js";
import { circle, dataNote, noData, readRecord } from "./records.js";

const HS = { name: "Hs", unit: "m" };
const TZ = { name: "Tz", unit: "s" };
const WIND = { name: "Wind speed", unit: "m/s" };
const power = (of: string, a: number, b: number, c: number) => ({ curve: "power", of, a, b, c });
const model = (variables: object[], rest = {}) => ({ formatVersion: 2, variables, ...rest }) as JointModel;
const copula = (family: string, parameter: number) =>
  model([
    { ...HS, distribution: "weibull", parameters: { scale: 2, shape: 1.5 } },
    {
      ...TZ,
      distribution: "lognormal",
      parameters: { mu: 2, sigma: 0.2 },
      copula: { family, of: "Hs", parameter },
    },
  ]);

const TRUTHS = {
  pca: model(
    [
      { ...HS, distribution: "inverse-gaussian", parameters: { mean: 8, shape: 150 } },
      {
        ...TZ,
        distribution: "normal",
        // With a constant mean the components are uncorrelated, and so the principal ones.
        parameters: {
          mean: -0.8,
          standardDeviation: { curve: "quadratic", of: "C1", a: 0.3, b: -0.04, c: 0.007 },
        },
      },
    ],
    { rotation: { degrees: 70, components: ["C1", "C2"] } },
  ),
  "omae-wind-hs": model([
    { ...WIND, distribution: "exponentiated-weibull", parameters: { scale: 10, shape: 2.4, exponent: 0.8 } },
    {
      ...HS,
      distribution: "exponentiated-weibull-median",
      parameters: {
        median: power(WIND.name, 0.5, 0.012, 1.9),
        shape: { curve: "logistic", of: WIND.name, a: 0.8, b: 1.2, c: -0.3, d: 9 },
        exponent: 5,
      },
    },
  ]),
  "wind-hs-tp": model([
    { ...WIND, distribution: "weibull", parameters: { scale: 9.4, shape: 2 } },
    {
      ...HS,
      distribution: "weibull",
      parameters: { scale: power(WIND.name, 1.8, 0.024, 1.8), shape: power(WIND.name, 2.1, 0.013, 1.7) },
    },
    { ...huseby2015.variables[1], name: "Tp" },
  ]),
  "copula-gaussian": copula("gaussian", 0.6),
  "copula-gumbel": copula("gumbel", 1.8),
  "copula-clayton": copula("clayton", 1.2),
};

function simulate(truth: JointModel, samples: number): FitRecord {
  return {
    variables: truth.variables.map(({ name, unit }) => ({ name, unit })),
    points: sampleModel(truth, { samples, seed: 5 }),
  };
}

const withRows = (record: FitRecord, change: (row: number[], at: number) => number[]): FitRecord => ({
  ...record,
  points: toCloud(toRows(record.points).map(change), "rows"),
});
const codes = (fit: { warnings: { code: string }[] }) => fit.warnings.map(({ code }) => code);

/** The fitted value over the true one, of each constant, and of each curve at three places. */
function ratios(found: JointModel, truth: JointModel): { key: string; ratio: number }[] {
  const at = (own: number | Curve, x: number) => (typeof own === "number" ? own : curveValue(own, x));
  return truth.variables.flatMap(({ parameters }, index) =>
    Object.entries(parameters).flatMap(([key, value]) =>
      ((value as Curve).of === "Hs" ? [1.5, 3, 5] : [5, 9, 13]).map((x) => ({
        key: `${key} of ${index}`,
        ratio: at(found.variables[index].parameters[key], x) / at(value, x),
      })),
    ),
  );
}

test.each(["pca", "copula-gaussian", "copula-gumbel", "copula-clayton"] as const)(
  "%s recovers its parameters, without a warning",
  (structure) => {
    const truth = TRUTHS[structure];
    const fit = fitModel(simulate(truth, 60_000), { structure });
    expect(fit.warnings).toEqual([]);
    expect(structuredClone(fit)).toEqual(fit);
    expect(Math.abs((fit.model.rotation?.degrees ?? 0) - (truth.rotation?.degrees ?? 0))).toBeLessThan(0.3);
    const [found, wanted] = [fit.model, truth].map(({ variables }) => variables[1].copula?.parameter ?? 1);
    expect(Math.abs(found / wanted - 1)).toBeLessThan(0.02);
    for (const { key, ratio } of ratios(fit.model, truth))
      expect(Math.abs(ratio - 1), key).toBeLessThan(0.03);
    for (const { points } of [...fit.diagnostics.quantiles, ...(fit.diagnostics.components ?? [])])
      for (const { model: expected, observed } of points.slice(50, -50))
        expect(Math.abs(expected - observed)).toBeLessThan(0.05 * Math.max(3, expected));
  },
);

test.each(["omae-wind-hs", "wind-hs-tp"] as const)(
  "%s recovers its parameters, but for what its bins add to the spread",
  (name) => {
    const truth = TRUTHS[name];
    const record = simulate(truth, 150_000);
    const fit = fitModel(record, { structure: name });
    expect(fit.warnings).toEqual([]);
    expect(fit.model.formatVersion).toBe(name === "wind-hs-tp" ? 1 : 2);
    // Hs rises across a bin of 2 m/s. That widens its law there, and so lowers the shape.
    for (const { key, ratio } of ratios(fit.model, truth)) {
      expect(ratio, key).toBeLessThan(1.04);
      expect(ratio, key).toBeGreaterThan(key === "shape of 1" ? 0.92 : 0.96);
    }
    const { variables, ...rest } = resolveStructure(name);
    const structure = { ...rest, variables: variables.with(0, { ...variables[0], binWidth: 0.5 }) };
    for (const { key, ratio } of ratios(fitModel(record, { structure }).model, truth))
      expect(Math.abs(ratio - 1), key).toBeLessThan(0.04);
  },
);

test("Kendall's τ is that of all pairs, with ties and weights", () => {
  const random = randomStream(1);
  for (const levels of [3, 12, 1e6]) {
    const x = Float64Array.from({ length: 150 }, () => Math.floor(levels * random.next()));
    const y = x.map((value) => Math.floor(levels * random.next() - value / 2));
    for (const weights of [undefined, x.map(() => 0.1 + random.next())]) {
      const sum = (a: Float64Array, b: Float64Array) =>
        a.reduce(
          (total, _, i) =>
            a.reduce(
              (own, __, j) =>
                own + (weights ? weights[i] * weights[j] : 1) * Math.sign((a[i] - a[j]) * (b[i] - b[j])),
              total,
            ),
          0,
        );
      expect(kendallTau(x, y, weights)).toBeCloseTo(sum(x, y) / Math.sqrt(sum(x, x) * sum(y, y)), 12);
    }
  }
});

test("no parabola that is nowhere negative fits better than the one found", () => {
  const random = randomStream(2);
  const form = { curve: "quadratic", of: "x" } as const;
  const x = Array.from({ length: 12 }, (_, i) => 2 + i);
  for (const shape of [
    (v: number) => v - 1.9,
    Math.sqrt,
    (v: number) => Math.abs(v - 7) ** 3,
    (v: number) => 9 + (v - 5) ** 2,
  ]) {
    const y = x.map((value) => shape(value) * (1 + 0.1 * random.next()));
    const loss = (f: (v: number) => number) => x.reduce((sum, value, i) => sum + (f(value) - y[i]) ** 2, 0);
    const { a, b, c } = fitParabola(x, y, form, true);
    const [vertex, least] = [-b / (2 * c), a - (b * b) / (4 * c)];
    expect(Math.min(c, least)).toBeGreaterThan(0);
    let rival = Infinity;
    for (let trial = 0; trial < 5000; trial++) {
      const [m, k, v] = [least, c, vertex].map(
        (own) => own * Math.exp(10 ** (-3 * random.next()) * (4 * random.next() - 2)),
      );
      rival = Math.min(
        rival,
        loss((value) => m + k * (value - v) ** 2),
      );
    }
    // Ours keeps a little above zero, and a rival need not.
    expect(loss((value) => a + b * value + c * value * value)).toBeLessThan(1.02 * rival);
  }
  const exact = x.map((value) => 1 - 2 * value + 0.5 * value * value);
  for (const fixed of [{}, { a: 1 }, { b: -2, c: 0.5 }])
    expect(fitParabola(x, exact, { ...form, ...fixed }, false)).toEqual({
      a: expect.closeTo(1, 9),
      b: expect.closeTo(-2, 9),
      c: expect.closeTo(0.5, 9),
    });
});

describe("rows that last for different times", () => {
  const truthOf = (structure: StructureName): JointModel =>
    TRUTHS[structure] ??
    { "dnv-hs-wind": model([vanem2019.variables[0], vanem2019.variables[2]]), "dnv-hs-tz-wind": vanem2019 }[
      structure
    ] ??
    huseby2015;
  const near = (json: unknown) =>
    JSON.parse(JSON.stringify(json), (_, value) =>
      typeof value === "number" ? expect.closeTo(value, 4 - Math.log10(1 + Math.abs(value))) : value,
    );
  const content = ({ model: { description, ...rest }, diagnostics, warnings }) => ({
    ...rest,
    diagnostics,
    warnings,
  });

  test.each(structureNames)(
    "%s: storms sampled three times as often give the fit of the even record",
    (structure) => {
      const even = { ...simulate(truthOf(structure), 3000), stateDurationHours: 3 };
      const rows = toRows(even.points).sort((a, b) => a[0] - b[0]);
      const [calm, stormy] = [rows.slice(0, 2100), rows.slice(2100).flatMap((row) => [row, row, row])];
      const uneven = { ...even, points: toCloud([...calm, ...stormy], "rows") };
      const durations = Float64Array.from([...calm.map(() => 3), ...stormy.map(() => 1)]);
      const wanted = fitModel(even, { structure });
      expect(content(fitModel({ ...uneven, durations }, { structure }))).toEqual(near(content(wanted)));
      const median = (own: JointModel) => fromStandardNormal(own, [own.variables.map(() => 0)])[0][0];
      expect(median(fitModel(uneven, { structure }).model)).toBeGreaterThan(1.08 * median(wanted.model));
    },
  );

  test("a row three times as long is three rows, and equal durations change nothing", () => {
    const structure = "omae-hs-tz";
    const record = simulate(huseby2015, 4000);
    const rows = toRows(record.points);
    const times = (row: number[]) => (row[0] < 1.2 ? 3 : 1);
    const repeated = {
      ...record,
      points: toCloud(
        rows.flatMap((row) => new Array(times(row)).fill(row)),
        "rows",
      ),
    };
    const fit = (own: FitRecord) => fitModel(own, { structure }).model.variables;
    expect(fit({ ...record, durations: Float64Array.from(rows, times) })).toEqual(near(fit(repeated)));
    expect(fit({ ...record, durations: new Float64Array(4000).fill(0.1) })).toEqual(fit(record));
    for (const durations of [new Float64Array(4000), new Float64Array(3).fill(1)])
      expect(() => fit({ ...record, durations })).toThrow(/durations must be one number/);
  });
});

describe("doubtful input", () => {
  const sea = simulate(huseby2015, 8000);

  test("a copula refuses dependence that it cannot have, and warns if it misses the storms", () => {
    const falling = simulate(copula("gaussian", -0.4), 2000);
    for (const structure of ["copula-gumbel", "copula-clayton"] as const)
      expect(() => fitModel(falling, { structure })).toThrow(/τ of Hs and Tz is -0.2.*gaussian/);
    expect(
      fitModel(falling, { structure: "copula-gaussian" }).model.variables[1].copula?.parameter,
    ).toBeCloseTo(-0.4, 1);
    const line = withRows(sea, ([hs]) => [hs, 4 + hs]);
    expect(() => fitModel(line, { structure: "copula-gaussian" })).toThrow(/all but fixes/);
    expect(
      codes(fitModel(simulate(TRUTHS["copula-gumbel"], 8000), { structure: "copula-clayton" })),
    ).toContain("dependence-missed");
  });

  test("pca judges the variables themselves, and names what a rotation cannot do", () => {
    const structure = "pca";
    const fit = fitModel(
      withRows(sea, (row, at) => (at === 9 ? [40, 15] : row)),
      { structure },
    );
    expect(fit.warnings.map(({ message }) => message).join()).toMatch(
      /upper tail of Hs: the record reaches 40 m/,
    );
    expect(codes(fit)).toContain("negative-states");
    const top = fit.diagnostics.quantiles[0].points.at(-1);
    const [level] = exactQuantiles(fit.model, { directions: [[1, 0]], probability: 0.5 / 8000 });
    expect(top).toEqual({ model: expect.closeTo(level, 4), observed: 40 });
    expect(fit.diagnostics.curves[0].bins.map(({ count }) => count)).toEqual(new Array(32).fill(250));
    const feet = {
      ...withRows(sea, ([hs, tz]) => [hs / 0.3048, tz]),
      variables: [{ ...HS, unit: "ft" }, TZ],
    };
    expect(codes(fitModel(feet, { structure }))).toContain("unit-dependent");
    expect(() =>
      fitModel(
        withRows(sea, ([hs]) => [hs, 4 + hs]),
        { structure },
      ),
    ).toThrow(/straight line/);
    expect(() =>
      fitModel(
        withRows(sea, (row, at) => (at === 3 ? [-1, 8] : row)),
        { structure },
      ),
    ).toThrow(/Row 4 of Hs holds -1/);
    const falling = withRows(sea, ([hs, tz]) => [hs, 12 * Math.exp(-0.2 * hs) + 0.1 * tz]);
    expect(() => fitModel(falling, { structure })).toThrow(/component C1 is -.*another structure/);
    expect(codes(fitModel(simulate(huseby2015, 100), { structure }))).toContain("few-bins");
  });

  test("a wind-first structure refuses Hs first", () => {
    const record = simulate(model([vanem2019.variables[0], vanem2019.variables[2]]), 500);
    expect(() => fitModel(record, { structure: "omae-wind-hs" })).toThrow(/order wind speed, Hs/);
  });

  const joined = { copula: { family: "gumbel", of: "Hs" } };
  test.each([
    [1, joined, /number 2, which variables\[1\].copula needs/],
    [1, { binRows: 100 }, /number 2, which variables\[1\].binRows needs/],
    [2, { binRows: 5 }, /binRows/],
    [2, { binRows: 100, binWidth: 1 }, /no binWidth/],
    [2, { copula: { ...joined.copula, parameter: 2 } }, /Kendall/],
    [2, { copula: { family: "frank", of: "Hs" } }, /one of: gaussian/],
    [2, { ...joined, parameters: { mu: { curve: "power", of: "Hs" } } }, /no curves/],
    [
      2,
      { parameters: { sigma: { curve: "quadratic", of: "Hs", a: 1, nonNegative: true } } },
      /no fixed coefficient/,
    ],
  ])("in a structure of version %d, the fault %j is named", (formatVersion, fault, message) => {
    const variables = [
      { name: "Hs", distribution: "gamma" },
      { name: "Tz", distribution: "lognormal", ...fault },
    ];
    expect(() => parseStructure({ formatVersion, variables })).toThrow(message);
  });
});

test.skipIf(noData).each([
  ["pca", "buoy-A.txt", [HS, TZ], 20, [7.872, 15.5], 11.56],
  ["pca", "buoy-B.txt", [HS, TZ], 20, [8.391, 13.2], 8.82],
  ["omae-wind-hs", "north-sea-2014.csv", [WIND, HS], 50, [35.87, 14.08], undefined],
] as const)(
  `%s on %s has the IFORM maxima of MHKiT or virocon${dataNote}`,
  (structure, file, variables, years, maxima, companion) => {
    const fit = fitModel({ variables, points: readRecord(file, [0, 1]).points }, { structure });
    const radius = distribution("normal", { mean: 0, standardDeviation: 1 }).upperQuantile(
      1 / (years * 8766),
    );
    const contour = fromStandardNormal(
      fit.model,
      circle(3600).map(([x, y]) => [radius * x, radius * y]),
    );
    const tops = [0, 1].map((d) => contour.reduce((best, point) => (point[d] > best[d] ? point : best)));
    for (const d of [0, 1]) expect(Math.abs(tops[d][d] / maxima[d] - 1)).toBeLessThan(0.01);
    if (companion) expect(Math.abs(tops[0][1] / companion - 1)).toBeLessThan(0.01);
  },
);
