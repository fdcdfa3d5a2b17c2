import type { Tail } from "@envcontour/sampling";
import type { Cone } from "./cones.js";

const LEAF_SIZE = 24;
/** Numbers per point: x, y, z (zero in 2-D) and weight. */
export const STRIDE = 4;
/** Numbers per node: the centre and half-sides of its box. */
const BOX = 6;

/** A k-d tree over a 2-D or 3-D tail, to find the few points beyond a vertex without passing over all of them. */
export class PointTree {
  readonly count: number;
  private readonly points: Float64Array;
  private readonly boxes: Float64Array;

  constructor({ dimension, coordinates, weights }: Tail) {
    this.points = new Float64Array((STRIDE * coordinates.length) / dimension);
    let count = 0;
    for (let at = 0; at < coordinates.length; at += dimension) {
      // A tail is sorted, so tied points are neighbours, and become one with their joint weight.
      let tied = at > 0;
      for (let d = 0; d < dimension; d++) tied &&= coordinates[at + d] === coordinates[at + d - dimension];
      if (!tied) count++;
      for (let d = 0; d < dimension; d++) this.points[STRIDE * (count - 1) + d] = coordinates[at + d];
      this.points[STRIDE * count - 1] += weights ? weights[at / dimension] : 1;
    }
    this.count = count;
    this.boxes = new Float64Array(BOX * 4 * (Math.ceil(this.count / LEAF_SIZE) + 1));
    this.build(1, 0, this.count);
  }

  /** Writes x − vertex and the weight of each point x with ⟨x − vertex, a⟩ > level for some edge a. Returns how many. */
  beyond(vertex: readonly number[], cone: Cone, level: number, out: Float64Array): number {
    const { points, boxes } = this;
    const [vx, vy, vz = 0] = vertex;
    const edges = flatEdges(cone);
    let written = 0;
    const visit = (node: number, from: number, to: number): void => {
      const box = BOX * node;
      let reached = false;
      for (let e = 0; e < edges.length && !reached; e += 3) {
        const center =
          (boxes[box] - vx) * edges[e] +
          (boxes[box + 1] - vy) * edges[e + 1] +
          (boxes[box + 2] - vz) * edges[e + 2];
        const extent =
          boxes[box + 3] * Math.abs(edges[e]) +
          boxes[box + 4] * Math.abs(edges[e + 1]) +
          boxes[box + 5] * Math.abs(edges[e + 2]);
        reached = center + extent > level;
      }
      if (!reached) return;
      if (to - from > LEAF_SIZE) {
        visit(2 * node, from, (from + to) >> 1);
        visit(2 * node + 1, (from + to) >> 1, to);
        return;
      }
      for (let at = STRIDE * from; at < STRIDE * to; at += STRIDE) {
        const x = points[at] - vx;
        const y = points[at + 1] - vy;
        const z = points[at + 2] - vz;
        for (let e = 0; e < edges.length; e += 3) {
          if (x * edges[e] + y * edges[e + 1] + z * edges[e + 2] <= level) continue;
          out[written++] = x;
          out[written++] = y;
          out[written++] = z;
          out[written++] = points[at + 3];
          break;
        }
      }
    };
    visit(1, 0, this.count);
    return written / STRIDE;
  }

  private build(node: number, from: number, to: number): void {
    const { points, boxes } = this;
    let widest = 0;
    for (let d = 0; d < 3; d++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = from; i < to; i++) {
        low = Math.min(low, points[STRIDE * i + d]);
        high = Math.max(high, points[STRIDE * i + d]);
      }
      boxes[BOX * node + d] = (low + high) / 2;
      boxes[BOX * node + 3 + d] = (high - low) / 2;
      if (boxes[BOX * node + 3 + d] > boxes[BOX * node + 3 + widest]) widest = d;
    }
    if (to - from <= LEAF_SIZE) return;
    const middle = (from + to) >> 1;
    this.partition(from, to - 1, middle, widest);
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
  }

  /** Hoare's selection: afterwards no point before `rank` is above one after it on this axis. */
  private partition(first: number, last: number, rank: number, axis: number): void {
    const { points } = this;
    let [low, high] = [first, last];
    while (low < high) {
      const pivot = points[STRIDE * rank + axis];
      let [i, j] = [low, high];
      while (i <= j) {
        while (points[STRIDE * i + axis] < pivot) i++;
        while (points[STRIDE * j + axis] > pivot) j--;
        if (i > j) break;
        for (let d = 0; d < STRIDE; d++) {
          const held = points[STRIDE * i + d];
          points[STRIDE * i + d] = points[STRIDE * j + d];
          points[STRIDE * j + d] = held;
        }
        i++;
        j--;
      }
      if (j < rank) low = i;
      if (rank < i) high = j;
    }
  }
}

/** The cone's edges as x, y, z triples. */
export function flatEdges(cone: Cone): number[] {
  const flat: number[] = [];
  for (const edge of cone) flat.push(edge[0], edge[1], edge.length > 2 ? edge[2] : 0);
  return flat;
}
