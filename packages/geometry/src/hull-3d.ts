import { dot, normalize, type PointCloud, toRows } from "#base";
import { hullDistance } from "./distance.js";
import { planarHull } from "./hull-2d.js";
import { measure } from "./polytope.js";
import { type Facet, quickhull } from "./quickhull.js";

/** Points are snapped to integers below this, so that their differences are exact. */
const GRID_SIZE = 2 ** 50;
/** Facet normals that enclose more than this around a vertex show that it is a true corner. */
const CLEAR_CORNER = 1e-7;
/** Each pass removes most of a cluster of coincident points; few inputs need more than two. */
const PRUNING_PASSES = 8;

/** A hull by indices into its cloud. */
export interface SpatialHull {
  readonly corners: number[];
  readonly faces: number[][];
  readonly meanWidth: number;
}

/** The convex hull of points in 3-D, which may be flat, collinear or all the same. */
export function spatialHull(cloud: PointCloud): SpatialHull {
  const { center, extent, resolution } = measure(cloud);
  if (extent <= resolution) return { corners: [0], faces: [], meanWidth: 0 };
  const step = 2 ** Math.ceil(Math.log2(extent)) / GRID_SIZE;
  const grid = cloud.coordinates.map((value, at) => Math.round((value - center[at % 3]) / step));
  const rows = toRows({ dimension: 3, coordinates: grid });
  const tolerance = resolution / step;

  let corners = rows.map((_, i) => i);
  for (let pass = 1; ; pass++) {
    const { start, axes } = span(rows, corners, tolerance);
    if (start.length < 4) return flatHull(rows, corners, axes, tolerance, step);
    const facets = quickhull(grid, corners, start);
    const normals = new Map(facets.map((facet) => [facet, unitNormal(rows, facet)]));
    corners = [...new Set(facets.flatMap((facet) => facet.corners))].sort((a, b) => a - b);
    const needless = pass < PRUNING_PASSES ? needlessCorners(rows, normals, tolerance) : new Set<number>();
    if (needless.size === 0) {
      const faces = facets.map((facet) => [...facet.corners]);
      return { corners, faces, meanWidth: step * edgeSum(rows, normals) };
    }
    corners = corners.filter((index) => !needless.has(index));
  }
}

/** Up to four points that span the set, each the farthest from those before, and the axes between them. */
function span(rows: number[][], among: number[], tolerance: number): { start: number[]; axes: number[][] } {
  const start = [among.reduce((best, i) => (dot(rows[i], rows[i]) > dot(rows[best], rows[best]) ? i : best))];
  const origin = rows[start[0]];
  const axes: number[][] = [];
  const rest = [0, 0, 0];
  while (start.length < 4) {
    let farthest = tolerance * tolerance;
    let found: { index: number; offset: number[] } | undefined;
    for (const index of among) {
      for (let d = 0; d < 3; d++) rest[d] = rows[index][d] - origin[d];
      for (let pass = 0; pass < 2 * axes.length; pass++) {
        const axis = axes[pass % axes.length];
        const part = dot(axis, rest);
        for (let d = 0; d < 3; d++) rest[d] -= part * axis[d];
      }
      if (dot(rest, rest) > farthest) {
        farthest = dot(rest, rest);
        found = { index, offset: [...rest] };
      }
    }
    if (!found) break;
    start.push(found.index);
    axes.push(normalize(found.offset));
  }
  return { start, axes };
}

function flatHull(
  rows: number[][],
  among: number[],
  axes: number[][],
  tolerance: number,
  step: number,
): SpatialHull {
  const plane = among.map((index) => [0, 1].map((j) => (axes[j] ? dot(axes[j], rows[index]) : 0)));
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
  const rim = corners.reduce(
    (sum, index, i) => sum + separation(rows[index], rows[corners[(i + 1) % count]]),
    0,
  );
  return { corners, faces, meanWidth: (step * rim) / 4 };
}

/** Corners that lie within `tolerance` of the hull of their neighbours: on an edge, in a face, or doubled. */
function needlessCorners(rows: number[][], normals: Map<Facet, number[]>, tolerance: number): Set<number> {
  const stars = new Map<number, Facet[]>();
  for (const facet of normals.keys()) {
    for (const corner of facet.corners) {
      const star = stars.get(corner);
      if (star) star.push(facet);
      else stars.set(corner, [facet]);
    }
  }
  const needless = new Set<number>();
  for (const [corner, star] of stars) {
    const next = star.map((facet) => facet.corners[(facet.corners.indexOf(corner) + 1) % 3]);
    const doubled = next.some((other) => separation(rows[corner], rows[other]) <= tolerance);
    const first = normals.get(star[0]) as number[];
    const clear = star.some((facet) => {
      const after = facet.beside[facet.corners.indexOf(corner)];
      const side = cross(normals.get(facet) as number[], normals.get(after) as number[]);
      return Math.abs(dot(first, side)) > CLEAR_CORNER;
    });
    if (clear && !doubled) continue;
    const coordinates = Float64Array.from(next.flatMap((other) => (needless.has(other) ? [] : rows[other])));
    if (
      coordinates.length > 0 &&
      hullDistance({ dimension: 3, coordinates }, rows[corner], tolerance) <= tolerance
    ) {
      needless.add(corner);
    }
  }
  return needless;
}

/** Mean width = (1/4π) Σ over edges of length × exterior dihedral angle. */
function edgeSum(rows: number[][], normals: Map<Facet, number[]>): number {
  let sum = 0;
  for (const [facet, normal] of normals) {
    for (let edge = 0; edge < 3; edge++) {
      const from = facet.corners[edge];
      const to = facet.corners[(edge + 1) % 3];
      if (from > to) continue;
      const other = normals.get(facet.beside[edge]) as number[];
      const side = cross(normal, other);
      sum += separation(rows[from], rows[to]) * Math.atan2(Math.sqrt(dot(side, side)), dot(normal, other));
    }
  }
  return sum / (4 * Math.PI);
}

/** Below this sine of its angle, a triangle's normal loses digits in floating point. */
const SLIVER = 1e-4;

function unitNormal(rows: number[][], { corners }: Facet): number[] {
  const origin = rows[corners[0]];
  const one = rows[corners[1]].map((value, d) => value - origin[d]);
  const other = rows[corners[2]].map((value, d) => value - origin[d]);
  const normal = cross(one, other);
  if (dot(normal, normal) > SLIVER ** 2 * dot(one, one) * dot(other, other)) return normalize(normal);
  const [a, b] = [one.map(BigInt), other.map(BigInt)];
  return normalize([1, 2, 0].map((d) => Number(a[d] * b[(d + 1) % 3] - a[(d + 1) % 3] * b[d])));
}

function cross(a: readonly number[], b: readonly number[]): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

function separation(a: readonly number[], b: readonly number[]): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}
