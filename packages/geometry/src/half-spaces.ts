import {
  ascendingOrder,
  centroid,
  dot,
  EnvcontourError,
  halfAxes,
  type Points,
  refuse,
  toCloud,
} from "#base";
import { DenseSimplex } from "#simplex";
import { convexHull } from "./hull.js";
import { outreaches } from "./outreach.js";
import { emptyPolytope, measure, type Polytope } from "./polytope.js";
import { SimplePolytope } from "./simple-polytope.js";

/** Rounding in the offsets, as a share of the largest: planes that miss each other by less still meet. */
const OFFSET_ROUNDING = 2e-14;
/** A plane must cut off more than this share of the set's extent to make new vertices. */
const SMALLEST_CUT = 1e-12;
/** Vertices closer than this many smallest cuts are one vertex, which rounding has split. */
const CLUSTER = 16;

/**
 * The set {x : ⟨x, directionᵢ⟩ ≤ offsetᵢ for all i}, in any dimension. It may be flat, a point or empty,
 * and need not hold the origin. Throws `invalid-directions` if it is unbounded.
 *
 * @example
 * intersectHalfSpaces([[1, 0], [0, 1], [-1, -1]], [1, 1, 0]).vertices; // [[-1, 1], [1, -1], [1, 1]]
 */
export function intersectHalfSpaces(directions: Points, offsets: ArrayLike<number>): Polytope {
  const { dimension, coordinates: normals } = toCloud(directions, "directions");
  const levels = unitLevels(directions, normals, offsets);
  const size = levels.reduce((largest, level) => Math.max(largest, Math.abs(level)), 0);
  const extremes = extremePoints(normals, dimension, levels, size);
  if (!extremes) return emptyPolytope(dimension);

  const { extent } = measure(toCloud(extremes, "extreme points"));
  const inside = centroid(extremes);
  const tolerance = OFFSET_ROUNDING * size + SMALLEST_CUT * extent;
  if (extent <= CLUSTER * tolerance) return convexHull([inside]);

  const polytope = new SimplePolytope(dimension, 2 * extent);
  for (const index of scattered(levels.length)) {
    const normal = normals.subarray(index * dimension, (index + 1) * dimension);
    polytope.cut(normal, Math.max(0, levels[index] - dot(normal, inside)), index, tolerance);
  }
  const vertices = polytope
    .vertices(CLUSTER * tolerance)
    .map((row) => row.map((value, d) => value + inside[d]));
  return dimension <= 3 ? convexHull(vertices) : { vertices };
}

/** Scales `normals` to unit length in place, and returns the offsets scaled with them. */
function unitLevels(directions: Points, normals: Float64Array, offsets: ArrayLike<number>): Float64Array {
  if (offsets.length !== directions.length) {
    refuse(
      `There are ${directions.length} directions but ${offsets.length} offsets. Give one offset per direction.`,
    );
  }
  return Float64Array.from(directions, (direction, i) => {
    const length = Math.hypot(...direction);
    if (length === 0)
      throw new EnvcontourError("invalid-directions", `Direction ${i + 1} is zero. Remove it.`);
    if (!Number.isFinite(offsets[i])) {
      throw new EnvcontourError("invalid-data", `Offset ${i + 1} is ${offsets[i]}. Give a finite number.`);
    }
    for (let d = 0; d < direction.length; d++) normals[i * direction.length + d] /= length;
    return offsets[i] / length;
  });
}

/** The set's farthest point along each half-axis; undefined if it is empty. */
function extremePoints(
  normals: Float64Array,
  dimension: number,
  levels: Float64Array,
  size: number,
): number[][] | undefined {
  const simplex = new DenseSimplex(normals, dimension, size || 1, OFFSET_ROUNDING * size);
  simplex.setOffsets(levels);
  const points: number[][] = [];
  for (const axis of halfAxes(dimension)) {
    simplex.reset(axis);
    const status = simplex.maximize(axis);
    if (status === "empty") return undefined;
    if (status === "unbounded") {
      throw new EnvcontourError(
        "invalid-directions",
        `The directions do not surround the origin, so nothing bounds the set along (${axis.join(", ")}). Add directions on that side.`,
      );
    }
    points.push([...simplex.point]);
  }
  return points;
}

/** 0 … count − 1 in golden-ratio order, which keeps the intermediate polytopes round and small. */
function scattered(count: number): Int32Array {
  return ascendingOrder(new Float64Array(count).map((_, index) => (index * 0.6180339887498949) % 1));
}

/**
 * Moves the set's supporting planes in the given unit directions out by `amount` (Lemma 4.7 of Sande and
 * Wind). The outreach grows by exactly that much in those directions, and by at least that in all others.
 *
 * @example
 * inflate([[0, 0]], { directions: [[1, 0], [0, 1], [-1, 0], [0, -1]], amount: 1 }); // a square of side 2
 */
export function inflate(
  vertices: Points,
  options: { readonly directions: Points; readonly amount: number },
): Polytope {
  const { directions, amount } = options;
  if (!(amount >= 0 && Number.isFinite(amount))) {
    refuse(`The inflation must be zero or more, not ${amount}.`);
  }
  const offsets = outreaches(vertices, directions).map(
    (reach, i) => reach + amount * Math.hypot(...directions[i]),
  );
  return intersectHalfSpaces(directions, offsets);
}
