import { EnvcontourError, type Points, refuse } from "#base";
import type { Noise, Requirement } from "./requirement.js";

/**
 * The lower of two requirements in each direction, on the first's directions and for the second's target. Both must be in
 * one frame, and known between their directions. The contour for it is convex and certified like any other.
 *
 * @example
 * await cappedRequirement(sectorAt200Years, { cap: wholeAt50Years });
 */
export async function cappedRequirement(
  requirement: Requirement,
  { cap }: { readonly cap: Requirement },
): Promise<Requirement> {
  const { variables, frame, directions, weights, warnings, origin = {} } = requirement;
  const { evaluate: own, refine, noise: ownNoise, quadrature, directionsChosen, effort } = origin;
  const ceiling = cap.origin?.evaluate;
  if (!own || !ceiling || origin.sample || cap.origin?.sample)
    throw new EnvcontourError(
      "not-applicable",
      "Only requirements from functions, integrated models or fitted tails can be capped.",
    );
  if (JSON.stringify(frame) !== JSON.stringify(cap.frame))
    refuse("A requirement and its cap must be in the same frame.");
  const evaluate = async (along: Points): Promise<number[]> => {
    const [levels, most] = [await own(along), await ceiling(along)];
    return levels.map((level, i) => Math.min(level, most[i]));
  };
  // The noise is that of whichever fit decides.
  const noise = async (along: Points): Promise<Noise[]> => {
    const [levels, most] = [await own(along), await ceiling(along)];
    const [below, above] = [await ownNoise?.(along), await cap.origin?.noise?.(along)];
    return levels.map((level, i) => (level < most[i] ? below : above)?.[i] ?? { typical: 0, spike: 0 });
  };
  return {
    variables,
    frame,
    directions,
    weights,
    values: await evaluate(directions),
    probability: cap.probability,
    returnPeriod: cap.returnPeriod,
    warnings,
    origin: {
      quadrature,
      directionsChosen,
      effort,
      evaluate,
      noise: ownNoise && noise,
      refine: refine && (async (count) => cappedRequirement(await refine(count), { cap })),
    },
  };
}
