import { type PointCloud, refuse } from "#base";

/** A bounded convex set. It may be flat, a segment, a point, or empty (no vertices). */
export interface Polytope {
  /** Counter-clockwise in 2-D. */
  readonly vertices: number[][];
  /** In 3-D: triangles, counter-clockwise seen from outside. A flat set has both sides; a segment has none. */
  readonly faces?: number[][];
}

/** Features smaller than this share of a set's extent are rounding. */
const RELATIVE_RESOLUTION = 1e-12;

/** The bounding box of a cloud: its centre, its longest side, and the smallest length worth telling apart. */
export function measure({ dimension, coordinates }: PointCloud): {
  center: number[];
  extent: number;
  resolution: number;
} {
  const center: number[] = [];
  let extent = 0;
  let magnitude = 0;
  for (let d = 0; d < dimension; d++) {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let at = d; at < coordinates.length; at += dimension) {
      low = Math.min(low, coordinates[at]);
      high = Math.max(high, coordinates[at]);
    }
    center.push((low + high) / 2);
    extent = Math.max(extent, high - low);
    magnitude = Math.max(magnitude, -low, high);
  }
  return { center, extent, resolution: RELATIVE_RESOLUTION * extent + 4 * Number.EPSILON * magnitude };
}

export function emptyPolytope(dimension: number): Polytope {
  return dimension === 3 ? { vertices: [], faces: [] } : { vertices: [] };
}

export function requireDimension(found: number, expected: number, what: string): void {
  if (found !== expected) {
    refuse(`Expected ${expected} coordinates in ${what}, not ${found}.`);
  }
}
