import { type Copula, type CurveName, type Family, parseModel } from "@envcontour/sampling";
import { EnvcontourError, isObject } from "#base";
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
  readonly d?: number;
  /**
   * Keeps a, b ≥ 0, or a `quadratic` above zero everywhere. By default so for a parameter that must be positive,
   * unless the curve is `linear`, or a `quadratic` with a fixed coefficient.
   */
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
  /** In its place: how many rows each bin takes, in ascending order. */
  readonly binRows?: number;
  /** Its parameter comes from Kendall's τ. Neither of the two variables may have a curve. */
  readonly copula?: Omit<Copula, "parameter">;
}

/**
 * A model file with the numbers to be fitted left out.
 *
 * @example
 * const structure: ModelStructure = parseStructure(JSON.parse(text));
 */
export interface ModelStructure {
  /** 2 if it has `binRows`, or anything that needs version 2 of a model file. */
  readonly formatVersion: 1 | 2;
  readonly name?: string;
  readonly description?: string;
  /** Fits the distributions to the components along the record's principal axes, or along axes turned by `degrees`. */
  readonly rotation?: { readonly components: readonly string[]; readonly degrees?: number };
  readonly variables: readonly VariableStructure[];
}

const MOST_VARIABLES = 4;
/** A short record may have bins this small, which give a spread to within about a sixth. */
export const SMALLEST_BIN = 20;

export function coefficientsOf(curve: unknown): readonly ("a" | "b" | "c" | "d")[] {
  if (curve === "logistic") return ["a", "b", "c", "d"];
  return curve === "linear" || curve === "log-square-root" ? ["a", "b"] : ["a", "b", "c"];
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
  for (const key of coefficientsOf(curve.curve)) {
    if (nonNegative && curve.curve === "quadratic" && curve[key] !== undefined)
      refuse(`${path}.${key}`, "no fixed coefficient to a quadratic that is to be nonNegative");
    if (curve[key] === undefined) curve[key] = 1;
  }
  return curve;
}

function copulaAsModel(json: unknown, path: string): unknown {
  if (!isObject(json)) return json;
  if (json.parameter !== undefined)
    refuse(`${path}.parameter`, "none, since the record's Kendall's τ sets it");
  return { ...json, parameter: json.family === "gaussian" ? 0 : 1 };
}

/** Kendall's τ gives a copula's parameter only where each of its two variables has one law for all rows. */
function checkCopulas({ variables, rotation }: ModelStructure): void {
  const names = rotation?.components ?? variables.map(({ name }) => name);
  variables.forEach((own: VariableStructure, index: number): void => {
    const pair = own.copula ? [own, variables[names.indexOf(own.copula.of)]] : [];
    if (pair.some(({ parameters = {} }) => Object.values(parameters).some(isObject)))
      refuse(`variables[${index}].copula`, "a copula only between two variables that have no curves");
  });
}

/** Checks what only a structure has, and fills in what it leaves open, so that the model's checks apply. */
function variableAsModel(json: unknown, index: number, version: unknown): unknown {
  if (!isObject(json)) return json;
  const path = `variables[${index}]`;
  const { method, binWidth, binRows, unit = "", parameters: given = {}, ...rest } = json;
  rest.copula = copulaAsModel(rest.copula, `${path}.copula`);
  if (binRows !== undefined) {
    if (version === 1) refuse("formatVersion", `the number 2, which ${path}.binRows needs`);
    if (!(Number.isInteger(binRows) && (binRows as number) >= SMALLEST_BIN) || binWidth !== undefined)
      refuse(`${path}.binRows`, `a whole number from ${SMALLEST_BIN}, and no binWidth beside it`);
  }
  if (binWidth !== undefined && !(typeof binWidth === "number" && binWidth > 0 && binWidth < Infinity)) {
    refuse(`${path}.binWidth`, "a number above zero, or leave it out");
  }
  const weighted =
    method === "weighted-quantiles" &&
    (rest.distribution === "exponentiated-weibull" || rest.distribution === "exponentiated-weibull-median");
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
  if (isObject(json) && (json.formatVersion === 1 || json.formatVersion === 2)) {
    const { variables, rotation, formatVersion } = json;
    if (!Array.isArray(variables) || variables.length < 2 || variables.length > MOST_VARIABLES) {
      refuse("variables", `a list of 2 to ${MOST_VARIABLES} variables`);
    }
    if (json.stateDurationHours !== undefined) refuse("stateDurationHours", "none, since the record sets it");
    asModel = {
      ...json,
      rotation: isObject(rotation) && rotation.degrees === undefined ? { ...rotation, degrees: 0 } : rotation,
      variables: variables.map((variable, index) => variableAsModel(variable, index, formatVersion)),
    };
  }
  try {
    parseModel(asModel);
  } catch (error) {
    if (!(error instanceof EnvcontourError)) throw error;
    throw new EnvcontourError(error.code, error.message.replace(/^(In the|The) model/, "$1 structure"));
  }
  const structure: ModelStructure = JSON.parse(JSON.stringify(json));
  checkCopulas(structure);
  return structure;
}
