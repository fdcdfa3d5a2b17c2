import { hullDistance } from "./distance.js";
import type { Surface } from "./quickhull.js";

/** Facet normals that enclose more than this around a vertex show that it is a true corner. */
const CLEAR_CORNER = 1e-7;
/** Below this sine of its angle, a triangle's normal loses digits in floating point. */
const SLIVER = 1e-4;

/** A hull's triangles on their grid of integers, with the unit normal of each. */
export interface MeasuredSurface extends Surface {
  readonly grid: Float64Array;
  readonly normals: Float64Array;
}

const side = /* @__PURE__ */ new Float64Array(3);

export function withNormals(grid: Float64Array, { corners, beside }: Surface): MeasuredSurface {
  const normals = new Float64Array(corners.length);
  const spokes = new Float64Array(6);
  for (let at = 0; at < corners.length; at += 3) {
    for (let d = 0; d < 3; d++) {
      spokes[d] = grid[3 * corners[at + 1] + d] - grid[3 * corners[at] + d];
      spokes[3 + d] = grid[3 * corners[at + 2] + d] - grid[3 * corners[at] + d];
    }
    cross(spokes, 0, 3);
    if (inner(side, 0, side, 0) <= SLIVER ** 2 * inner(spokes, 0, spokes, 0) * inner(spokes, 3, spokes, 3))
      exactCross(spokes);
    const length = Math.sqrt(inner(side, 0, side, 0));
    for (let d = 0; d < 3; d++) normals[at + d] = side[d] / length;
  }
  return { grid, corners, beside, normals };
}

/** Corners that lie within `tolerance` of the hull of their neighbours: on an edge, in a face, or doubled. */
export function needlessCorners(surface: MeasuredSurface, tolerance: number): Set<number> {
  const { grid, corners } = surface;
  const stars = new Map<number, number[]>();
  const clear = clearCorners(surface, tolerance);
  for (let edge = 0; edge < corners.length; edge++) {
    if (clear[corners[edge]]) continue;
    const star = stars.get(corners[edge]);
    if (star) star.push(corners[following(edge)]);
    else stars.set(corners[edge], [corners[following(edge)]]);
  }
  const needless = new Set<number>();
  const point = (index: number): number[] => [grid[3 * index], grid[3 * index + 1], grid[3 * index + 2]];
  for (const [corner, star] of stars) {
    const coordinates = Float64Array.from(star.filter((other) => !needless.has(other)).flatMap(point));
    if (
      coordinates.length > 0 &&
      hullDistance({ dimension: 3, coordinates }, point(corner), tolerance) <= tolerance
    ) {
      needless.add(corner);
    }
  }
  return needless;
}

/** Marks the corners that are plainly sharp, and have no neighbour within `tolerance`. */
function clearCorners({ grid, corners, beside, normals }: MeasuredSurface, tolerance: number): Uint8Array {
  const clear = new Uint8Array(grid.length / 3);
  const firstNormal = new Int32Array(clear.length).fill(-1);
  for (let edge = 0; edge < corners.length; edge++) {
    const corner = corners[edge];
    const own = edge - (edge % 3);
    if (firstNormal[corner] < 0) firstNormal[corner] = own;
    else if (!clear[corner]) {
      cross(normals, own, 3 * beside[edge]);
      if (Math.abs(inner(normals, firstNormal[corner], side, 0)) > CLEAR_CORNER) clear[corner] = 1;
    }
  }
  for (let edge = 0; edge < corners.length; edge++)
    if (separation(grid, corners[edge], corners[following(edge)]) <= tolerance) clear[corners[edge]] = 0;
  return clear;
}

/** Mean width = (1/4π) Σ over edges of length × exterior dihedral angle. */
export function edgeSum({ grid, corners, beside, normals }: MeasuredSurface): number {
  let sum = 0;
  for (let edge = 0; edge < corners.length; edge++) {
    const to = corners[following(edge)];
    if (corners[edge] > to) continue;
    const own = edge - (edge % 3);
    cross(normals, own, 3 * beside[edge]);
    sum +=
      separation(grid, corners[edge], to) *
      Math.atan2(Math.sqrt(inner(side, 0, side, 0)), inner(normals, own, normals, 3 * beside[edge]));
  }
  return sum / (4 * Math.PI);
}

export function separation(grid: Float64Array, a: number, b: number): number {
  const x = grid[3 * a] - grid[3 * b];
  const y = grid[3 * a + 1] - grid[3 * b + 1];
  const z = grid[3 * a + 2] - grid[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

function following(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

function inner(one: Float64Array, a: number, other: Float64Array, b: number): number {
  return one[a] * other[b] + one[a + 1] * other[b + 1] + one[a + 2] * other[b + 2];
}

/** The cross product of the vectors that start at `a` and `b`, into `side`. */
function cross(vectors: Float64Array, a: number, b: number): void {
  side[0] = vectors[a + 1] * vectors[b + 2] - vectors[a + 2] * vectors[b + 1];
  side[1] = vectors[a + 2] * vectors[b] - vectors[a] * vectors[b + 2];
  side[2] = vectors[a] * vectors[b + 1] - vectors[a + 1] * vectors[b];
}

function exactCross(spokes: Float64Array): void {
  for (let d = 0, p = 1, q = 2; d < 3; p = q, q = d++)
    side[d] = Number(BigInt(spokes[p]) * BigInt(spokes[3 + q]) - BigInt(spokes[q]) * BigInt(spokes[3 + p]));
}
