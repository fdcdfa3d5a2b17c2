import { EnvcontourError, isObject } from "#base";
import { COPULAS, type Copula } from "../laws/copulas.js";
import { type Domain, describeDomain, inDomain, LAWS } from "../laws/families.js";
import { CURVES, type Curve } from "./curves.js";
import { type JointModel, MOST_VARIABLES, type ModelVariable, type Rotation } from "./model.js";

const LATEST_VERSION = 2;
/** Messages quote no more of a user's text than this. */
const QUOTED_LENGTH = 60;

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") {
    return JSON.stringify(value.length > QUOTED_LENGTH ? `${value.slice(0, QUOTED_LENGTH)}…` : value);
  }
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function refuse(path: string, value: unknown, wanted: string): never {
  const place = path ? `In the model, ${path}` : "The model";
  throw new EnvcontourError("invalid-model", `${place} is ${describe(value)}. Give ${wanted}.`);
}

function checkKeys(object: Record<string, unknown>, path: string, known: readonly string[]): void {
  const unknown = Object.keys(object).find((key) => !known.includes(key) && object[key] !== undefined);
  if (unknown === undefined) return;
  throw new EnvcontourError(
    "invalid-model",
    `${path ? `In the model, ${path}` : "The model"} has the unknown key ${describe(unknown)}. ` +
      `Remove it, or use one of: ${known.join(", ")}.`,
  );
}

function readNumber(value: unknown, path: string, domain: Domain): number {
  return inDomain(value, domain) ? value : refuse(path, value, describeDomain(domain));
}

function readText(value: unknown, path: string): string {
  return typeof value === "string" ? value : refuse(path, value, "text in quotes");
}

function readChoice<Name extends string>(value: unknown, path: string, table: Record<Name, unknown>): Name {
  if (typeof value === "string" && Object.hasOwn(table, value)) return value as Name;
  return refuse(path, value, `one of: ${Object.keys(table).join(", ")}`);
}

function readEarlier(value: unknown, path: string, earlier: readonly string[]): string {
  if (typeof value === "string" && earlier.includes(value)) return value;
  return refuse(path, value, `the name of an earlier variable: ${earlier.map(describe).join(", ")}`);
}

function readCurve(json: Record<string, unknown>, path: string, earlier: readonly string[]): Curve {
  if (earlier.length === 0) refuse(path, json, "a number, since the first variable can depend on no other");
  const curve = readChoice(json.curve, `${path}.curve`, CURVES);
  const { coefficients } = CURVES[curve];
  checkKeys(json, path, ["curve", "of", ...coefficients]);
  const of = readEarlier(json.of, `${path}.of`, earlier);
  const values = coefficients.map((key) => [key, readNumber(json[key], `${path}.${key}`, "real")]);
  return { curve, of, ...Object.fromEntries(values) };
}

function readCopula(json: unknown, path: string, earlier: readonly string[]): Copula {
  if (earlier.length === 0) refuse(path, json, "none, since the first variable can depend on no other");
  if (!isObject(json)) refuse(path, json, "an object with family, of and parameter");
  checkKeys(json, path, ["family", "of", "parameter"]);
  const family = readChoice(json.family, `${path}.family`, COPULAS);
  const parameter = readNumber(json.parameter, `${path}.parameter`, "real");
  const {
    minimum = -Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = COPULAS[family].domain;
  if (parameter < minimum || parameter <= exclusiveMinimum || parameter >= exclusiveMaximum) {
    const from = minimum > exclusiveMinimum ? `of at least ${minimum}` : `above ${exclusiveMinimum}`;
    refuse(
      `${path}.parameter`,
      parameter,
      `a number ${from}${exclusiveMaximum < Infinity ? ` and below ${exclusiveMaximum}` : ""}`,
    );
  }
  return { family, of: readEarlier(json.of, `${path}.of`, earlier), parameter };
}

function readRotation(json: unknown, variables: readonly unknown[]): Rotation {
  if (!isObject(json)) refuse("rotation", json, "an object with degrees and components");
  checkKeys(json, "rotation", ["degrees", "components"]);
  if (variables.length !== 2) refuse("variables", variables, "two, or leave the rotation out");
  const { components: names } = json;
  if (!Array.isArray(names) || names.length !== 2)
    refuse("rotation.components", names, "a list of two names");
  const components = names.map((name, d) => readText(name, `rotation.components[${d}]`));
  if (!components.every((name) => /\S/.test(name)) || components[0] === components[1])
    refuse("rotation.components", names, "each component a name of its own");
  return { degrees: readNumber(json.degrees, "rotation.degrees", "real"), components };
}

/** The path of the first thing in a model that version 1 does not have. */
function laterFeature({ rotation, variables }: JointModel): string | undefined {
  if (rotation) return "rotation";
  for (const [index, { distribution, parameters, copula }] of variables.entries()) {
    if (copula) return `variables[${index}].copula`;
    if (LAWS[distribution].since) return `variables[${index}].distribution`;
    for (const [key, value] of Object.entries(parameters))
      if (typeof value !== "number" && CURVES[value.curve].since)
        return `variables[${index}].parameters.${key}.curve`;
  }
  return undefined;
}

/** `taken` has the names of the variables before this one, and `earlier` the names by which it refers to them. */
function readVariable(
  json: unknown,
  path: string,
  taken: readonly string[],
  earlier: readonly string[],
): ModelVariable {
  if (!isObject(json)) refuse(path, json, "an object with name, unit, distribution and parameters");
  checkKeys(json, path, ["name", "unit", "distribution", "parameters", "copula"]);
  const name = readText(json.name, `${path}.name`);
  if (!/\S/.test(name) || taken.includes(name))
    refuse(`${path}.name`, name, "each variable a name of its own");
  const unit =
    typeof json.unit === "string" ? json.unit : refuse(`${path}.unit`, json.unit, 'text, or "" for none');
  const distribution = readChoice(json.distribution, `${path}.distribution`, LAWS);
  const domains = LAWS[distribution].parameters;
  const given = json.parameters;
  if (!isObject(given))
    refuse(`${path}.parameters`, given, `an object with ${Object.keys(domains).join(", ")}`);
  checkKeys(given, `${path}.parameters`, Object.keys(domains));
  const parameters: Record<string, number | Curve> = {};
  for (const [key, domain] of Object.entries(domains)) {
    const value = given[key];
    if (value === undefined && domain === "optional") continue;
    const place = `${path}.parameters.${key}`;
    parameters[key] = isObject(value) ? readCurve(value, place, earlier) : readNumber(value, place, domain);
  }
  const copula = json.copula !== undefined && { copula: readCopula(json.copula, `${path}.copula`, earlier) };
  return { name, unit, distribution, parameters, ...copula };
}

/**
 * Checks the parsed JSON of a model file and returns a copy. Throws `invalid-model` with the path of the
 * first fault, or `unsupported-version` for a file from a later release.
 *
 * @example
 * const model = parseModel(JSON.parse(text));
 */
export function parseModel(json: unknown): JointModel {
  if (!isObject(json)) refuse("", json, "a JSON object with formatVersion and variables");
  const { formatVersion, name, description, stateDurationHours } = json;
  if (Number.isInteger(formatVersion) && (formatVersion as number) > LATEST_VERSION) {
    throw new EnvcontourError(
      "unsupported-version",
      `The model has formatVersion ${formatVersion}, but this release reads up to ${LATEST_VERSION}. Update envcontour.`,
    );
  }
  if (formatVersion !== 1 && formatVersion !== 2) refuse("formatVersion", formatVersion, "the number 1 or 2");
  checkKeys(json, "", [
    "$schema",
    "formatVersion",
    "name",
    "description",
    "stateDurationHours",
    "rotation",
    "variables",
  ]);
  if (json.$schema !== undefined) readText(json.$schema, "$schema");
  if (!Array.isArray(json.variables) || json.variables.length < 2 || json.variables.length > MOST_VARIABLES) {
    refuse("variables", json.variables, `a list of 2 to ${MOST_VARIABLES} variables`);
  }
  const rotation = json.rotation === undefined ? undefined : readRotation(json.rotation, json.variables);
  const variables: ModelVariable[] = [];
  for (const [index, entry] of json.variables.entries()) {
    const taken = variables.map((variable) => variable.name);
    variables.push(
      readVariable(entry, `variables[${index}]`, taken, rotation?.components.slice(0, index) ?? taken),
    );
  }
  const model: JointModel = {
    formatVersion,
    ...(name !== undefined && { name: readText(name, "name") }),
    ...(description !== undefined && { description: readText(description, "description") }),
    ...(stateDurationHours !== undefined && {
      stateDurationHours: readNumber(stateDurationHours, "stateDurationHours", "positive"),
    }),
    ...(rotation && { rotation }),
    variables,
  };
  const later = formatVersion === 1 && laterFeature(model);
  return later ? refuse("formatVersion", formatVersion, `the number 2, which ${later} needs`) : model;
}
