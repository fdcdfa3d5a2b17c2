import { type PointCloud, type Points, toCloud } from "#base";
import { requireDimension } from "./polytope.js";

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

/**
 * The support function h(u) = max ⟨x, u⟩ of the points, in each of the directions.
 *
 * @example
 * outreaches([[0, 0], [2, 1]], [[1, 0], [0, 1]]); // [2, 1]
 */
export function outreaches(points: Points, directions: Points): number[] {
  const { dimension, coordinates } = toCloud(points, "points");
  if (directions.length === 0) return [];
  requireDimension(toCloud(directions, "directions").dimension, dimension, "each direction");
  return directions.map((direction) => reach(coordinates, dimension, direction));
}

/**
 * The support function h(u) = max ⟨x, u⟩ of the points, in one direction.
 *
 * @example
 * outreach([[0, 0], [2, 1]], [1, 0]); // 2
 */
export function outreach(points: Points, direction: readonly number[]): number {
  return outreaches(points, [direction])[0];
}

/** Every certificate runs this over all vertices and directions, so up to 4-D it is written out. */
function reach(coordinates: Float64Array, dimension: number, direction: readonly number[]): number {
  const [x, y = 0, z = 0, w = 0] = direction;
  let best = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < coordinates.length; at += dimension) {
    let sum = coordinates[at] * x;
    if (dimension > 1) sum += coordinates[at + 1] * y;
    if (dimension > 2) sum += coordinates[at + 2] * z;
    if (dimension > 3) sum += coordinates[at + 3] * w;
    for (let d = 4; d < dimension; d++) sum += coordinates[at + d] * direction[d];
    if (sum > best) best = sum;
  }
  return best;
}
