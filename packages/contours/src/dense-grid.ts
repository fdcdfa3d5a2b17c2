import { meanWidth, type Polytope } from "@envcontour/geometry";
import { quadrature } from "@envcontour/quadrature";
import { halfAxes, normalize, type Points } from "#base";
import { type Climb, climb, type Searchable, spacing } from "./climb.js";
import type { Certificate } from "./contour.js";
import type { Levels } from "./programme/problem.js";
import { denseDirections } from "./requirement/directions.js";
import type { Origin } from "./requirement/requirement.js";
import { joinLevels, shortfalls, worstShortfall } from "./shortfall.js";
import type { Solution } from "./solution.js";

/**
 * How many intervals each search halves in 2-D. Four take a quarter of a degree down to a minute of arc; the later ones
 * close in on the jumps that were found.
 */
const SEARCHES = [160, 160, 120, 80, 40, 40, 40, 40];
/** An interval's roughness is the largest of this many directions to either side. */
const NEIGHBOURS = 3;
/** A possible rise under this share of the set's radius is not pursued. */
const NEGLIGIBLE_RISE = 1e-4;
/** In 3-D, the second grid has about this many directions. */
const SECOND_GRID = 1000;
/** A sample's quantile has no jumps, and what the climbs miss of it stays under this many times the most that they found. */
const MISSED = 2;
/** In radians: how far beside each axis a fitted requirement is also enforced. */
const AXIS_ANGLES = [0.002, 0.01, 0.025];
/**
 * Where the requirement's wobble is known, climbs come before the searches in 2-D, and in place of the second grid
 * above. Above 3-D a grid is so coarse that every requirement is climbed.
 */
const CLIMBS = {
  flat: [{ starts: 60, rounds: 3 }],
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
  if (wobble || dimension > 3) {
    const climbs = CLIMBS[!wobble ? "higher" : dimension > 2 ? "solid" : "flat"].map(
      ({ starts, rounds }) => ({ starts: Math.ceil(effort * starts), rounds }),
    );
    const mended = await climbAndTighten(solution, { evaluate, wobble }, climbs);
    const lastShortfallFound = mended[mended.length - 1];
    if (dimension > 2) {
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
  }
  const negligible = NEGLIGIBLE_RISE * solution.ball.radius;
  const found: number[] = [];
  for (const count of dimension === 2 ? SEARCHES : [SECOND_GRID]) {
    const { vertices } = solution.outerSet();
    const directions =
      dimension === 2
        ? suspectMidpoints(solution.demands, vertices, negligible).slice(0, Math.ceil(effort * count))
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

/** The middles of the intervals in which C may rise above the set, the likeliest first. */
function suspectMidpoints(levels: Levels, vertices: Points, negligible: number): number[][] {
  const gaps = shortfalls(vertices, levels);
  const ring = levels.directions
    .map(([x, y], i) => ({ angle: Math.atan2(y, x), value: levels.values[i], gap: gaps[i] }))
    .sort((a, b) => a.angle - b.angle);
  const at = (i: number): (typeof ring)[number] => ring[(i + ring.length) % ring.length];
  const roughness = ring.map(({ angle, value }, i) => {
    const [before, after] = [at(i - 1), at(i + 1)];
    const straight =
      (before.value * Math.sin(after.angle - angle) + after.value * Math.sin(angle - before.angle)) /
      Math.sin(after.angle - before.angle);
    return Math.abs(value - straight);
  });
  const intervals = ring.map(({ angle, gap }, i) => {
    let rough = 0;
    for (let j = i + 1 - NEIGHBOURS; j <= i + NEIGHBOURS; j++)
      rough = Math.max(rough, roughness[(j + ring.length) % ring.length]);
    const next = at(i + 1);
    return {
      rise: 2 * rough + Math.max(gap, next.gap),
      middle: (angle + next.angle) / 2 + (next.angle < angle ? Math.PI : 0),
    };
  });
  return intervals
    .filter(({ rise }) => rise > negligible)
    .sort((a, b) => b.rise - a.rise)
    .map(({ middle }) => [Math.cos(middle), Math.sin(middle)]);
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
