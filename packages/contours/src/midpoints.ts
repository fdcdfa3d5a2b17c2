// In 2-D: the middles of the intervals between known directions in which C may rise above a set, the likeliest first.
import type { Points } from "#base";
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
  readonly middle: number;
  readonly width: number;
  /** The larger shortfall of its ends. */
  readonly gap: number;
  /** The most by which a level nearby leaves the line through its neighbours. */
  readonly rough: number;
}

function intervalsOf(levels: Levels, vertices: Points): Interval[] {
  const gaps = shortfalls(vertices, levels);
  const ring = levels.directions
    .map((direction, index) => ({
      index,
      angle: Math.atan2(direction[1], direction[0]),
      value: levels.values[index],
    }))
    .sort((a, b) => a.angle - b.angle);
  const at = (i: number): (typeof ring)[number] => ring[(i + ring.length) % ring.length];
  const roughness = ring.map(({ angle, value }, i) => {
    const before = at(i - 1);
    const after = at(i + 1);
    const straight =
      (before.value * Math.sin(after.angle - angle) + after.value * Math.sin(angle - before.angle)) /
      Math.sin(after.angle - before.angle);
    return Math.abs(value - straight);
  });
  return ring.map(({ index, angle }, i) => {
    let rough = 0;
    for (let j = i + 1 - NEIGHBOURS; j <= i + NEIGHBOURS; j++)
      rough = Math.max(rough, roughness[(j + ring.length) % ring.length]);
    const next = at(i + 1);
    const wrap = next.angle < angle ? Math.PI : 0;
    return {
      from: index,
      to: next.index,
      middle: (angle + next.angle) / 2 + wrap,
      width: next.angle - angle + 2 * wrap,
      gap: Math.max(gaps[index], gaps[next.index]),
      rough,
    };
  });
}

function ranked(
  intervals: readonly Interval[],
  least: number,
  riseOf: (interval: Interval) => number,
): number[][] {
  return intervals
    .map((interval) => ({ middle: interval.middle, rise: riseOf(interval) }))
    .filter(({ rise }) => rise > least)
    .sort((a, b) => b.rise - a.rise)
    .map(({ middle }) => [Math.cos(middle), Math.sin(middle)]);
}

/** For a requirement with jumps, which halving does not shrink. A rise under `negligible` is not pursued. */
export function roughMidpoints(levels: Levels, vertices: Points, negligible: number): number[][] {
  return ranked(intervalsOf(levels, vertices), negligible, ({ rough, gap }) => 2 * rough + gap);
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
): number[][] {
  return ranked(intervalsOf(levels, vertices), -Infinity, ({ from, to, width, rough, gap }) => {
    const wobble = Math.max(wobbles[from], wobbles[to]);
    const rise = (2 * rough * Math.sqrt(width / step) + gap) / wobble + (HIDDEN_RISE * width) / step;
    return wobble > 0 ? Math.round(rise / RANK_RESOLUTION) : -Infinity;
  });
}
