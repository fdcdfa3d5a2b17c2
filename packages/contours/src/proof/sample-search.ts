import type { Tail } from "@envcontour/sampling";
import { ConeStack } from "./cone-stack.js";
import type { ConeSearch, ConeShortfall } from "./cones.js";
import { PointLists } from "./point-lists.js";
import { PointTree } from "./point-tree.js";

/** Past these a cone keeps the bound it has, which is still true, only less tight. */
const SPLIT_LIMIT = 20_000;
const DEPTH_LIMIT = 76;
/** A part's bound serves only to shorten its list, so this many bisections of its parent's are close enough. */
const BISECTIONS = 3;

/**
 * The cone proof for a sample. Every unit u in a cone is Σ λⱼaⱼ over its edges, with λ ≥ 0 and 1 ≤ Σλ ≤ 1 / cosine.
 * So a positive ⟨x − v, u⟩ is at most maxⱼ ⟨x − v, aⱼ⟩ / cosine, and the quantile of that over the points bounds the
 * shortfall on the whole cone. Cones are halved until the bound meets what their axes show.
 *
 * Points that the tail lacks must lie inside the polytope; then they are beyond it in no direction.
 */
export function sampleSearch(tail: Tail, depth: number): ConeSearch {
  const tree = new PointTree(tail);
  const cones = new ConeStack();
  const lists = new PointLists(tree.count);
  const { highs, middles } = lists;

  return (vertex, whole, { floor, tolerance, share, splitLimit = SPLIT_LIMIT }) => {
    const result: ConeShortfall = { bound: floor, found: floor, direction: undefined };
    let splits = 0;
    /** The cone at `level` of the stack, with its list of points and a bound `known` to hold on it. */
    const visit = (level: number, from: number, count: number, budget: number, known: number): void => {
      cones.centre(level);
      if (lists.project(cones, level, from, count, result.bound) <= budget) return;
      let settled = lists.weightAbove(highs, result.found * (1 + share) + tolerance) <= budget;
      if (!settled && lists.weightAbove(middles, result.found) > budget) {
        result.found = lists.quantileAbove(middles, result.found, budget);
        result.direction = cones.direction();
        result.bound = Math.max(result.bound, result.found);
        settled = lists.weightAbove(highs, result.found * (1 + share) + tolerance) <= budget;
      }
      if (settled || level === DEPTH_LIMIT || splits++ > splitLimit) {
        result.bound = lists.quantileAbove(highs, result.bound, budget);
        return;
      }
      let bound = level === 0 ? lists.quantileAbove(highs, result.found, budget) : known;
      for (let step = 0, low = result.found; level > 0 && step < BISECTIONS; step++) {
        const trial = (low + bound) / 2;
        if (lists.weightAbove(highs, trial) <= budget) bound = trial;
        else low = trial;
      }
      // A point above the bound on the whole cone only uses up budget; one below what was found cannot matter.
      const left = budget - lists.weightAbove(lists.lows, bound);
      const kept = lists.appendBetween(result.found, bound);
      for (let side = 1; side >= -1; side -= 2) {
        cones.halve(level, side);
        if (cones.size(level + 1) > 0) visit(level + 1, from + count, kept, left, bound);
      }
    };
    cones.centre(cones.load(whole));
    const edges = cones.edges.subarray(0, 3 * whole.length);
    visit(0, 0, tree.beyond(vertex, edges, floor * cones.axis[3], lists.points), depth, Infinity);
    return result;
  };
}
