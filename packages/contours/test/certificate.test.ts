import { hausdorffDistance, meanWidth } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { huseby2015, modelTail, sampleModel, vanem2019 } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import {
  checkContour,
  functionRequirement,
  minimalContour,
  modelRequirement,
  sampleRequirement,
  tableRequirement,
} from "../src/index.ts";
import { backend, inFrame, mostBeyond, referenceTable } from "./setting.ts";

const clouds = {
  normal: (random, dimension) => random.vector(dimension),
  "heavy tails": (random, dimension) =>
    random.vector(dimension).map((value) => value / Math.abs(random.normal())),
  ties: (random, dimension) => random.vector(dimension).map((value) => Math.round(1.2 * value)),
  clusters: (random, dimension) => {
    const cluster = Math.floor(-Math.log(random.uniform()) * 1.2);
    return random.vector(dimension).map((value, d) => 0.01 * value + Math.sin(cluster * (d + 1) * 2.4));
  },
  thin: (random, dimension) => {
    const along = random.normal();
    return random.vector(dimension).map((value, d) => along * (d + 1) + 1e-4 * value);
  },
  "far from the origin": (random, dimension) =>
    random.vector(dimension).map((value) => 1e5 + Math.exp(value)),
};

const middleOf = (points) =>
  points[0].map((_, d) => points.reduce((sum, point) => sum + point[d], 0) / points.length);
const shrink = (points, share) =>
  points.map((point) => point.map((value, d) => value - share * (value - middleOf(points)[d])));
const rowsOf = ({ dimension, coordinates }) =>
  times(coordinates.length / dimension, (i) => [...coordinates.subarray(i * dimension, (i + 1) * dimension)]);

describe.each(
  Object.keys(clouds).flatMap((name) => [
    [name, 2],
    [name, 3],
  ]),
)("a cloud with %s in %i-D", (name, dimension) => {
  const random = seeded(dimension);
  const points = times(1500, () => clouds[name](random, dimension));
  const allowed = name === "normal" ? 1 : 12;
  const requirement = sampleRequirement(points, {
    probability: allowed / points.length,
    directions: dimension === 2 ? 45 : 150,
  });
  const framed = inFrame(requirement.frame, points);
  const attack = times(30_000, () => random.direction(dimension));

  test("has the requirement of a full sort", () => {
    requirement.directions.forEach((u, i) => {
      expect(requirement.values[i]).toBeCloseTo(
        framed.map((point) => inner(point, u)).sort((a, b) => b - a)[allowed],
        9,
      );
    });
  });

  test("gets a contour that holds in every direction, and that a hair's shrinking spoils", async () => {
    const contour = await minimalContour(requirement, { backend });
    expect(contour.certificate).toMatchObject({ scope: "all-directions", proof: "sample" });
    expect(mostBeyond(framed, inFrame(requirement.frame, contour.vertices), attack)).toBeLessThanOrEqual(
      allowed,
    );
    expect(await checkContour(contour.vertices, { requirement, backend })).toMatchObject({
      valid: true,
      scope: "all-directions",
    });
    expect((await checkContour(shrink(contour.vertices, 1e-3), { requirement, backend })).valid).toBe(false);
  });

  test("shows the check the worst direction between the listed ones", async () => {
    const { vertices } = await minimalContour(requirement, { backend, set: "inner" });
    const hull = inFrame(requirement.frame, vertices);
    const shortfall = (u) =>
      Float64Array.from(framed, (point) => inner(point, u))
        .sort()
        .at(-1 - allowed) - reach(hull, u);
    const { worst, valid } = await checkContour(vertices, { requirement, backend });
    expect(worst.shortfall).toBeCloseTo(shortfall(worst.direction), 8);
    expect(Math.max(...attack.slice(0, 600).map(shortfall))).toBeLessThan(
      Math.max(worst.shortfall, 0) + 1e-8,
    );
    expect(valid).toBe(worst.shortfall < 1e-8);
  });
});

test("the listed directions alone are not enough, so the attack above can succeed", async () => {
  const random = seeded(5);
  const points = times(1500, () => random.vector(3));
  const requirement = sampleRequirement(points, { probability: 0.008, directions: 150, scale: "none" });
  const { vertices } = await minimalContour(requirement, { backend, set: "outer" });
  expect(
    mostBeyond(
      points,
      vertices,
      times(5000, () => random.direction(3)),
    ),
  ).toBeGreaterThan(12);
});

describe("with default settings", () => {
  const probability = 1 / 29200;
  test.each([
    ["huseby-2015", huseby2015, 300_000, 0.002],
    ["vanem-2019", vanem2019, 300_000, 0.01],
  ])("%s is proven for its whole sample, near the bound", async (_, model, samples, gap) => {
    const requirement = modelRequirement(model, { probability, samples });
    const contour = await minimalContour(requirement, {
      backend,
      bounds: model.variables.map((_, axis) => ({ axis, min: 0 })),
    });
    const random = seeded(1);
    const points = inFrame(requirement.frame, rowsOf(sampleModel(model, { samples, seed: 1 })));
    const attack = times(1500, () => random.direction(points[0].length));
    expect(mostBeyond(points, inFrame(requirement.frame, contour.vertices), attack)).toBe(10);
    expect(contour.meanWidth).toBeLessThan((1 + gap) * contour.certificate.lowerBound);
    expect(contour.certificate.samplingError.median).toBeGreaterThan(0);
  });

  test.each([
    ["huseby-2015", huseby2015, 0.002],
    ["vanem-2019", vanem2019, 0.01],
  ])("%s is proven for its weighted sample", async (_, model, gap) => {
    const samples = 20_000;
    const requirement = modelRequirement(model, { probability, samples, estimator: "importance" });
    const contour = await minimalContour(requirement, { backend });
    const random = seeded(2);
    const attack = times(10_000, () => random.direction(model.variables.length));
    // Drawn afresh along the attack itself, the tail holds every point that could be beyond the contour there.
    const directions = attack.map((u) => u.map((value, d) => value / requirement.frame.scale[d]));
    const all = modelTail(model, {
      directions,
      depth: 2 * samples * probability,
      samples,
      seed: 1,
      importance: { probability },
    });
    const most = mostBeyond(
      inFrame(requirement.frame, rowsOf(all)),
      inFrame(requirement.frame, contour.vertices),
      attack,
      all.weights,
    );
    expect(most).toBeLessThanOrEqual(samples * probability * (1 + 1e-6));
    expect(most).toBeGreaterThan(0.95 * samples * probability);
    expect(contour.meanWidth).toBeLessThan((1 + gap) * contour.certificate.lowerBound);
  });
});

describe("the lower bound", () => {
  test.each([
    [2, "centroid", 24],
    [2, "cubed", 24],
    [2, "circle", 24],
    [3, "centroid", 96],
    [3, "cubed", 96],
  ])("in %i-D on a %s rule is below a known optimum", async (dimension, rule, directions) => {
    const random = seeded(dimension);
    const points = times(9, () => random.vector(dimension).map((value) => value + 20));
    const requirement = functionRequirement((u) => reach(points, u), {
      dimension,
      directions,
      quadrature: rule,
    });
    for (const source of [requirement, tableRequirement(requirement)]) {
      const { lowerBound } = (await minimalContour(source, { backend })).certificate;
      expect(lowerBound).toBeLessThanOrEqual(meanWidth(points));
      expect(lowerBound).toBeGreaterThan(0.9 * meanWidth(points));
    }
  });

  test("is met to a tolerance, and a coarse run's bound stays below a fine run's valid set", async () => {
    const options = { probability: 1e-3, samples: 20_000, directions: 24 };
    const coarse = await minimalContour(modelRequirement(huseby2015, options), { backend });
    const fine = await minimalContour(modelRequirement(huseby2015, options), { backend, tolerance: 1e-4 });
    expect(coarse.directions).toHaveLength(24);
    expect(fine.meanWidth / fine.certificate.lowerBound).toBeLessThanOrEqual(1.0001);
    expect(coarse.certificate.lowerBound).toBeLessThan(fine.meanWidth);
    expect(fine.certificate.lowerBound).toBeLessThan(coarse.meanWidth);
  });

  test("that cannot be approached gets a warning", async () => {
    const { warnings } = await minimalContour(referenceTable("circle-9"), { backend, tolerance: 1e-3 });
    expect(warnings).toMatchObject([{ code: "tolerance-not-met" }]);
  });
});

describe("a Lipschitz constant", () => {
  test.each([
    [2, 24],
    [3, 96],
    [4, 64],
  ])("makes a table valid for the worst requirement that it allows, in %i-D", async (dimension, count) => {
    const random = seeded(count);
    const { directions } = quadrature("cubed", { dimension, directions: count });
    const values = directions.map((u) => 3 * u[0] + 2 + 0.1 * random.uniform());
    const contour = await minimalContour(tableRequirement({ directions, values }, { lipschitz: 4 }), {
      backend,
    });
    expect(contour.certificate).toMatchObject({ scope: "all-directions", proof: "lipschitz" });
    const slack = times(10_000, () => random.direction(dimension)).map(
      (u) =>
        reach(contour.vertices, u) -
        Math.min(...directions.map((v, i) => values[i] + 4 * Math.sqrt(2 - 2 * inner(u, v)))),
    );
    expect(Math.min(...slack)).toBeGreaterThanOrEqual(0);
    if (dimension < 4) expect(Math.min(...slack)).toBeLessThan(0.15);
  });

  test("catches a spike between a function's listed directions", async () => {
    const spiked = ([x, y]) => 1 + Math.max(0, 0.2 - 10 * Math.hypot(x - Math.cos(0.13), y - Math.sin(0.13)));
    const { vertices } = await minimalContour(
      functionRequirement(spiked, { dimension: 2, directions: 24, lipschitz: 10 }),
      { backend },
    );
    expect(reach(vertices, [Math.cos(0.13), Math.sin(0.13)])).toBeGreaterThanOrEqual(1.2);
  });

  test("keeps its proof inside bounds that leave room for it, and refuses others", async () => {
    const requirement = referenceTable("circle-9", { lipschitz: 1 });
    expect(
      (await minimalContour(requirement, { backend, bounds: [{ axis: 0, max: 3 }] })).certificate.scope,
    ).toBe("all-directions");
    expect(await codeOf(() => minimalContour(requirement, { backend, bounds: [{ axis: 1, max: 1 }] }))).toBe(
      "not-applicable",
    );
  });

  test("that the table itself contradicts is refused", async () => {
    expect(await codeOf(() => referenceTable("square-120", { lipschitz: 0.5 }))).toBe("invalid-argument");
  });
});

describe("bounds", () => {
  test.each([2, 3])(
    "keep a proven contour inside them in %i-D, where clipping would not be valid",
    async (dimension) => {
      const random = seeded(dimension);
      const points = times(2000, () =>
        random.vector(dimension).map((value, d) => (d === 1 ? value : Math.max(0, value) ** 2)),
      );
      const requirement = sampleRequirement(points, {
        probability: 0.01,
        directions: dimension === 2 ? 15 : 96,
        scale: "none",
      });
      const free = await minimalContour(requirement, { backend });
      expect(
        reach(
          free.vertices,
          times(dimension, (d) => (d === 0 ? -1 : 0)),
        ),
      ).toBeGreaterThan(0.01);
      const bounds =
        dimension === 2
          ? [{ axis: 0, min: 0 }]
          : [
              { axis: 0, min: 0 },
              { axis: 2, min: 0 },
            ];
      const contour = await minimalContour(requirement, { backend, bounds });
      expect(contour.vertices.every((vertex) => bounds.every(({ axis }) => vertex[axis] >= 0))).toBe(true);
      expect(contour).toMatchObject({ certificate: { scope: "all-directions" }, warnings: [] });
      expect(
        mostBeyond(
          points,
          contour.vertices,
          times(30_000, () => random.direction(dimension)),
        ),
      ).toBeLessThanOrEqual(20);
      expect(contour.objective).toBeGreaterThanOrEqual(free.objective - 1e-9);
    },
  );

  test("give the smallest set inside them", async () => {
    // Reaching 1 along (1, 1)/√2 with y ≤ 0 and touching the origin's side takes a segment on the x axis, from 0 to √2.
    const { directions } = quadrature("circle", { dimension: 2, directions: 72 });
    const values = directions.map((_, i) => (i === 9 ? 1 : 0));
    const contour = await minimalContour(tableRequirement({ directions, values }), {
      backend,
      bounds: [{ axis: 1, max: 1e-3 }],
    });
    expect(contour.warnings).toEqual([]);
    expect(
      hausdorffDistance(contour.vertices, [
        [0, 0],
        [Math.SQRT2, 0],
      ]),
    ).toBeLessThan(2e-3);
  });

  test("say so when they cut the requirement itself", async () => {
    const requirement = modelRequirement(huseby2015, { probability: 1e-3, samples: 50_000 });
    const contour = await minimalContour(requirement, { backend, bounds: [{ axis: 0, max: 8 }] });
    expect(reach(contour.vertices, [1, 0])).toBeCloseTo(8, 9);
    expect(contour.warnings).toMatchObject([
      { code: "bound-cuts-requirement", message: expect.stringContaining("upper bound on Hs") },
    ]);
    expect(contour.certificate.scope).toBe("dense-grid");
    expect(reach(contour.vertices, [0, 1])).toBeLessThan(
      1.05 * reach((await minimalContour(requirement, { backend })).vertices, [0, 1]),
    );
  });
});

test("a sample in 4-D is checked on a dense grid, and says no more", async () => {
  const random = seeded(4);
  const points = times(1000, () => random.vector(4));
  const contour = await minimalContour(
    sampleRequirement(points, { probability: 0.02, directions: 216, scale: "none" }),
    { backend },
  );
  expect(contour.certificate.scope).toBe("dense-grid");
  expect(contour.certificate.checkedDirections).toBeGreaterThan(4 * 216);
  const counts = quadrature("centroid", { dimension: 4, directions: 4096 }).directions.map((u) => {
    const level = reach(contour.vertices, u) + 1e-8;
    return points.filter((point) => inner(point, u) > level).length;
  });
  // Its margin for what the search misses leaves a few of the 20 points unused.
  expect(Math.max(...counts)).toBeLessThanOrEqual(20);
  expect(Math.max(...counts)).toBeGreaterThanOrEqual(15);
});

test("a rough requirement is searched between the directions of its grid", async () => {
  // A spike a tenth of a degree wide, on a ripple that marks its surroundings as rough.
  const rough = ([x, y]) => {
    const degrees = (Math.atan2(y, x) * 180) / Math.PI;
    return (
      1 +
      (Math.abs(degrees - 40) < 3 ? 0.02 * Math.sin(9 * degrees) : 0) +
      (Math.abs(degrees - 40.13) < 0.05 ? 0.3 : 0)
    );
  };
  const { vertices } = await minimalContour(functionRequirement(rough, { dimension: 2 }), { backend });
  const angles = times(6000, (i) => ((37 + i / 1000) * Math.PI) / 180).map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
  ]);
  expect(Math.max(...angles.map((u) => rough(u) - reach(vertices, u)))).toBeLessThan(2e-3);
});

test("a sample of only eight distinct points is proven inside bounds that it lies on", async () => {
  const random = seeded(7);
  const points = times(1500, () => random.vector(3).map((value) => Number(value > 0.8)));
  const requirement = sampleRequirement(points, { probability: 0.3, directions: 54, scale: "none" });
  const contour = await minimalContour(requirement, {
    backend,
    bounds: times(3, (axis) => ({ axis, min: 0 })),
  });
  expect(contour.certificate.scope).toBe("all-directions");
  expect(
    mostBeyond(
      points,
      contour.vertices,
      times(3000, () => random.direction(3)),
    ),
  ).toBeLessThanOrEqual(450);
});
