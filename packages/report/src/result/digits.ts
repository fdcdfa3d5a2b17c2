import type { Result } from "@envcontour/contours";
import { coordinateRange } from "#base";
import { rounded } from "#text";

/** Writes a value of the variable with some position, or a dash for none. */
export type Digits = (value: number | undefined, axis: number) => string;

/** Each variable to one number of decimals: centimetres for a wave height, and likewise for other sizes. */
export function digitsOf({ variables, contours, returnValues = [] }: Result): Digits {
  const all =
    variables.length > 1
      ? contours.flatMap(({ vertices }) => vertices)
      : [[0], ...returnValues.map(({ value }) => [value])];
  const decimals = variables.map((_, axis) => {
    const { low, high } = coordinateRange(all, axis);
    const size = Math.floor(Math.log10(high - low > 0 ? high - low : Math.abs(high) || 1));
    return size === 1 || !Number.isFinite(size) ? 2 : Math.max(0, size > 1 ? 3 - size : 2 - size);
  });
  return (value, axis) => {
    if (value === undefined || !Number.isFinite(value)) return "-";
    return decimals[axis] > 10 || Math.abs(value) > 1e15
      ? rounded(value)
      : value.toFixed(decimals[axis]).replace(/^-(?=[0.]+$)/, "");
  };
}
