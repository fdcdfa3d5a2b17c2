/** Σ values · B[indices] ≤ upper. The largest value is about 1. */
export interface Row {
  readonly indices: readonly number[];
  readonly values: readonly number[];
  readonly upper: number;
}

/** In radii of the problem's ball. A row is generated if it is violated by more; solvers hold rows to 1e-10. */
export const ROW_TOLERANCE = 1e-9;
/** Values count as equal when they round alike to this. */
const SAME_VALUE = 1e-8;

/** A 52-bit hash, the same for rows that differ only by rounding or by the order of their terms. */
export function rowKey({ indices, values, upper }: Row): number {
  let low = Math.round(upper / ROW_TOLERANCE) | 0;
  let high = 0;
  for (let k = 0; k < indices.length; k++) {
    const value = Math.round(values[k] / SAME_VALUE);
    low += scrambled(scrambled(indices[k]) + value);
    high += scrambled(scrambled(value) + indices[k]);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

function scrambled(whole: number): number {
  const product = Math.imul(whole ^ (whole >>> 15), 0x2c1b3c6d);
  return Math.imul(product ^ (product >>> 13), 0x297a2d39);
}

/** By how much the offsets violate a row; negative where it is slack. */
export function excess({ indices, values, upper }: Row, offsets: Float64Array): number {
  let sum = -upper;
  for (let k = 0; k < indices.length; k++) sum += values[k] * offsets[indices[k]];
  return sum;
}
