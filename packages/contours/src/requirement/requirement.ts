import type { QuadratureName } from "@envcontour/quadrature";
import type { Tail } from "@envcontour/sampling";
import { EnvcontourError, type Points, refuse, type Variable, type Warning } from "#base";
import type { Frame } from "../frame.js";

/** How a model's quantiles are found: by integration (2-D only), by importance sampling, or by plain sampling. */
export type Estimator = "exact" | "importance" | "plain";

/**
 * How far a contour must reach in each direction. Make one with a `…Requirement` function and do not change it:
 * it also holds, unseen, what is known between its directions.
 */
export interface Requirement {
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  /** Unit vectors in the frame. */
  readonly directions: Points;
  readonly weights: readonly number[];
  /** C(u) in each direction, in the frame. */
  readonly values: readonly number[];
  readonly probability?: number;
  /** In years. */
  readonly returnPeriod?: number;
  /** One standard error of each value, where they come from a sample. */
  readonly standardErrors?: readonly number[];
  /** For a model: how the values were found, with the defaults filled in. */
  readonly estimation?: { readonly estimator: Estimator; readonly samples?: number; readonly seed?: number };
  readonly warnings: readonly Warning[];
  /** @internal */
  readonly origin?: Origin;
}

/** What is known of C away from the listed directions. A plain table has none of it. */
export interface Origin {
  readonly quadrature?: QuadratureName;
  /** Whether the caller chose the number of directions, so that it changes only on request. */
  readonly directionsChosen?: boolean;
  /** The share of the usual search between the listed directions that is made. */
  readonly effort?: number;
  readonly refine?: (directions: number) => Requirement | Promise<Requirement>;
  /** C in any frame directions. For a sample this is exact wherever it exceeds a set valid on the listed ones. */
  readonly evaluate?: (directions: Points) => number[] | Promise<number[]>;
  /** Whether C has a second derivative, from which its rise between grid directions can be estimated. */
  readonly smooth?: boolean;
  /** Whether C is itself the outreach of a convex set, which every outer set then holds. */
  readonly convex?: boolean;
  /** Known for a fitted C. */
  readonly noise?: (directions: Points) => Promise<readonly Noise[]>;
  /** A Lipschitz constant of C, and an upper bound on C in any one direction. */
  readonly lipschitz?: {
    readonly constant: number;
    readonly ceiling: (direction: readonly number[]) => number;
  };
  readonly sample?: SampleOrigin;
  /** The probability of lying beyond a level in a frame direction. */
  readonly exceedance?: (direction: readonly number[], level: number) => number | Promise<number>;
}

/** An origin that can tell C in any direction. */
export type Searchable = Origin & Required<Pick<Origin, "evaluate">>;

/** How far the levels of directions nearby may stand above that of one direction, through the noise of their fits. */
export interface Noise {
  /** Within a degree or two. */
  readonly typical: number;
  /** The further rise of a narrow spike, if there should be one within a few degrees. */
  readonly spike: number;
}

export interface SampleOrigin {
  /** In the frame: every point that reaches the requirement in a listed direction or along an axis. */
  readonly tail: Tail;
  /** The weight that may lie beyond a valid contour in any direction. */
  readonly depth: number;
  /** The tail with the points that matter in further frame directions too. */
  readonly widen: (directions: Points) => Tail | Promise<Tail>;
}

/** Vertex counts grow so fast with the dimension that no useful grid is affordable above this. */
const DIMENSION_LIMIT = 6;
/** By dimension. A noisy requirement takes minutes at these. */
const DIRECTION_LIMITS: Readonly<Record<number, number>> = { 2: 20_000, 3: 10_000, 4: 4100, 5: 2560, 6: 400 };

export function directionLimit(dimension: number): number {
  return DIRECTION_LIMITS[dimension];
}

export function requireSize(dimension: number, directions = 0): void {
  if (!Number.isInteger(dimension) || dimension < 2) {
    refuse(`A contour needs at least two variables, not ${dimension}.`);
  }
  if (dimension > DIMENSION_LIMIT) {
    throw new EnvcontourError(
      "limit-exceeded",
      `Contours are limited to ${DIMENSION_LIMIT} variables, and this has ${dimension}. Choose fewer.`,
    );
  }
  if (directions > directionLimit(dimension)) {
    throw new EnvcontourError(
      "limit-exceeded",
      `A ${dimension}-D contour is limited to ${directionLimit(dimension)} directions, and this has ${directions}. Use fewer.`,
    );
  }
}

export function nameVariables(dimension: number, given?: readonly Variable[]): Variable[] {
  if (given && given.length !== dimension) {
    refuse(`${given.length} variables were named, but the data has ${dimension}.`);
  }
  return Array.from({ length: dimension }, (_, d) => ({
    name: given?.[d].name ?? `x${d + 1}`,
    unit: given?.[d].unit ?? "",
    ...(given?.[d].assumedUnit && { assumedUnit: given[d].assumedUnit }),
  }));
}

export function requireFinite(values: ArrayLike<number>, directions: Points): number[] {
  if (values.length !== directions.length) {
    refuse(`There are ${directions.length} directions but ${values.length} requirement values.`);
  }
  return directions.map((direction, i) => {
    if (Number.isFinite(values[i])) return values[i];
    const where = direction.map((value) => Number(value.toPrecision(4))).join(", ");
    throw new EnvcontourError(
      "invalid-data",
      `The requirement is ${values[i]} in direction ${i + 1}, (${where}). It must be a finite number.`,
    );
  });
}
