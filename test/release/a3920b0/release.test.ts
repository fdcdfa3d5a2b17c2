import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { afterAll, expect, test } from "vitest";
import resultSchema from "../../../packages/contours/result.schema.json";
import modelSchema from "../../../packages/sampling/model.schema.json";
import { builtLibraries } from "../built-libraries.ts";
import { commandFindings, commandLines, inputFolder, libraryFindings } from "./use.ts";

/** Rounding, which differs between machines. */
const SAME = 1e-6;
/** What a better search may move a mean width or a fit by. */
const NEAR = 0.005;
/** Contours of nearly one mean width differ more in a single direction, and a score or shortfall is a small difference. */
const LOOSER = { largest: 0.02, scores: 0.05, validation: 0.05, shortfall: 0.05 };

const root = fileURLToPath(new URL("../../..", import.meta.url));
const stored = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8"));
const expected = stored("expected.json");
const folder = inputFolder();
afterAll(() => rmSync(folder, { recursive: true }));

/** Matches JSON whose numbers are within a share of these. */
const within = (share, json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    typeof value === "number"
      ? expect.closeTo(value, -Math.log10(2 * (share * Math.abs(value) + Number.EPSILON)))
      : value,
  );

function expectKept(findings, { same, near, among }) {
  const found = JSON.parse(JSON.stringify(findings));
  expect.soft(found.same).toMatchObject(within(SAME, same));
  for (const [name, value] of Object.entries(near))
    expect.soft(found.near[name], name).toEqual(within(LOOSER[name] ?? NEAR, value));
  for (const [kind, names] of Object.entries(among)) {
    const lost = names.filter((name) => !found.among[kind].includes(name));
    expect.soft(lost, `lost ${kind}`).toEqual([]);
  }
}

test("a program written against the second release finds what it found then", async () => {
  expectKept(libraryFindings(await builtLibraries("a3920b0"), folder), expected.libraries);
});

test.each(commandLines.map((line, index) => [index + 1, line]))(
  "its command line %i keeps its numbers, fields and files: %s",
  (number, line) => expectKept(commandFindings(root, folder, line), expected.commands[number - 1]),
);

const ajv = new Ajv().addSchema(resultSchema, "result").addSchema(modelSchema, "model");

test.each([
  ["result.json", "result"],
  ["check.json", "result#/definitions/check"],
  ["convergence.json", "result#/definitions/convergence"],
  ["validation.json", "result#/definitions/validation"],
  ["rotated-model.json", "model"],
  ["copula-model.json", "model"],
])("its %s still meets the schema", (name, schema) => {
  expect(ajv.validate(schema, stored(name)) || ajv.errors).toBe(true);
});
