import { EnvcontourError } from "@envcontour/study";
import { listOf } from "./choices.js";

// Parsers for the text of controls. Each takes the control's label, for its message.

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function refuse(label: string, text: string, remedy: string): never {
  const cause = text.trim() === "" ? "this is empty" : `"${text}" cannot be used`;
  throw new EnvcontourError("invalid-argument", `${label}: ${cause}. ${remedy}`);
}

export function number(label: string, text: string): number {
  const value = NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : refuse(label, text, "Give a number, with a point for decimals.");
}

export function positive(label: string, text: string): number {
  const value = number(label, text);
  return value > 0 ? value : refuse(label, text, "Give a number above zero.");
}

export function wholeNumber(label: string, text: string): number {
  const value = number(label, text);
  return Number.isSafeInteger(value) && value >= 0 ? value : refuse(label, text, "Give a whole number.");
}

export function count(label: string, text: string): number {
  positive(label, text);
  return wholeNumber(label, text);
}

/** `0.9` or `90%`. */
export function share(label: string, text: string): number {
  const value = text.endsWith("%") ? number(label, text.slice(0, -1)) / 100 : number(label, text);
  return value > 0 && value < 1 ? value : refuse(label, text, "Give a value such as 0.9 or 90%.");
}

export function returnPeriods(label: string, text: string): number[] {
  if (text.trim() === "") refuse(label, text, "Give one or more, such as 1, 20, 50.");
  if (/(^|,)\s*0\d/.test(text))
    refuse(label, text, "Commas separate return periods, so write ten thousand years as 10000.");
  return listOf(text).map((part) => positive(label, part));
}

export function oneOf<const Name extends string>(label: string, text: string, names: readonly Name[]): Name {
  return names.find((name) => name === text) ?? refuse(label, text, `Choose from ${names.join(", ")}.`);
}

/** Nothing for an empty control, which leaves the default to the library. */
export function optional<T>(
  parse: (label: string, text: string) => T,
  label: string,
  text: string,
): T | undefined {
  return text.trim() === "" ? undefined : parse(label, text.trim());
}
