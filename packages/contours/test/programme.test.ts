import { contains, hausdorffDistance } from "@envcontour/geometry";
import { checkedBackend } from "@envcontour/lp-backends";
import { quadrature } from "@envcontour/quadrature";
import { huseby2015, vanem2019 } from "@envcontour/sampling";
import { describe, expect, test } from "vitest";
import { codeOf, inner, reach, seeded, times } from "../../../test/random.ts";
import {
  comparisonContour,
  functionRequirement,
  minimalContour,
  modelRequirement,
  tableRequirement,
  writtenOutObjective,
} from "../src/index.ts";
import { backend, fixture, js, listedShortfall, referenceTable } from "./setting.ts";

describe.each(Object.entries(JSON.parse(fixture("objectives.json"))))(
  "reference table %s",
  (name, objective) => {
    test.each([
      ["highs", backend, 1e-7],
      ["js", js, 1e-6],
    ])("gives SciPy's objective with %s", async (_, solver, accuracy) => {
      const requirement = referenceTable(name);
      const contour = await minimalContour(requirement, { backend: solver });
      const size = contour.meanWidth || 1;
      expect(Math.abs(contour.objective - objective) / size).toBeLessThan(accuracy);
      expect(listedShortfall(requirement, contour.vertices) / size).toBeLessThan(1e-9);
      expect(
        inner(
          requirement.weights,
          requirement.directions.map((u) => reach(contour.vertices, u)),
        ),
      ).toBeCloseTo(objective, 7);
      expect(contour.certificate.scope).toBe("listed-directions");
      expect(contour.certificate.lowerBound).toBeLessThanOrEqual(contour.meanWidth + 1e-9);
      expect(contour.certificate.lowerBound).toBeGreaterThanOrEqual(0.9 * contour.meanWidth);
    });
  },
);

describe("the paper's examples", () => {
  test("5.1: the inner set lies on the circle, inside the outer one", async () => {
    const requirement = functionRequirement(() => 1, { dimension: 2, directions: 9, quadrature: "circle" });
    const outer = await minimalContour(requirement, { backend, set: "outer" });
    const inside = await minimalContour(requirement, { backend, set: "inner" });
    expect(inside.vertices.every((vertex) => contains(outer.vertices, vertex))).toBe(true);
    for (const vertex of inside.vertices) expect(Math.hypot(...vertex)).toBeCloseTo(1, 10);
    expect(outer.meanWidth * Math.PI).toBeCloseTo(18 * Math.tan(Math.PI / 9), 10);
    expect(inside.meanWidth * Math.PI).toBeCloseTo(18 * Math.sin(Math.PI / 9), 10);
  });

  test.each([backend, js])(
    "5.2: the perimeter is 4√2 where the naive set is a point, the same each time, with $name",
    async (solver) => {
      const requirement = functionRequirement(([x, y]) => Math.abs(Math.abs(x) - Math.abs(y)), {
        dimension: 2,
        directions: 120,
      });
      const contour = await minimalContour(requirement, { backend: solver });
      expect(contour.meanWidth * Math.PI).toBeCloseTo(4 * Math.SQRT2, 8);
      expect(await minimalContour(requirement, { backend: solver })).toEqual(contour);
      const naive = comparisonContour(requirement, { method: "naive" });
      expect(hausdorffDistance(naive.vertices, [[0, 0]])).toBeLessThan(1e-12);
      expect(naive.certificate).toEqual({ scope: "none", worstShortfall: expect.closeTo(1, 10) });
    },
  );

  test("5.2: the choice among equal sets does not depend on the solver, the rows' order or rounding", async () => {
    const table = referenceTable("square-120");
    const { vertices } = await minimalContour(table, { backend });
    const reversed = tableRequirement({
      directions: table.directions.toReversed(),
      values: table.values.toReversed().map((value) => value * (1 + 1e-14)),
    });
    for (const solver of [backend, js])
      expect(
        hausdorffDistance(vertices, (await minimalContour(reversed, { backend: solver })).vertices),
      ).toBeLessThan(1e-8);
  });

  test("5.3: the naive contour is not valid, and ours is", async () => {
    const requirement = modelRequirement(huseby2015, {
      probability: 1 / 29200,
      samples: 300_000,
      directions: 360,
      quadrature: "circle",
      scale: "none",
    });
    expect(
      listedShortfall(requirement, comparisonContour(requirement, { method: "naive" }).vertices),
    ).toBeGreaterThan(0.05);
    const contour = await minimalContour(requirement, { backend });
    expect(listedShortfall(requirement, contour.vertices)).toBeLessThanOrEqual(0);
    expect(contour.objective).toBeCloseTo(8.0, 0);
  });

  test("5.4: the 3-D contour on 600 directions", async () => {
    const requirement = modelRequirement(vanem2019, {
      probability: 1 / 29200,
      samples: 1e6,
      directions: 600,
      quadrature: "cubed",
      scale: "none",
    });
    const contour = await minimalContour(requirement, { backend });
    expect(contour.directions).toHaveLength(600);
    expect(listedShortfall(requirement, contour.vertices)).toBeLessThanOrEqual(0);
    expect(contour.faces).toHaveLength(2 * contour.vertices.length - 4);
    // The reference table is another sample of the same model.
    expect(Math.abs(contour.objective / 5.971 - 1)).toBeLessThan(0.03);
  });
});

test.each([
  [4, 512],
  [5, 160],
  [6, 12],
])("an ellipsoid in %i-D is its own optimum", async (dimension, directions) => {
  const requirement = functionRequirement((u) => Math.hypot(...u.map((value, d) => (d + 1) * value)), {
    dimension,
    directions,
  });
  const contour = await minimalContour(requirement, { backend });
  expect(contour.objective).toBeCloseTo(inner(requirement.weights, requirement.values), 9);
  expect(listedShortfall(requirement, contour.vertices)).toBeLessThan(1e-9);
  expect(contour.certificate.scope).toBe("dense-grid");
});

/** Noise on a round set, pure noise (whose naive set is empty), or a few points with most directions asking for nothing. */
function randomTable(seed) {
  const random = seeded(seed);
  const dimension = [2, 2, 3, 3, 4][seed % 5];
  const grid = quadrature("cubed", { dimension, directions: [0, 0, 20, 24, 8][dimension] }).directions;
  const directions =
    seed % 2
      ? grid
      : [
          ...grid.slice(0, 2 * dimension * (dimension < 4 ? grid.length : 1)),
          ...times(12, () => random.direction(dimension)),
          grid[0],
        ];
  const kinds = [
    () => 2 + 0.3 * random.normal(),
    () => random.normal(),
    () => (random.uniform() < 0.3 ? 1 : -3),
  ];
  return {
    directions,
    values: directions.map(kinds[seed % 3]),
    weights: directions.map((_, i) => (i % 7 === 6 ? 0 : 1 / directions.length)),
  };
}

describe.each(times(30, (seed) => seed))("random requirement %i", (seed) => {
  const table = randomTable(seed);
  const dimension = table.directions[0].length;
  const requirement = tableRequirement(table);

  test("all formulations and backends agree", async () => {
    const reference = await writtenOutObjective(requirement, { backend });
    for (const solver of [backend, js]) {
      for (const formulation of dimension === 2 ? ["edges", "row-generation"] : ["row-generation"]) {
        const contour = await minimalContour(requirement, { backend: solver, formulation });
        expect(contour.objective).toBeCloseTo(reference, 7);
        expect(listedShortfall(requirement, contour.vertices)).toBeLessThan(1e-8);
      }
    }
    expect(
      listedShortfall(requirement, (await minimalContour(requirement, { backend, set: "inner" })).vertices),
    ).toBeLessThan(1e-8);
  });

  test("shifting and scaling the input shifts and scales the result", async () => {
    const factor = [1e-6, 1e7][seed % 2];
    const shift = seeded(seed)
      .vector(dimension)
      .map((value) => 1e3 * factor * value);
    const moved = tableRequirement({
      ...table,
      values: table.values.map((value, i) => factor * value + inner(shift, table.directions[i])),
    });
    const contour = await minimalContour(moved, { backend });
    const back = contour.vertices.map((vertex) => vertex.map((value, d) => (value - shift[d]) / factor));
    const { objective } = await minimalContour(requirement, { backend });
    expect(listedShortfall(requirement, back)).toBeLessThan(1e-7);
    expect(
      inner(
        table.weights,
        table.directions.map((u) => reach(back, u)),
      ),
    ).toBeCloseTo(objective, 6);
  });
});

test("a level far below the others asks for nothing", async () => {
  const { directions, weights } = quadrature("circle", { dimension: 2, directions: 40 });
  const values = directions.map((_, i) => (i % 10 === 0 ? 1 : -1e30));
  expect(
    (await minimalContour(tableRequirement({ directions, weights, values }), { backend })).meanWidth *
      Math.PI,
  ).toBeCloseTo(4 * Math.SQRT2, 8);
});

describe("failure", () => {
  const requirement = referenceTable("sea-3d-216");

  test("a solver that answers wrongly gives an error, never a set", async () => {
    const lazy = {
      name: "lazy",
      open: ({ lower }) => ({
        addRows() {},
        removeRows() {},
        dispose() {},
        solve: async () => ({ status: "optimal", values: lower }),
      }),
    };
    expect(await codeOf(() => minimalContour(requirement, { backend: lazy }))).toBe("solver-failed");
    const stuck = checkedBackend({ name: "stuck", solve: () => ({ status: "time-limit" }) });
    expect(await codeOf(() => minimalContour(requirement, { backend: stuck }))).toBe("solver-failed");
    expect(await codeOf(() => minimalContour(requirement, {}))).toBe("solver-missing");
  });

  test("js says what to do with a programme beyond it", async () => {
    const large = functionRequirement(() => 1, { dimension: 2, directions: 3600 });
    await expect(minimalContour(large, { backend: js })).rejects.toThrow(/Use the highs backend/);
  });

  test("work reports progress, can be cancelled, and frees the solver", async () => {
    const controller = new AbortController();
    const stages = [];
    let open = 0;
    const counting = {
      name: "highs",
      open(programme) {
        const session = backend.open(programme);
        open++;
        return { ...session, dispose: () => open-- && session.dispose() };
      },
    };
    const onProgress = ({ stage }) => stages.push(stage) === 3 && setTimeout(() => controller.abort());
    expect(
      await codeOf(() =>
        minimalContour(requirement, { backend: counting, signal: controller.signal, onProgress }),
      ),
    ).toBe("cancelled");
    expect(stages[0]).toBe("Solving");
    expect(open).toBe(0);
  });

  test.each([
    [
      "NaN",
      {
        directions: [
          [1, 0],
          [-0.6, 0.8],
          [-0.6, -0.8],
        ],
        values: [1, Number.NaN, 1],
      },
      "invalid-data",
    ],
    [
      "a half-plane of directions",
      {
        directions: [
          [1, 0],
          [0, 1],
          [-1, 0],
        ],
        values: [1, 1, 1],
      },
      "invalid-directions",
    ],
    [
      "a direction that is no unit vector",
      {
        directions: [
          [1, 1],
          [-0.6, 0.8],
          [-0.6, -0.8],
        ],
        values: [1, 1, 1],
      },
      "invalid-directions",
    ],
    [
      "a negative weight",
      {
        directions: [
          [1, 0],
          [-0.6, 0.8],
          [-0.6, -0.8],
        ],
        values: [1, 1, 1],
        weights: [1, 1, -1],
      },
      "invalid-data",
    ],
    ["too many variables", { directions: [times(7, () => 7 ** -0.5)], values: [1] }, "limit-exceeded"],
  ])("%s is refused", async (_, table, code) => {
    expect(await codeOf(() => tableRequirement(table))).toBe(code);
  });
});
