import { dot, farthest, type PointCloud, type Points, toCloud } from "#base";
import { requireDimension } from "./polytope.js";
import { treeOutreaches } from "./tree-outreach.js";

/** Every certificate takes all vertices in all directions, so that loop is written out for these two widths. */
const [NARROW, WIDE] = [4, 6];
/** In 3-D, a tree repays its building from this many points and this many directions. */
const TREE_FROM = 200;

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
  if (cloud.dimension === 3 && Math.min(points.length, directions.length) >= TREE_FROM)
    return treeOutreaches(cloud, along.coordinates);
  if (cloud.dimension > WIDE)
    return directions.map((direction) => dot(points[farthest(cloud, direction)], direction));
  const [width, reach] = cloud.dimension > NARROW ? [WIDE, wideReach] : [NARROW, narrowReach];
  const [corners, vectors] = [padded(cloud, width), padded(along, width)];
  return directions.map((_, i) => reach(corners, vectors, width * i));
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

function padded({ dimension, coordinates }: PointCloud, width: number): Float64Array {
  const rows = new Float64Array((width * coordinates.length) / dimension);
  for (let at = 0, row = 0; at < coordinates.length; row += width) {
    for (let d = 0; d < dimension; d++) rows[row + d] = coordinates[at++];
  }
  return rows;
}

function narrowReach(corners: Float64Array, vectors: Float64Array, start: number): number {
  const x = vectors[start];
  const y = vectors[start + 1];
  const z = vectors[start + 2];
  const w = vectors[start + 3];
  let best = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < corners.length; at += NARROW) {
    const sum = corners[at] * x + corners[at + 1] * y + corners[at + 2] * z + corners[at + 3] * w;
    if (sum > best) best = sum;
  }
  return best;
}

function wideReach(corners: Float64Array, vectors: Float64Array, start: number): number {
  const [a, b, c, d, e, f] = vectors.subarray(start, start + WIDE);
  let best = Number.NEGATIVE_INFINITY;
  for (let at = 0; at < corners.length; at += WIDE) {
    const first = corners[at] * a + corners[at + 1] * b + corners[at + 2] * c;
    const sum = first + corners[at + 3] * d + corners[at + 4] * e + corners[at + 5] * f;
    if (sum > best) best = sum;
  }
  return best;
}
