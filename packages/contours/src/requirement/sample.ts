import { sampleTail, type Tail } from "@envcontour/sampling";
import {
  dot,
  type PointCloud,
  type Points,
  type RunOptions,
  refuse,
  setting,
  toCloud,
  type Variable,
} from "#base";
import { chooseFrame, cloudMoments, type Scaling } from "../frame.js";
import type { DirectionOptions } from "./directions.js";
import { type ConfidenceOptions, planRequirement, type TailRequest } from "./from-tail.js";
import { exceedanceTarget, type ProbabilityOptions } from "./probability.js";
import { nameVariables, type Requirement, requireSize } from "./requirement.js";

export interface SampleRequirementOptions
  extends DirectionOptions,
    ProbabilityOptions,
    ConfidenceOptions,
    RunOptions {
  readonly variables?: readonly Variable[];
  /** `std` by default. */
  readonly scale?: Scaling;
  /** The points that set the frame, such as the whole record of which these are a part. By default the sample. */
  readonly framedBy?: PointCloud;
  /** How long each point lasts, in any unit, where that differs. The probability is then a share of the time. */
  readonly durations?: ArrayLike<number>;
}

/**
 * The requirement that at most ⌊np⌋ of n points lie beyond the contour in any direction.
 * Refuses np < 1 and warns for np < 10.
 *
 * @example
 * sampleRequirement(points, { probability: 0.002 });
 */
export function sampleRequirement(
  points: Points | PointCloud,
  options: SampleRequirementOptions,
): Requirement {
  const cloud = toCloud(points, "points");
  requireSize(cloud.dimension);
  const variables = nameVariables(cloud.dimension, options.variables);
  const size = cloud.coordinates.length / cloud.dimension;
  const weights = options.durations && weightsOf(options.durations, size);
  const draw = (request: TailRequest): Tail =>
    sampleTail(cloud, { ...request, weights, signal: options.signal, onProgress: options.onProgress });
  const { request, finish } = planRequirement(
    {
      variables,
      target: exceedanceTarget(options),
      frame: chooseFrame(variables, cloudMoments(options.framedBy ?? cloud, variables), options.scale),
      size,
      lumpiness: weights && dot(weights, weights) / size,
      weighted: false,
      remedy: `Ask for a more common event, or extrapolate with fitted storm tails (${setting("tail", "predictive")}).`,
      draw,
      refine: (directions) => sampleRequirement(cloud, { ...options, directions }),
    },
    options,
  );
  return finish(draw(request));
}

/** Durations as weights with mean one. */
function weightsOf(durations: ArrayLike<number>, size: number): Float64Array {
  const weights = Float64Array.from(durations);
  if (weights.length !== size || !weights.every((duration) => duration > 0 && duration < Infinity))
    refuse(`Give ${size} durations, one for each point and all above zero.`);
  const mean = weights.reduce((sum, duration) => sum + duration, 0) / size;
  return weights.map((duration) => duration / mean);
}
