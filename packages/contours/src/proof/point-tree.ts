import type { Tail } from "@envcontour/sampling";
import { buildTree, type PointTree as Tree } from "#tree";

const LEAF_SIZE = 24;
/** Numbers per point: x, y, z (zero in 2-D) and weight. */
export const STRIDE = 4;
/** A k-d tree over a 2-D or 3-D tail, to find the few points beyond a vertex without passing over all of them. */
export class PointTree {
  readonly count: number;
  private readonly tree: Tree;

  constructor({ dimension, coordinates, weights }: Tail) {
    const points = new Float64Array((3 * coordinates.length) / dimension);
    const joint = new Float64Array(coordinates.length / dimension);
    let count = 0;
    for (let at = 0; at < coordinates.length; at += dimension) {
      // A tail is sorted, so tied points are neighbours, and become one with their joint weight.
      let tied = at > 0;
      for (let d = 0; d < dimension; d++) tied &&= coordinates[at + d] === coordinates[at + d - dimension];
      if (!tied) count++;
      for (let d = 0; d < dimension; d++) points[3 * (count - 1) + d] = coordinates[at + d];
      joint[count - 1] += weights ? weights[at / dimension] : 1;
    }
    this.count = count;
    this.tree = buildTree(
      { dimension: 3, coordinates: points },
      joint.subarray(0, count),
      Float64Array.of(1, 1, 1),
      LEAF_SIZE,
    );
  }

  /** Writes x − vertex and the weight of each point x with ⟨x − vertex, a⟩ > level for some edge a. Returns how many. */
  beyond(vertex: readonly number[], edges: Float64Array, level: number, out: Float64Array): number {
    const { coordinates, weights, boxes, skip, start, nodeCount } = this.tree;
    const vx = vertex[0];
    const vy = vertex[1];
    const vz = vertex.length > 2 ? vertex[2] : 0;
    let written = 0;
    for (let node = 0; node < nodeCount; ) {
      const box = 6 * node;
      let reached = false;
      for (let e = 0; e < edges.length && !reached; e += 3) {
        reached =
          (boxes[box + (edges[e] > 0 ? 3 : 0)] - vx) * edges[e] +
            (boxes[box + (edges[e + 1] > 0 ? 4 : 1)] - vy) * edges[e + 1] +
            (boxes[box + (edges[e + 2] > 0 ? 5 : 2)] - vz) * edges[e + 2] >
          level;
      }
      if (!reached) {
        node = skip[node];
        continue;
      }
      // A node's own points end where the next node's begin, so only a leaf has any.
      for (let point = start[node]; point < start[node + 1]; point++) {
        const x = coordinates[3 * point] - vx;
        const y = coordinates[3 * point + 1] - vy;
        const z = coordinates[3 * point + 2] - vz;
        let isBeyond = 0;
        for (let e = 0; e < edges.length; e += 3)
          isBeyond |= +(x * edges[e] + y * edges[e + 1] + z * edges[e + 2] > level);
        out[written] = x;
        out[written + 1] = y;
        out[written + 2] = z;
        out[written + 3] = weights[point];
        written += STRIDE * isBeyond;
      }
      node++;
    }
    return written / STRIDE;
  }
}
