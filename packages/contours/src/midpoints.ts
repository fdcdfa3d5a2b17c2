// In 2-D: the middles of the intervals between known directions in which C may rise above a set, the likeliest first.
import { ascendingOrder, type Points } from "#base";
import { RANK_RESOLUTION } from "./climb.js";
import type { Levels } from "./programme/problem.js";
import { shortfalls } from "./shortfall.js";

/** An interval's roughness is the largest of this many directions to either side. */
const NEIGHBOURS = 3;
/** In wobbles: the rise that even the smoothest interval of the grid may hide. */
const HIDDEN_RISE = 0.1;

interface Interval {
  /** The positions of its two ends among the levels. */
  readonly from: number;
  readonly to: number;
  /** In radians. */
  readonly width: number;
  /** The larger shortfall of its ends. */
  readonly gap: number;
  /** The most by which a level nearby leaves the line through its neighbours. */
  readonly rough: number;
}

/** The directions' angles in ascending order, with each one's position among the levels. */
function ringOf(directions: Points): { angles: Float64Array; order: Int32Array } {
  const own = new Float64Array(directions.length);
  for (let i = 0; i < own.length; i++) own[i] = Math.atan2(directions[i][1], directions[i][0]);
  const order = ascendingOrder(own);
  return { angles: own.sort(), order };
}

/** How far each level of the ring lies from the line through its neighbours. */
function roughnessOf(angles: Float64Array, order: Int32Array, values: readonly number[]): Float64Array {
  const count = angles.length;
  const roughness = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const before = (i + count - 1) % count;
    const after = (i + 1) % count;
    const straight =
      (values[order[before]] * Math.sin(angles[after] - angles[i]) +
        values[order[after]] * Math.sin(angles[i] - angles[before])) /
      Math.sin(angles[after] - angles[before]);
    roughness[i] = Math.abs(values[order[i]] - straight);
  }
  return roughness;
}

/** The middles of up to `most` intervals whose rise is above `least`, the highest first. */
function ranked(
  levels: Levels,
  vertices: Points,
  { least, most }: { least: number; most: number },
  riseOf: (interval: Interval) => number,
): number[][] {
  const gaps = shortfalls(vertices, levels);
  const { angles, order } = ringOf(levels.directions);
  const roughness = roughnessOf(angles, order, levels.values);
  const count = angles.length;
  const falls = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let rough = 0;
    for (let j = i + 1 - NEIGHBOURS; j <= i + NEIGHBOURS; j++)
      rough = Math.max(rough, roughness[(j + count) % count]);
    const from = order[i];
    const to = order[(i + 1) % count];
    const width = angles[(i + 1) % count] - angles[i] + (i + 1 < count ? 0 : 2 * Math.PI);
    const rise = riseOf({ from, to, width, gap: Math.max(gaps[from], gaps[to]), rough });
    falls[i] = rise > least ? -rise : Infinity;
  }
  return Array.from(ascendingOrder(falls).subarray(0, most))
    .filter((i) => falls[i] < Infinity)
    .map((i) => {
      const middle = (angles[i] + angles[(i + 1) % count]) / 2 + (i + 1 < count ? 0 : Math.PI);
      return [Math.cos(middle), Math.sin(middle)];
    });
}

/** For a requirement with jumps, which halving does not shrink. A rise under `negligible` is not pursued. */
export function roughMidpoints(
  levels: Levels,
  vertices: Points,
  negligible: number,
  most: number,
): number[][] {
  return ranked(levels, vertices, { least: negligible, most }, ({ rough, gap }) => 2 * rough + gap);
}

/**
 * For a requirement that wanders like a random walk, by less in an interval narrower than the grid's `step`. A rise is
 * weighed in wobbles, and so by what it does to the return period. A hard bound has none, and nothing to find.
 */
export function wobblyMidpoints(
  levels: Levels,
  vertices: Points,
  wobbles: readonly number[],
  step: number,
  most: number,
): number[][] {
  return ranked(levels, vertices, { least: -Infinity, most }, ({ from, to, width, rough, gap }) => {
    const wobble = Math.max(wobbles[from], wobbles[to]);
    const rise = (2 * rough * Math.sqrt(width / step) + gap) / wobble + (HIDDEN_RISE * width) / step;
    return wobble > 0 ? Math.round(rise / RANK_RESOLUTION) : -Infinity;
  });
}
