import type { PointCloud } from "./points.js";

// Each loop is a function of its own: V8 compiles a long first loop without having seen the code after it, and would
// have to start again there.

function offsetSum({ dimension, coordinates }: PointCloud, axis: number, origin: number): number {
  let sum = 0;
  for (let at = axis; at < coordinates.length; at += dimension) sum += coordinates[at] - origin;
  return sum;
}

function squareSum({ dimension, coordinates }: PointCloud, axis: number, origin: number): number {
  let sum = 0;
  for (let at = axis; at < coordinates.length; at += dimension) {
    const offset = coordinates[at] - origin;
    sum += offset * offset;
  }
  return sum;
}

/** One variable's mean and standard deviation. They are not finite if one of its values is not. */
export function columnMoments(cloud: PointCloud, axis: number): { mean: number; standardDeviation: number } {
  const { dimension, coordinates } = cloud;
  const count = coordinates.length / dimension;
  const mean = coordinates[axis] + offsetSum(cloud, axis, coordinates[axis]) / count;
  return { mean, standardDeviation: Math.sqrt(squareSum(cloud, axis, mean) / count) };
}

/** The largest of one variable's values times `sign`. */
export function columnExtreme({ dimension, coordinates }: PointCloud, axis: number, sign: 1 | -1): number {
  let most = -Infinity;
  for (let at = axis; at < coordinates.length; at += dimension) {
    const value = sign * coordinates[at];
    if (value > most) most = value;
  }
  return most;
}
