import type { PointCloud, Points } from "#base";
import { buildTree, type PointTree } from "./tree.js";

const LEAF_SIZE = 16;
/** The loops write out this many coordinates. Points with fewer are padded with zeros. */
const WIDTH = 4;

/**
 * Finds how far some points reach in many directions, skipping each box of points that cannot beat the best so far.
 * Rounding is monotone, so the same sum at a box's corner bounds its points' exactly, and the result is that of trying
 * them all.
 */
export class FarthestPoints {
  private readonly tree: PointTree;
  /** Directions mostly come in order, so the last one's farthest point is a good start. */
  private best = 0;

  constructor({ dimension, coordinates }: PointCloud) {
    const count = coordinates.length / dimension;
    const width = Math.max(WIDTH, dimension);
    const padded = new Float64Array(width * count);
    for (let at = 0, row = 0; at < coordinates.length; row += width)
      for (let d = 0; d < dimension; d++) padded[row + d] = coordinates[at++];
    const metric = new Float64Array(width).fill(1);
    this.tree = buildTree(
      { dimension: width, coordinates: padded },
      new Float64Array(count),
      metric,
      LEAF_SIZE,
    );
  }

  /** The largest ⟨x, u⟩ for each direction u. */
  outreaches(directions: Points): number[] {
    const reaches: number[] = [];
    for (let i = 0; i < directions.length; i++) reaches.push(this.outreach(directions[i]));
    return reaches;
  }

  private outreach(direction: readonly number[]): number {
    const { dimension, coordinates, boxes, skip, start, nodeCount } = this.tree;
    const x = direction[0];
    const y = direction.length > 1 ? direction[1] : 0;
    const z = direction.length > 2 ? direction[2] : 0;
    const w = direction.length > 3 ? direction[3] : 0;
    const farX = x > 0 ? dimension : 0;
    const farY = y > 0 ? dimension + 1 : 1;
    const farZ = z > 0 ? dimension + 2 : 2;
    const farW = w > 0 ? dimension + 3 : 3;
    let found = this.best;
    let reach = 0;
    for (let d = 0; d < direction.length; d++) reach += coordinates[found + d] * direction[d];
    for (let node = 0; node < nodeCount; ) {
      const box = 2 * dimension * node;
      let bound =
        boxes[box + farX] * x + boxes[box + farY] * y + boxes[box + farZ] * z + boxes[box + farW] * w;
      for (let d = WIDTH; d < dimension; d++)
        bound += boxes[box + d + (direction[d] > 0 ? dimension : 0)] * direction[d];
      if (bound <= reach) {
        node = skip[node];
        continue;
      }
      for (let at = dimension * start[node], end = dimension * start[++node]; at < end; at += dimension) {
        let sum =
          coordinates[at] * x + coordinates[at + 1] * y + coordinates[at + 2] * z + coordinates[at + 3] * w;
        for (let d = WIDTH; d < dimension; d++) sum += coordinates[at + d] * direction[d];
        if (sum <= reach) continue;
        reach = sum;
        found = at;
      }
    }
    this.best = found;
    return reach;
  }
}
