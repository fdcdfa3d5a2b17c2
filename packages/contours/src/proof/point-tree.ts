import type { Tail } from "@envcontour/sampling";
import { buildTree, type PointTree as Tree } from "#tree";
import { STRIDE } from "./loops/plain.js";

const LEAF_SIZE = 64;

/** A k-d tree over a 2-D or 3-D tail, to find the few points beyond a vertex without passing over all of them. */
export class PointTree {
  readonly count: number;
  private readonly tree: Tree;
  private readonly runs: Int32Array;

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
    this.runs = new Int32Array(this.tree.nodeCount + 1);
  }

  /** Writes the points in the tree's order, each with its weight. */
  writePoints(out: Float64Array): void {
    const { coordinates, weights } = this.tree;
    for (let point = 0; point < this.count; point++) {
      for (let d = 0; d < 3; d++) out[STRIDE * point + d] = coordinates[3 * point + d];
      out[STRIDE * point + 3] = weights[point];
    }
  }

  /** The starts and ends of runs of points that hold every x with ⟨x − vertex, a⟩ > level for some edge a. */
  beyond(vertex: readonly number[], edges: Float64Array, level: number): Int32Array {
    const { runs } = this;
    const { boxes, skip, start, nodeCount } = this.tree;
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
      if (start[node] < start[node + 1]) {
        if (written > 0 && runs[written - 1] === start[node]) written--;
        else runs[written++] = start[node];
        runs[written++] = start[node + 1];
      }
      node++;
    }
    return runs.subarray(0, written);
  }
}
