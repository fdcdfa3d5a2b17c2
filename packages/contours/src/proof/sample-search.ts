import type { Tail } from "@envcontour/sampling";
import { ConeStack } from "./cone-stack.js";
import type { ConeSearch, ConeShortfall } from "./cones.js";
import { type Loops, plainLoops } from "./loops/plain.js";
import { simdLoops } from "./loops/simd.js";
import { PointLists } from "./point-lists.js";
import { PointTree } from "./point-tree.js";

/** Past these a cone keeps the bound it has, which is still true, only less tight. */
const SPLIT_LIMIT = 20_000;
const DEPTH_LIMIT = 76;
/** A part's bound serves only to shorten its list, so this many bisections of its parent's are close enough. */
const BISECTIONS = 3;
/** A whole cone's bound is sought upwards, in steps of this factor. */
const GROWTH = 4;

/**
 * The cone proof for a sample. Every unit u in a cone is Σ λⱼaⱼ over its edges, with λ ≥ 0 and 1 ≤ Σλ ≤ 1 / cosine.
 * So a positive ⟨x − v, u⟩ is at most maxⱼ ⟨x − v, aⱼ⟩ / cosine, and the quantile of that over the points bounds the
 * shortfall on the whole cone. Cones are halved until the bound meets what their axes show.
 *
 * Points that the tail lacks must lie inside the polytope; then they are beyond it in no direction.
 */
export function sampleSearch(
  tail: Tail,
  depth: number,
  loops: Loops = simdLoops() ?? plainLoops(),
): ConeSearch {
  const cones = new ConeStack();
  const lists = new PointLists(new PointTree(tail), loops);
  const { lows, highs, middles } = lists;

  /** A bound on the cone last projected, no more than `known`, given that the highs' quantile is above `low`. */
  const roughBound = (low: number, known: number, budget: number): number => {
    let under = low;
    let bound = known;
    if (bound === Infinity) {
      bound = GROWTH * Math.max(low, Number.EPSILON);
      for (; lists.weightAbove(highs, bound) > budget && bound < Infinity; bound *= GROWTH) under = bound;
    }
    for (let step = 0; step < BISECTIONS && under < bound; step++) {
      const trial = (under + bound) / 2;
      if (lists.weightAbove(highs, trial) <= budget) bound = trial;
      else under = trial;
    }
    return bound;
  };

  return (vertex, whole, { floor, tolerance, share, splitLimit = SPLIT_LIMIT }) => {
    const result: ConeShortfall = { bound: floor, found: floor, direction: undefined };
    let splits = 0;
    /** The cone at `level` of the stack, with its list of points and a bound `known` to hold on it. */
    const visit = (level: number, from: number, count: number, budget: number, known: number): void => {
      cones.centre(level);
      lists.project(cones, level, from, count);
      let enough = result.found * (1 + share) + tolerance;
      let bound = Math.min(known, enough);
      if (lists.weightAbove(highs, enough) > budget) {
        bound = roughBound(enough, known, budget);
        const found = lists.quantileBetween(middles, result.found, bound, budget);
        if (found > result.found) {
          result.found = found;
          result.direction = cones.direction();
          result.bound = Math.max(result.bound, found);
          enough = found * (1 + share) + tolerance;
          if (enough < bound && lists.weightAbove(highs, enough) <= budget) bound = enough;
        }
      }
      if (bound <= enough || level === DEPTH_LIMIT || splits++ > splitLimit) {
        result.bound = lists.quantileBetween(highs, result.bound, bound, budget);
        return;
      }
      // A point above the bound on the whole cone only uses up budget; one below what was found cannot matter.
      const left = budget - lists.weightAbove(lows, bound);
      const kept = lists.appendBetween(result.found, bound);
      for (let side = 1; side >= -1; side -= 2) {
        cones.halve(level, side);
        if (cones.size(level + 1) > 0) visit(level + 1, from + count, kept, left, bound);
      }
    };
    cones.centre(cones.load(whole));
    const edges = cones.edges.subarray(0, 3 * whole.length);
    visit(0, 0, lists.start(vertex, edges, floor * cones.axis[3]), depth, Infinity);
    return result;
  };
}
