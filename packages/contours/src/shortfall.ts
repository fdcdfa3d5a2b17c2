import { outreaches } from "@envcontour/geometry";
import type { Points } from "#base";
import type { Frame } from "./frame.js";
import type { Ball, Levels } from "./programme/problem.js";

/** A shortfall below this share of the set's radius is the solver's rounding, and counts as none. */
const VALID = 1e-9;

/** C − h in each direction: positive where the vertices fall short. */
export function shortfalls(vertices: Points, { directions, values }: Levels): number[] {
  return outreaches(vertices, directions).map((reach, i) => values[i] - reach);
}

export function worstShortfall(vertices: Points, levels: Levels): number {
  return shortfalls(vertices, levels).reduce((worst, shortfall) => Math.max(worst, shortfall), 0);
}

/** The position of the first of the largest values. */
export function largestAt(values: readonly number[]): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/** The shortfall that still counts as valid, with the rounding of coordinates far from the origin. */
export function shortfallTolerance({ center, radius }: Ball, frame: Frame): number {
  const distance =
    Math.hypot(...center) + Math.hypot(...frame.center.map((value, d) => value / frame.scale[d]));
  return VALID * radius + 1e-12 * distance;
}

export function joinLevels(first: Levels, second: Levels): Levels {
  return {
    directions: [...first.directions, ...second.directions],
    values: [...first.values, ...second.values],
  };
}

export function levelsWhere({ directions, values }: Levels, isKept: (index: number) => boolean): Levels {
  return { directions: directions.filter((_, i) => isKept(i)), values: values.filter((_, i) => isKept(i)) };
}

export const NO_LEVELS: Levels = { directions: [], values: [] };
