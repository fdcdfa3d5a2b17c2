import { orient3d } from "robust-predicates";
import { doubled } from "./doubled.js";

/** A closed surface of triangles. Edge 3f + e runs from `corners[3f + e]` to the next corner of triangle f. */
export interface Surface {
  readonly corners: Int32Array;
  /** Per edge, the triangle on its other side. */
  readonly beside: Int32Array;
}

/** A height in floating point is off by less than this share of the sizes of its terms. */
const HEIGHT_ROUNDING = 8 * Number.EPSILON;
/** Numbers per facet in `planes`: its normal, and the rounding of a height per unit of distance. */
const PLANE = 4;
const NONE = -1;
/** In `firstOutside`: the facet is no longer part of the hull. */
const REMOVED = -2;

/**
 * Quickhull with exact predicates, so the surface is convex and closed for any input. `grid` holds x, y, z per point,
 * as integers whose differences are exact; `start` names four points that are not coplanar.
 */
export function quickhull(
  grid: Float64Array,
  candidates: readonly number[],
  start: readonly number[],
): Surface {
  const hull = new GrowingHull(grid, start);
  for (const point of candidates) hull.assign(point, 0);
  for (let facet = 0; facet < hull.count; facet++) hull.growOver(facet);
  return hull.surface();
}

class GrowingHull {
  count = 0;
  private readonly grid: Float64Array;
  private corners: Int32Array;
  private beside: Int32Array;
  private planes: Float64Array;
  /** The points that wait outside each facet, as linked lists. */
  private firstOutside: Int32Array;
  private readonly nextOutside: Int32Array;
  /** Per point, the latest facet that has it as its first corner. */
  private readonly startingAt: Int32Array;
  /** What `isAbove` last measured, times the facet's area. */
  private readonly height = new Float64Array(1);
  /** Scratch lists: the facets that a new point sees, and their waiting points. */
  private readonly visible: number[] = [];
  private readonly orphans: number[] = [];

  constructor(grid: Float64Array, [a, b, c, apex]: readonly number[]) {
    const capacity = grid.length;
    this.grid = grid;
    this.corners = new Int32Array(3 * capacity);
    this.beside = new Int32Array(3 * capacity);
    this.planes = new Float64Array(PLANE * capacity);
    this.firstOutside = new Int32Array(capacity);
    this.nextOutside = new Int32Array(grid.length / 3);
    this.startingAt = new Int32Array(grid.length / 3);
    if (this.isAbove(this.addFacet(a, b, c), apex)) {
      this.count = 0;
      this.addFacet(a, c, b);
    }
    for (let edge = 0; edge < 3; edge++) this.join(0, edge, apex);
    this.closeFan(1);
  }

  /** Lets a point wait outside the first facet, from `from` on, that it is above. */
  assign(point: number, from: number): void {
    for (let facet = from; facet < this.count; facet++) {
      if (!this.isAbove(facet, point)) continue;
      this.nextOutside[point] = this.firstOutside[facet];
      this.firstOutside[facet] = point;
      return;
    }
  }

  /** Takes in the highest point that waits outside a facet, if any does. */
  growOver(facet: number): void {
    if (this.firstOutside[facet] < 0) return;
    const { visible, orphans, nextOutside } = this;
    const eye = this.highest(facet);
    const firstNew = this.count;
    let seen = 1;
    visible[0] = facet;
    orphans[0] = this.firstOutside[facet];
    this.firstOutside[facet] = REMOVED;
    for (let at = 0; at < seen; at++) {
      for (let edge = 0; edge < 3; edge++) {
        const other = this.beside[3 * visible[at] + edge];
        if (this.firstOutside[other] === REMOVED) continue;
        if (this.isAbove(other, eye)) {
          visible[seen] = other;
          orphans[seen++] = this.firstOutside[other];
          this.firstOutside[other] = REMOVED;
        } else {
          let back = 0;
          while (this.beside[3 * other + back] !== visible[at]) back++;
          this.join(other, back, eye);
        }
      }
    }
    this.closeFan(firstNew);
    for (let at = 0; at < seen; at++) {
      for (let point = orphans[at]; point !== NONE; ) {
        const next = nextOutside[point];
        if (point !== eye) this.assign(point, firstNew);
        point = next;
      }
    }
  }

  surface(): Surface {
    const position = new Int32Array(this.count);
    let kept = 0;
    for (let facet = 0; facet < this.count; facet++)
      position[facet] = this.firstOutside[facet] === REMOVED ? NONE : kept++;
    const corners = new Int32Array(3 * kept);
    const beside = new Int32Array(3 * kept);
    for (let facet = 0; facet < this.count; facet++) {
      for (let edge = 0; edge < 3 && position[facet] !== NONE; edge++) {
        corners[3 * position[facet] + edge] = this.corners[3 * facet + edge];
        beside[3 * position[facet] + edge] = position[this.beside[3 * facet + edge]];
      }
    }
    return { corners, beside };
  }

  /** Of equally high points, the first in the cloud. */
  private highest(facet: number): number {
    let eye = NONE;
    let most = 0;
    for (let point = this.firstOutside[facet]; point !== NONE; point = this.nextOutside[point]) {
      this.isAbove(facet, point);
      if (this.height[0] < most || (this.height[0] === most && point > eye)) continue;
      most = this.height[0];
      eye = point;
    }
    return eye;
  }

  private isAbove(facet: number, point: number): boolean {
    const { grid, planes, height } = this;
    const origin = 3 * this.corners[3 * facet];
    const at = PLANE * facet;
    const x = grid[3 * point] - grid[origin];
    const y = grid[3 * point + 1] - grid[origin + 1];
    const z = grid[3 * point + 2] - grid[origin + 2];
    height[0] = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z;
    if (Math.abs(height[0]) <= planes[at + 3] * (Math.abs(x) + Math.abs(y) + Math.abs(z)))
      this.measureExactly(facet, point);
    return height[0] > 0;
  }

  private measureExactly(facet: number, point: number): void {
    const { grid, corners } = this;
    const a = 3 * corners[3 * facet];
    const b = 3 * corners[3 * facet + 1];
    const c = 3 * corners[3 * facet + 2];
    const p = 3 * point;
    // biome-ignore format: one point a line
    this.height[0] = -orient3d(
      grid[a], grid[a + 1], grid[a + 2],
      grid[b], grid[b + 1], grid[b + 2],
      grid[c], grid[c + 1], grid[c + 2],
      grid[p], grid[p + 1], grid[p + 2],
    );
  }

  private addFacet(a: number, b: number, c: number): number {
    if (this.count === this.firstOutside.length) {
      this.corners = doubled(this.corners, Int32Array);
      this.beside = doubled(this.beside, Int32Array);
      this.planes = doubled(this.planes, Float64Array);
      this.firstOutside = doubled(this.firstOutside, Int32Array);
    }
    const { grid, corners, planes } = this;
    const facet = this.count++;
    corners[3 * facet] = a;
    corners[3 * facet + 1] = b;
    corners[3 * facet + 2] = c;
    this.firstOutside[facet] = NONE;
    let size = 0;
    for (let d = 0, p = 1, q = 2; d < 3; p = q, q = d++) {
      const plus = (grid[3 * b + p] - grid[3 * a + p]) * (grid[3 * c + q] - grid[3 * a + q]);
      const minus = (grid[3 * b + q] - grid[3 * a + q]) * (grid[3 * c + p] - grid[3 * a + p]);
      planes[PLANE * facet + d] = plus - minus;
      size += Math.abs(plus) + Math.abs(minus);
    }
    planes[PLANE * facet + 3] = HEIGHT_ROUNDING * size;
    return facet;
  }

  /** Adds the facet between an edge of a kept one and the apex. */
  private join(kept: number, edge: number, apex: number): void {
    const first = this.corners[3 * kept + ((edge + 1) % 3)];
    const facet = this.addFacet(first, this.corners[3 * kept + edge], apex);
    this.beside[3 * facet] = kept;
    this.beside[3 * kept + edge] = facet;
    this.startingAt[first] = facet;
  }

  /** Links the facets around a new apex to one another. */
  private closeFan(from: number): void {
    for (let facet = from; facet < this.count; facet++) {
      const next = this.startingAt[this.corners[3 * facet + 1]];
      this.beside[3 * facet + 1] = next;
      this.beside[3 * next + 2] = facet;
    }
  }
}
