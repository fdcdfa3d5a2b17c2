import { intersectHalfSpaces, outreaches } from "@envcontour/geometry";
import { parseModel, sampleModel, vanem2019 } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/random.ts";
import { withoutRoughness } from "../src/check/noise.ts";
import {
  checkContour,
  extrapolatedRequirement,
  functionRequirement,
  minimalContour,
  modelRequirement,
  sampleRequirement,
  tableRequirement,
} from "../src/index.ts";
import { backend } from "./setting.ts";

const dot = (a, b) => a.reduce((sum, value, d) => sum + value * b[d], 0);
const unit = (vector) => vector.map((value) => value / Math.hypot(...vector));
const randomDirection = (random, dimension) => unit(Array.from({ length: dimension }, () => random.normal()));
const axes = (dimension) =>
  [1, -1].flatMap((sign) =>
    Array.from({ length: dimension }, (_, axis) =>
      Array.from({ length: dimension }, (_, d) => sign * (d === axis)),
    ),
  );
/** A box of half-side 30, cut by some planes. */
const cutBox = (normals, offsets) => {
  const walls = axes(normals[0].length);
  return intersectHalfSpaces([...walls, ...normals], [...walls.map(() => 30), ...offsets]).vertices;
};
const ellipsoid = (direction) => Math.hypot(...direction.map((value, d) => value * (1 + d / 2)));
const current = {
  name: "Current",
  unit: "m/s",
  distribution: "weibull",
  parameters: { scale: 0.3, shape: 2 },
};
const fourWay = parseModel({ ...vanem2019, variables: [...vanem2019.variables, current] });

describe("a face between the grid's directions", () => {
  test.each([2, 3, 4, 5])("is judged exactly in %i-D", async (dimension) => {
    const requirement = functionRequirement(ellipsoid, { dimension, directions: 2 * dimension });
    const normal = randomDirection(seeded(dimension), dimension);
    const check = (depth) =>
      checkContour(cutBox([normal], [ellipsoid(normal) - depth]), { requirement, backend });
    const { valid, worst } = await check(1e-4);
    expect([valid, worst.shortfall, dot(worst.direction, normal)]).toEqual([
      false,
      expect.closeTo(1e-4, 8),
      expect.closeTo(1, 8),
    ]);
    if (dimension < 5) expect((await check(-1e-4)).valid).toBe(true);
  });

  test("is found among thousands of vertices, where faces are not listed", async () => {
    const random = seeded(7);
    const requirement = functionRequirement(() => 1, { dimension: 4, directions: 216 });
    const normals = Array.from({ length: 900 }, () => randomDirection(random, 4));
    const vertices = cutBox(
      normals,
      normals.map((_, i) => (i === 0 ? 0.9999 : 1.02)),
    );
    expect(vertices.length).toBeGreaterThan(4000);
    expect((await checkContour(vertices, { requirement, backend })).worst.shortfall).toBeCloseTo(1e-4, 8);
  });

  test("of a prism is crossed as often in 4-D as integration says in 2-D", async () => {
    const outline = [
      [16, 8.338],
      [16, 20],
      [0, 20],
      [0, 2.515],
    ];
    const prism = outline.flatMap((corner) =>
      [0, 40].flatMap((wind) => [0, 1.2].map((flow) => [...corner, wind, flow])),
    );
    const target = { returnPeriod: 50, stateDurationHours: 3 };
    const flat = parseModel({ ...vanem2019, variables: vanem2019.variables.slice(0, 2) });
    const exact = await checkContour(outline, { requirement: modelRequirement(flat, target), backend });
    const { valid, worst } = await checkContour(prism, {
      requirement: modelRequirement(fourWay, { ...target, directions: 64 }),
      backend,
    });
    expect([valid, exact.worst.returnPeriod]).toEqual([false, expect.closeTo(4.2, 1)]);
    expect(Math.abs(worst.returnPeriod / 4.2 - 1)).toBeLessThan(0.15);
  });

  test("of a table is named, since nothing can judge it", async () => {
    const requirement = tableRequirement({ directions: axes(2), values: [1, 1, 1, 1] });
    const codes = async (vertices) =>
      (await checkContour(vertices, { requirement, backend })).warnings.map(({ code }) => code);
    expect(await codes(axes(2))).toEqual(["face-between-rows"]);
    expect(
      await codes([
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
      ]),
    ).toEqual([]);
  });
});

test("two faces that each fall short do so most on the ridge between them", async () => {
  // The point (1, 1, 1) must be held, and lies 0.1 beyond each face.
  const requirement = functionRequirement((u) => u.reduce((sum, value) => sum + Math.abs(value), 0), {
    dimension: 3,
    directions: 6,
  });
  const normals = [unit([3, 1, 1.1]), unit([1, 3, 1.2])];
  const vertices = cutBox(
    normals,
    normals.map((normal) => dot(normal, [1, 1, 1]) - 0.1),
  );
  const { worst } = await checkContour(vertices, { requirement, backend });
  expect(worst.shortfall).toBeCloseTo(0.1 / Math.sqrt((1 + dot(...normals)) / 2), 7);
});

describe("noise between the grid's directions", () => {
  const normal = unit([1, 0.00213]);
  const spiked = (exceedance) =>
    extrapolatedRequirement(axes(2), {
      probability: 0.01,
      scale: "none",
      directions: 8,
      estimate: {
        levels: (directions) => directions.map((u) => (dot(u, normal) > 1 - 1e-13 ? 1.01 : 1)),
        exceedance: () => exceedance,
      },
    });
  const vertices = cutBox([normal], [1.005]);

  test("that the minimal contour misses too is reported, and does not count", async () => {
    const { valid, noise } = await checkContour(vertices, { requirement: await spiked(0.012), backend });
    expect([valid, noise.shortfall, noise.probability]).toEqual([true, expect.closeTo(0.005, 9), 0.012]);
  });

  test.each([
    [{ noise: true }, 0, 0.001, true],
    [{ noise: true }, 0, 0.003, false],
    [{ noise: true }, 0.001, 0.001, false],
    [{}, 0, 0.001, false],
  ])(
    "of %j, with shortfalls of %f on the grid and %f between, is excused: %s",
    (origin, listed, between, isExcused) => {
      const directions = [[1, 0], unit([1, 1])];
      const examined = {
        points: [[1, 1]],
        requirement: { origin, directions: directions.slice(0, 1) },
        certified: { tolerance: 1e-9, radius: 1 },
      };
      const { values } = withoutRoughness(examined, {
        directions,
        values: [1 + listed, Math.SQRT2 + between],
      });
      expect(values[1]).toBeCloseTo(Math.SQRT2 + (isExcused ? 0 : between), 12);
    },
  );

  test("counts where it more than doubles the exceedances", async () => {
    const { valid, worst } = await checkContour(vertices, { requirement: await spiked(0.021), backend });
    expect([valid, worst.shortfall]).toEqual([false, expect.closeTo(0.005, 9)]);
  });
});

test("our own 4-D contour holds in random directions, by counting every point", async () => {
  const sample = sampleModel(fourWay, { samples: 5000, seed: 1 });
  const requirement = sampleRequirement(sample, { probability: 0.004 });
  const { vertices } = await minimalContour(requirement, { backend });
  const random = seeded(3);
  const directions = Array.from({ length: 5000 }, () =>
    randomDirection(random, 4).map((value, d) => value / requirement.frame.scale[d]),
  );
  const points = sample.coordinates;
  const failing = outreaches(vertices, directions).filter((reach, i) => {
    const [a, b, c, d] = directions[i];
    let beyond = 0;
    for (let at = 0; at < points.length; at += 4)
      if (a * points[at] + b * points[at + 1] + c * points[at + 2] + d * points[at + 3] > reach + 1e-9)
        beyond++;
    return beyond > 20;
  });
  expect(failing.length).toBeLessThanOrEqual(2);
});
