import { EnvcontourError, type Points, refuse, toCloud, type Variable } from "#base";
import { JoinedDistribution } from "../laws/copulas.js";
import { type Distribution, FamilyMember } from "../laws/distribution.js";
import { normalSurvival } from "../laws/standard-normal.js";
import { describeValue, Links } from "./links.js";
import {
  type DistributionChain,
  isChain,
  isSampler,
  type JointModel,
  MOST_VARIABLES,
  type Model,
} from "./model.js";
import { parseModel } from "./parse-model.js";

/** Refuses a model in code whose list of variables cannot be used. */
export function checkVariables(variables: readonly Variable[]): void {
  if (!Array.isArray(variables) || variables.length < 2 || variables.length > MOST_VARIABLES) {
    throw new EnvcontourError(
      "invalid-model",
      `The model lists ${variables?.length ?? "no"} variables. Give 2 to ${MOST_VARIABLES}, each as { name, unit }.`,
    );
  }
}

/** The error for a draw of variable `index` that is not a finite number. */
export function nonFiniteDraw(
  variables: readonly Variable[],
  index: number,
  value: number,
  point: ArrayLike<number>,
): EnvcontourError {
  const earlier = variables.slice(0, index).map((variable, d) => describeValue(variable, point[d]));
  return new EnvcontourError(
    "invalid-model",
    `The model gave ${value} for ${variables[index].name}${index > 0 ? ` at ${earlier.join(", ")}` : ""}. ` +
      "Change it so that every draw is a finite number, also far in the tails.",
  );
}

/**
 * The conditional distributions of a model. A chain is returned as it is. A model with a rotation is refused: take
 * its `componentModel`.
 *
 * @example
 * distributionChain(huseby2015).conditional(1, [4]).quantile(0.5); // the median Tz at Hs = 4 m
 */
export function distributionChain(model: JointModel | DistributionChain): DistributionChain {
  if (isChain(model)) {
    checkVariables(model.variables);
    return model;
  }
  if (isSampler(model as Model)) {
    throw new EnvcontourError(
      "not-applicable",
      "This method needs the model's conditional distributions, and a Sampler has none. " +
        "Use plain sampling, or give the model as a DistributionChain.",
    );
  }
  const links = new Links(parseModel(model));
  if (links.turn) {
    throw new EnvcontourError(
      "not-applicable",
      "The distributions of a model with a rotation are those of its components, not of its variables. Use componentModel for them.",
    );
  }
  return chainOf(links);
}

/** The conditional distributions of a joint model's links. */
export function chainOf(links: Links): DistributionChain {
  return {
    variables: links.variables,
    conditional(index: number, earlier: ArrayLike<number>): Distribution {
      if (links.links[index] === undefined || earlier.length < index) {
        refuse(
          `Variable ${index} was asked for with ${earlier.length} earlier values. ` +
            `Give an index from 0 to ${links.links.length - 1} and a value for each variable before it.`,
        );
      }
      const { law, copula } = links.links[index];
      const own = new FamilyMember(
        law,
        links.parameter(index, 0, earlier),
        links.parameter(index, 1, earlier),
        links.parameter(index, 2, earlier),
      );
      return copula
        ? new JoinedDistribution(own, copula.form, copula.parameter, links.level(copula.parent, earlier))
        : own;
    },
  };
}

/** The inverse Rosenblatt transform of a model, one variable at a time. Each whole point must then be `finish`ed. */
export class Rosenblatt {
  readonly variables: readonly Variable[];
  /** Present for a joint model, whose transform then allocates nothing. */
  readonly links: Links | undefined;
  private readonly chain: DistributionChain | undefined;

  constructor(model: Model) {
    if (isChain(model) || isSampler(model)) {
      this.chain = distributionChain(model as DistributionChain);
      this.variables = this.chain.variables;
    } else {
      this.links = new Links(parseModel(model));
      this.variables = this.links.variables;
    }
  }

  /** Sets `point[index]` to its conditional quantile; `below` and `above` sum to one. */
  setQuantile(point: Float64Array, index: number, below: number, above: number): void {
    const links = this.links;
    let value: number;
    if (links) value = links.quantile(index, below, above, point);
    else {
      const law = (this.chain as DistributionChain).conditional(index, point);
      value = below <= above ? law.quantile(below) : law.upperQuantile(above);
    }
    if (!Number.isFinite(value)) throw nonFiniteDraw(this.variables, index, value, point);
    point[index] = value;
  }

  /** Sets `point[index]` to the value whose standard-normal image is z. */
  setNormal(point: Float64Array, index: number, z: number): void {
    const tail = normalSurvival(Math.abs(z));
    this.setQuantile(point, index, z < 0 ? tail : 1 - tail, z < 0 ? 1 - tail : tail);
  }

  /** Turns a copy of a whole point, which starts at `at`, from a rotated model's components into its variables. */
  finish(coordinates: Float64Array, at: number): void {
    this.links?.turn?.toVariables(coordinates, at);
  }
}

/** Beyond this, the normal tail's probability is too small for a double. */
const LARGEST_NORMAL = 37;

/**
 * Maps points of standard-normal space to the model's variables: the inverse Rosenblatt transform.
 *
 * @example
 * fromStandardNormal(huseby2015, [[4, 0], [0, 4]]); // two points of an IFORM contour
 */
export function fromStandardNormal(model: JointModel | DistributionChain, points: Points): number[][] {
  const transform = new Rosenblatt(model);
  const point = new Float64Array(transform.variables.length);
  if (points.length === 0) return [];
  const { dimension, coordinates } = toCloud(points, "standard-normal points");
  if (dimension !== point.length || coordinates.some((z) => Math.abs(z) > LARGEST_NORMAL)) {
    refuse(
      `Give each standard-normal point ${point.length} coordinates, one a variable, within ±${LARGEST_NORMAL}.`,
    );
  }
  return points.map((normal) => {
    for (let d = 0; d < dimension; d++) transform.setNormal(point, d, normal[d]);
    transform.finish(point, 0);
    return Array.from(point);
  });
}
