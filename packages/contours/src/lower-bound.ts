import { outreaches } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { dot, EnvcontourError, type Points } from "#base";
import { walls } from "./bounds.js";
import { type Levels, type Problem, TIE_BREAK } from "./programme/problem.js";
import { Programme } from "./programme/row-generation.js";
import type { Requirement } from "./requirement/requirement.js";
import type { Solution, SolutionSetting } from "./solution.js";

/** A separate programme for the bound has at most this many directions in 3-D and above. */
const DIRECTION_LIMIT = 1000;
/** A table's starts far from its optimum and takes several times as long, so it gets fewer. */
const TABLE_DIRECTION_LIMIT = 294;
/** In 2-D these cost little, and put the bound within about 0.1%. */
const FEWEST_PLANAR_DIRECTIONS = 72;
/** How far below the solved set a table's bounding programme starts, in radii; the next is tried if it gets there. */
const START_DEPTHS = [0.1, 4];
/** Angles of a table that are even to this are even. */
const EVEN = 1e-10;

/**
 * A mean width that no valid set goes below. On a centroid rule Σ wᵢ h(uᵢ) ≤ ∫h dσ for every convex set, and every
 * valid set's outreach is feasible for the programme, demands included; so twice its optimum is such a bound.
 * A requirement on other directions gets a second programme, on a centroid rule. Undefined if the solver fails at that.
 */
export async function lowerBound(
  requirement: Requirement,
  solution: Solution,
  vertices: Points,
  setting: SolutionSetting,
): Promise<number | undefined> {
  const { listed, ball } = solution;
  const count = listed.directions.length;
  const dimension = ball.center.length;
  // The tie-break may leave an objective above the true optimum, by less than this.
  const width = (objective: number): number => Math.max(0, 2 * (objective - 2 * TIE_BREAK * ball.radius));
  if (requirement.origin?.quadrature === "centroid") return width(solution.objective);
  if (dimension === 2 && isEvenCircle(listed)) {
    const sum = solution.offsets.reduce(
      (total, offset, i) => total + offset - dot(ball.center, listed.directions[i]),
      0,
    );
    return width((sum * Math.sin(Math.PI / count)) / Math.PI);
  }

  const { directions, weights } = quadrature("centroid", {
    dimension,
    directions:
      dimension === 2
        ? Math.max(count, FEWEST_PLANAR_DIRECTIONS)
        : Math.min(count, requirement.origin?.evaluate ? DIRECTION_LIMIT : TABLE_DIRECTION_LIMIT),
  });
  const solve = async (values: readonly number[], demands?: Levels): Promise<number[]> => {
    const programme = new Programme({ directions, weights, values }, setting.backend, { ...setting, ball });
    try {
      programme.setWalls(walls(setting.box));
      if (demands) programme.addDemands(demands);
      return await programme.solve();
    } finally {
      programme.dispose();
    }
  };
  try {
    const known = await requirement.origin?.evaluate?.(directions);
    if (known)
      return width(dot(weights, await solve(solution.caps?.apply({ directions, values: known }) ?? known)));
    // A table says nothing in the rule's directions, so its rows are demands, and the variables' own floors must not bind.
    const reaches = outreaches(vertices, directions);
    for (const depth of START_DEPTHS) {
      const floors = reaches.map((reach) => reach - depth * ball.radius);
      const offsets = await solve(floors, listed);
      if (offsets.every((offset, i) => offset > floors[i] + solution.tolerance))
        return width(dot(weights, offsets));
    }
    return undefined;
  } catch (error) {
    if (error instanceof EnvcontourError && error.code === "solver-failed") return undefined;
    throw error;
  }
}

function isEvenCircle({ directions, weights }: Problem): boolean {
  const angles = directions.map(([x, y]) => Math.atan2(y, x)).sort((a, b) => a - b);
  const step = (2 * Math.PI) / angles.length;
  return angles.every(
    (angle, i) =>
      Math.abs(angle - angles[0] - i * step) < EVEN && Math.abs(weights[i] / weights[0] - 1) < EVEN,
  );
}
