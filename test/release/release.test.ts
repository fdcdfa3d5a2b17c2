import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { build } from "esbuild";
import { expect, test } from "vitest";
import schema from "../../packages/contours/result.schema.json";
import { commandFindings, libraryFindings } from "./use.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const stored = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8"));
// The numbers may differ by a solver's rounding on another machine.
const near = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, 6) : value,
  );

test("a program written against the first release finds what it found then", async () => {
  // The libraries' sources, laid out as a built checkout where the solvers can be found.
  const outdir = join(root, "node_modules/.cache/release");
  const entries = [
    ...readdirSync(join(root, "packages")).map((name) => `${name}/src/index`),
    ...["highs", "javascript-lp-solver", "conformance"].map((name) => `lp-backends/src/${name}`),
  ];
  await build({
    entryPoints: Object.fromEntries(
      entries.map((entry) => [
        `packages/${entry.replace("/src/", "/dist/")}`,
        join(root, `packages/${entry}.ts`),
      ]),
    ),
    outdir,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["highs", "javascript-lp-solver", "fflate", "h5wasm", "saxes"],
    tsconfig: join(root, "tsconfig.json"),
  });
  writeFileSync(join(outdir, "package.json"), '{ "type": "module" }');
  const expected = stored("expected.json").libraries;
  // Corrected: that release took the worst shortfall on a grid, and an audit now finds larger ones between its directions.
  expected.contours[0][1] = 6.45525048;
  expected.study[2][2] = 3.82434296;
  expect(libraryFindings(outdir)).toEqual(near(expected));
});

test("that release's command lines give the exit codes and numbers that they gave", () => {
  expect(commandFindings(root)).toEqual(near(stored("expected.json").commands));
});

test.each([
  ["result.json", ""],
  ["check.json", "#/definitions/check"],
  ["convergence.json", "#/definitions/convergence"],
])("its %s still meets the schema", (name, part) => {
  const ajv = new Ajv().addSchema(schema, "stored");
  expect(ajv.validate(`stored${part}`, stored(name)) || ajv.errors).toBe(true);
});
