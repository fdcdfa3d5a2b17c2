import { isObject } from "#base";

/** The part of JSON Schema that the stored formats use. */
interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly definitions?: Readonly<Record<string, Schema>>;
}

const TYPES: Readonly<Record<string, readonly [holds: (value: unknown) => boolean, name: string]>> = {
  boolean: [(value) => typeof value === "boolean", "true or false"],
  string: [(value) => typeof value === "string", "text"],
  number: [Number.isFinite, "a number"],
  integer: [Number.isInteger, "a whole number"],
  array: [Array.isArray, "a list"],
  object: [isObject, "an object"],
};

/** Passes the first place where some data breaks a schema to `refuse`, with what it should have been. */
export function checkSchema(
  json: unknown,
  root: Schema,
  refuse: (path: string, fault: string) => never,
): void {
  const check = (value: unknown, own: Schema, path: string): void => {
    const schema = own.$ref
      ? (root.definitions?.[own.$ref.slice(own.$ref.lastIndexOf("/") + 1)] as Schema)
      : own;
    const must = (expected: string): never => refuse(path || "the file", `must be ${expected}`);
    const {
      type,
      minimum,
      exclusiveMinimum,
      minItems = 0,
      maxItems = Infinity,
      items,
      properties = {},
      required = [],
    } = schema;
    if (schema.const !== undefined && value !== schema.const) must(String(schema.const));
    if (schema.enum && !schema.enum.includes(value)) must(`one of ${schema.enum.join(", ")}`);
    if (type && !TYPES[type][0](value)) must(TYPES[type][1]);
    if (minimum !== undefined && (value as number) < minimum) must(`at least ${minimum}`);
    if (exclusiveMinimum !== undefined && (value as number) <= exclusiveMinimum)
      must(`above ${exclusiveMinimum}`);
    if (items && Array.isArray(value)) {
      if (value.length < minItems || value.length > maxItems)
        must(`a list of ${minItems}${maxItems > minItems ? " or more" : ""}`);
      for (const [i, item] of value.entries()) check(item, items, `${path}[${i}]`);
    }
    for (const name in properties) {
      const field = (value as Record<string, unknown>)[name];
      if (field !== undefined || required.includes(name))
        check(field, properties[name], path ? `${path}.${name}` : name);
    }
  };
  check(json, root, "");
}
