import { convexHull, outreaches, type Polytope } from "@envcontour/geometry";
import { dot, type Points } from "#base";
import type { Box } from "../bounds.js";
import type { Levels } from "../programme/problem.js";
import { besideAxes, denseDirections, spacing } from "../requirement/directions.js";
import type { Searchable } from "../requirement/requirement.js";
import { levelsWhere, shortfalls, worstShortfall } from "../shortfall.js";
import type { Solution } from "../solution.js";
import { CellSearch } from "./cells.js";
import { LiftedSet } from "./lift.js";

/** By dimension, the cells that each round cuts: before the programme is solved again, and after. */
const ROUNDS: Readonly<Record<number, readonly [number[], number[]]>> = {
  2: [
    [300, 200, 120],
    [80, 50, 30],
  ],
  3: [
    [500, 380, 280],
    [300, 220, 170, 130, 100],
  ],
  4: [
    [900, 600, 400],
    [500, 300, 200],
  ],
};
/** Above 3-D a sample needs fewer: its quantile has no jumps, and its margin grows with what they find. */
const SAMPLE_ROUNDS = [[400, 200], [200]];
/** In radii. Where margins follow, a fit with less noise than this, as at a short return period, gets less search. */
const FULL_SEARCH_NOISE = 0.008;
/** In radians: the width of the cells beside the axes. */
const AXIS_CELL = 0.02;
/** Lifting stands in for a solve where margins will be added anyway, if it widens the set by less than this share. */
const LIFTED_GROWTH = 0.0025;
/** A sample's quantile has no jumps, and what the search misses of it stays under this many times its largest find. */
const MISSED = 1.5;

/** A set that meets a requirement in many more directions than the listed ones. */
export interface Enforced {
  readonly polytope: Polytope;
  /** Those directions, with the levels that the bounds leave. */
  readonly checked: Levels;
  /** How many directions were evaluated, with the listed ones where the search began on them. */
  readonly checkedDirections: number;
  /** The most by which the last rounds found the set short, before it was mended. */
  readonly lastShortfallFound?: number;
  /** The part of the mean width that allows for a fit's noise. */
  readonly margin?: number;
}

/**
 * Enforces a requirement that has no proof between its listed directions. A search finds where the set falls short, and
 * the programme is solved again with those demands. A second search then tries the new set, which is mended once more.
 * Above 2-D no search finds everything, so the faces also get a margin.
 */
export async function enforce(solution: Solution, origin: Searchable, box: Box): Promise<Enforced> {
  const { listed, tolerance, ball } = solution;
  const dimension = ball.center.length;
  if (origin.smooth) return enforceSmooth(solution, origin);
  const search = await startSearch(solution, origin);
  const found = (from: number): Levels => ({
    directions: search.directions.slice(from),
    values: search.allowed.slice(from),
  });
  const lifted = ({ vertices }: Polytope): LiftedSet => new LiftedSet(vertices, box, tolerance / 4);
  const widthOf = (points: Points): number => 2 * dot(listed.weights, outreaches(points, listed.directions));
  const hasMargins = dimension > 2 && origin.noise !== undefined;
  const noiseShare = hasMargins ? Math.min(1, search.usualNoise / ball.radius / FULL_SEARCH_NOISE) : 1;
  const budget = origin.sample && dimension > 3 ? SAMPLE_ROUNDS : ROUNDS[Math.min(dimension, 4)];
  const [before, after] = budget.map((rounds) =>
    rounds.map((count) => Math.ceil(count * noiseShare * (origin.effort ?? 1))),
  );
  const added = startsOnListed(origin, dimension) ? listed.values.length : 0;

  const first = solution.outerSet();
  let set = lifted(first);
  await search.explore(set, before, hasMargins);
  const growth = widthOf(set.points()) / (2 * solution.objective) - 1;
  if (dimension === 2) await solution.tighten(found(added));
  else if (!(hasMargins && growth < LIFTED_GROWTH)) {
    // Those that the set meets already seldom bind, and lifting mends the few that come to.
    const gaps = shortfalls(first.vertices, found(added));
    await solution.tighten(levelsWhere(found(added), (i) => gaps[i] > tolerance / 4));
  }
  if (solution.demands.values.length > 0) set = lifted(solution.outerSet());

  const [known, tried] = [search.values.length, set.points()];
  await search.explore(set, after, hasMargins);
  const lastShortfallFound = worstShortfall(tried, found(known));
  const [checked, checkedDirections] = [found(added), search.values.length];
  if (dimension === 2) {
    await solution.tighten(found(known));
    return { polytope: solution.outerSet(), checked, checkedDirections, lastShortfallFound };
  }

  const sampleMargin = origin.sample ? MISSED * worstShortfall(first.vertices, checked) : 0;
  const outer = solution.outerSet(hasMargins ? search.margins(listed.values.length) : sampleMargin);
  const last = lifted(outer);
  last.reach(checked);
  const vertices = last.points();
  const polytope =
    vertices.length === outer.vertices.length ? outer : dimension === 3 ? convexHull(vertices) : { vertices };
  const margin = hasMargins ? Math.max(0, widthOf(vertices) - widthOf(tried)) : undefined;
  return { polytope, checked, checkedDirections, lastShortfallFound, margin };
}

/** Where the noise shows where to look, or a dense grid is too dear, the search starts from the listed directions. */
function startsOnListed({ noise }: Searchable, dimension: number): boolean {
  return noise !== undefined || dimension > 3;
}

async function startSearch(solution: Solution, origin: Searchable): Promise<CellSearch> {
  const { listed, ball } = solution;
  const dimension = ball.center.length;
  const lengths = ball.center.map((_, d) =>
    listed.directions.reduce((sum, direction, i) => sum + listed.values[i] * direction[d] ** 2, 0),
  );
  const search = new CellSearch(origin, {
    radius: ball.radius,
    axes: [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a]),
    allowed: (levels) => solution.allowed(levels),
  });
  const known = startsOnListed(origin, dimension) ? solution.requirement.values : undefined;
  const grid = known ? listed.directions : denseDirections(listed.directions, origin.effort);
  await search.add(grid, spacing(grid.length, dimension), known);
  if (dimension === 2) search.bendAlongCircle();
  if (origin.noise) await search.add(besideAxes(dimension), AXIS_CELL);
  return search;
}

/** A smooth 2-D requirement needs no search, since its rise between the directions of a dense grid is known. */
async function enforceSmooth(solution: Solution, { evaluate, effort }: Searchable): Promise<Enforced> {
  const directions = denseDirections(solution.listed.directions, effort);
  await solution.tighten({ directions, values: await evaluate(directions) });
  const { values } = solution.demands;
  const count = values.length;
  const twiceCosine = 2 * Math.cos((2 * Math.PI) / count);
  // The rise is a quarter of the amount by which a value stands above the convex combination of its neighbours.
  const bend = values.reduce(
    (most, value, i) =>
      Math.max(most, value - (values[(i + 1) % count] + values[(i + count - 1) % count]) / twiceCosine),
    0,
  );
  // The margin is twice that.
  return { polytope: solution.outerSet(bend / 2), checked: solution.demands, checkedDirections: count };
}
