import type { Requirement } from "./requirement.js";

/**
 * Each variable's own return value, in its units: the requirement along its axis. Undefined for a table, which is known
 * only in its own directions.
 *
 * @example
 * const [hs, tz] = (await marginalLevels(requirement)) ?? [];
 */
export async function marginalLevels(requirement: Requirement): Promise<number[] | undefined> {
  const {
    frame: { center, scale },
    origin,
  } = requirement;
  const levels = await origin?.evaluate?.(scale.map((_, axis) => scale.map((_, d) => Number(d === axis))));
  return levels?.map((level, d) => center[d] + scale[d] * level);
}
