import { EnvcontourError, type PointCloud, refuse } from "#base";
import { checkSeed, randomStream } from "../laws/random.js";
import { checkVariables, nonFiniteDraw, Rosenblatt } from "./chain.js";
import { isSampler, type Model } from "./model.js";

/** Points per random stream. Changing it changes every seeded sample. */
export const BLOCK_SIZE = 8192;
/** The most coordinates of a sample held in memory: 2 GB. */
const MOST_HELD_COORDINATES = 2.5e8;

/** Writes the first `count` points of a block's stream. */
export type DrawBlock = (block: number, count: number, coordinates: Float64Array) => void;

/** Refuses a number of samples that is not a whole number from 1 to `most`. */
export function checkSamples(samples: number, most: number, remedy: string): void {
  if (!Number.isInteger(samples) || samples < 1) {
    refuse(`The number of samples is ${samples}. Give a whole number above zero.`);
  }
  if (samples > most) {
    throw new EnvcontourError(
      "limit-exceeded",
      `${samples} samples are more than the limit of ${Math.floor(most)}. ${remedy}`,
    );
  }
}

/** Plain sampling: a chain takes one uniform a variable, in order. */
export function plainDraw(model: Model, seed: number): DrawBlock {
  checkSeed(seed);
  const transform = isSampler(model) ? undefined : new Rosenblatt(model);
  checkVariables(model.variables);
  const dimension = model.variables.length;
  const point = new Float64Array(dimension);
  return (block, count, coordinates) => {
    const random = randomStream(seed, block);
    const sampler = isSampler(model) ? model : undefined;
    for (let i = 0; i < count; i++) {
      if (sampler) {
        // A coordinate that the sampler forgets must not pass as the last point's.
        for (let d = 0; d < dimension; d++) point[d] = Number.NaN;
        sampler.sample(random, point);
      }
      for (let d = 0; d < dimension; d++) {
        if (transform) {
          const u = random.next();
          transform.setQuantile(point, d, u, 1 - u);
        } else if (!Number.isFinite(point[d])) throw nonFiniteDraw(model.variables, d, point[d], point);
        coordinates[i * dimension + d] = point[d];
      }
      transform?.finish(coordinates, i * dimension);
    }
  };
}

/**
 * Draws independent points: the same that `modelTail` streams with this seed.
 * A longer sample begins with the shorter one.
 *
 * @example
 * const { dimension, coordinates } = sampleModel(huseby2015, { samples: 10_000, seed: 1 });
 */
export function sampleModel(
  model: Model,
  options: { readonly samples: number; readonly seed: number },
): PointCloud {
  const { samples, seed } = options;
  const draw = plainDraw(model, seed);
  const dimension = model.variables.length;
  checkSamples(
    samples,
    MOST_HELD_COORDINATES / dimension,
    "Use modelTail, which does not hold the sample in memory.",
  );
  const coordinates = new Float64Array(samples * dimension);
  for (let start = 0; start < samples; start += BLOCK_SIZE) {
    draw(start / BLOCK_SIZE, Math.min(BLOCK_SIZE, samples - start), coordinates.subarray(start * dimension));
  }
  return { dimension, coordinates };
}
