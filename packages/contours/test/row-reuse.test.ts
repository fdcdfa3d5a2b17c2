import { intersectHalfSpaces, outreaches } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { expect, test } from "vitest";
import { inner, seeded, times } from "../../../test/random.ts";
import { Programme } from "../src/programme/row-generation.js";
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
    return { offsets: await programme.solve(), rows: programme.rows() };
  } finally {
    programme.dispose();
  }
}

const distance = (one, other) => Math.max(...one.map((value, i) => Math.abs(value - other[i])));

test("scouted rows lead the solver to the same optimum, in fewer solves", async () => {
  const problem = rough(2000);
  const counted = async (prepare) => {
    let solves = 0;
    const open = (programme) => {
      const session = backend.open(programme);
      const solve = (options) => {
        solves++;
        return session.solve(options);
      };
      return { ...session, solve };
    };
    return { ...(await solved(problem, prepare, { name: "counting", open })), solves };
  };
  const scouted = await counted();
  // A programme that holds a row already is not scouted.
  const plain = await counted((programme) => programme.add([{ indices: [0], values: [1], upper: 100 }]));
  expect(distance(scouted.offsets, plain.offsets)).toBeLessThan(1e-6);
  expect(scouted.solves).toBeGreaterThan(0);
  expect(scouted.solves).toBeLessThan(plain.solves);
}, 60_000);

test("rows taken over from higher demands do not hold the set at their old levels", async () => {
  const [problem, demands] = [rough(96), rough(600, "cubed")];
  const higher = { ...demands, values: demands.values.map((value) => value + 0.1) };
  const { rows } = await solved(problem, (programme) => programme.addDemands(higher));
  expect(rows.some((row) => row.demand)).toBe(true);
  const fewer = { directions: demands.directions.slice(200), values: demands.values.slice(200) };
  const fresh = await solved(problem, (programme) => programme.addDemands(fewer));
  const reused = await solved(problem, (programme) => programme.addDemands(fewer, rows));
  expect(distance(reused.offsets, fresh.offsets)).toBeLessThan(1e-7);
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
