import { EnvcontourError, type Variable } from "#base";
import type { Contour } from "./contour.js";
import type { Frame } from "./frame.js";

/** The content of `result.json`. */
export interface Result {
  readonly formatVersion: 1;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  /** Where the requirement came from; the other fields depend on the kind. */
  readonly source: { readonly kind: "table" | "model" | "record"; readonly [field: string]: unknown };
  /** All that is needed to repeat the run. */
  readonly settings: { readonly [name: string]: unknown };
  readonly warnings: readonly string[];
  readonly contours: readonly Contour[];
  /** The limit on design conditions: the highest possible sea by ascending period, as pairs of period and height. */
  readonly steepnessLimit?: {
    readonly periodAxis: number;
    readonly heightAxis: number;
    readonly points: number[][];
  };
}

const FORMAT_VERSION = 1;

/** Says what a value at a path should have been, if it is not. */
type Rule = (value: unknown, path: string) => void;

function must(holds: (value: unknown) => boolean, expected: string): Rule {
  return (value, path) => {
    if (!holds(value))
      throw new EnvcontourError(
        "invalid-data",
        `This is not a whole envcontour result: ${path} must be ${expected}.`,
      );
  };
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const oneOf = (...names: string[]): Rule =>
  must((value) => names.includes(value as string), `one of ${names.join(", ")}`);
const optional =
  (rule: Rule): Rule =>
  (value, path) =>
    value === undefined || rule(value, path);

function list(item: Rule, length?: number): Rule {
  const shape = must(
    (value) => Array.isArray(value) && (length ?? value.length) === value.length,
    length === undefined ? "a list" : `a list of ${length}`,
  );
  return (value, path) => {
    shape(value, path);
    for (const [i, entry] of (value as unknown[]).entries()) item(entry, `${path}[${i}]`);
  };
}

function object(fields: Record<string, Rule>): Rule {
  return (value, path) => {
    must(isObject, "an object")(value, path || "the file");
    for (const [name, rule] of Object.entries(fields))
      rule((value as Record<string, unknown>)[name], path ? `${path}.${name}` : name);
  };
}

/**
 * Checks the parsed content of a `result.json` from this or any earlier release, and returns it whole, with any fields
 * that it does not know. A newer format is refused with `unsupported-version`.
 *
 * @example
 * const { contours } = parseResult(JSON.parse(text));
 */
export function parseResult(json: unknown): Result {
  if (isObject(json) && typeof json.formatVersion === "number" && json.formatVersion > FORMAT_VERSION) {
    throw new EnvcontourError(
      "unsupported-version",
      `This result has format version ${json.formatVersion}, and this release reads up to ${FORMAT_VERSION}. Upgrade envcontour.`,
    );
  }
  const text = must((value) => typeof value === "string", "text");
  const number = must(Number.isFinite, "a number");
  const positive = must((value) => Number.isFinite(value) && (value as number) > 0, "a positive number");
  object({
    formatVersion: must((value) => value === FORMAT_VERSION, "1"),
    variables: list(object({ name: text, unit: text })),
  })(json, "");
  const dimension = (json as Result).variables.length;
  must(() => dimension >= 2, "a list of two or more")(undefined, "variables");
  const point = list(number, dimension);
  const points = list(point);
  const axis = must(
    (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < dimension,
    "the position of a variable",
  );
  const contour: Rule = (value, path) => {
    object({ vertices: points, directions: points })(value, path);
    const { vertices, directions } = value as Contour;
    const corner = must(
      (index) => Number.isInteger(index) && (index as number) in vertices,
      "the position of a vertex",
    );
    object({
      method: oneOf("minimal", "naive", "iform", "isorm", "highest-density"),
      returnPeriod: optional(positive),
      probability: optional(positive),
      faces: optional(list(list(corner, 3))),
      weights: list(number, directions.length),
      requirement: list(number, directions.length),
      objective: optional(number),
      meanWidth: number,
      certificate: object({
        scope: oneOf("all-directions", "dense-grid", "listed-directions", "none"),
        worstShortfall: optional(number),
        lowerBound: optional(number),
        proof: optional(oneOf("sample", "lipschitz")),
        checkedDirections: optional(positive),
        lastShortfallFound: optional(number),
        samplingError: optional(object({ median: number, largest: number })),
      }),
      band: optional(object({ level: positive, inner: points, outer: points })),
      designConditions: optional(
        list(
          object({
            label: text,
            point,
            uncapped: optional(point),
            storms: optional(object({ count: positive, low: point, high: point, unusual: list(axis) })),
          }),
        ),
      ),
      warnings: list(object({ code: text, message: text })),
    })(value, path);
  };
  object({
    frame: object({ center: list(number, dimension), scale: list(positive, dimension) }),
    source: object({ kind: oneOf("table", "model", "record") }),
    settings: object({}),
    warnings: list(text),
    contours: list(contour),
    steepnessLimit: optional(object({ periodAxis: axis, heightAxis: axis, points: list(list(number, 2)) })),
  })(json, "");
  return json as Result;
}
