import { convexHull, type Polytope } from "@envcontour/geometry";
import { checkpoint, coordinateRange, dot, EnvcontourError, type RunOptions } from "#base";
import { type Box, clamp } from "../bounds.js";
import type { Levels } from "../programme/problem.js";
import { type Cone, type ConeSearch, coneAxis, normalCones, splitCone } from "./cones.js";

/** A vertex moves at most `precision` times the set's radius, plus this share of the move, further than it must. */
const SHARE = 0.02;
/** In radii: the precision of a proof that is cheap. */
export const FINEST_PRECISION = 4e-5;
/** A bound below this share of the radius is rounding, which the final margin covers. */
const ROUNDING = 1e-12;
const DOUBLINGS = 80;
/** A slide that takes more splits than this to prove is doubled instead. */
const SLIDE_SPLITS = 100;
/** One move covers a whole cone, so a sharp corner's is first cut into parts with at least this cosine. */
const NARROW = 0.98;

/**
 * Makes a 2-D or 3-D polytope valid in all directions: where a vertex falls short on its cone, a point far enough out
 * joins the hull. Also returns the worst directions met, with the requirement there, for the programme to take up.
 */
export function repair(
  polytope: Polytope,
  search: ConeSearch,
  setting: RunOptions & { readonly radius: number; readonly precision: number; readonly box: Box },
): { polytope: Polytope; demands: Levels } {
  const { radius, precision, box } = setting;
  const cones = normalCones(polytope).flatMap(({ vertex, cone }) =>
    narrowed(cone).map((part) => ({ vertex, cone: part })),
  );
  const tops = box.max.map((_, d) => coordinateRange(polytope.vertices, d).high);
  const added: number[][] = [];
  const demands = { directions: [] as (readonly number[])[], values: [] as number[] };
  cones.forEach(({ vertex, cone }, i) => {
    if (i % 64 === 0) checkpoint(setting, "Proving", i / cones.length);
    // Designs go by each variable's maximum, so a vertex that could lift one is moved with more care.
    const headroom = Math.min(...vertex.map((value, d) => tops[d] - value));
    const tolerance = Math.min(precision * radius, Math.max(FINEST_PRECISION * radius, headroom / 2));
    const { bound, found, direction } = search(vertex, cone, { floor: 0, tolerance, share: SHARE });
    if (bound <= ROUNDING * radius) return;
    if (direction) {
      demands.directions.push(direction);
      demands.values.push(found + dot(vertex, direction));
    }
    const { axis, cosine } = coneAxis(cone);
    for (let doubling = 0; doubling < DOUBLINGS; doubling++) {
      const moved = vertex.map((value, d) => value + (2 ** doubling * bound * axis[d]) / cosine);
      const inside = clamp(box, moved);
      // Held back by a bound, the point slides along it, which gains less: the cone is proven afresh.
      const free = inside.every((value, d) => value === moved[d]);
      if (
        free ||
        search(inside, cone, { floor: 0, tolerance: ROUNDING * radius, share: 1e6, splitLimit: SLIDE_SPLITS })
          .bound <=
          ROUNDING * radius
      ) {
        added.push(inside);
        return;
      }
    }
    throw unprovableInBounds();
  });
  return { polytope: added.length > 0 ? convexHull([...polytope.vertices, ...added]) : polytope, demands };
}

function narrowed(cone: Cone): Cone[] {
  if (cone.length === 0) return [];
  return coneAxis(cone).cosine >= NARROW ? [cone] : splitCone(cone).flatMap(narrowed);
}

export function unprovableInBounds(): EnvcontourError {
  return new EnvcontourError(
    "not-applicable",
    "No contour inside the bounds can be proven valid in all directions. Widen the bounds, or leave them out.",
  );
}
