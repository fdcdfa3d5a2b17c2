import { type CurveName, type Family, parseModel } from "@envcontour/sampling";
import { EnvcontourError } from "#base";
import { FAMILIES } from "./families.js";

/**
 * A dependence curve to fit. A coefficient that is given is held fixed.
 *
 * @example
 * const mu: CurveStructure = { curve: "power", of: "Hs", c: 0.5 };
 */
export interface CurveStructure {
  readonly curve: CurveName;
  /** The name, in the structure, of an earlier variable. */
  readonly of: string;
  readonly a?: number;
  readonly b?: number;
  readonly c?: number;
  /** Keeps a, b ≥ 0. By default so for a parameter that must be positive, unless the curve is `linear`. */
  readonly nonNegative?: boolean;
}

/**
 * How one column is fitted. Columns are matched by position, and the model takes the record's names.
 *
 * @example
 * const height: VariableStructure = { name: "Hs", distribution: "weibull", parameters: { location: "fit" } };
 */
export interface VariableStructure {
  readonly name: string;
  /** Ignored: numbers in a structure are in the record's units. */
  readonly unit?: string;
  readonly distribution: Family;
  /**
   * A number is held fixed; `"fit"` is a fitted constant. A parameter left out is fitted too, except the
   * location of a Weibull or generalised Pareto law, which is then zero, as in a model file.
   */
  readonly parameters?: Readonly<Record<string, number | "fit" | CurveStructure>>;
  /** Default `maximum-likelihood`. `weighted-quantiles` is for the exponentiated Weibull law. */
  readonly method?: "maximum-likelihood" | "weighted-quantiles";
  /** The width of this variable's bins, for those that depend on it. By default it adapts to the record. */
  readonly binWidth?: number;
}

/**
 * A model file with the numbers to be fitted left out.
 *
 * @example
 * const structure: ModelStructure = parseStructure(JSON.parse(text));
 */
export interface ModelStructure {
  readonly formatVersion: 1;
  readonly name?: string;
  readonly description?: string;
  readonly variables: readonly VariableStructure[];
}

const MOST_VARIABLES = 4;

export function hasExponent(curve: unknown): boolean {
  return curve !== "linear" && curve !== "log-square-root";
}

/** Every parameter that the fitted variable will have. */
export function parametersOf(variable: VariableStructure): Record<string, number | "fit" | CurveStructure> {
  const parameters: Record<string, number | "fit" | CurveStructure> = {};
  for (const [name, role] of Object.entries(FAMILIES[variable.distribution].roles)) {
    const given = variable.parameters?.[name];
    if (given !== undefined || role !== "lower-end") parameters[name] = given ?? "fit";
  }
  return parameters;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function refuse(path: string, remedy: string): never {
  throw new EnvcontourError("invalid-model", `In the structure, ${path} is not usable. Give ${remedy}.`);
}

function parameterAsModel(value: unknown, path: string): unknown {
  if (value === "fit") return 1;
  if (typeof value === "string") refuse(path, 'a number, a curve, or "fit"');
  if (!isObject(value)) return value;
  const { nonNegative, ...curve } = value;
  if (nonNegative !== undefined && typeof nonNegative !== "boolean")
    refuse(`${path}.nonNegative`, "true or false");
  for (const key of hasExponent(curve.curve) ? ["a", "b", "c"] : ["a", "b"]) {
    if (curve[key] === undefined) curve[key] = 1;
  }
  return curve;
}

/** Checks what only a structure has, and fills in what it leaves open, so that the model's checks apply. */
function variableAsModel(json: unknown, index: number): unknown {
  if (!isObject(json)) return json;
  const path = `variables[${index}]`;
  const { method, binWidth, unit = "", parameters: given = {}, ...rest } = json;
  if (binWidth !== undefined && !(typeof binWidth === "number" && binWidth > 0 && binWidth < Infinity)) {
    refuse(`${path}.binWidth`, "a number above zero, or leave it out");
  }
  const weighted = method === "weighted-quantiles" && rest.distribution === "exponentiated-weibull";
  if (method !== undefined && method !== "maximum-likelihood" && !weighted) {
    refuse(`${path}.method`, '"maximum-likelihood", or for an exponentiated-weibull "weighted-quantiles"');
  }
  if (
    !isObject(given) ||
    typeof rest.distribution !== "string" ||
    !Object.hasOwn(FAMILIES, rest.distribution)
  ) {
    return { ...rest, unit, parameters: given };
  }
  const open = Object.keys(FAMILIES[rest.distribution as Family].roles).map((name) => [name, 1]);
  const named = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, parameterAsModel(value, `${path}.parameters.${name}`)]);
  return { ...rest, unit, parameters: Object.fromEntries([...open, ...named]) };
}

/**
 * Checks the parsed JSON of a structure file and returns a copy. Throws `invalid-model` with the path of the
 * first fault, or `unsupported-version` for a file from a later release.
 *
 * @example
 * const structure = parseStructure({
 *   formatVersion: 1,
 *   variables: [
 *     { name: "Hs", distribution: "gamma" },
 *     { name: "Tz", distribution: "lognormal", parameters: { mu: { curve: "power", of: "Hs" } } },
 *   ],
 * });
 */
export function parseStructure(json: unknown): ModelStructure {
  let asModel = json;
  if (isObject(json) && json.formatVersion === 1) {
    const { variables } = json;
    if (!Array.isArray(variables) || variables.length < 2 || variables.length > MOST_VARIABLES) {
      refuse("variables", `a list of 2 to ${MOST_VARIABLES} variables`);
    }
    if (json.stateDurationHours !== undefined) refuse("stateDurationHours", "none, since the record sets it");
    asModel = { ...json, variables: variables.map(variableAsModel) };
  }
  try {
    parseModel(asModel);
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(error.code, error.message.replace(/^(In the|The) model/, "$1 structure"));
  }
  return JSON.parse(JSON.stringify(json));
}
