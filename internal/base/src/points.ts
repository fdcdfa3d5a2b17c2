import { EnvcontourError, refuse } from "./errors.js";

/** Points or directions as plain rows: `[[x, y], …]`. */
export type Points = readonly (readonly number[])[];

/** Many points in one flat array: coordinate `d` of point `i` is `coordinates[i * dimension + d]`. */
export interface PointCloud {
  readonly dimension: number;
  readonly coordinates: Float64Array;
}

/** Flattens rows, refusing an empty list, ragged rows and non-finite numbers. A cloud passes unread. */
export function toCloud(points: Points | PointCloud, what: string): PointCloud {
  if ("coordinates" in points) {
    const { dimension, coordinates } = points;
    if (!Number.isInteger(dimension) || dimension < 1 || coordinates.length % dimension !== 0) {
      refuse(`The ${what} hold ${coordinates.length} numbers, which do not make rows of ${dimension}.`);
    }
    return points;
  }
  const dimension = points[0]?.length ?? 0;
  if (dimension === 0) refuse(`No ${what} were given.`);
  const coordinates = new Float64Array(points.length * dimension);
  for (let i = 0; i < points.length; i++) {
    const row = points[i];
    if (row.length !== dimension) {
      refuse(`Row ${i + 1} of the ${what} has ${row.length} numbers, but the first has ${dimension}.`);
    }
    for (let d = 0; d < dimension; d++) {
      if (!Number.isFinite(row[d])) {
        throw new EnvcontourError(
          "invalid-data",
          `Row ${i + 1} of the ${what} holds ${row[d]}. Remove the row or give a finite number.`,
        );
      }
      coordinates[i * dimension + d] = row[d];
    }
  }
  return { dimension, coordinates };
}

/** The plain rows of a cloud. */
export function toRows({ dimension, coordinates }: PointCloud): number[][] {
  const rows: number[][] = [];
  for (let at = 0; at < coordinates.length; at += dimension) {
    const row: number[] = [];
    for (let d = 0; d < dimension; d++) row.push(coordinates[at + d]);
    rows.push(row);
  }
  return rows;
}

/** The inner product of two vectors of one length. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let d = 0; d < a.length; d++) sum += a[d] * b[d];
  return sum;
}

/** The vector scaled to length one. */
export function normalize(vector: readonly number[]): number[] {
  const squared = dot(vector, vector);
  // Math.hypot is slow, and needed only where the squares leave the range of a double.
  const length = squared > 1e-290 && squared < 1e290 ? Math.sqrt(squared) : Math.hypot(...vector);
  return vector.map((value) => value / length);
}

/** The mean of the points. */
export function centroid(points: Points): number[] {
  return points[0].map((_, d) => points.reduce((sum, point) => sum + point[d], 0) / points.length);
}

/** The lowest and the highest value of one coordinate. */
export function coordinateRange(points: Points, axis: number): { low: number; high: number } {
  return {
    low: points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    high: points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  };
}

/** Plus and minus each axis. */
export function halfAxes(dimension: number): number[][] {
  return Array.from({ length: 2 * dimension }, (_, side) =>
    Array.from({ length: dimension }, (_, d) => (d !== side >> 1 ? 0 : side & 1 ? -1 : 1)),
  );
}

/** About `count` round numbers strictly inside the range of one coordinate of some points. */
export function roundValues(points: readonly (readonly number[])[], axis: number, count: number): number[] {
  const { low, high } = coordinateRange(points, axis);
  if (!(high - low > 1e-9 * Math.abs(high))) return [];
  const decade = 10 ** Math.floor(Math.log10((high - low) / (count + 1)));
  const step = decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= count + 1) ?? 10);
  const values: number[] = [];
  for (let i = Math.floor(low / step) + 1; i * step < high; i++)
    values.push(Number((i * step).toPrecision(12)));
  return values;
}

/** The index of the point that reaches farthest in a direction; the first on a tie. */
export function farthest({ dimension, coordinates }: PointCloud, direction: ArrayLike<number>): number {
  let best = Number.NEGATIVE_INFINITY;
  let found = 0;
  for (let at = 0; at < coordinates.length; at += dimension) {
    let sum = 0;
    for (let d = 0; d < dimension; d++) sum += coordinates[at + d] * direction[d];
    if (sum > best) {
      best = sum;
      found = at;
    }
  }
  return found / dimension;
}

/** The point at a share of the way from one point to another. */
export function between(from: readonly number[], to: readonly number[], share: number): number[] {
  return from.map((value, d) => value + share * (to[d] - value));
}
