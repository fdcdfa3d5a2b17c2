import { DAYS_PER_YEAR } from "#base";
import { rounded as toDigits } from "#text";

export { percent } from "#text";

/** A number for a message about a fit, which never deserves more than three digits. */
export function rounded(value: number): string {
  return toDigits(value, 3);
}

/** A length of time for a message, in the unit that suits it. */
export function duration(years: number): string {
  const [count, unit] = years >= 0.995 ? [years, "year"] : [years * DAYS_PER_YEAR, "day"];
  return `${rounded(count)} ${unit}${rounded(count) === "1" ? "" : "s"}`;
}
