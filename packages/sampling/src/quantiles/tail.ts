import { EnvcontourError, type PointCloud, type Points, refuse, toCloud } from "#base";
import { buildTree, withSquaredWeights } from "#tree";
import { type Directions, LARGEST_MAGNITUDE, prepareDirections } from "./directions.js";
import { treeQuantiles } from "./ranking/tree-quantiles.js";
import { TreeScan } from "./ranking/tree-scan.js";

/**
 * The outer points of a sample: exactly those whose projection, in at least one of the directions it was made
 * for, reaches the whole sample's quantile at `depth`. Repeated points all stay. They are sorted by coordinates.
 *
 * The quantile at a depth is the least level with at most that weight strictly beyond it: without weights,
 * the (⌊depth⌋ + 1)-th largest projection.
 *
 * @example
 * const tail: Tail = sampleTail(points, { directions, depth: 10 });
 */
export interface Tail extends PointCloud {
  /** Likelihood ratios, with mean one over the whole sample. Without them, each point counts one. */
  readonly weights?: Float64Array;
  /** The number of points in the whole sample. */
  readonly sampleSize: number;
  readonly depth: number;
}

/** n × p may miss a whole number by the rounding of p and of the few operations that made p. */
const PRODUCT_ROUNDING = 8 * Number.EPSILON;

export function checkProbability(probability: number): void {
  if (typeof probability === "number" && probability > 0 && probability < 1) return;
  refuse(`The probability is ${probability}. Give a number between 0 and 1.`);
}

export function checkDepth(depth: number): void {
  if (Number.isFinite(depth) && depth >= 0) return;
  refuse(`The depth is ${depth}. Give a finite number, zero or more.`);
}

export function checkLevels(levels: ArrayLike<number>, count: number): void {
  if (levels.length === count && Array.from(levels).every((level) => level >= -Infinity)) return;
  refuse(`Give ${count} levels, one a direction, and none of them NaN.`);
}

/** The error for a coordinate that cannot be projected. */
export function badCoordinate(value: number, row: number): EnvcontourError {
  return new EnvcontourError(
    "invalid-data",
    `Row ${row + 1} of the points holds ${value}. Remove the row or give a number within ±${LARGEST_MAGNITUDE}.`,
  );
}

/** Refuses a tail that no function here could have made. */
export function checkTail(tail: Tail): void {
  const { dimension, coordinates } = toCloud(tail, "tail's points");
  checkDepth(tail.depth);
  for (let at = 0; at < coordinates.length; at++) {
    if (!(Math.abs(coordinates[at]) <= LARGEST_MAGNITUDE)) {
      throw badCoordinate(coordinates[at], Math.floor(at / dimension));
    }
  }
  const { weights } = tail;
  if (
    weights &&
    (weights.length * dimension !== coordinates.length || !weights.every((w) => w >= 0 && w < Infinity))
  ) {
    refuse("Give the tail one finite weight a point, zero or more.");
  }
}

function scanOf(tail: Tail, { metric }: Directions): TreeScan {
  const { dimension, coordinates } = tail;
  const weights = tail.weights?.slice() ?? new Float64Array(coordinates.length / dimension).fill(1);
  return new TreeScan(buildTree({ dimension, coordinates: coordinates.slice() }, weights, metric));
}

/**
 * ⌊n p⌋: how many of n samples may lie beyond the quantile. A product that misses a whole number only by
 * rounding counts as that number.
 *
 * @example
 * exceedanceDepth(100, 0.29); // 29, though 100 * 0.29 is 28.999999999999996
 */
export function exceedanceDepth(samples: number, probability: number): number {
  checkProbability(probability);
  if (!Number.isInteger(samples) || samples < 0) {
    refuse(`The number of samples is ${samples}. Give a whole number.`);
  }
  return Math.min(Math.max(0, samples - 1), Math.floor(samples * probability * (1 + PRODUCT_ROUNDING)));
}

/**
 * The quantiles of a tail's points, as one array for each depth; −Infinity where the tail weighs too little.
 * In the directions that the tail was made for they are the whole sample's; in others they may be lower.
 *
 * @example
 * const [requirement, deeper] = tailQuantiles(tail, { directions, depths: [10, 20] });
 */
export function tailQuantiles(
  tail: Tail,
  options: { readonly directions: Points; readonly depths: readonly number[] },
): Float64Array[] {
  checkTail(tail);
  for (const depth of options.depths) {
    checkDepth(depth);
    // Between two whole numbers, the quantile of unweighted points does not change.
    if ((tail.weights ? depth : Math.floor(depth)) > tail.depth) {
      refuse(
        `The depth ${depth} is beyond the tail's own, ${tail.depth}. Make the tail with the greatest depth needed.`,
      );
    }
  }
  const directions = prepareDirections(options.directions, tail.dimension);
  const scan = scanOf(tail, directions);
  return options.depths.map((depth) => treeQuantiles(scan, directions, depth));
}

/**
 * The sums of the weights, and of their squares, over the tail's points strictly beyond a level in each
 * direction. `weight / sampleSize` estimates the probability, with variance about `squaredWeight / sampleSize²`.
 *
 * @example
 * const { weight, squaredWeight } = tailExceedance(tail, { directions: [[1, 0]], levels: [14] });
 */
export function tailExceedance(
  tail: Tail,
  options: { readonly directions: Points; readonly levels: ArrayLike<number> },
): { weight: Float64Array; squaredWeight: Float64Array } {
  checkTail(tail);
  const directions = prepareDirections(options.directions, tail.dimension);
  checkLevels(options.levels, directions.count);
  const sumBeyond = (scan: TreeScan): Float64Array => {
    const sums = new Float64Array(directions.count);
    for (const i of directions.order) {
      scan.aim(directions.coordinates, i);
      scan.slab(options.levels[i], options.levels[i]);
      sums[i] = scan.weightBeyond[0];
    }
    return sums;
  };
  const scan = scanOf(tail, directions);
  const weight = sumBeyond(scan);
  return {
    weight,
    squaredWeight: tail.weights ? sumBeyond(new TreeScan(withSquaredWeights(scan.tree))) : weight.slice(),
  };
}
