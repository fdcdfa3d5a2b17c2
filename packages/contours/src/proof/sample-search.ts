import type { Tail } from "@envcontour/sampling";
import { type Cone, type ConeSearch, type ConeShortfall, coneAxis, splitCone } from "./cones.js";
import { flatEdges, PointTree, STRIDE } from "./point-tree.js";
import { quantile } from "./weighted-quantile.js";

/** Past these a cone keeps the bound it has, which is still true, only less tight. */
const SPLIT_LIMIT = 20_000;
const DEPTH_LIMIT = 76;

/**
 * The cone proof for a sample. Every unit u in a cone is Σ λⱼaⱼ over its edges, with λ ≥ 0 and 1 ≤ Σλ ≤ 1 / cosine.
 * So a positive ⟨x − v, u⟩ is at most maxⱼ ⟨x − v, aⱼ⟩ / cosine, and the quantile of that over the points bounds the
 * shortfall on the whole cone. Cones are halved until the bound meets what their axes show.
 *
 * Points that the tail lacks must lie inside the polytope; then they are beyond it in no direction.
 */
export function sampleSearch(tail: Tail, depth: number): ConeSearch {
  const tree = new PointTree(tail);
  const values = new Float64Array(tree.count);
  const weights = new Float64Array(tree.count);
  const lows = new Float64Array(tree.count);
  const highs = new Float64Array(tree.count);
  // A stack of point lists: each cone on the way down appends those that it still has to rank.
  let stack = new Float64Array(4 * STRIDE * tree.count);

  /** Fills `lows` and `highs` with each listed point's range over the cone; returns the quantile of the highs, if positive. */
  const ceiling = (cone: Cone, cosine: number, from: number, count: number, budget: number): number => {
    const edges = flatEdges(cone);
    const points = stack;
    const stretch = 1 / cosine;
    let positive = 0;
    let total = 0;
    for (let i = 0, at = from; i < count; i++, at += STRIDE) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      let low = x * edges[0] + y * edges[1] + z * edges[2];
      let high = low;
      for (let e = 3; e < edges.length; e += 3) {
        // The smaller and the larger without a branch, which would be mispredicted half the time.
        const height = x * edges[e] + y * edges[e + 1] + z * edges[e + 2];
        low = 0.5 * (low + height - Math.abs(low - height));
        high = 0.5 * (high + height + Math.abs(high - height));
      }
      lows[i] = low;
      highs[i] = high * stretch;
      values[positive] = high * stretch;
      weights[positive] = points[at + 3];
      const counts = Number(high > 0);
      total += counts * points[at + 3];
      positive += counts;
    }
    return total > budget ? Math.max(0, quantile(values, weights, positive, budget)) : 0;
  };

  /** The quantile along one direction, or −∞ if it is not above `floor`. */
  const along = (
    axis: readonly number[],
    floor: number,
    from: number,
    count: number,
    budget: number,
  ): number => {
    const x = axis[0];
    const y = axis[1];
    const z = axis.length > 2 ? axis[2] : 0;
    const points = stack;
    let above = 0;
    let total = 0;
    for (let at = from; at < from + STRIDE * count; at += STRIDE) {
      values[above] = points[at] * x + points[at + 1] * y + points[at + 2] * z;
      weights[above] = points[at + 3];
      const counts = Number(values[above] > floor);
      total += counts * points[at + 3];
      above += counts;
    }
    return total > budget ? quantile(values, weights, above, budget) : -Infinity;
  };

  return (vertex, whole, { floor, tolerance, share, splitLimit = SPLIT_LIMIT }) => {
    const result: ConeShortfall = { bound: floor, found: floor };
    let splits = 0;
    const visit = (cone: Cone, from: number, count: number, budget: number, level: number): void => {
      if (cone.length === 0) return;
      const { axis, cosine } = coneAxis(cone);
      const bound = ceiling(cone, cosine, from, count, budget);
      if (bound > result.found * (1 + share) + tolerance) {
        const found = along(axis, result.found, from, count, budget);
        if (found > result.found) Object.assign(result, { found, direction: axis });
      }
      if (bound <= result.found * (1 + share) + tolerance || level === DEPTH_LIMIT || splits++ > splitLimit) {
        result.bound = Math.max(result.bound, bound);
        return;
      }
      const start = from + STRIDE * count;
      if (stack.length < start + STRIDE * count) {
        const larger = new Float64Array(2 * stack.length);
        larger.set(stack);
        stack = larger;
      }
      // A point above the bound on the whole cone only uses up budget; one below what was found cannot matter.
      let end = start;
      let left = budget;
      for (let i = 0, at = from; i < count; i++, at += STRIDE) {
        if (lows[i] > bound) left -= stack[at + 3];
        else if (highs[i] > result.found) for (let d = 0; d < STRIDE; d++) stack[end++] = stack[at + d];
      }
      result.bound = Math.max(result.bound, result.found);
      const halves = splitCone(cone);
      for (let half = 0; half < 2; half++)
        visit(halves[half], start, (end - start) / STRIDE, left, level + 1);
    };
    visit(whole, 0, tree.beyond(vertex, whole, floor * coneAxis(whole).cosine, stack), depth, 0);
    return result;
  };
}
