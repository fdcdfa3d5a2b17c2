/** A number for a message: three significant digits, without trailing zeros. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** A share for a message, which never rounds a part to none or to all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return "under 1%";
  if (share < 1 && share > 0.99) return "over 99%";
  return `${Math.round(100 * share)}%`;
}

/** A length of time for a message, in the unit that suits it. */
export function duration(years: number): string {
  const [count, unit] = years >= 0.995 ? [years, "year"] : [years * 365.25, "day"];
  return `${rounded(count)} ${unit}${rounded(count) === "1" ? "" : "s"}`;
}
