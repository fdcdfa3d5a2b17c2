import { columnMoments, EnvcontourError, type PointCloud } from "#base";

export function checkFinite({ dimension, coordinates }: PointCloud): void {
  // That loop is compiled already, and this one would not be.
  if (Number.isFinite(columnMoments({ dimension: 1, coordinates }, 0).mean)) return;
  for (let at = 0; at < coordinates.length; at++) {
    if (!Number.isFinite(coordinates[at])) {
      throw new EnvcontourError(
        "invalid-data",
        `Row ${Math.floor(at / dimension) + 1}, column ${(at % dimension) + 1} of the record holds ${coordinates[at]}. Remove the row or give a finite number.`,
      );
    }
  }
}

/** A copy of one variable's values. */
export function column({ dimension, coordinates }: PointCloud, variable: number): Float64Array {
  const values = new Float64Array(coordinates.length / dimension);
  for (let row = 0; row < values.length; row++) values[row] = coordinates[row * dimension + variable];
  return values;
}

/** The value at a fractional, zero-based position of a sorted list, by linear interpolation. */
export function valueAtPosition(sorted: ArrayLike<number>, position: number): number {
  const below = Math.floor(position);
  const share = position - below;
  return share === 0 ? sorted[below] : sorted[below] + share * (sorted[below + 1] - sorted[below]);
}
