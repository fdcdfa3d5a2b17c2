import type { ConeStack } from "./cone-stack.js";
import { STRIDE } from "./point-tree.js";
import { quantile } from "./weighted-quantile.js";

/**
 * A stack of lists of weighted points: each cone on the way down appends those that it still has to rank. The loops
 * multiply by comparisons in place of branching on them, since a branch would be mispredicted half the time.
 */
export class PointLists {
  points: Float64Array;
  /** Of the list last projected: each point's least and greatest height over the cone, and that along its axis. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly middles: Float64Array;
  private readonly weights: Float64Array;
  private readonly rankedValues: Float64Array;
  private readonly rankedWeights: Float64Array;
  private from = 0;
  private count = 0;

  constructor(longest: number) {
    this.points = new Float64Array(2 * STRIDE * longest);
    this.lows = new Float64Array(longest);
    this.highs = new Float64Array(longest);
    this.middles = new Float64Array(longest);
    this.weights = new Float64Array(longest);
    this.rankedValues = new Float64Array(longest);
    this.rankedWeights = new Float64Array(longest);
  }

  /** Projects a list on a cone whose axis has just been found. Returns the weight of the highs above `floor`. */
  project(cones: ConeStack, level: number, from: number, count: number, floor: number): number {
    const { points, lows, highs, middles, weights } = this;
    const { edges, axis } = cones;
    this.from = from;
    this.count = count;
    // Most cones have four edges, which stay in registers; one with fewer repeats its last.
    const a = cones.start(level);
    const end = cones.start(level + 1);
    const b = Math.min(a + 3, end - 3);
    const c = Math.min(a + 6, end - 3);
    const d = Math.min(a + 9, end - 3);
    // biome-ignore format: one vector a line
    const ax = edges[a], ay = edges[a + 1], az = edges[a + 2],
      bx = edges[b], by = edges[b + 1], bz = edges[b + 2],
      cx = edges[c], cy = edges[c + 1], cz = edges[c + 2],
      dx = edges[d], dy = edges[d + 1], dz = edges[d + 2],
      ux = axis[0], uy = axis[1], uz = axis[2];
    const stretch = 1 / axis[3];
    let total = 0;
    for (let i = 0, at = STRIDE * from; i < count; i++, at += STRIDE) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      const weight = points[at + 3];
      const first = x * ax + y * ay + z * az;
      const second = x * bx + y * by + z * bz;
      const third = x * cx + y * cy + z * cz;
      const fourth = x * dx + y * dy + z * dz;
      let low = smaller(smaller(first, second), smaller(third, fourth));
      let high = larger(larger(first, second), larger(third, fourth));
      for (let e = a + 12; e < end; e += 3) {
        const height = x * edges[e] + y * edges[e + 1] + z * edges[e + 2];
        low = smaller(low, height);
        high = larger(high, height);
      }
      high *= stretch;
      lows[i] = low;
      highs[i] = high;
      middles[i] = x * ux + y * uy + z * uz;
      weights[i] = weight;
      total += weight * +(high > floor);
    }
    return total;
  }

  weightAbove(heights: Float64Array, floor: number): number {
    const { weights, count } = this;
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[i] * +(heights[i] > floor);
    return total;
  }

  /** The least height, no lower than `floor`, with at most `budget` of the weight above it. */
  quantileAbove(heights: Float64Array, floor: number, budget: number): number {
    const { weights, count, rankedValues, rankedWeights } = this;
    let above = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const counts = +(heights[i] > floor);
      rankedValues[above] = heights[i];
      rankedWeights[above] = weights[i];
      total += counts * weights[i];
      above += counts;
    }
    return total > budget && above > 0 ? quantile(rankedValues, rankedWeights, above, budget) : floor;
  }

  /** Appends to the list those of its points that may lie above `floor` and not above `ceiling`. Returns how many. */
  appendBetween(floor: number, ceiling: number): number {
    const { lows, highs, from, count } = this;
    if (this.points.length < STRIDE * (from + 2 * count)) {
      const longer = new Float64Array(2 * this.points.length);
      longer.set(this.points);
      this.points = longer;
    }
    const { points } = this;
    let kept = 0;
    for (let i = 0, at = STRIDE * from; i < count; i++, at += STRIDE) {
      const to = STRIDE * (from + count + kept);
      points[to] = points[at];
      points[to + 1] = points[at + 1];
      points[to + 2] = points[at + 2];
      points[to + 3] = points[at + 3];
      kept += +(lows[i] <= ceiling) & +(highs[i] > floor);
    }
    return kept;
  }
}

function smaller(a: number, b: number): number {
  return 0.5 * (a + b - Math.abs(a - b));
}

function larger(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}
