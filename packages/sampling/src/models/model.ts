import type { Variable } from "#base";
import type { Copula } from "../laws/copulas.js";
import type { Distribution } from "../laws/distribution.js";
import type { Family } from "../laws/families.js";
import type { RandomStream } from "../laws/random.js";
import type { Curve } from "./curves.js";

/** The most variables of a model. */
export const MOST_VARIABLES = 6;

/**
 * One link of a joint model.
 *
 * @example
 * const height: ModelVariable = {
 *   name: "Hs", unit: "m", distribution: "weibull", parameters: { scale: 2.3, shape: 1.3 },
 * };
 */
export interface ModelVariable extends Variable {
  readonly distribution: Family;
  readonly parameters: Readonly<Record<string, number | Curve>>;
  readonly copula?: Copula;
}

/**
 * Says that a model's two distributions are those of the components of its variables x and y along turned axes:
 * x cos θ + y sin θ, and y cos θ − x sin θ.
 *
 * @example
 * const rotation: Rotation = { degrees: 80, components: ["C1", "C2"] };
 */
export interface Rotation {
  /** θ, from the first variable's axis towards the second's. */
  readonly degrees: number;
  /** The names by which curves and copulas refer to the components. */
  readonly components: readonly string[];
}

/**
 * The content of a model file: a chain of distributions whose parameters may depend on earlier variables.
 *
 * @example
 * const model: JointModel = { ...huseby2015, stateDurationHours: 3 };
 */
export interface JointModel {
  /** 2 if it has a rotation, a copula, or a family or curve that version 1 lacks. */
  readonly formatVersion: 1 | 2;
  readonly name?: string;
  readonly description?: string;
  /** How long one state lasts. */
  readonly stateDurationHours?: number;
  /** With this, the distributions are those of the components, and not of the variables themselves. */
  readonly rotation?: Rotation;
  readonly variables: readonly ModelVariable[];
}

/**
 * A model given in code, as each variable's distribution given those before it.
 *
 * @example
 * const chain: DistributionChain = {
 *   variables: [{ name: "x", unit: "" }, { name: "y", unit: "" }],
 *   conditional: (index, earlier) =>
 *     distribution("normal", { mean: index === 0 ? 0 : 0.6 * earlier[0], standardDeviation: 1 }),
 * };
 */
export interface DistributionChain {
  readonly variables: readonly Variable[];
  /** Only the first `index` entries of `earlier` have a meaning. The array is reused: do not keep it. */
  conditional(index: number, earlier: ArrayLike<number>): Distribution;
}

/**
 * A model that can only be drawn from.
 *
 * @example
 * const square: Sampler = {
 *   variables: [{ name: "x", unit: "" }, { name: "y", unit: "" }],
 *   sample(random, point) {
 *     point[0] = random.next();
 *     point[1] = random.next();
 *   },
 * };
 */
export interface Sampler {
  readonly variables: readonly Variable[];
  /** Writes one independent draw into `point`, using no randomness but `random`. */
  sample(random: RandomStream, point: Float64Array): void;
}

/**
 * Anything that can be sampled.
 *
 * @example
 * const model: Model = huseby2015;
 */
export type Model = JointModel | DistributionChain | Sampler;

export function isChain(model: Model): model is DistributionChain {
  return typeof (model as DistributionChain | undefined)?.conditional === "function";
}

export function isSampler(model: Model): model is Sampler {
  return !isChain(model) && typeof (model as Sampler | undefined)?.sample === "function";
}
