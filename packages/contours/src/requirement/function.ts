import { dot, type PointCloud, type Points, toCloud, userDirections, type Variable } from "#base";
import { chooseFrame, cloudMoments, frameLevels, identityFrame, type Scaling } from "../frame.js";
import { chooseDirections, type DirectionOptions } from "./directions.js";
import { exceedanceTarget, type ProbabilityOptions } from "./probability.js";
import { nameVariables, type Requirement, requireFinite } from "./requirement.js";
import { lipschitzOrigin } from "./table.js";

/**
 * A requirement C(u) given as a function of unit vectors, solved unscaled. It is enforced on a dense grid, or with
 * `lipschitz`, a bound on |C(u) − C(v)| / ‖u − v‖, in all directions.
 *
 * @example
 * functionRequirement(([x, y]) => Math.hypot(2 * x, y), { dimension: 2, lipschitz: 2 }); // an ellipse
 */
export function functionRequirement(
  requirement: (direction: readonly number[]) => number,
  options: DirectionOptions & {
    readonly dimension: number;
    readonly variables?: readonly Variable[];
    readonly lipschitz?: number;
  },
): Requirement {
  const { dimension, lipschitz: constant } = options;
  const { rule, origin } = chooseDirections(dimension, options);
  const evaluate = (directions: Points): number[] =>
    requireFinite(
      directions.map((direction) => requirement([...direction])),
      directions,
    );
  const values = evaluate(rule.directions);
  if (constant !== undefined) lipschitzOrigin(rule.directions, values, constant);
  return {
    variables: nameVariables(dimension, options.variables),
    frame: identityFrame(dimension),
    directions: rule.directions,
    weights: rule.weights,
    values,
    warnings: [],
    origin: {
      ...origin,
      evaluate,
      refine: (directions) => functionRequirement(requirement, { ...options, directions }),
      lipschitz:
        constant === undefined ? undefined : { constant, ceiling: (direction) => evaluate([direction])[0] },
    },
  };
}

/** Extreme values of a record's projections ⟨x, v⟩. The vectors v act on the record's own units and are not of length 1. */
export interface TailEstimate {
  /** For each v, the level that ⟨x, v⟩ exceeds with the target probability. */
  levels(directions: Points): ArrayLike<number> | Promise<ArrayLike<number>>;
  /** The inverse, if known: lets `checkContour` say which return period a contour achieves. */
  exceedance?(direction: readonly number[], level: number): number | Promise<number>;
  /**
   * For each v, roughly how far the levels of directions nearby may stand above its own, through the noise of their fits:
   * typically, and further in a narrow spike. With it, the search between the listed directions goes where a shortfall is
   * likeliest. Above 2-D, where no search finds them all, the contour is also widened by the typical noise.
   */
  noise?(directions: Points): Promise<readonly { readonly typical: number; readonly spike: number }[]>;
  /** @deprecated The same as `noise` without spikes. */
  wobbles?(directions: Points): ArrayLike<number> | Promise<ArrayLike<number>>;
  /** @deprecated It is never called: the search chooses its directions as it goes. */
  expect?(directions: Points): void;
}

/**
 * A requirement that extrapolates a record, for instance by fitting storm peaks in each direction.
 * The points only set the frame. It is enforced on a dense grid.
 *
 * @example
 * await extrapolatedRequirement(points, { estimate: { levels }, returnPeriod: 50, stateDurationHours: 1 });
 */
export async function extrapolatedRequirement(
  points: Points | PointCloud,
  options: DirectionOptions &
    ProbabilityOptions & {
      readonly estimate: TailEstimate;
      readonly variables?: readonly Variable[];
      readonly scale?: Scaling;
    },
): Promise<Requirement> {
  const { estimate } = options;
  const noise = noiseOf(estimate);
  const target = exceedanceTarget(options);
  const cloud = toCloud(points, "points");
  const { rule, origin } = chooseDirections(cloud.dimension, options);
  const variables = nameVariables(cloud.dimension, options.variables);
  const frame = chooseFrame(variables, cloudMoments(cloud, variables), options.scale);
  const evaluate = async (directions: Points): Promise<number[]> => {
    const scaled = userDirections(frame, directions);
    return frameLevels(frame, scaled, requireFinite(await estimate.levels(scaled), directions));
  };
  const exceedance = (direction: readonly number[], level: number): number | Promise<number> => {
    const [scaled] = userDirections(frame, [direction]);
    return estimate.exceedance?.(scaled, level + dot(frame.center, scaled)) ?? Number.NaN;
  };
  return {
    variables,
    frame,
    directions: rule.directions,
    weights: rule.weights,
    values: await evaluate(rule.directions),
    ...target,
    warnings: [],
    origin: {
      ...origin,
      evaluate,
      exceedance,
      noise: noise && ((directions) => noise(userDirections(frame, directions))),
      refine: (directions) => extrapolatedRequirement(cloud, { ...options, directions }),
    },
  };
}

function noiseOf(estimate: TailEstimate): TailEstimate["noise"] {
  const typical = estimate.wobbles?.bind(estimate);
  if (estimate.noise || !typical) return estimate.noise?.bind(estimate);
  return async (directions) =>
    Array.from(await typical(directions), (value) => ({ typical: value, spike: 0 }));
}
