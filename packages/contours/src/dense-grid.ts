import { meanWidth, type Polytope } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { halfAxes, normalize, type Points } from "#base";
import { type Climb, climb, type Searchable, spacing } from "./climb.js";
import type { Certificate } from "./contour.js";
import { roughMidpoints, wobblyMidpoints } from "./midpoints.js";
import { denseDirections } from "./requirement/directions.js";
import type { Origin } from "./requirement/requirement.js";
import { joinLevels, NO_LEVELS, worstShortfall } from "./shortfall.js";
import type { Solution } from "./solution.js";

/**
 * How many intervals each search halves in 2-D. Four take a quarter of a degree down to a minute of arc; the later ones
 * close in on the jumps that were found.
 */
const SEARCHES = [160, 160, 120, 80, 40, 40, 40, 40];
/** A possible rise under this share of the set's radius is not pursued. */
const NEGLIGIBLE_RISE = 1e-4;
/** In 3-D, the second grid has about this many directions. */
const SECOND_GRID = 1000;
/** A sample's quantile has no jumps, and what the climbs miss of it stays under this many times the most that they found. */
const MISSED = 2;
/** In radians: how far beside each axis a fitted requirement is also enforced. */
const AXIS_ANGLES = [0.002, 0.01, 0.025];
/** Where the requirement's wobble is known, fewer searches do, and the set is mended only after each pair of them. */
const WOBBLE_SEARCHES = [
  [250, 120],
  [60, 30],
];
/** In 3-D such a requirement is climbed, in place of the second grid. Above that a grid is so coarse that every one is. */
const CLIMBS = {
  solid: [
    { starts: 300, rounds: 2 },
    { starts: 100, rounds: 3 },
  ],
  higher: [
    { starts: 500, rounds: 4 },
    { starts: 300, rounds: 4 },
  ],
};

/**
 * Enforces a requirement that has no proof on a dense grid. A rough one, such as fitted storm tails, is then searched
 * between the grid's directions; what the last search still found shows how much may be left.
 */
export async function enforceOnGrid(
  solution: Solution,
  { evaluate, smooth, wobble, sample, effort = 1 }: Origin & Searchable,
): Promise<{ polytope: Polytope; certificate: Certificate; margin?: number }> {
  const demand = async (directions: Points): Promise<void> =>
    solution.tighten({ directions, values: await evaluate(directions) });
  const finish = (
    margin: number | readonly number[],
    more: Partial<Certificate>,
  ): { polytope: Polytope; certificate: Certificate } => ({
    polytope: solution.outerSet(margin),
    certificate: { scope: "dense-grid", checkedDirections: solution.demands.values.length, ...more },
  });
  await demand(denseDirections(solution.listed.directions, effort));
  if (smooth) return finish(riseBetween(solution.demands.values), {});

  const dimension = solution.ball.center.length;
  if (wobble) await demand(besideAxes(dimension));
  if (wobble && dimension === 2)
    return finish(0, { lastShortfallFound: await halveAndTighten(solution, { evaluate, wobble }, effort) });
  if (wobble || dimension > 3) {
    const climbs = CLIMBS[wobble ? "solid" : "higher"].map(({ starts, rounds }) => ({
      starts: Math.ceil(effort * starts),
      rounds,
    }));
    const mended = await climbAndTighten(solution, { evaluate, wobble }, climbs);
    const lastShortfallFound = mended[mended.length - 1];
    const margin =
      (await wobble?.(solution.listed.directions)) ?? (sample ? MISSED * Math.max(...mended) : 0);
    const { polytope, certificate } = finish(margin, { lastShortfallFound });
    if (!wobble) return { polytope, certificate };
    return {
      polytope,
      certificate,
      margin: meanWidth(polytope.vertices) - meanWidth(solution.outerSet().vertices),
    };
  }
  const negligible = NEGLIGIBLE_RISE * solution.ball.radius;
  const found: number[] = [];
  for (const count of dimension === 2 ? SEARCHES : [SECOND_GRID]) {
    const { vertices } = solution.outerSet();
    const directions =
      dimension === 2
        ? roughMidpoints(solution.demands, vertices, negligible, Math.ceil(effort * count))
        : quadrature("cubed", { dimension, directions: count }).directions;
    if (directions.length === 0) return finish(0, { lastShortfallFound: 0 });
    await demand(directions);
    found.push(
      worstShortfall(vertices, { directions, values: solution.demands.values.slice(-directions.length) }),
    );
  }
  // One halving gains nothing half of the time, so the last two speak together.
  return finish(0, { lastShortfallFound: Math.max(...found.slice(-2)) });
}

/** Rounded values and hard bounds tie storms along an axis, so C has a kink there that an even grid steps over. */
function besideAxes(dimension: number): number[][] {
  const around =
    dimension === 2
      ? [[1], [-1]]
      : quadrature("cubed", { dimension: dimension - 1, directions: 16 }).directions;
  return halfAxes(dimension).flatMap((axis) => {
    const d = axis.findIndex(Boolean);
    return AXIS_ANGLES.flatMap((angle) =>
      around.map((side) => normalize(side.map((part) => angle * part).toSpliced(d, 0, axis[d]))),
    );
  });
}

/** Searches and mends as `WOBBLE_SEARCHES` says, and gives the worst shortfall that the last searches found. */
async function halveAndTighten(
  solution: Solution,
  { evaluate, wobble }: Required<Searchable>,
  effort: number,
): Promise<number> {
  const step = (2 * Math.PI) / solution.demands.values.length;
  let worst = 0;
  // The known directions only ever grow at their end.
  let wobbles: number[] = [];
  for (const counts of WOBBLE_SEARCHES) {
    const { vertices } = solution.outerSet();
    let found = NO_LEVELS;
    for (const count of counts) {
      const known = joinLevels(solution.demands, found);
      wobbles = wobbles.concat(await wobble(known.directions.slice(wobbles.length)));
      const directions = wobblyMidpoints(known, vertices, wobbles, step, Math.ceil(effort * count));
      found = joinLevels(found, {
        directions,
        values: solution.allowed({ directions, values: await evaluate(directions) }),
      });
    }
    worst = worstShortfall(vertices, found);
    await solution.tighten(found);
  }
  return worst;
}

/** Mends what each climb finds, and gives the worst shortfall of each. */
async function climbAndTighten(
  solution: Solution,
  { evaluate, wobble }: Searchable,
  climbs: readonly Pick<Climb, "starts" | "rounds">[],
): Promise<number[]> {
  const { center, radius } = solution.ball;
  const step = spacing(solution.demands.values.length, center.length);
  const allowed = async (directions: Points): Promise<number[]> =>
    solution.allowed({ directions, values: await evaluate(directions) });
  const worst: number[] = [];
  for (const [stream, size] of climbs.entries()) {
    const { vertices } = solution.outerSet();
    const known = joinLevels(solution.listed, solution.demands);
    const found = await climb(
      vertices,
      known,
      { evaluate: allowed, wobble },
      { ...size, step, stream, radius },
    );
    worst.push(worstShortfall(vertices, found));
    await solution.tighten(found);
  }
  return worst;
}

/**
 * Twice what a smooth C can rise, between even directions in 2-D, above a convex set that meets it on them:
 * that is a quarter of the amount by which one value stands above the convex combination of its neighbours.
 */
function riseBetween(values: readonly number[]): number {
  const count = values.length;
  const twiceCosine = 2 * Math.cos((2 * Math.PI) / count);
  return (
    values.reduce(
      (most, value, i) =>
        Math.max(most, value - (values[(i + 1) % count] + values[(i + count - 1) % count]) / twiceCosine),
      0,
    ) / 2
  );
}
