import type { Polytope } from "@envcontour/geometry";
import { dot, type Points } from "#base";

/** A convex set of directions in 2-D or 3-D, within one orthant: its unit edge vectors, in order around it. */
export type Cone = readonly (readonly number[])[];

/** Directions in which `vertex` is the polytope's farthest point. */
export interface VertexCone {
  readonly vertex: readonly number[];
  readonly cone: Cone;
}

/** Thinner cones are lines, which the cones beside them hold. */
const ON_PLANE = 1e-15;
const NO_CONE: Cone = [];

/**
 * Cones that together hold every direction. A vertex's cone is cut from each orthant by the planes against its
 * neighbours. A neighbour missed could only widen it, so the cover does not rest on the hull's faces being right.
 */
export function normalCones({ vertices, faces }: Polytope): VertexCone[] {
  const neighbours = vertices.map(() => new Set<number>());
  for (const ring of faces?.length ? faces : [vertices.map((_, i) => i)]) {
    ring.forEach((corner, at) => {
      neighbours[corner].add(ring[(at + 1) % ring.length]).add(ring[(at + ring.length - 1) % ring.length]);
    });
  }
  const starts = orthants(vertices[0].length);
  const cones: VertexCone[] = [];
  vertices.forEach((vertex, i) => {
    neighbours[i].delete(i);
    const normals = [...neighbours[i]].map((other) => blend(vertices[other], 1, vertex, -1));
    for (let cone of starts) {
      for (let k = 0; k < normals.length && cone.length > 0; k++) cone = clip(cone, normals[k], 1);
      if (cone.length > 0) cones.push({ vertex, cone });
    }
  });
  return cones;
}

function orthants(dimension: number): Cone[] {
  const axes = Array.from({ length: dimension }, (_, d) => d);
  return Array.from({ length: 2 ** dimension }, (_, signs) =>
    axes.map((axis) => axes.map((d) => (d !== axis ? 0 : (signs >> d) & 1 ? -1 : 1))),
  );
}

/** The unit vector along weight · a + otherWeight · b. A proof makes many thousands, so it is written out. */
function blend(a: readonly number[], weight: number, b: readonly number[], otherWeight: number): number[] {
  const x = weight * a[0] + otherWeight * b[0];
  const y = weight * a[1] + otherWeight * b[1];
  const z = a.length > 2 ? weight * a[2] + otherWeight * b[2] : 0;
  const length = Math.sqrt(x * x + y * y + z * z);
  return a.length > 2 ? [x / length, y / length, z / length] : [x / length, y / length];
}

function height(edge: readonly number[], normal: readonly number[], side: number): number {
  const value =
    side * (edge[0] * normal[0] + edge[1] * normal[1] + (edge.length > 2 ? edge[2] * normal[2] : 0));
  return Math.abs(value) > ON_PLANE ? value : 0;
}

/** The part of a cone with side · ⟨u, normal⟩ ≤ 0; empty if that part has no width. */
function clip(cone: Cone, normal: readonly number[], side: 1 | -1): Cone {
  let inside = false;
  let outside = false;
  for (let i = 0; i < cone.length; i++) {
    const own = height(cone[i], normal, side);
    inside ||= own < 0;
    outside ||= own > 0;
  }
  if (!outside) return cone;
  if (!inside) return NO_CONE;
  const kept: (readonly number[])[] = [];
  for (let i = 0; i < cone.length; i++) {
    const next = cone[(i + 1) % cone.length];
    const own = height(cone[i], normal, side);
    const other = height(next, normal, side);
    if (own <= 0) kept.push(cone[i]);
    // An arc has two ends but only one side.
    if (own * other < 0 && (cone.length > 2 || i === 0))
      kept.push(blend(cone[i], Math.abs(other), next, Math.abs(own)));
  }
  return kept;
}

/** Halves a cone across its longest span. */
export function splitCone(cone: Cone): [Cone, Cone] {
  let longest = -1;
  let from = cone[0];
  let to = cone[1];
  for (let i = 0; i < cone.length; i++) {
    for (let j = 0; j < i; j++) {
      let squared = 0;
      for (let d = 0; d < from.length; d++) squared += (cone[i][d] - cone[j][d]) * (cone[i][d] - cone[j][d]);
      if (squared <= longest) continue;
      longest = squared;
      from = cone[i];
      to = cone[j];
    }
  }
  if (longest === 0) return [cone, NO_CONE];
  const middle = blend(from, 1, to, 1);
  const span = blend(from, 1, to, -1);
  // Rounding in the edges' lengths would tilt the plane off a very small cone.
  const normal = blend(span, 1, middle, -dot(span, middle));
  return [clip(cone, normal, 1), clip(cone, normal, -1)];
}

/** A unit vector inside the cone, and the cosine of its largest angle to any other. */
export function coneAxis(cone: Cone): { axis: number[]; cosine: number } {
  const sum = cone[0].slice();
  for (let i = 1; i < cone.length; i++) for (let d = 0; d < sum.length; d++) sum[d] += cone[i][d];
  const axis = blend(sum, 1, sum, 0);
  let cosine = 1;
  for (let i = 0; i < cone.length; i++) cosine = Math.min(cosine, height(cone[i], axis, 1));
  return { axis, cosine };
}

/** The cones' edges, once each: the outward normals of half-spaces whose intersection is the polytope. */
export function coneEdges(cones: readonly VertexCone[]): Points {
  const edges = cones.flatMap(({ cone }) => cone);
  return [
    ...new Map(edges.map((edge) => [edge.map((value) => Math.round(value * 1e12)).join(), edge])).values(),
  ];
}

/** What a search has found out about the largest C(u) − ⟨vertex, u⟩ on a cone. */
export interface ConeShortfall {
  /** Proven: the shortfall is nowhere above this, which is at least zero. */
  bound: number;
  /** The largest shortfall met, and where, if one above the floor was. */
  found: number;
  direction?: readonly number[];
}

/** Bounds the shortfall on a cone, to within `tolerance + share · found` of the larger of `floor` and the truth, if it can. */
export type ConeSearch = (
  vertex: readonly number[],
  cone: Cone,
  goal: {
    readonly floor: number;
    readonly tolerance: number;
    readonly share: number;
    readonly splitLimit?: number;
  },
) => ConeShortfall;
