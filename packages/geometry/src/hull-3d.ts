import { dot, normalize, type PointCloud } from "#base";
import { planarHull } from "./hull-2d.js";
import { measure } from "./polytope.js";
import { quickhull } from "./quickhull.js";
import { edgeSum, needlessCorners, separation, withNormals } from "./surface.js";

/** Points are snapped to integers below this, so that their differences are exact. */
const GRID_SIZE = 2 ** 50;
/** Each pass removes most of a cluster of coincident points; few inputs need more than two. */
const PRUNING_PASSES = 8;

/** A hull by indices into its cloud. */
export interface SpatialHull {
  readonly corners: number[];
  /** Three corners for each triangle. */
  readonly faces: Int32Array;
  readonly meanWidth: () => number;
}

/** The convex hull of points in 3-D, which may be flat, collinear or all the same. */
export function spatialHull(cloud: PointCloud): SpatialHull {
  const { center, extent, resolution } = measure(cloud);
  if (extent <= resolution) return { corners: [0], faces: new Int32Array(0), meanWidth: () => 0 };
  const step = 2 ** Math.ceil(Math.log2(extent)) / GRID_SIZE;
  const grid = new Float64Array(cloud.coordinates.length);
  for (let at = 0; at < grid.length; at++)
    grid[at] = Math.round((cloud.coordinates[at] - center[at % 3]) / step);
  const tolerance = resolution / step;

  let corners: number[] = [];
  for (let i = 0; 3 * i < grid.length; i++) corners.push(i);
  for (let pass = 1; ; pass++) {
    const { start, axes } = span(grid, corners, tolerance);
    if (start.length < 4) return flatHull(grid, corners, axes, tolerance, step);
    const surface = withNormals(grid, quickhull(grid, corners, start));
    const needless = pass < PRUNING_PASSES ? needlessCorners(surface, tolerance) : new Set<number>();
    const used = new Uint8Array(grid.length / 3);
    for (let at = 0; at < surface.corners.length; at++) used[surface.corners[at]] = 1;
    for (const index of needless) used[index] = 0;
    corners = corners.filter((index) => used[index]);
    if (needless.size === 0)
      return { corners, faces: surface.corners, meanWidth: () => step * edgeSum(surface) };
  }
}

/** Up to four points that span the set, each the farthest from those before, and the axes between them. */
function span(grid: Float64Array, among: number[], tolerance: number): { start: number[]; axes: number[][] } {
  const start = [farthestFrom(grid, among, [0, 0, 0], []).index];
  const origin = Array.from(grid.subarray(3 * start[0], 3 * start[0] + 3));
  const axes: number[][] = [];
  while (start.length < 4) {
    const { index, offset } = farthestFrom(grid, among, origin, axes);
    if (dot(offset, offset) <= tolerance * tolerance) break;
    start.push(index);
    axes.push(normalize(offset));
  }
  return { start, axes };
}

/** The point farthest from the flat through `origin` along orthonormal axes, and its offset from there. */
function farthestFrom(
  grid: Float64Array,
  among: number[],
  origin: number[],
  axes: number[][],
): { index: number; offset: number[] } {
  // Twice over, since one pass leaves its rounding along the axes.
  const along = Float64Array.from([...axes, ...axes].flat());
  const from = Float64Array.from(origin);
  const found = { index: among[0], offset: [0, 0, 0] };
  let farthest = 0;
  for (let i = 0; i < among.length; i++) {
    let x = grid[3 * among[i]] - from[0];
    let y = grid[3 * among[i] + 1] - from[1];
    let z = grid[3 * among[i] + 2] - from[2];
    for (let at = 0; at < along.length; at += 3) {
      const part = along[at] * x + along[at + 1] * y + along[at + 2] * z;
      x -= part * along[at];
      y -= part * along[at + 1];
      z -= part * along[at + 2];
    }
    if (x * x + y * y + z * z <= farthest) continue;
    farthest = x * x + y * y + z * z;
    found.index = among[i];
    found.offset = [x, y, z];
  }
  return found;
}

function flatHull(
  grid: Float64Array,
  among: number[],
  axes: number[][],
  tolerance: number,
  step: number,
): SpatialHull {
  const plane = among.map((index) =>
    [0, 1].map((j) => (axes[j] ? dot(axes[j], grid.subarray(3 * index)) : 0)),
  );
  const corners = planarHull(plane, tolerance).map((at) => among[at]);
  const count = corners.length;
  const faces: number[][] = [];
  // The two sides fan out from different corners, so that no edge has four faces.
  for (let i = 1; i + 1 < count; i++) {
    faces.push(
      [corners[0], corners[i], corners[i + 1]],
      [corners[1], corners[(i + 2) % count], corners[i + 1]],
    );
  }
  const rim = corners.reduce((sum, index, i) => sum + separation(grid, index, corners[(i + 1) % count]), 0);
  return { corners, faces: Int32Array.from(faces.flat()), meanWidth: () => (step * rim) / 4 };
}
