import { randomStream } from "@envcontour/sampling";
import { normalize, type Points } from "#base";
import type { Levels } from "../programme/problem.js";
import type { Searchable } from "../requirement/requirement.js";
import { PLAIN_NOISE } from "../search/noise.js";
import { joinLevels, NO_LEVELS, shortfalls } from "../shortfall.js";

interface Climb {
  /** How many of the tightest directions each round starts from. */
  readonly starts: number;
  readonly rounds: number;
  /** The first round's step, in radians. */
  readonly step: number;
  /** Picks the random stream, so that a second search tries other directions. */
  readonly stream: number;
  /** The set's radius. */
  readonly radius: number;
}

/** Each round's step as a share of the one before. */
const SHRINK = 0.6;
/** New directions tried around each start. */
const TRIES = 2;
/** Gaps closer than this share of the noise rank alike, so that rounding does not send two machines different ways. */
const RANK_RESOLUTION = 0.01;

/**
 * Looks for shortfalls between known directions, by random steps of shrinking size from those where the vertices have
 * least to spare beside their noise. It needs no slope, so it also finds the top of a jump. Gives the levels that it evaluated.
 */
export async function climb(
  vertices: Points,
  known: Levels,
  { evaluate, noise }: Searchable,
  { starts, rounds, step: firstStep, stream, radius }: Climb,
): Promise<Levels> {
  const random = randomStream(1, stream);
  const ranked = async (levels: Levels): Promise<{ direction: readonly number[]; gap: number }[]> => {
    const units =
      (await noise?.(levels.directions))?.map(({ typical }) => typical) ??
      levels.values.map(() => PLAIN_NOISE * radius);
    return shortfalls(vertices, levels).map((gap, i) => ({
      direction: levels.directions[i],
      // A hard bound has no noise, and nothing to find.
      gap: units[i] > 0 ? Math.round(gap / units[i] / RANK_RESOLUTION) : -Infinity,
    }));
  };
  let candidates = await ranked(known);
  let found = NO_LEVELS;
  for (let round = 0, step = firstStep; round < rounds; round++, step *= SHRINK) {
    // One start to a cell, or the worst spot would take them all.
    const cells = new Map<string, (typeof candidates)[number]>();
    for (const candidate of candidates.sort((a, b) => b.gap - a.gap)) {
      const cell = candidate.direction.map((component) => Math.round(component / step)).join();
      if (!cells.has(cell)) cells.set(cell, candidate);
      if (cells.size === starts) break;
    }
    const directions = [...cells.values()].flatMap(({ direction }) =>
      Array.from({ length: TRIES }, () =>
        normalize(direction.map((component) => component + step * (2 * random.next() - 1))),
      ),
    );
    const levels = { directions, values: await evaluate(directions) };
    found = joinLevels(found, levels);
    // The many directions that the set was made to meet exactly would otherwise take every start in every round.
    const kept = [...cells.values()].filter(({ gap }) => noise || gap !== 0);
    candidates = [...kept, ...(await ranked(levels))];
  }
  return found;
}
