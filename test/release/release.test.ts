import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../packages/contours/result.schema.json";
import { builtLibraries } from "./built-libraries.ts";
import { commandFindings, libraryFindings } from "./use.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const stored = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8"));
// The numbers may differ by a solver's rounding on another machine.
const near = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 6) : value,
  );

/** Holds a value to its stored one, or at most this share more, and gives it back. */
function noLess(value, former, share) {
  expect(value).toBeGreaterThan(former - 1e-6);
  expect(value).toBeLessThan(former * (1 + share));
  return value;
}

test("a program written against the first release finds what it found then", async () => {
  const expected = stored("expected.json").libraries;
  // Corrected: that release took the worst shortfall on a grid, and an audit now finds larger ones between its directions.
  expected.contours[0][1] = 6.45525048;
  expected.study[2][2] = 3.82434296;
  // Storm tails are searched in other directions than they were, which moves their contours by under 0.002%.
  expected.contours[5] = 4.49290415;
  expected.study[0][0][0] = 6.77102135;
  expected.study[0][1][0] = 10.01806329;
  // A file was added.
  expected.study.find((entry) => entry[0]?.startsWith?.("contour-")).splice(5, 0, "load-cases.csv");
  expect(libraryFindings(await builtLibraries("9aeb9bc"))).toEqual(near(expected));
});

test("that release's command lines give the exit codes and numbers that they gave", () => {
  const expected = stored("expected.json").commands;
  const found = commandFindings(root);
  // A search for the worst shortfall between directions may come closer to it, but must find no less.
  expected[10][1] = noLess(found[10][1], expected[10][1], 0.1);
  // Contours on 6 and 12 directions grow by what such a search finds.
  for (const [step, key] of [
    [1, "upperBound"],
    [2, "upperBound"],
    [2, "hausdorffDistance"],
  ])
    expected[12][1][step][key] = noLess(found[12][1][step][key], expected[12][1][step][key], 2e-4);
  expect(found).toEqual(near(expected));
});

test.each([
  ["result.json", ""],
  ["check.json", "#/definitions/check"],
  ["convergence.json", "#/definitions/convergence"],
])("its %s still meets the schema", (name, part) => {
  const ajv = new Ajv().addSchema(schema, "stored");
  expect(ajv.validate(`stored${part}`, stored(name)) || ajv.errors).toBe(true);
});
