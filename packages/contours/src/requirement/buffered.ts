import { type Tail, tailQuantiles } from "@envcontour/sampling";
import { EnvcontourError, type Points } from "#base";
import type { Noise, Origin, Requirement } from "./requirement.js";

/**
 * The mean beyond the quantile at p is ∫ C(p e^(−t)) e^(−t) dt. These are the nodes t and the weights of Gauss-Laguerre's
 * rule for it, which errs by under 10⁻⁴ of the excess for a generalised Pareto shape up to 0.5.
 */
const LAGUERRE = [
  [0.263560319718141, 0.521755610582809],
  [1.413403059106517, 0.398666811083176],
  [3.596425771040722, 0.075942449681708],
  [7.085810005858838, 0.00361175867992],
  [12.640800844275782, 0.000023369972387],
] as const;
/** A node is taken no rarer than this, just above the smallest probability allowed. Such a node weighs next to nothing. */
const RAREST = 2e-12;

type Evaluate = (directions: Points) => Promise<number[]>;

/**
 * The buffered form of a requirement (Dahl and Huseby 2018): in each direction, the mean of what lies beyond it.
 * `rarer` gives the same requirement, in the same frame, for events that many times rarer. A sample does not need it.
 *
 * @example
 * const at = (factor: number) => modelRequirement(huseby2015, { probability: 1e-4 / factor });
 * await bufferedRequirement(at(1), { rarer: (factors) => factors.map(at) });
 */
export async function bufferedRequirement(
  requirement: Requirement,
  options: {
    readonly rarer?: (factors: readonly number[]) => readonly Requirement[] | Promise<readonly Requirement[]>;
  } = {},
): Promise<Requirement> {
  const { origin = {}, probability, standardErrors, ...rest } = requirement;
  const { sample, evaluate, refine, noise, smooth, quadrature, directionsChosen, effort } = origin;
  const { rarer } = options;
  if (!evaluate || probability === undefined || !(sample || rarer))
    throw new EnvcontourError(
      "not-applicable",
      "A buffered requirement needs what lies beyond the usual one: give a sample, or the requirements of rarer events.",
    );
  const nodes = sample
    ? []
    : await (rarer as NonNullable<typeof rarer>)(
        LAGUERRE.map(([t]) => Math.max(1, Math.min(Math.exp(t), probability / RAREST))),
      );
  const integrated = async (
    count: number,
    at: (node: Origin) => Promise<number[]> | number[] | undefined,
  ): Promise<number[]> => {
    const sum = new Array<number>(count).fill(0);
    for (const [node, { origin: own = {} }] of nodes.entries())
      for (const [i, value] of ((await at(own)) ?? []).entries()) sum[i] += LAGUERRE[node][1] * value;
    return sum;
  };
  const integratedNoise = async (directions: Points): Promise<Noise[]> => {
    const part = (name: keyof Noise): Promise<number[]> =>
      integrated(directions.length, async (own) =>
        ((await own.noise?.(directions)) ?? []).map((one) => one[name]),
      );
    const spikes = await part("spike");
    return (await part("typical")).map((typical, i) => ({ typical, spike: spikes[i] }));
  };
  const buffered: Evaluate = sample
    ? async (directions) => meansBeyond(sample.tail, directions, sample.tail.sampleSize * probability)
    : (directions) => integrated(directions.length, (own) => own.evaluate?.(directions));
  const known: Origin = {
    quadrature,
    directionsChosen,
    effort,
    smooth,
    evaluate: buffered,
    noise: noise && integratedNoise,
    // Storm peaks are other rows in each direction, so their mean is not convex in it.
    convex: Boolean(sample || smooth),
    refine: refine && (async (directions) => bufferedRequirement(await refine(directions), options)),
  };
  return { ...rest, probability, values: await buffered(requirement.directions), origin: known };
}

/** In each direction, the mean of the largest projections that together weigh `weight`. */
function meansBeyond(tail: Tail, directions: Points, weight: number): number[] {
  const { dimension, coordinates, weights } = tail;
  const [levels] = tailQuantiles(tail, { directions, depths: [weights ? weight : Math.floor(weight)] });
  return directions.map((direction, i) => {
    let excess = 0;
    for (let point = 0; point * dimension < coordinates.length; point++) {
      let height = -levels[i];
      for (let d = 0; d < dimension; d++) height += coordinates[point * dimension + d] * direction[d];
      if (height > 0) excess += height * (weights?.[point] ?? 1);
    }
    return levels[i] + excess / weight;
  });
}
