/** Numbers per point of a list: x, y, z (zero in 2-D) and weight. */
export const STRIDE = 4;

/** The proof's inner loops, over one heap of numbers. Lists, columns and cones are given by where they start in it. */
export interface Loops {
  /** The heap, made at least this long. Earlier views of it may be void. */
  reserve(length: number): Float64Array;
  /**
   * Fills four columns, `stride` apart and longer than `count`: each point's weight, its least and its greatest height
   * over the cone, and its height along the axis. A cone is its axis, its cosine, then its edges.
   */
  project(list: number, count: number, cone: number, coneEnd: number, columns: number, stride: number): void;
  weightAbove(heights: number, weights: number, count: number, floor: number): number;
  /** Copies the heights above `floor` and up to `ceiling`, and their weights, to two columns. Returns how many. */
  gather(
    heights: number,
    weights: number,
    count: number,
    floor: number,
    ceiling: number,
    to: number,
    stride: number,
  ): number;
  /** Appends to a list its points that may lie above `floor` and not above `ceiling`. Returns how many. */
  append(list: number, count: number, lows: number, highs: number, floor: number, ceiling: number): number;
  /** Copies points, less (x, y, z). */
  shift(from: number, count: number, to: number, x: number, y: number, z: number): void;
}

/** For runtimes without WebAssembly SIMD, and as the oracle of simd.as: the two agree to the last bit. */
export function plainLoops(): Loops {
  let heap = new Float64Array(0);
  const height = (point: number, vector: number): number =>
    heap[point] * heap[vector] + heap[point + 1] * heap[vector + 1] + heap[point + 2] * heap[vector + 2];
  return {
    reserve(length) {
      if (length <= heap.length) return heap;
      const before = heap;
      heap = new Float64Array(Math.max(length, 2 * before.length));
      heap.set(before);
      return heap;
    },
    project(list, count, cone, coneEnd, columns, stride) {
      const stretch = 1 / heap[cone + 3];
      for (let i = 0, at = list; i < count; i++, at += STRIDE) {
        let low = Infinity;
        let high = -Infinity;
        for (let edge = cone + 4; edge < coneEnd; edge += 3) {
          const value = height(at, edge);
          if (value < low) low = value;
          if (value > high) high = value;
        }
        heap[columns + i] = heap[at + 3];
        heap[columns + stride + i] = low;
        heap[columns + 2 * stride + i] = high * stretch;
        heap[columns + 3 * stride + i] = height(at, cone);
      }
    },
    weightAbove(heights, weights, count, floor) {
      // Summed apart, as the two lanes are.
      let even = 0;
      let odd = 0;
      for (let i = 0; i < count; i += 2) if (heap[heights + i] > floor) even += heap[weights + i];
      for (let i = 1; i < count; i += 2) if (heap[heights + i] > floor) odd += heap[weights + i];
      return even + odd;
    },
    gather(heights, weights, count, floor, ceiling, to, stride) {
      let kept = 0;
      for (let i = 0; i < count; i++) {
        if (heap[heights + i] <= floor || heap[heights + i] > ceiling) continue;
        heap[to + kept] = heap[heights + i];
        heap[to + stride + kept++] = heap[weights + i];
      }
      return kept;
    },
    append(list, count, lows, highs, floor, ceiling) {
      let kept = 0;
      for (let i = 0; i < count; i++) {
        if (heap[highs + i] <= floor || heap[lows + i] > ceiling) continue;
        for (let d = 0; d < STRIDE; d++)
          heap[list + STRIDE * (count + kept) + d] = heap[list + STRIDE * i + d];
        kept++;
      }
      return kept;
    },
    shift(from, count, to, x, y, z) {
      for (let at = 0; at < STRIDE * count; at += STRIDE) {
        heap[to + at] = heap[from + at] - x;
        heap[to + at + 1] = heap[from + at + 1] - y;
        heap[to + at + 2] = heap[from + at + 2] - z;
        heap[to + at + 3] = heap[from + at + 3];
      }
    },
  };
}
