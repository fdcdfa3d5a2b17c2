// Usage: node solver.cjs esm|cjs highs|javascript-lp-solver|own
// Run in a project that has @envcontour/contours and only that solver.
const assert = require("node:assert/strict");
const { ownSolver } = require("./own-solver.cjs");

const [format, installed] = process.argv.slice(2);
const load = async (name) => (format === "esm" ? import(name) : require(name));
const ADAPTERS = { highs: "highsBackend", "javascript-lp-solver": "jsBackend" };
const adapter = async (name) => (await load(`@envcontour/lp-backends/${name}`))[ADAPTERS[name]]();

async function main() {
  const { EnvcontourError, minimalContour, tableRequirement } = await load("@envcontour/contours");
  const { checkedBackend } = await load("@envcontour/lp-backends");
  const { conformanceCases } = await load("@envcontour/lp-backends/conformance");

  for (const name of Object.keys(ADAPTERS).filter((name) => name !== installed)) {
    await assert.rejects(adapter(name), (error) => {
      assert.ok(error instanceof EnvcontourError);
      assert.equal(error.code, "solver-missing");
      assert.ok(error.message.includes(`npm install ${name}`), error.message);
      return true;
    });
  }

  const backend = installed === "own" ? checkedBackend(ownSolver) : await adapter(installed);
  for (const { run } of conformanceCases()) await run(backend);

  // No convex set has this outreach, so the solver is needed. Opposite values of 2 force a segment of
  // length 4, which reaches 2|cos θ| and so meets the rest.
  const angles = Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
  const requirement = tableRequirement({
    directions: angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
    values: angles.map((_, i) => (i % 6 === 0 ? 2 : 0)),
  });
  const { objective } = await minimalContour(requirement, { backend });
  const expected = angles.reduce((sum, angle) => sum + 2 * Math.abs(Math.cos(angle)), 0) / angles.length;
  assert.ok(Math.abs(objective - expected) < 1e-8, `The objective is ${objective}, not ${expected}.`);
  await assert.rejects(minimalContour(requirement, {}), {
    code: "solver-missing",
    message: /Install "highs"/,
  });
}

main();
