import { dot, type Points, toCloud } from "#base";
import { DenseSimplex } from "#simplex";

/** Directions, each with a level: for a demand the outreach must be at least that, for a wall at most. */
export interface Levels {
  readonly directions: Points;
  readonly values: readonly number[];
}

/** Programme (4.4): the set of least Σ weights · outreach that meets the levels. */
export interface Problem extends Levels {
  readonly weights: readonly number[];
}

/** The shift and scale under which a problem reaches a solver, so that its tolerances mean the same for all. */
export interface Ball {
  readonly center: readonly number[];
  readonly radius: number;
}

/** Levels further than this many radii below the ball ask for nothing; left as they are, they would cost digits. */
const FLOOR = -1e4;
/** A ball smaller than this share of its distance from the origin is a point and its rounding. */
const SMALLEST_BALL = 1e-6;

/** The smallest ball that meets the levels. It is a valid set, so the optimum is about its size. */
export function smallestBall({ directions, values }: Levels): Ball {
  const dimension = directions[0].length;
  const magnitude = Math.abs(values.reduce((most, value) => Math.max(most, value))) || 1;
  const { coordinates } = toCloud(
    directions.map((direction) => [...direction.map((value) => -value), -1]),
    "directions",
  );
  const simplex = new DenseSimplex(coordinates, dimension + 1, magnitude, 1e-11 * magnitude);
  const objective = [...directions[0].map(() => 0), -1];
  simplex.setOffsets(values.map((value) => -Math.max(value, FLOOR * magnitude)));
  simplex.reset(objective);
  simplex.maximize(objective);
  const center = Array.from(simplex.point.subarray(0, dimension));
  return { center, radius: Math.max(Math.abs(simplex.point[dimension]), SMALLEST_BALL * magnitude) };
}

export function toBall({ center, radius }: Ball, { directions, values }: Levels): Float64Array {
  return Float64Array.from(values, (value, i) =>
    Math.max(FLOOR, (value - dot(center, directions[i])) / radius),
  );
}

/** Offsets in the problem's own units, never below its levels. */
export function fromBall(
  { center, radius }: Ball,
  { directions, values }: Levels,
  offsets: Float64Array,
): number[] {
  return values.map((value, i) => Math.max(value, offsets[i] * radius + dot(center, directions[i])));
}

/**
 * Each weight is raised by up to this share, by an amount that depends on its direction alone. Where several sets are
 * equally small, that picks one, whatever the solver, the order of the rows or the rounding of the machine.
 */
export const TIE_BREAK = 1e-7;

/** The weights, untied, and scaled to average 1, since a solver's tolerance on costs is absolute. */
export function unitCosts({ directions, weights }: Problem): Float64Array {
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  return Float64Array.from(weights, (weight, i) => {
    const phase = directions[i].reduce((sum, value, d) => sum + 1000 * Math.sqrt(d + Math.PI) * value, 1);
    return (weight / mean) * (1 + TIE_BREAK * Math.sin(phase) ** 2);
  });
}
