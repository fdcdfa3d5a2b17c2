import { weighDirections } from "@envcontour/quadrature";
import { EnvcontourError, halfAxes, type Points, refuse, toCloud, type Variable, type Warning } from "#base";
import { DenseSimplex } from "#simplex";
import { identityFrame } from "../frame.js";
import { nameVariables, type Origin, type Requirement, requireFinite, requireSize } from "./requirement.js";

/** Directions printed to four decimals pass; anything further from length 1 was not meant as a unit vector. */
const UNIT_TOLERANCE = 2e-4;
/** The weights of a centroid rule sum to a little under 1. */
const WEIGHT_SUM_TOLERANCE = 0.05;

/**
 * A requirement given row by row, solved as it is, unscaled. Without weights, each direction gets its share of the
 * sphere. With `lipschitz`, a bound on |C(u) − C(v)| / ‖u − v‖, the contour is valid between the rows too.
 *
 * @example
 * tableRequirement({ directions: [[1, 0], [0, 1], [-1, 0], [0, -1]], values: [2, 1, 0, 0] });
 */
export function tableRequirement(
  table: {
    readonly directions: Points;
    readonly values: ArrayLike<number>;
    readonly weights?: ArrayLike<number>;
  },
  options: { readonly variables?: readonly Variable[]; readonly lipschitz?: number } = {},
): Requirement {
  const { dimension } = toCloud(table.directions, "directions");
  requireSize(dimension, table.directions.length);
  const lengths = table.directions.map(unitLength);
  const directions = table.directions.map((direction, i) => direction.map((value) => value / lengths[i]));
  // The same half-space, written with a unit normal.
  const values = requireFinite(table.values, directions).map((value, i) => value / lengths[i]);
  requireSurrounding(directions);
  const weights = table.weights ? Array.from(table.weights) : weighDirections(directions).weights;
  return {
    variables: nameVariables(dimension, options.variables),
    frame: identityFrame(dimension),
    directions,
    weights,
    values,
    warnings: checkWeights(weights, directions.length),
    origin: options.lipschitz === undefined ? {} : lipschitzOrigin(directions, values, options.lipschitz),
  };
}

function unitLength(direction: readonly number[], row: number): number {
  const length = Math.hypot(...direction);
  if (Math.abs(length - 1) > UNIT_TOLERANCE) {
    throw new EnvcontourError(
      "invalid-directions",
      `Direction ${row + 1} has length ${Number(length.toPrecision(6))}. Give unit vectors, to at least four decimals.`,
    );
  }
  return Math.abs(length - 1) < 4 * Number.EPSILON ? 1 : length;
}

function requireSurrounding(directions: Points): void {
  const { dimension, coordinates } = toCloud(directions, "directions");
  const simplex = new DenseSimplex(coordinates, dimension, 1, 1e-9);
  simplex.setOffsets(directions.map(() => 1));
  for (const axis of halfAxes(dimension)) {
    simplex.reset(axis);
    if (simplex.maximize(axis) === "optimal") continue;
    throw new EnvcontourError(
      "invalid-directions",
      `The directions do not surround the origin, so nothing bounds the contour along (${axis.join(", ")}). Add directions on that side${dimension === 2 ? ", less than 180° apart. Angles are in degrees" : ""}.`,
    );
  }
}

function checkWeights(weights: readonly number[], count: number): Warning[] {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  const bad = weights.findIndex((weight) => !(weight >= 0 && Number.isFinite(weight)));
  if (weights.length !== count || bad >= 0 || sum === 0) {
    const found = bad >= 0 ? `Weight ${bad + 1} is ${weights[bad]}. ` : "";
    throw new EnvcontourError(
      "invalid-data",
      `${found}Give one weight of zero or more per direction, not all zero, or leave the weights out.`,
    );
  }
  if (Math.abs(sum - 1) <= WEIGHT_SUM_TOLERANCE) return [];
  const message = `The weights sum to ${Number(sum.toPrecision(4))}, so the objective is not half the mean width. Scale them to sum 1, or leave them out.`;
  return [{ code: "weight-sum", message }];
}

/** Checks a claimed Lipschitz constant against every pair of rows, and bounds C between them by it. */
export function lipschitzOrigin(directions: Points, values: readonly number[], constant: number): Origin {
  if (!(constant >= 0 && Number.isFinite(constant))) {
    refuse(`The Lipschitz constant must be zero or more, not ${constant}.`);
  }
  const apart = (a: readonly number[], b: readonly number[]): number => {
    let squared = 0;
    for (let d = 0; d < a.length; d++) squared += (a[d] - b[d]) ** 2;
    return Math.sqrt(squared);
  };
  let steepest = { slope: constant, rows: "" };
  for (let i = 0; i < values.length; i++) {
    for (let j = 0; j < i; j++) {
      const rise = Math.abs(values[i] - values[j]) - 1e-12 * (Math.abs(values[i]) + constant);
      const run = apart(directions[i], directions[j]);
      if (rise > steepest.slope * run) steepest = { slope: rise / run, rows: `${j + 1} and ${i + 1}` };
    }
  }
  if (steepest.rows) {
    refuse(
      `The Lipschitz constant ${constant} is too small: between directions ${steepest.rows} the requirement's slope is ${Number(steepest.slope.toPrecision(6))}. Give a constant of at least that.`,
    );
  }
  const ceiling = (direction: readonly number[]): number =>
    values.reduce(
      (least, value, i) => Math.min(least, value + constant * apart(direction, directions[i])),
      Infinity,
    );
  return { lipschitz: { constant, ceiling } };
}
