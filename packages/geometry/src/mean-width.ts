import { dot, normalize, type Points, toCloud } from "#base";
import { planarHull } from "./hull-2d.js";
import { spatialHull } from "./hull-3d.js";
import { outreaches } from "./outreach.js";

/** Lines along which the width is averaged above 3-D. */
const LINES = 2048;

/**
 * The mean width 2∫h dσ of the points' convex hull. Exact in 2-D (perimeter / π) and in 3-D. Above that it
 * is a quadrature, the given one if any; the built-in one is good to about 0.1% on round sets and 1% on needles.
 *
 * @example
 * meanWidth([[0, 0], [1, 0], [1, 1], [0, 1]]); // 4 / π
 */
export function meanWidth(
  points: Points,
  options: {
    readonly quadrature?: { readonly directions: Points; readonly weights: readonly number[] };
  } = {},
): number {
  const cloud = toCloud(points, "points");
  if (cloud.dimension === 3) return spatialHull(cloud).meanWidth();
  if (cloud.dimension === 2) {
    const ring = planarHull(points, 0).map((index) => points[index]);
    const sides = ring.map(([x, y], i) =>
      Math.hypot(x - ring[(i + 1) % ring.length][0], y - ring[(i + 1) % ring.length][1]),
    );
    return sides.reduce((sum, side) => sum + side, 0) / Math.PI;
  }
  // Measuring from a point of the set keeps an unbalanced rule from seeing where the set lies.
  const local = points.map((point) => point.map((value, d) => value - points[0][d]));
  if (options.quadrature)
    return 2 * dot(outreaches(local, options.quadrature.directions), options.quadrature.weights);
  const reaches = outreaches(local, crossDirections(cloud.dimension));
  return (2 * reaches.reduce((sum, reach) => sum + reach, 0)) / reaches.length;
}

/** The half-axes of many evenly scattered orthonormal frames: each frame alone is exact for cubics. */
function crossDirections(dimension: number): number[][] {
  let state = 1;
  const uniform = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const gaussian = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const directions: number[][] = [];
  while (directions.length < 2 * LINES) {
    const frame: number[][] = [];
    while (frame.length < dimension) {
      let vector = Array.from({ length: dimension }, gaussian);
      for (const axis of frame) {
        const part = dot(axis, vector);
        vector = vector.map((value, d) => value - part * axis[d]);
      }
      frame.push(normalize(vector));
    }
    for (const axis of frame)
      directions.push(
        axis,
        axis.map((value) => -value),
      );
  }
  return directions;
}
