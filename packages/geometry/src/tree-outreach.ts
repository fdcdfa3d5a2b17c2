import type { PointCloud } from "#base";
import { buildTree, type PointTree } from "#tree";

const LEAF_SIZE = 16;

/**
 * The outreaches of many points in 3-D, skipping each box of points that cannot beat the best so far. Rounding is
 * monotone, so the same sum at a box's corner bounds its points' exactly, and the result is that of trying them all.
 * Reorders the points.
 */
export function treeOutreaches(points: PointCloud, directions: Float64Array): number[] {
  const weights = new Float64Array(points.coordinates.length / 3);
  const tree = buildTree(points, weights, Float64Array.of(1, 1, 1), LEAF_SIZE);
  const { coordinates } = tree;
  const reaches: number[] = [];
  // Directions mostly come in order, so the last one's farthest point is a good start.
  for (let at = 0, best = 0; at < directions.length; at += 3) {
    best = farthestInTree(tree, directions, at, best);
    reaches.push(
      coordinates[best] * directions[at] +
        coordinates[best + 1] * directions[at + 1] +
        coordinates[best + 2] * directions[at + 2],
    );
  }
  return reaches;
}

/** Points and directions are given by the place of their first coordinate. */
function farthestInTree(tree: PointTree, directions: Float64Array, direction: number, guess: number): number {
  const { coordinates, boxes, skip, start, nodeCount } = tree;
  const x = directions[direction];
  const y = directions[direction + 1];
  const z = directions[direction + 2];
  const farX = x > 0 ? 3 : 0;
  const farY = y > 0 ? 4 : 1;
  const farZ = z > 0 ? 5 : 2;
  let found = guess;
  let best = coordinates[guess] * x + coordinates[guess + 1] * y + coordinates[guess + 2] * z;
  for (let node = 0; node < nodeCount; ) {
    if (boxes[6 * node + farX] * x + boxes[6 * node + farY] * y + boxes[6 * node + farZ] * z <= best) {
      node = skip[node];
      continue;
    }
    for (let at = 3 * start[node], end = 3 * start[++node]; at < end; at += 3) {
      const sum = coordinates[at] * x + coordinates[at + 1] * y + coordinates[at + 2] * z;
      if (sum <= best) continue;
      best = sum;
      found = at;
    }
  }
  return found;
}
