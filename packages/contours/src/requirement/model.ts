import {
  type DistributionChain,
  exactExceedance,
  exactQuantiles,
  type JointModel,
  type Model,
  type ModelTailOptions,
  modelMoments,
  modelTail,
  type Tail,
} from "@envcontour/sampling";
import {
  dot,
  EnvcontourError,
  type Points,
  type RunOptions,
  refuse,
  requireConfidence,
  setting,
  userDirections,
} from "#base";
import { chooseFrame, type Frame, frameLevels, type Scaling } from "../frame.js";
import { chooseDirections, type DirectionOptions } from "./directions.js";
import { type ConfidenceOptions, planRequirement, type SampleSource, type TailRequest } from "./from-tail.js";
import { exceedanceTarget, type ProbabilityOptions } from "./probability.js";
import { type Estimator, nameVariables, type Requirement, requireSize } from "./requirement.js";

export interface ModelRequirementOptions
  extends DirectionOptions,
    ProbabilityOptions,
    ConfidenceOptions,
    RunOptions {
  /** `plain` if `samples` is given or the model is a sampler; else `exact` in 2-D and `importance` above. */
  readonly estimator?: Estimator;
  /** By default 100,000 for importance sampling, and 100 / p but at least a million for plain sampling. */
  readonly samples?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** `std` by default. */
  readonly scale?: Scaling;
}

const IMPORTANCE_SAMPLES = 100_000;
const PLAIN_EXCEEDANCES = 100;
const PLAIN_SAMPLES = 1_000_000;

/**
 * The requirement of a joint model: in each direction, the level exceeded with the target probability.
 *
 * @example
 * modelRequirement(huseby2015, { returnPeriod: 10, stateDurationHours: 3 });
 */
export function modelRequirement(model: Model, options: ModelRequirementOptions): Requirement {
  const draw = (request: ModelTailOptions): Tail => modelTail(model, request);
  const plan = planModel(model, options, draw, (directions) =>
    modelRequirement(model, { ...options, directions }),
  );
  return "finish" in plan ? plan.finish(draw(plan.request)) : plan;
}

/**
 * `modelRequirement` with the sampling done by `draw`, for instance on several threads.
 * `draw` must return what `modelTail` of `@envcontour/sampling` returns for the same options.
 *
 * @example
 * await delegatedModelRequirement(vanem2019, { probability: 1e-5, draw: async (options) => modelTail(vanem2019, options) });
 */
export async function delegatedModelRequirement(
  model: Model,
  options: ModelRequirementOptions & { readonly draw: (options: ModelTailOptions) => Promise<Tail> },
): Promise<Requirement> {
  const plan = planModel(model, options, options.draw, (directions) =>
    delegatedModelRequirement(model, { ...options, directions }),
  );
  return "finish" in plan ? plan.finish(await options.draw(plan.request)) : plan;
}

function planModel(
  model: Model,
  options: ModelRequirementOptions,
  draw: (options: ModelTailOptions) => Tail | Promise<Tail>,
  refine: SampleSource["refine"],
): Requirement | { request: ModelTailOptions; finish: (tail: Tail) => Requirement } {
  const moments = modelMoments(model);
  requireSize(model.variables.length, options.directions);
  const ownDuration = "stateDurationHours" in model ? model.stateDurationHours : undefined;
  const target = exceedanceTarget({
    ...options,
    stateDurationHours: options.stateDurationHours ?? ownDuration,
  });
  const variables = nameVariables(model.variables.length, model.variables);
  const frame = chooseFrame(variables, moments, options.scale);
  const estimator = chooseEstimator(model, options);
  if (estimator === "exact") {
    const exact = integrated(model as JointModel | DistributionChain, frame, target.probability, options);
    return {
      variables,
      frame,
      ...target,
      ...exact,
      estimation: { estimator },
      origin: { ...exact.origin, refine },
    };
  }

  const weighted = estimator === "importance";
  const { seed = 1, signal, onProgress } = options;
  const samples =
    options.samples ??
    (weighted
      ? IMPORTANCE_SAMPLES
      : Math.max(PLAIN_SAMPLES, Math.ceil(PLAIN_EXCEEDANCES / target.probability)));
  if (!Number.isInteger(samples) || samples < 1) {
    refuse(`The number of samples must be a positive whole number, not ${samples}.`);
  }
  const importance = weighted ? { probability: target.probability } : undefined;
  const complete = (request: TailRequest): ModelTailOptions => ({
    ...request,
    samples,
    seed,
    importance,
    signal,
    onProgress,
  });
  const remedy =
    "sample" in model
      ? "Draw more samples."
      : `Draw more (${setting("samples")}), or use importance sampling (${setting("estimator", "importance")}).`;
  const { request, finish } = planRequirement(
    {
      variables,
      frame,
      size: samples,
      weighted,
      target,
      remedy,
      draw: (asked) => draw(complete(asked)),
      refine,
    },
    options,
  );
  return {
    request: complete(request),
    finish: (tail) => ({ ...finish(tail), estimation: { estimator, samples, seed } }),
  };
}

function chooseEstimator(model: Model, { estimator, samples }: ModelRequirementOptions): Estimator {
  const planar = model.variables.length === 2;
  const sampler = "sample" in model;
  const chosen = estimator ?? (samples !== undefined || sampler ? "plain" : planar ? "exact" : "importance");
  if (!["exact", "importance", "plain"].includes(chosen)) {
    refuse(`The estimator must be exact, importance or plain, not "${chosen}".`);
  }
  if (sampler && chosen !== "plain") {
    throw new EnvcontourError(
      "not-applicable",
      `The ${chosen} estimator needs the model's distributions, and a sampler has none. Use plain.`,
    );
  }
  if (chosen === "exact" && !planar) {
    throw new EnvcontourError(
      "not-applicable",
      `The exact estimator is for two variables. Use importance sampling (${setting("estimator", "importance")}).`,
    );
  }
  if (chosen === "exact" && samples !== undefined) {
    throw new EnvcontourError(
      "not-applicable",
      `The exact estimator draws no samples, so their number has no meaning for it. Leave ${setting("samples")} out, or choose ${setting("estimator", "importance")} or plain.`,
    );
  }
  return chosen;
}

function integrated(
  model: JointModel | DistributionChain,
  frame: Frame,
  probability: number,
  options: ModelRequirementOptions,
): Pick<Requirement, "directions" | "weights" | "values" | "warnings" | "origin"> {
  const { rule, origin } = chooseDirections(2, options);
  const { signal, onProgress } = options;
  const evaluate = (along: Points): number[] => {
    const directions = userDirections(frame, along);
    return frameLevels(
      frame,
      directions,
      exactQuantiles(model, { directions, probability, signal, onProgress }),
    );
  };
  const exceedance = (direction: readonly number[], level: number): number => {
    const directions = userDirections(frame, [direction]);
    return exactExceedance(model, { directions, levels: [level + dot(frame.center, directions[0])] })[0];
  };
  const { directions, weights } = rule;
  const message =
    "The quantiles were integrated and have no sampling error, so the confidence changes nothing. It does not cover the model's own uncertainty.";
  if (options.confidence !== undefined) requireConfidence(options.confidence);
  const warnings = options.confidence === undefined ? [] : [{ code: "confidence-unused", message }];
  return {
    directions,
    weights,
    values: evaluate(directions),
    warnings,
    origin: { ...origin, evaluate, exceedance, smooth: true },
  };
}
