import { convexHull } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { huseby2015 } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import {
  checkContour,
  designPoint,
  functionRequirement,
  maxima,
  modelRequirement,
  upperPoint,
} from "../src/index.ts";
import { backend } from "./setting.ts";

const corners = (dimension) => times(2 ** dimension, (i) => times(dimension, (d) => (i >> d) & 1));

describe("design conditions", () => {
  const kite = {
    vertices: [
      [0, 0],
      [4, 2],
      [4, 4],
      [1, 9],
    ],
  };

  test("a maximum comes with its companions, from the middle of a flat face", () => {
    expect(maxima(kite)).toEqual([
      [4, 3],
      [1, 9],
    ]);
  });

  test("the upper point at a given value lies on the outline", () => {
    expect(upperPoint(kite, { axis: 0, given: { axis: 1, value: 6.5 } })).toEqual([2.5, 6.5]);
    expect(upperPoint(kite, { axis: 0, given: { axis: 1, value: 10 } })).toBeUndefined();
    const solid = {
      vertices: [
        [0, 0, 0],
        [4, 2, 10],
        [0, 4, 20],
        [1, 2, -5],
      ],
    };
    expect(upperPoint(solid, { axis: 0, given: { axis: 1, value: 3 } })).toEqual([2, 3, 15]);
  });

  test.each([2, 3, 4])("the design point of a linear response is the outreach, in %i-D", (dimension) => {
    const random = seeded(dimension);
    const contour = convexHull(times(40, () => random.vector(dimension)));
    const u = random.direction(dimension);
    expect(designPoint(contour, (point) => inner(point, u)).value).toBeCloseTo(
      reach(contour.vertices, u),
      12,
    );
  });

  test.each([2, 3, 4])("the design point of a resonance is inside a face, in %i-D", (dimension) => {
    const response = ([height, ...rest]) =>
      height / (1 + 50 * rest.reduce((sum, value) => sum + (value - 0.37) ** 2, 0));
    const { point, value } = designPoint(convexHull(corners(dimension)), response);
    expect(value).toBeCloseTo(1, 6);
    expect(point[1]).toBeCloseTo(0.37, 3);
  });

  test("a response that is not a number is refused", async () => {
    expect(await codeOf(() => designPoint(kite, () => Number.NaN))).toBe("invalid-data");
  });
});

describe("checkContour", () => {
  const requirement = functionRequirement(() => 1, { dimension: 2 });
  const square = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ];

  test("passes a square around the circle, and measures it", async () => {
    const check = await checkContour(square, { requirement, backend });
    expect(check).toMatchObject({ valid: true, scope: "dense-grid", loops: 0, convex: true, failures: [] });
    expect(check.meanWidth / check.minimalMeanWidth).toBeCloseTo(4 / Math.PI, 4);
  });

  test("finds the side that was pushed in", async () => {
    const { valid, worst, failures } = await checkContour(
      square.map(([x, y]) => [x, Math.min(y, 0.9)]),
      { requirement, backend },
    );
    expect(valid).toBe(false);
    expect(worst).toMatchObject({ shortfall: expect.closeTo(0.1, 12), userDirection: [0, 1] });
    expect(failures.every(([from, to]) => from[1] === 0.9 && to[1] > 0.9)).toBe(true);
  });

  test("judges a hollow or looped outline by its hull, and says what it is", async () => {
    expect(await checkContour([[0, 0], ...square], { requirement, backend })).toMatchObject({
      valid: true,
      loops: 0,
      convex: false,
    });
    expect(
      await checkContour([square[0], square[2], square[1], square[3]], { requirement, backend }),
    ).toMatchObject({ valid: true, loops: 1, convex: false });
    const rounded = quadrature("circle", { dimension: 2, directions: 100 }).directions.map((u) =>
      u.map((value) => Number((2 * value).toFixed(4))),
    );
    expect(await checkContour([...rounded, rounded[0]].reverse(), { requirement, backend })).toMatchObject({
      loops: 0,
      convex: true,
    });
  });

  test.each([
    ["exact", undefined, 1e-4],
    ["plain", 300_000, 0.06],
  ])(
    "gives the shortfall in metres and the return period achieved, by the %s estimator",
    async (estimator, samples, accuracy) => {
      const model = modelRequirement(huseby2015, {
        returnPeriod: 1,
        stateDurationHours: 3,
        estimator,
        samples,
      });
      const { worst } = await checkContour(
        [
          [-5, -20],
          [8, -20],
          [8, 60],
          [-5, 60],
        ],
        { requirement: model, backend },
      );
      const survival = Math.exp(-(((8 - 0.701) / 2.259) ** 1.285));
      expect(worst.userDirection).toEqual([1, 0]);
      expect(
        Math.abs(worst.userShortfall / (0.701 + 2.259 * Math.log(2922) ** (1 / 1.285) - 8) - 1),
      ).toBeLessThan(accuracy);
      expect(Math.abs(worst.returnPeriod / (1 / (2922 * survival)) - 1)).toBeLessThan(accuracy);
    },
  );
});
