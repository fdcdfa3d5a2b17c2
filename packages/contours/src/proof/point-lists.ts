import type { ConeStack } from "./cone-stack.js";
import { type Loops, STRIDE } from "./loops/plain.js";
import type { PointTree } from "./point-tree.js";
import { quantile } from "./weighted-quantile.js";

/**
 * A stack of lists of weighted points, measured from a vertex: each cone on the way down appends those that it still
 * has to rank. The heap holds the tree's points, six columns, and then the lists.
 */
export class PointLists {
  /** Columns of the list last projected: each point's least and greatest height over the cone, and that on its axis. */
  readonly lows: number;
  readonly highs: number;
  readonly middles: number;
  private readonly weights: number;
  /** Two columns, of the heights being ranked and their weights. */
  private readonly ranked: number;
  private readonly stride: number;
  private readonly bottom: number;
  private readonly tree: PointTree;
  private readonly loops: Loops;
  private heap: Float64Array;
  private list = 0;
  private count = 0;

  constructor(tree: PointTree, loops: Loops) {
    this.tree = tree;
    this.loops = loops;
    this.stride = tree.count + 2 - (tree.count % 2);
    this.weights = STRIDE * tree.count;
    this.lows = this.weights + this.stride;
    this.highs = this.lows + this.stride;
    this.middles = this.highs + this.stride;
    this.ranked = this.middles + this.stride;
    this.bottom = this.ranked + 2 * this.stride;
    this.heap = loops.reserve(this.bottom + STRIDE * tree.count);
    tree.writePoints(this.heap);
  }

  /** Starts the stack with the points that may have ⟨x − vertex, a⟩ > level for some edge a. Returns how many. */
  start(vertex: readonly number[], edges: Float64Array, level: number): number {
    const runs = this.tree.beyond(vertex, edges, level);
    const z = vertex.length > 2 ? vertex[2] : 0;
    let count = 0;
    for (let at = 0; at < runs.length; at += 2) {
      const length = runs[at + 1] - runs[at];
      this.loops.shift(STRIDE * runs[at], length, this.bottom + STRIDE * count, vertex[0], vertex[1], z);
      count += length;
    }
    return count;
  }

  /** Projects a list on a cone whose axis has just been found. The lists above it are lost. */
  project(cones: ConeStack, level: number, from: number, count: number): void {
    this.list = this.bottom + STRIDE * from;
    this.count = count;
    const cone = this.list + STRIDE * count;
    const end = cone + 4 + 3 * cones.size(level);
    if (end + STRIDE * count > this.heap.length) this.heap = this.loops.reserve(end + STRIDE * count);
    const { heap } = this;
    for (let d = 0; d < 4; d++) heap[cone + d] = cones.axis[d];
    for (let to = cone + 4, at = cones.start(level); to < end; ) heap[to++] = cones.edges[at++];
    this.loops.project(this.list, count, cone, end, this.weights, this.stride);
  }

  weightAbove(heights: number, floor: number): number {
    return this.loops.weightAbove(heights, this.weights, this.count, floor);
  }

  /** The least height with at most `budget` of the weight above it, kept from `floor` to `ceiling`. */
  quantileBetween(heights: number, floor: number, ceiling: number, budget: number): number {
    if (ceiling <= floor || this.weightAbove(heights, floor) <= budget) return floor;
    const left = budget - this.weightAbove(heights, ceiling);
    if (left < 0) return ceiling;
    const { ranked, stride } = this;
    const count = this.loops.gather(heights, this.weights, this.count, floor, ceiling, ranked, stride);
    return quantile(this.heap, ranked, ranked + stride, count, left);
  }

  /** Appends to the list those of its points that may lie above `floor` and not above `ceiling`. Returns how many. */
  appendBetween(floor: number, ceiling: number): number {
    return this.loops.append(this.list, this.count, this.lows, this.highs, floor, ceiling);
  }
}
