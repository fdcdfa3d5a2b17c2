import { intersectHalfSpaces, outreaches } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { expect, test } from "vitest";
import { inner, seeded, times } from "../../../test/random.ts";
import { Programme } from "../src/programme/row-generation.js";
import { solveWrittenOut } from "../src/programme/written-out.js";
import { backend } from "./setting.js";

const ball = { center: [0, 0, 0], radius: 3 };
const points = ((random) => times(300, () => random.vector(3)))(seeded(7));

/** The sixth largest projection: a rough requirement, far from any convex set's outreach. */
function rough(count, rule = "centroid") {
  const { directions, weights } = quadrature(rule, { dimension: 3, directions: count });
  const values = directions.map((u) => points.map((point) => inner(point, u)).sort((a, b) => b - a)[5]);
  return { directions, weights, values };
}

async function solved(problem, prepare = () => undefined, solver = backend) {
  const programme = new Programme(problem, solver, { edges: false, ball });
  try {
    prepare(programme);
    return { offsets: await programme.solve() };
  } finally {
    programme.dispose();
  }
}

const distance = (one, other) => Math.max(...one.map((value, i) => Math.abs(value - other[i])));

test("scouting leads the solver to the optimum of the programme written out", async () => {
  const problem = rough(150);
  // Scouting ends the first session, and the solver starts again from the rows that it gathered.
  const firstRows = [];
  const open = (programme) => {
    firstRows.push(programme.rows.upper.length);
    return backend.open(programme);
  };
  const { offsets } = await solved(problem, undefined, { name: "counting", open });
  expect(firstRows[1]).toBeGreaterThan(20);
  expect(inner(problem.weights, offsets)).toBeCloseTo(
    inner(problem.weights, await solveWrittenOut(problem, backend)),
    6,
  );
});

test("a programme that starts where one with higher levels stood finds its own optimum", async () => {
  const problem = rough(294);
  const higher = {
    ...problem,
    values: problem.values.map((value, i) => value + 0.2 * problem.directions[i][0] ** 2),
  };
  const from = new Programme(higher, backend, { edges: false, ball });
  await from.solve();
  from.dispose();
  const programme = new Programme(problem, backend, { edges: false, ball, from });
  expect(distance(await programme.solve(), (await solved(problem)).offsets)).toBeLessThan(1e-6);
  programme.dispose();
});

test("mirrored demands on the same planes each get their row", async () => {
  const ellipsoid = ([x, y, z]) => Math.hypot(2 * x, y, z);
  const { directions, weights } = quadrature("centroid", { dimension: 3, directions: 294 });
  const dense = quadrature("cubed", { dimension: 3, directions: 2400 }).directions;
  const { offsets } = await solved(
    { directions, weights, values: directions.map((u) => ellipsoid(u) - 0.1) },
    (programme) => programme.addDemands({ directions: dense, values: dense.map(ellipsoid) }),
  );
  const reaches = outreaches(intersectHalfSpaces(directions, offsets).vertices, dense);
  expect(Math.max(...dense.map((u, i) => ellipsoid(u) - reaches[i]))).toBeLessThan(1e-8);
});
