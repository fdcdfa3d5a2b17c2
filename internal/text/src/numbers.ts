import type { Variable } from "#base";

/** A number to a few significant digits, without needless zeros or an exponent for everyday sizes. */
export function rounded(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9))
    return Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A column of numbers with one number of decimals: enough for four digits of their spread. */
export function aligned(values: readonly number[], spread: number): string[] {
  const decimals = spread > 0 ? 3 - Math.floor(Math.log10(spread)) : 3;
  return values.map((value) =>
    decimals > 12 ? rounded(value) : value.toFixed(Math.max(0, decimals)).replace(/^-(?=[0.]+$)/, ""),
  );
}

export function counted(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Two digits, and more where they keep a share just under the whole from reading as 100%. */
export function percent(share: number): string {
  return `${rounded(100 * share, share < 1 && share > 0.99 ? 4 : 2)}%`;
}

export function withUnit(value: number, { unit }: Variable, digits = 4): string {
  return `${rounded(value, digits)} ${unit}`.trim();
}

/** `20-year`. */
export function periodLabel(years: number, digits = 6): string {
  return `${rounded(years, digits)}-year`;
}
