import { InvalidArgumentError } from "commander";

// Parsers for option values. Commander puts the option and the value before their messages.

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const HOURS: Readonly<Record<string, number>> = { s: 1 / 3600, min: 1 / 60, m: 1 / 60, h: 1, d: 24 };

export function number(text: string): number {
  const value = NUMBER.test(text.trim()) ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError("Give a number, with a point for decimals.");
  return value;
}

export function positive(text: string): number {
  if (number(text) <= 0) throw new InvalidArgumentError("Give a number above zero.");
  return number(text);
}

export function wholeNumber(text: string): number {
  if (!Number.isSafeInteger(number(text)) || number(text) < 0)
    throw new InvalidArgumentError("Give a whole number, such as 360 or 1e6.");
  return number(text);
}

export function count(text: string): number {
  positive(text);
  return wholeNumber(text);
}

/** `0.002`, `0.2%` or `1/500`. */
export function share(text: string): number {
  const parts = text.split("/");
  const value = text.endsWith("%")
    ? number(text.slice(0, -1)) / 100
    : parts.length === 2
      ? number(parts[0]) / number(parts[1])
      : number(text);
  if (!(value > 0 && value < 1))
    throw new InvalidArgumentError("Give a value between 0 and 1, such as 0.002, 0.2% or 1/500.");
  return value;
}

/** `3h`, `30min` or `1d`, in hours. */
export function duration(text: string): number {
  const [, amount, unit] = /^(.*?)\s*(s|min|m|h|d)$/i.exec(text.trim()) ?? [];
  if (unit === undefined)
    throw new InvalidArgumentError("Give a duration with its unit, such as 3h or 30min.");
  return positive(amount) * HOURS[unit.toLowerCase()];
}

/** A comma-separated list. An option that is given again adds to it. */
export function listOf<T>(item: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((part) => item(part.trim()))];
}

export function returnPeriods(text: string, earlier?: number[]): number[] {
  if (/(^|,)0\d/.test(text))
    throw new InvalidArgumentError("Commas separate return periods, so write ten thousand years as 10000.");
  return listOf((part) => positive(part.replace(/\s*(y|yr|years?)$/i, "")))(text, earlier);
}

export function range(text: string): number[] {
  const ends = listOf(number)(text);
  if (ends.length !== 2)
    throw new InvalidArgumentError("Give the lowest and the highest value, such as --shape-range=-1,0.");
  return ends;
}

export function missingValues(text: string, earlier?: number[]): number[] {
  return text === "none" ? [] : listOf(number)(text, earlier);
}

export function pair(text: string): number[] {
  const values = listOf(number)(text);
  if (values.length !== 2) throw new InvalidArgumentError("Give two numbers, such as 0,0.15.");
  return values;
}

export function chance(text: string): number {
  return text === "0" ? 0 : share(text);
}

export function steepness(text: string): string | number {
  if (["auto", "dnv", "none"].includes(text)) return text;
  if (!/^[\d.]/.test(text))
    throw new InvalidArgumentError("Give auto, dnv, none, or a steepness such as 0.08 or 1/15.");
  return share(text);
}
