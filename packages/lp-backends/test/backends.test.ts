import { describe, expect, test } from "vitest";
import { codeOf, inner, seeded, times } from "../../../test/random.ts";
import { conformanceCases } from "../src/conformance.ts";
import { highsBackend } from "../src/highs.ts";
import { checkedBackend, packRows } from "../src/index.ts";
import { jsBackend } from "../src/javascript-lp-solver.ts";

const backends = [await highsBackend(), await jsBackend()];

/** Minimise x + y with x + y ≥ 1 and x, y ≥ 0. */
const simple = {
  costs: Float64Array.of(1, 1),
  lower: Float64Array.of(0, 0),
  upper: Float64Array.of(Infinity, Infinity),
  rows: packRows([{ indices: [0, 1], values: [-1, -1], upper: -1 }]),
};

describe.each(backends)("$name", (backend) => {
  for (const { name, run } of conformanceCases())
    test(name, () => expect(run(backend)).resolves.toBeUndefined());

  test("finds planted optima of random programmes", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = seeded(seed);
      const size = 2 + (seed % 9);
      const optimum = random.vector(size);
      const normals = times(4 * size, () => random.vector(size));
      // The first rows are tight, and the costs are minus their sum, so the point is optimal.
      const costs = Float64Array.from(
        optimum,
        (_, d) => -normals.slice(0, size).reduce((sum, row) => sum + row[d], 0),
      );
      const rows = normals.map((values, r) => ({
        indices: times(size, (d) => d),
        values,
        upper: inner(values, optimum) + (r < size ? 0 : random.uniform()),
      }));
      const session = backend.open({
        costs,
        lower: costs.map(() => -Infinity),
        upper: costs.map(() => Infinity),
        rows: packRows(rows),
      });
      const answer = await session.solve();
      session.dispose();
      expect(inner(optimum, costs)).toBeCloseTo(inner(answer.values, costs), 8);
    }
  });

  test("refuses malformed input and a disposed session", async () => {
    expect(await codeOf(() => backend.open({ ...simple, costs: Float64Array.of(1, Number.NaN) }))).toBe(
      "invalid-argument",
    );
    const session = backend.open(simple);
    expect(
      await codeOf(() => session.addRows(packRows([{ indices: [0, 0], values: [1, 1], upper: 1 }]))),
    ).toBe("invalid-argument");
    expect(await codeOf(() => session.removeRows(Int32Array.of(1)))).toBe("invalid-argument");
    session.dispose();
    session.dispose();
    expect(await codeOf(() => session.solve())).toBe("invalid-argument");
  });
});

test.each([
  ["breaks a row", [0.4, 0.4], undefined, "failed"],
  ["breaks a bound", [2, -1], undefined, "failed"],
  ["holds NaN", [Number.NaN, 1], undefined, "failed"],
  ["is not optimal", [1, 1], [1], "failed"],
  ["has multipliers that prove nothing", [1, 1], [2], "failed"],
  ["is right", [1, 0], [1], "optimal"],
])("an answer that %s is judged by the check", async (_, values, duals, status) => {
  const solve = () => ({
    status: "optimal",
    values: Float64Array.from(values),
    duals: duals && Float64Array.from(duals),
  });
  expect((await checkedBackend({ name: "fixed", solve }).open(simple).solve()).status).toBe(status);
});

test("the conformance suite rejects a solver that always answers zero", async () => {
  const backend = checkedBackend({
    name: "zero",
    solve: ({ costs }) => ({ status: "optimal", values: costs.map(() => 0) }),
  });
  for (const { run } of conformanceCases()) expect(await codeOf(() => run(backend))).toBe("solver-failed");
});

test("js says when a programme is beyond it", async () => {
  const costs = new Float64Array(3000).fill(1);
  const rows = packRows(times(3000, (i) => ({ indices: [i], values: [-1], upper: -1 })));
  const answer = await backends[1]
    .open({ costs, lower: costs.map(() => 0), upper: costs.map(() => Infinity), rows })
    .solve();
  expect(answer).toMatchObject({ status: "failed", reason: expect.stringContaining("dense tableau") });
});

test("a claim of unboundedness that the variables' bounds rule out is a failure", async () => {
  const backend = checkedBackend({ name: "fixed", solve: () => ({ status: "unbounded" }) });
  expect((await backend.open(simple).solve()).status).toBe("failed");
});

test("a session that goes wrong is opened afresh, and each is disposed", async () => {
  const log = [];
  const open = (programme) => {
    const spoilt = log.push("open") === 1;
    const session = backends[0].open(programme);
    const solve = async () =>
      spoilt ? { status: "optimal", values: Float64Array.of(0, 0) } : session.solve();
    return { ...session, solve, dispose: () => log.push("dispose") && session.dispose() };
  };
  const session = checkedBackend({ name: "flaky", open }).open(simple);
  expect((await session.solve()).status).toBe("optimal");
  session.dispose();
  expect(log).toEqual(["open", "dispose", "open", "dispose"]);
});
