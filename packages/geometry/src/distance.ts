import { dot, farthest, type PointCloud, type Points, toCloud } from "#base";
import { measure, requireDimension } from "./polytope.js";

/** Wolfe's method ends in finitely many steps; this only stops a loop that rounding keeps alive. */
const STEP_LIMIT = 1000;
/** Progress below this share of the points' distance is rounding. */
const STALL = 1e-14;

/** The distance from a point to a cloud's hull, or any value up to `enough` once it is known to be no larger. */
export function hullDistance(cloud: PointCloud, point: ArrayLike<number>, enough = 0): number {
  return Math.hypot(...wayToHull(cloud, point, enough));
}

/** The shortest vector from a point to the convex hull of a cloud, by Wolfe's nearest-point method (1976). */
function wayToHull(cloud: PointCloud, point: ArrayLike<number>, enough: number): number[] {
  const { dimension, coordinates } = cloud;
  const relative = (index: number): number[] => {
    const row: number[] = [];
    for (let d = 0; d < dimension; d++) row.push(coordinates[index * dimension + d] - point[d]);
    return row;
  };
  let corral = [relative(0)];
  let weights = [1];
  let nearest = corral[0];
  let distance = Math.hypot(...nearest);
  for (let step = 0; step < STEP_LIMIT && distance > enough && corral.length <= dimension; step++) {
    const next = relative(farthest(cloud, nearest.map(negate)));
    if (distance - dot(next, nearest) / distance <= STALL * Math.hypot(...next)) break;
    corral.push(next);
    weights.push(0);
    const before = nearest;
    for (;;) {
      const affine = nearestInAffineHull(corral);
      if (!affine) return before;
      let share = 1;
      let leaving = -1;
      affine.weights.forEach((target, j) => {
        if (target < 0 && weights[j] / (weights[j] - target) <= share) {
          share = weights[j] / (weights[j] - target);
          leaving = j;
        }
      });
      weights = weights.map((weight, j) => weight + share * (affine.weights[j] - weight));
      if (leaving < 0) {
        nearest = affine.point;
        break;
      }
      corral = corral.filter((_, j) => j !== leaving);
      weights = weights.filter((_, j) => j !== leaving);
    }
    const reached = Math.hypot(...nearest);
    if (reached > distance * (1 + STALL)) return before;
    distance = reached;
  }
  return nearest;
}

/**
 * For each point, the nearest point of the vertices' convex hull: itself, if it lies inside.
 *
 * @example
 * nearestPoints([[0, 0], [2, 0], [0, 2]], [[2, 2]]); // [[1, 1]]
 */
export function nearestPoints(vertices: Points, points: Points): number[][] {
  const cloud = toCloud(vertices, "vertices");
  if (points.length > 0) requireDimension(toCloud(points, "points").dimension, cloud.dimension, "each point");
  const { resolution } = measure(cloud);
  return points.map((point) => {
    const way = wayToHull(cloud, point, resolution);
    return Math.hypot(...way) <= resolution ? [...point] : way.map((step, d) => point[d] + step);
  });
}

function negate(value: number): number {
  return -value;
}

/** The point of the affine hull nearest the origin, and its weights; undefined for dependent points. */
function nearestInAffineHull(points: number[][]): { point: number[]; weights: number[] } | undefined {
  const axes: number[][] = [];
  const triangle: number[][] = [];
  // Orthogonalising twice keeps a tiny remainder perpendicular to the axes.
  const reduce = (vector: number[]): number[] => {
    const parts = axes.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      axes.forEach((axis, j) => {
        const part = dot(axis, vector);
        parts[j] += part;
        for (let d = 0; d < vector.length; d++) vector[d] -= part * axis[d];
      });
    }
    return parts;
  };
  for (const other of points.slice(1)) {
    const edge = other.map((value, d) => value - points[0][d]);
    const parts = reduce(edge);
    const length = Math.hypot(...edge);
    if (!(length > 0)) return undefined;
    axes.push(edge.map((value) => value / length));
    triangle.push([...parts, length]);
  }
  const point = [...points[0]];
  const weights = reduce(point).map(negate);
  for (let j = axes.length - 1; j >= 0; j--) {
    weights[j] /= triangle[j][j];
    for (let i = 0; i < j; i++) weights[i] -= triangle[j][i] * weights[j];
  }
  return { point, weights: [1 - weights.reduce((sum, weight) => sum + weight, 0), ...weights] };
}

/**
 * Whether a point lies in the convex hull of the vertices, or within `tolerance` of it.
 * The default tolerance covers rounding only.
 *
 * @example
 * contains([[0, 0], [2, 0], [0, 2]], [1, 1]); // true
 */
export function contains(
  vertices: Points,
  point: readonly number[],
  options: { readonly tolerance?: number } = {},
): boolean {
  if (vertices.length === 0) return false;
  const cloud = toCloud(vertices, "vertices");
  requireDimension(toCloud([point], "point").dimension, cloud.dimension, "the point");
  const tolerance = (options.tolerance ?? 0) + measure(cloud).resolution;
  return hullDistance(cloud, point, tolerance) <= tolerance;
}

/**
 * The Hausdorff distance between the convex hulls of two point sets, exact up to rounding:
 * distance to a convex set is convex, so it is largest at a vertex.
 *
 * @example
 * hausdorffDistance([[0, 0], [2, 0]], [[1, 0]]); // 1
 */
export function hausdorffDistance(first: Points, second: Points): number {
  const one = toCloud(first, "first set's points");
  const other = toCloud(second, "second set's points");
  requireDimension(other.dimension, one.dimension, "the second set");
  let largest = 0;
  for (const point of first) largest = Math.max(largest, hullDistance(other, point, largest));
  for (const point of second) largest = Math.max(largest, hullDistance(one, point, largest));
  return largest;
}
