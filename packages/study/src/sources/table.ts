import { tableRequirement } from "@envcontour/contours";
import { type InputFile, readTable, type TableOptions } from "@envcontour/records";
import { EnvcontourError, toRows } from "#base";
import { fromFile } from "../files.js";
import { hashedInput } from "../provenance/inputs.js";
import { withDefaults } from "../settings/use.js";
import type { Source, SourceKind } from "./source.js";

export const tables: SourceKind<Source & { kind: "table" }> = {
  isFixed: true,
  stateDuration: () => undefined,
  plan({ kind, name, table, warnings = [] }, given) {
    const settings = withDefaults(given, "table");
    const requirement = fromFile(name, () => tableRequirement(table, { lipschitz: settings.lipschitz }));
    return {
      variables: requirement.variables,
      settings,
      targets: [{}],
      warnings,
      described: { kind, name, rowsUsed: table.values.length },
      requirement: () => requirement,
      chosen: () => ({}),
      backdrop: () => ({}),
    };
  },
};

/**
 * Reads a requirement table as a source: columns `u1…uN` or `angle` (degrees), `requirement`, and optionally `weight`.
 *
 * @example
 * await readTableSource({ name: "square.csv", content: "angle,requirement\n0,1\n90,1\n180,1\n270,1" });
 */
export async function readTableSource(
  file: InputFile,
  options: Omit<TableOptions, "columns"> = {},
): Promise<Source> {
  const { variables, points, warnings } = await readTable(file, options);
  const names = variables.map(({ name }) => name.toLowerCase().replace(/[\s_]/g, ""));
  const refuse = (cause: string): never => {
    throw new EnvcontourError(
      "invalid-data",
      `${file.name}: ${cause} Its numeric columns are ${variables.map(({ name }) => `"${name}"`).join(", ")}. A table has a header with u1, u2, … (or angle, in degrees), requirement, and optionally weight.`,
    );
  };
  const components: number[] = [];
  while (names.includes(`u${components.length + 1}`))
    components.push(names.indexOf(`u${components.length + 1}`));
  const [angle, weight, requirement] = ["angle", "weight", "requirement"].map((name) => names.indexOf(name));
  if (requirement < 0) refuse("there is no column of numbers named requirement.");
  if (angle >= 0 === components.length >= 2)
    refuse(angle >= 0 ? "the directions are given twice." : "the directions are missing.");
  // A misspelt weight or a skipped u3 would change the answer without a word.
  const stray = names.findIndex((_, column) => ![...components, angle, weight, requirement].includes(column));
  if (stray >= 0) refuse(`the column "${variables[stray].name}" has no meaning here; remove or rename it.`);
  if (angle >= 0 && /^rad/i.test(variables[angle].unit)) refuse("its angles are in radians.");

  const rows = toRows(points);
  const directions = rows.map((row) => {
    const radians = (row[angle] * Math.PI) / 180;
    return angle < 0 ? components.map((column) => row[column]) : [Math.cos(radians), Math.sin(radians)];
  });
  const table = {
    directions,
    values: rows.map((row) => row[requirement]),
    weights: weight < 0 ? undefined : rows.map((row) => row[weight]),
  };
  return { kind: "table", name: file.name, inputs: [await hashedInput(file)], table, warnings };
}
