import type { Result } from "@envcontour/contours";
import {
  decodeText,
  type InputFile,
  type MetoceanRecord,
  type RecordOptions,
  readTable,
  type TableOptions,
} from "@envcontour/records";
import { huseby2015, type JointModel, type Model, parseModel, vanem2019 } from "@envcontour/sampling";
import { EnvcontourError, type Points, toRows, type Warning } from "#base";

/** Where a requirement comes from. `name` is for titles and messages. */
export type Source =
  | {
      readonly kind: "table";
      readonly name: string;
      readonly table: {
        readonly directions: Points;
        readonly values: readonly number[];
        readonly weights?: readonly number[];
      };
      readonly warnings?: readonly Warning[];
    }
  | { readonly kind: "model"; readonly name: string; readonly model: Model }
  | {
      readonly kind: "record";
      readonly name: string;
      readonly record: MetoceanRecord;
      /** The options that the record was read with, to be noted in the result's settings. */
      readonly reading?: RecordOptions;
    };

/**
 * The built-in models, by name.
 *
 * @example
 * const source = { kind: "model", name: "huseby-2015", model: presets["huseby-2015"] } as const;
 */
export const presets: Readonly<Record<"huseby-2015" | "vanem-2019", JointModel>> = {
  "huseby-2015": huseby2015,
  "vanem-2019": vanem2019,
};

/** In a model's description, what comes before each doubt about its fit. Every contour of the model repeats them. */
export const FIT_WARNING = "Warning: ";

/** The same error, with the file's name before its message. */
export function inFile(name: string, error: unknown): unknown {
  return error instanceof EnvcontourError
    ? new EnvcontourError(error.code, `${name}: ${error.message}`, { cause: error })
    : error;
}

/** No model or result comes near this. */
const JSON_BYTES = 400_000_000;

/** Parses a JSON file in any encoding, and checks it with `parse`. Errors name the file. */
export function readJson<T>(file: InputFile, parse: (json: unknown) => T): T {
  if (file.content.length > JSON_BYTES)
    throw new EnvcontourError(
      "limit-exceeded",
      `${file.name}: a JSON file is limited to ${JSON_BYTES} bytes.`,
    );
  const text = decodeText(file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const place = position ? `, line ${text.slice(0, Number(position)).split(/\r\n|\r|\n/).length}` : "";
    throw new EnvcontourError(
      "invalid-data",
      `${file.name}${place}: this is not JSON (${message}). Check its quotes, commas and brackets.`,
    );
  }
  try {
    return parse(json);
  } catch (error) {
    throw inFile(file.name, error);
  }
}

/**
 * Reads a model file as a source.
 *
 * @example
 * readModelSource({ name: "site.json", content: bytes });
 */
export function readModelSource(file: InputFile): Source {
  return { kind: "model", name: file.name, model: readJson(file, parseModel) };
}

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
  return { kind: "table", name: file.name, table, warnings };
}

/** The `source` field of a result. */
export function describeSource(source: Source, stateDurationHours: number | undefined): Result["source"] {
  const { kind, name } = source;
  if (source.kind === "table") return { kind, name, rowsUsed: source.table.values.length };
  if (source.kind === "model")
    return {
      kind,
      name,
      stateDurationHours,
      model: "formatVersion" in source.model ? source.model : undefined,
    };
  const { report, times, observedHours } = source.record;
  const span = times && {
    start: new Date(times[0]).toISOString(),
    end: new Date(times[times.length - 1]).toISOString(),
  };
  return { kind, name, ...report, stateDurationHours, observedHours, ...span };
}
