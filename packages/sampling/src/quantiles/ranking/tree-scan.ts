import type { PointTree } from "#tree";

/**
 * Projects a tree on one direction at a time. Every projection is summed in the order of the coordinates.
 * Rounding is monotone, so the same sum at a box's corner bounds its points' computed projections exactly.
 */
export class TreeScan {
  /** What the last `slab` found beyond its upper level. */
  readonly weightBeyond = new Float64Array(1);
  /** The projections that it found between its levels, each with its weight and a point that has it. */
  readonly values: Float64Array;
  readonly valueWeights: Float64Array;
  readonly valuePoints: Int32Array;
  readonly direction: Float64Array;
  /** Where in a box to find each coordinate of its furthest corner, and of its nearest. */
  private readonly far: Int32Array;
  private readonly near: Int32Array;

  constructor(readonly tree: PointTree) {
    this.values = new Float64Array(tree.weights.length);
    this.valueWeights = new Float64Array(tree.weights.length);
    this.valuePoints = new Int32Array(tree.weights.length);
    this.direction = new Float64Array(Math.max(3, tree.dimension));
    this.far = new Int32Array(tree.dimension);
    this.near = new Int32Array(tree.dimension);
  }

  aim(directions: Float64Array, index: number): void {
    const { dimension } = this.tree;
    for (let d = 0; d < dimension; d++) {
      const component = directions[index * dimension + d];
      this.direction[d] = component;
      this.far[d] = component > 0 ? dimension + d : d;
      this.near[d] = component > 0 ? d : dimension + d;
    }
  }

  private corner(node: number, offsets: Int32Array): number {
    const { boxes, dimension } = this.tree;
    const direction = this.direction;
    const at = 2 * dimension * node;
    let sum = 0;
    for (let d = 0; d < dimension; d++) sum += boxes[at + offsets[d]] * direction[d];
    return sum;
  }

  /** Weighs the points beyond `high`, lists those from `low` to `high`, and returns the list's length. */
  slab(low: number, high: number): number {
    const { dimension, coordinates, weights, nodeCount, skip, start, boxes, nodeWeight } = this.tree;
    const { direction, far, near, values, valueWeights, valuePoints, weightBeyond } = this;
    const u0 = direction[0];
    const u1 = direction[1];
    const u2 = direction[2];
    // With fewer than three variables the spare terms are zero, and read the last coordinate again.
    const second = Math.min(1, dimension - 1);
    const third = Math.min(2, dimension - 1);
    const far0 = far[0];
    const far1 = far[second];
    const far2 = far[third];
    const near0 = near[0];
    const near1 = near[second];
    const near2 = near[third];
    // Kept up to date inside the loop: code after a long first loop would be compiled blind, again and again.
    weightBeyond[0] = 0;
    let count = 0;
    for (let node = 0; node < nodeCount; ) {
      const next = skip[node];
      const box = Math.imul(node, dimension << 1);
      let greatest =
        boxes[(box + far0) | 0] * u0 + boxes[(box + far1) | 0] * u1 + boxes[(box + far2) | 0] * u2;
      for (let d = 3; d < dimension; d++) greatest += boxes[box + far[d]] * direction[d];
      if (greatest < low) {
        node = next;
        continue;
      }
      let least =
        boxes[(box + near0) | 0] * u0 + boxes[(box + near1) | 0] * u1 + boxes[(box + near2) | 0] * u2;
      for (let d = 3; d < dimension; d++) least += boxes[box + near[d]] * direction[d];
      if (least > high) {
        weightBeyond[0] += nodeWeight[node];
      } else if (least === greatest) {
        values[count] = least;
        valueWeights[count] = nodeWeight[node];
        valuePoints[count++] = start[node];
      } else if (next > node + 1) {
        node++;
        continue;
      } else {
        let beyond = 0;
        for (let i = start[node], end = start[next]; i < end; i++) {
          const at = Math.imul(i, dimension);
          let sum =
            coordinates[at] * u0 + coordinates[(at + second) | 0] * u1 + coordinates[(at + third) | 0] * u2;
          for (let d = 3; d < dimension; d++) sum += coordinates[at + d] * direction[d];
          // Without a branch, since either outcome is likely in a leaf that the level cuts.
          const isBeyond = +(sum > high);
          beyond += weights[i] * isBeyond;
          if (+(sum >= low) !== isBeyond) {
            values[count] = sum;
            valueWeights[count] = weights[i];
            valuePoints[count++] = i;
          }
        }
        weightBeyond[0] += beyond;
      }
      node = next;
    }
    return count;
  }

  /** Marks the points at or beyond `level`. `finished` remembers the nodes that have no other points. */
  mark(level: number, marked: Uint8Array, finished: Uint8Array): void {
    const { dimension, coordinates, nodeCount, skip, start } = this.tree;
    const { direction, far, near } = this;
    for (let node = 0; node < nodeCount; ) {
      const next = skip[node];
      if (finished[node] === 1 || this.corner(node, far) < level) {
        node = next;
      } else if (this.corner(node, near) >= level) {
        marked.fill(1, start[node], start[next]);
        finished[node] = 1;
        node = next;
      } else if (next > node + 1) {
        finished[node] = finished[node + 1] & finished[skip[node + 1]];
        node++;
      } else {
        let all = 1;
        for (let i = start[node], end = start[next]; i < end; i++) {
          if (marked[i] === 1) continue;
          let sum = 0;
          for (let d = 0; d < dimension; d++) sum += coordinates[i * dimension + d] * direction[d];
          if (sum >= level) marked[i] = 1;
          else all = 0;
        }
        finished[node++] = all;
      }
    }
  }
}
