import { dot } from "#base";
import type { Origin } from "../requirement/requirement.js";
import { type Cone, type ConeSearch, type ConeShortfall, coneAxis, splitCone } from "./cones.js";

/** The bound shrinks only in proportion to a cone's radius, so splitting stops early. */
const DEPTH_LIMIT = 6;

/** Lemma 4.6 on each cone: C is at most its ceiling on the axis, plus the Lipschitz constant times the cone's radius. */
export function lipschitzSearch({ constant, ceiling }: NonNullable<Origin["lipschitz"]>): ConeSearch {
  return (vertex, whole, { floor, tolerance, share }) => {
    const result: ConeShortfall = { bound: floor, found: floor };
    const visit = (cone: Cone, level: number): void => {
      if (cone.length === 0) return;
      const { axis, cosine } = coneAxis(cone);
      const top = ceiling(axis);
      if (top - dot(vertex, axis) > result.found)
        Object.assign(result, { found: top - dot(vertex, axis), direction: axis });
      const radius = cone.reduce(
        (most, edge) => Math.max(most, Math.hypot(...edge.map((value, d) => value - axis[d]))),
        0,
      );
      const least = cone.reduce((lowest, edge) => Math.min(lowest, dot(vertex, edge)), Infinity);
      const bound = top + constant * radius - Math.min(least, least / cosine);
      // Wide cones, which belong to sharp corners, are cut down to the size of the others first.
      const next = radius > (vertex.length === 2 ? 0.01 : 0.1) ? level : level + 1;
      if (bound <= result.found * (1 + share) + tolerance || next > DEPTH_LIMIT)
        result.bound = Math.max(result.bound, bound);
      else for (const half of splitCone(cone)) visit(half, next);
    };
    visit(whole, 0);
    return result;
  };
}
