import type { Polytope } from "@envcontour/geometry";
import { dot, normalize, type Points } from "#base";

/** A convex set of directions in 2-D or 3-D, within one orthant: its unit edge vectors, in order around it. */
export type Cone = readonly (readonly number[])[];

/** Directions in which `vertex` is the polytope's farthest point. */
export interface VertexCone {
  readonly vertex: readonly number[];
  readonly cone: Cone;
}

/** Thinner cones are lines, which the cones beside them hold. */
const ON_PLANE = 1e-15;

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
    const normals = [...neighbours[i]].map((other) =>
      normalize(vertices[other].map((value, d) => value - vertex[d])),
    );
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

/** The part of a cone with side · ⟨u, normal⟩ ≤ 0; empty if that part has no width. */
function clip(cone: Cone, normal: readonly number[], side: 1 | -1): Cone {
  let inside = 0;
  let outside = 0;
  const heights = cone.map((edge) => {
    const height = side * dot(edge, normal);
    if (height < -ON_PLANE) inside++;
    else if (height > ON_PLANE) outside++;
    else return 0;
    return height;
  });
  if (outside === 0) return cone;
  if (inside === 0) return [];
  const kept: (readonly number[])[] = [];
  for (let i = 0; i < cone.length; i++) {
    const next = (i + 1) % cone.length;
    if (heights[i] <= 0) kept.push(cone[i]);
    // An arc has two ends but only one side.
    if (heights[i] * heights[next] < 0 && (cone.length > 2 || i === 0)) {
      const share = heights[i] / (heights[i] - heights[next]);
      kept.push(normalize(cone[i].map((value, d) => value + share * (cone[next][d] - value))));
    }
  }
  return kept;
}

/** Halves a cone across its longest span. */
export function splitCone(cone: Cone): [Cone, Cone] {
  let longest = -1;
  let [from, to] = cone;
  for (let i = 0; i < cone.length; i++) {
    for (let j = 0; j < i; j++) {
      let squared = 0;
      for (let d = 0; d < cone[i].length; d++) squared += (cone[i][d] - cone[j][d]) ** 2;
      if (squared > longest) [longest, from, to] = [squared, cone[i], cone[j]];
    }
  }
  const middle = normalize(from.map((value, d) => value + to[d]));
  const span = from.map((value, d) => value - to[d]);
  // Rounding in the edges' lengths would tilt the plane off a very small cone.
  const tilt = dot(span, middle);
  const normal = normalize(span.map((value, d) => value - tilt * middle[d]));
  return [clip(cone, normal, 1), clip(cone, normal, -1)];
}

/** A unit vector inside the cone, and the cosine of its largest angle to any other. */
export function coneAxis(cone: Cone): { axis: number[]; cosine: number } {
  const axis = normalize(cone[0].map((_, d) => cone.reduce((sum, edge) => sum + edge[d], 0)));
  return { axis, cosine: cone.reduce((least, edge) => Math.min(least, dot(edge, axis)), 1) };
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
  goal: { readonly floor: number; readonly tolerance: number; readonly share: number },
) => ConeShortfall;
