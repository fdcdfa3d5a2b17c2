import { DAYS_PER_YEAR, type Variable, withSymbols } from "#base";
import { listed, rounded } from "#text";
import { fieldsOf } from "../basis/wording.js";
import type { CheckResult } from "./result.js";

type Finding = CheckResult["worst"];

/** A variable's part in a direction is left out under this share. */
const NEGLIGIBLE_PART = 0.03;

/** For a polar contour, the variable whose east and north parts it is drawn in. */
export function polarVariable({ source }: CheckResult): Variable | undefined {
  const { name, unit = "" } = fieldsOf(source.polar);
  return name === undefined ? undefined : { name: String(name), unit: String(unit) };
}

/**
 * The shortest move that closes a gap, or that uses up the room to spare, such as `0.08 m in Hs and 0.36 s in Tz`.
 * The variable that a `side` is named after is not named again.
 */
export function distance({ shortfall, direction }: Finding, data: CheckResult, side = ""): string {
  const polar = polarVariable(data);
  const [shares, scale] = polar ? [[1], [1]] : [direction, data.frame.scale];
  const parts = (polar ? [polar] : withSymbols(data.variables)).flatMap(({ name, unit }, d) => {
    if (Math.abs(shares[d]) < NEGLIGIBLE_PART) return [];
    const size = Math.abs(shortfall * shares[d] * scale[d]);
    const digits = Number(size.toPrecision(size < 1 ? 2 : 3));
    return [
      `${digits >= 1e-5 && digits < 1 ? digits : rounded(digits)}${unit && ` ${unit}`}${side.endsWith(` ${name}`) ? "" : ` in ${name}`}`,
    ];
  });
  return listed(parts);
}

/** Nobody tells longer return periods apart. */
const LONGEST_YEARS = 1e6;

export function years(value: number, digits = 3): string {
  if (value > LONGEST_YEARS) return "over a million years";
  const [size, unit] = value < 0.2 ? [value * DAYS_PER_YEAR, "day"] : [value, "year"];
  const text = rounded(Number(size.toPrecision(digits)), digits);
  return `${text} ${unit}${text === "1" ? "" : "s"}`;
}

/** How often the contour is passed in a direction, as a return period or else a probability; undefined if that is not known. */
export function achieved({ probability, returnPeriod }: Finding): string | undefined {
  if (probability === 0) return "never passed";
  if (returnPeriod !== undefined) return years(returnPeriod);
  return probability === undefined ? undefined : `p = ${rounded(probability, 3)}`;
}

export function required({ returnPeriod, probability }: CheckResult): string | undefined {
  if (returnPeriod !== undefined) return years(returnPeriod, 4);
  return probability === undefined ? undefined : `p = ${rounded(probability, 3)}`;
}
