// Compares the files that follow from the source with what they should hold. With --write, updates them.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { settingDeclarations } from "@envcontour/study";
import { createGenerator } from "ts-json-schema-generator";
import * as simplex from "../internal/simplex/src/index.js";
import * as options from "../packages/fitting/src/storms/options.js";
import * as posterior from "../packages/fitting/src/storms/posterior.js";
import * as rareStorms from "../packages/fitting/src/storms/rare-storms.js";
import * as stormsBeyond from "../packages/fitting/src/storms/storms-beyond.js";
import { COPULAS } from "../packages/sampling/src/laws/copulas.js";
import { LAWS } from "../packages/sampling/src/laws/families.js";
import { CURVES } from "../packages/sampling/src/models/curves.js";
import { MOST_VARIABLES } from "../packages/sampling/src/models/model.js";
import { simdModule } from "./compile-simd.js";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const read = (path: string): string => readFileSync(inProject(path), "utf8");
const json = (schema: object): string =>
  `${JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema }, undefined, 2)}\n`;

/** From the types of the stored files. */
function resultSchema(): string {
  const definitionsOf = (path: string, types: string[]): object[] => {
    const config = {
      path: inProject(path),
      tsconfig: inProject("tsconfig.json"),
      skipTypeCheck: true,
      additionalProperties: true,
      expose: "all",
    } as const;
    const generator = createGenerator(config);
    return types.map((type) => generator.createSchema(type).definitions ?? {});
  };
  const all = Object.assign(
    {},
    ...definitionsOf("packages/report/src/index.ts", [
      "CheckResult",
      "ConvergenceResult",
      "ResponseResult",
      "ValidationResult",
    ]),
    ...definitionsOf("packages/contours/src/result.ts", ["Result"]),
  );
  // Users refer to definitions such as `check` and `contour`.
  const renamed = (name: string): string => name[0].toLowerCase() + name.slice(1).replace(/Result$/, "");
  const { result, ...definitions } = JSON.parse(
    JSON.stringify(
      Object.fromEntries(Object.entries(all).map(([name, schema]) => [renamed(name), schema])),
      (key, value) => (key === "$ref" ? value.replace(/\w+$/, renamed) : value),
    ),
  );
  const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
  const point = { type: "array", items: { type: "number" }, minItems: 2 };
  const { variables, source, settings } = result.properties;
  return json({
    title: "envcontour result file",
    ...result,
    description:
      "The result.json of envcontour solve, model and record. Later releases may add fields, so ignore those that you do not know. Beyond this schema, each point has one number per variable, a contour has one weight and one requirement per direction, and faces refer to existing vertices.",
    definitions: {
      ...definitions,
      variables,
      source,
      settings,
      point,
      points: { type: "array", items: ref("point") },
    },
  });
}

/** From the tables of laws and curves that `parseModel` goes by. */
function modelSchema(): string {
  const closed = (properties: object, optional: string[] = []): object => ({
    type: "object",
    additionalProperties: false,
    required: Object.keys(properties).filter((name) => !optional.includes(name)),
    properties,
  });
  const ref = (name: string): object => ({ $ref: `#/definitions/${name}` });
  const [text, number, positive] = [
    { type: "string" },
    { type: "number" },
    { type: "number", exclusiveMinimum: 0 },
  ];
  const byLaw = Object.entries(LAWS).map(([name, { parameters }]) => {
    const domains = Object.entries(parameters);
    const properties = Object.fromEntries(
      domains.map(([key, domain]) => [key, ref(domain === "positive" ? "positive" : "real")]),
    );
    const optional = domains.filter(([, domain]) => domain === "optional").map(([key]) => key);
    return {
      if: { properties: { distribution: { const: name } } },
      // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema.
      then: { properties: { parameters: closed(properties, optional) } },
    };
  });
  const of = { ...text, description: "The name of an earlier variable, or with a rotation of a component." };
  const curves = Object.entries(CURVES).map(([name, { coefficients }]) =>
    closed({ curve: { const: name }, of, ...Object.fromEntries(coefficients.map((key) => [key, number])) }),
  );
  const copulas = Object.entries(COPULAS).map(([name, { domain }]) =>
    closed({ family: { const: name }, of, parameter: { ...number, ...domain } }),
  );
  const name = { ...text, pattern: "\\S" };
  const components = { type: "array", items: name, minItems: 2, maxItems: 2, uniqueItems: true };
  const having = (properties: object): object => ({ type: "object", properties });
  const first = (table: Readonly<Record<string, { since?: number }>>): object => ({
    enum: Object.keys(table).filter((key) => !table[key].since),
  });
  const firstVariable = having({
    copula: false,
    distribution: first(LAWS),
    parameters: {
      type: "object",
      additionalProperties: { anyOf: [number, having({ curve: first(CURVES) })] },
    },
  });
  const versions = [
    having({
      formatVersion: { const: 1 },
      rotation: false,
      variables: { type: "array", items: firstVariable },
    }),
    having({ formatVersion: { const: 2 }, rotation: false }),
    having({ formatVersion: { const: 2 }, variables: { type: "array", maxItems: 2 } }),
  ];
  const variables = { type: "array", minItems: 2, maxItems: MOST_VARIABLES, items: ref("variable") };
  const variable = {
    name,
    unit: text,
    distribution: { enum: Object.keys(LAWS) },
    parameters: { type: "object" },
    copula: { anyOf: copulas },
  };
  return json({
    title: "envcontour model file",
    description:
      'A chain of distributions whose parameters may depend on earlier variables. Beyond this schema, names must differ and each "of" must name an earlier variable.',
    ...closed(
      {
        $schema: text,
        formatVersion: { enum: [1, 2] },
        name: text,
        description: text,
        stateDurationHours: positive,
        rotation: closed({ degrees: number, components }),
        variables,
      },
      ["$schema", "name", "description", "stateDurationHours", "rotation"],
    ),
    anyOf: versions,
    definitions: {
      variable: { ...closed(variable, ["copula"]), allOf: byLaw },
      real: { anyOf: [number, ref("curve")] },
      positive: { anyOf: [positive, ref("curve")] },
      curve: { anyOf: curves },
    },
  });
}

/** The manual's table of settings, from their declarations. */
function commandsPage(): string {
  const MOST_CHOICES = 4;
  const USES: Readonly<Record<string, string>> = {
    "table,model,predictive,pot,empirical": "all",
    "model,predictive,pot,empirical": "models, records",
    "table,predictive,pot,empirical": "tables, records",
    "predictive,pot,empirical": "records",
    "predictive,pot": "storm tails",
    predictive: "predictive tails",
  };
  const rows = Object.entries(settingDeclarations()).map(
    ([name, { key, placeholder, choices, help, defaultText = "", appliesTo }]) => {
      const names = Object.keys(choices ?? {});
      const value = choices && names.length <= MOST_CHOICES ? names.join("|") : placeholder.toUpperCase();
      const use = USES[appliesTo.join()] ?? `${appliesTo}s`;
      return [
        `\`${`--${key} ${value}`.trim().replaceAll("|", "\\|")}\``,
        `\`${name}\``,
        use,
        help,
        defaultText,
      ];
    },
  );
  const head = ["flag", "in the libraries", "for", "meaning", "default"];
  // Padded as the formatter pads it.
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const lines = [head, widths.map((width) => "-".repeat(width)), ...rows].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |\n`,
  );
  const page = read("docs/commands.md");
  const table = /^\| flag +\|.*\n(\|.*\n)*/m;
  if (!table.test(page)) throw new Error("docs/commands.md has no table headed flag. Put it back.");
  return page.replace(table, () => lines.join(""));
}

const STORMS = "packages/fitting/src/storms";
const derived = {
  "packages/contours/result.schema.json": resultSchema(),
  "packages/sampling/model.schema.json": modelSchema(),
  "docs/commands.md": commandsPage(),
  "packages/contours/src/proof/loops/simd-code.ts": await simdModule(
    inProject("packages/contours/src/proof/loops/simd.as"),
  ),
  "packages/contours/src/programme/simd-simplex-code.ts": await simdModule(
    inProject("packages/contours/src/programme/simd-simplex.as"),
    [simplex],
  ),
  [`${STORMS}/peaks/face-code.ts`]: await simdModule(inProject(`${STORMS}/peaks/face.as`)),
  [`${STORMS}/compiled/forecast-code.ts`]: await simdModule(inProject(`${STORMS}/compiled/forecast.as`), [
    options,
    posterior,
    rareStorms,
    stormsBeyond,
  ]),
};
for (const [path, content] of Object.entries(derived)) {
  if (process.argv.includes("--write")) writeFileSync(inProject(path), content);
  else if (read(path).replaceAll("\r\n", "\n") === content) console.log(`ok     ${path}`);
  else {
    console.error(`${path} is out of date. Run npm run derive, and review its diff.`);
    process.exitCode = 1;
  }
}
