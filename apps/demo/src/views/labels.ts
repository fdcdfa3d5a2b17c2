import type { Variable } from "@envcontour/plot";

/** `Hs = 7.25 m`, with the decimals that tell apart a thousandth of `span`. */
export function valueLabel({ name, unit }: Variable, value: number, span: number): string {
  const decimals = span > 0 ? Math.min(15, Math.max(0, 3 - Math.floor(Math.log10(span)))) : 3;
  return `${name} = ${value.toFixed(decimals)} ${unit}`.trim();
}
