import { outreaches } from "@envcontour/geometry";
import type { Levels } from "../programme/problem.js";
import { largestAt, shortfalls } from "../shortfall.js";
import { type Examined, type Finding, findingAt } from "./finding.js";

/** Noise excuses no contour that is passed more than this many times as often as it may be. */
const MOST_EXCUSED = 2;
/** In radii: as much for a buffered or capped fit, which cannot tell how often it is passed. */
const DEEPEST_EXCUSED = 0.01;
/** In radii: how far a storm tail's fit strays between directions, which is some millimetres of Hs. */
const ROUGHEST = 0.002;
/** In radii: two solvers' minimal contours differ by less than this. */
const SOLVER_DIFFERENCE = 1e-5;

/**
 * An estimated requirement is rough, so a search between the grid's directions finds spots where it stands above every
 * contour made on that grid, the minimal one too. There a contour is held only to the minimal one's reach, and the worst
 * such spot is reported as `noise`.
 */
export async function withoutNoise(
  examined: Examined,
  found: Levels,
): Promise<{ levels: Levels; noise?: Finding }> {
  const { points, requirement, certified } = examined;
  const { tolerance, radius, polytope } = certified;
  const { directions, values } = found;
  const minimal = outreaches(polytope.vertices, directions);
  const all = shortfalls(points, found);
  // Where a contour misses the minimal one by more than the noise adds, its whole shortfall counts.
  const isRough = values.map((value, i) => value - minimal[i] > Math.max(tolerance, all[i] / 2));
  const gaps = all.map((gap, i) => (isRough[i] ? gap : 0));
  const worst = largestAt(gaps);
  if (!(gaps[worst] > tolerance)) return { levels: found };
  const noise = await findingAt(examined, directions[worst], values[worst]);
  const isExcused =
    noise.probability === undefined
      ? requirement.origin?.noise && noise.shortfall <= DEEPEST_EXCUSED * radius
      : noise.probability <= MOST_EXCUSED * (requirement.probability ?? 0);
  if (!isExcused) return { levels: found };
  const lowered = values.map((value, i) => (isRough[i] ? minimal[i] - SOLVER_DIFFERENCE * radius : value));
  return { levels: { directions, values: lowered }, noise };
}

/**
 * Two searches between the same listed directions visit different spots of a rough fit, so a contour from one, such as an
 * earlier release's, falls a hair short at the other's. There it is held only to the fit less its roughness.
 */
export function withoutRoughness({ points, requirement, certified }: Examined, levels: Levels): Levels {
  const { origin, directions: listed } = requirement;
  const { directions, values } = levels;
  const gaps = shortfalls(points, levels);
  const short = [...gaps.keys()].filter((i) => gaps[i] > certified.tolerance);
  const isHair = (i: number): boolean => i >= listed.length && gaps[i] <= ROUGHEST * certified.radius;
  if (!origin?.noise || short.length === 0 || !short.every(isHair)) return levels;
  return { directions, values: values.map((value, i) => value - Math.max(0, gaps[i])) };
}
