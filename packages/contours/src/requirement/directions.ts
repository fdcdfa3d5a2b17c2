import { type Quadrature, type QuadratureName, quadrature } from "@envcontour/quadrature";
import { halfAxes, normalize, type Points } from "#base";
import { type Origin, requireSize } from "./requirement.js";

export interface DirectionOptions {
  /** At least this many. By default 360 in 2-D, then 1014, 1000, 810 and 384, raised if the contour needs it. */
  readonly directions?: number;
  /** `centroid` by default. */
  readonly quadrature?: QuadratureName;
  /**
   * Starts on a third as many directions, and searches between them in proportion: for one of many contours from few
   * storms each, whose own doubt dwarfs the grid's.
   */
  readonly coarse?: boolean;
}

/** Up to 5-D these grids hold the axes, so that each variable's maximum is a face and not a loose corner. */
const DEFAULT_DIRECTIONS: Readonly<Record<number, number>> = { 2: 360, 3: 1014, 4: 1000, 5: 810, 6: 384 };
/** A dense grid has at least this many times the listed directions, and at least as many times the default. */
const DENSE_FACTOR = 4;
/** The coarse grids, which also hold the axes up to 3-D. Above that the usual ones are coarse already. */
const COARSE_DIRECTIONS: Readonly<Record<number, number>> = { 2: 120, 3: 294 };
/** In radians: how far beside each axis a fitted requirement is also enforced. */
const AXIS_ANGLES = [0.002, 0.01, 0.025];

export function chooseDirections(
  dimension: number,
  options: DirectionOptions,
): { rule: Quadrature; origin: Origin } {
  requireSize(dimension, options.directions);
  const name = options.quadrature ?? "centroid";
  const usual = DEFAULT_DIRECTIONS[dimension];
  const least = options.coarse ? (COARSE_DIRECTIONS[dimension] ?? usual) : usual;
  const rule = quadrature(name, { dimension, directions: options.directions ?? least });
  const effort = Math.min(1, Math.max(least, rule.directions.length) / usual);
  return { rule, origin: { quadrature: name, directionsChosen: options.directions !== undefined, effort } };
}

/** Directions between the listed ones, on which a requirement without a proof is enforced. In 2-D they are in order. */
export function denseDirections(listed: Points, effort = 1): number[][] {
  const dimension = listed[0].length;
  const count = DENSE_FACTOR * Math.max(listed.length, Math.round(effort * DEFAULT_DIRECTIONS[dimension]));
  const { directions } = quadrature("centroid", { dimension, directions: count });
  return dimension === 2 ? directions : [...directions, ...halfAxes(dimension)];
}

/** Rounded values and hard bounds tie storms along an axis, so C has a kink there that an even grid steps over. */
export function besideAxes(dimension: number): number[][] {
  const around =
    dimension === 2
      ? [[1], [-1]]
      : quadrature("cubed", { dimension: dimension - 1, directions: 16 }).directions;
  return halfAxes(dimension).flatMap((axis) => {
    const d = axis.findIndex(Boolean);
    return AXIS_ANGLES.flatMap((angle) =>
      around.map((side) => normalize(side.map((part) => angle * part).toSpliced(d, 0, axis[d]))),
    );
  });
}

/** About the angle between neighbours among so many even directions, of which a cube's face spans a right angle. */
export function spacing(count: number, dimension: number): number {
  return (Math.PI / 2) * ((2 * dimension) / count) ** (1 / (dimension - 1));
}
