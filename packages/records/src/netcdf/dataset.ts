import { EnvcontourError } from "#base";

/** How a number is stored. */
export interface NumberType {
  readonly bytes: number;
  readonly kind: "signed" | "unsigned" | "float";
}

/** Text, or numbers with their type. */
export type Attribute = string | { readonly values: readonly number[]; readonly type: NumberType };

/** Along one dimension: `count` places from `start` on, `step` apart. */
export interface Span {
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

/** A variable of a NetCDF file, in either format. */
export interface StoredVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** `char` is one letter a place. */
  readonly type: NumberType | "char" | "string";
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The shape of the pieces that are compressed together, if it is stored in such. */
  readonly chunks?: readonly number[];
  /** The stored numbers, or letters' codes, with the last dimension changing fastest. */
  numbers(spans: readonly Span[]): Float64Array;
  /** All of a variable of the type `string`. */
  strings?(): string[];
}

/** All places of a dimension. */
export function whole(count: number): Span {
  return { start: 0, count, step: 1 };
}

export function product(counts: readonly number[]): number {
  return counts.reduce((all, count) => all * count, 1);
}

export function textAttribute({ attributes }: StoredVariable, name: string): string {
  const value = attributes.get(name);
  return typeof value === "string" ? value.trim() : "";
}

/** The variables that an attribute such as `coordinates` lists. */
export function namesIn(variable: StoredVariable, attribute: string): string[] {
  return textAttribute(variable, attribute).match(/[^\s,]+/g) ?? [];
}

/** An attribute's numbers, also where they were written as text. */
export function numberAttribute({ attributes }: StoredVariable, name: string): readonly number[] {
  const value = attributes.get(name) ?? "";
  if (typeof value !== "string") return value.values;
  return (value.match(/[^\s,]+/g) ?? []).map(Number.parseFloat).filter((one) => !Number.isNaN(one));
}

/** The error for a file that cannot be trusted. */
export function damagedNetcdf(name: string, problem: string, cause?: unknown): EnvcontourError {
  const message = `${name} is a damaged or incomplete NetCDF file: ${problem}. Download it again.`;
  return new EnvcontourError("invalid-data", message, { cause });
}
