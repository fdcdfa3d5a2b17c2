import { EnvcontourError } from "#base";
import { type Domain, describeDomain, inDomain, LAWS } from "../laws/families.js";
import { CURVES, type Curve } from "./curves.js";
import { type JointModel, MOST_VARIABLES, type ModelVariable } from "./model.js";

const FORMAT_VERSION = 1;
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

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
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

function readCurve(json: Record<string, unknown>, path: string, earlier: readonly string[]): Curve {
  if (earlier.length === 0) refuse(path, json, "a number, since the first variable can depend on no other");
  const curve = readChoice(json.curve, `${path}.curve`, CURVES);
  const { hasC } = CURVES[curve];
  checkKeys(json, path, ["curve", "of", "a", "b", ...(hasC ? ["c"] : [])]);
  if (typeof json.of !== "string" || !earlier.includes(json.of)) {
    refuse(`${path}.of`, json.of, `the name of an earlier variable: ${earlier.map(describe).join(", ")}`);
  }
  return {
    curve,
    of: json.of,
    a: readNumber(json.a, `${path}.a`, "real"),
    b: readNumber(json.b, `${path}.b`, "real"),
    ...(hasC && { c: readNumber(json.c, `${path}.c`, "real") }),
  };
}

function readVariable(json: unknown, path: string, earlier: readonly string[]): ModelVariable {
  if (!isObject(json)) refuse(path, json, "an object with name, unit, distribution and parameters");
  checkKeys(json, path, ["name", "unit", "distribution", "parameters"]);
  const name = readText(json.name, `${path}.name`);
  if (!/\S/.test(name) || earlier.includes(name))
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
  return { name, unit, distribution, parameters };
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
  if (Number.isInteger(formatVersion) && (formatVersion as number) > FORMAT_VERSION) {
    throw new EnvcontourError(
      "unsupported-version",
      `The model has formatVersion ${formatVersion}, but this release reads up to ${FORMAT_VERSION}. Update envcontour.`,
    );
  }
  if (formatVersion !== FORMAT_VERSION)
    refuse("formatVersion", formatVersion, `the number ${FORMAT_VERSION}`);
  checkKeys(json, "", ["$schema", "formatVersion", "name", "description", "stateDurationHours", "variables"]);
  if (json.$schema !== undefined) readText(json.$schema, "$schema");
  if (!Array.isArray(json.variables) || json.variables.length < 2 || json.variables.length > MOST_VARIABLES) {
    refuse("variables", json.variables, `a list of 2 to ${MOST_VARIABLES} variables`);
  }
  const variables: ModelVariable[] = [];
  for (const [index, entry] of json.variables.entries()) {
    const earlier = variables.map((variable) => variable.name);
    variables.push(readVariable(entry, `variables[${index}]`, earlier));
  }
  return {
    formatVersion: FORMAT_VERSION,
    ...(name !== undefined && { name: readText(name, "name") }),
    ...(description !== undefined && { description: readText(description, "description") }),
    ...(stateDurationHours !== undefined && {
      stateDurationHours: readNumber(stateDurationHours, "stateDurationHours", "positive"),
    }),
    variables,
  };
}
