import { dot, farthest, type Points, toCloud } from "#base";
import { FarthestPoints } from "#tree";
import { requireDimension } from "./polytope.js";

/** A tree repays its building from this many directions. */
const TREE_FROM = 30;

/**
 * The support function h(u) = max ⟨x, u⟩ of the points, in each of the directions.
 *
 * @example
 * outreaches([[0, 0], [2, 1]], [[1, 0], [0, 1]]); // [2, 1]
 */
export function outreaches(points: Points, directions: Points): number[] {
  const cloud = toCloud(points, "points");
  if (directions.length === 0) return [];
  const along = toCloud(directions, "directions");
  requireDimension(along.dimension, cloud.dimension, "each direction");
  return directions.length >= TREE_FROM
    ? new FarthestPoints(cloud).outreaches(directions)
    : directions.map((direction) => dot(points[farthest(cloud, direction)], direction));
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
