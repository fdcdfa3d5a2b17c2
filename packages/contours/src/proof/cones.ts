import type { Polytope } from "@envcontour/geometry";
import type { Points } from "#base";
import { ConeStack } from "./cone-stack.js";

/** A convex set of directions in 2-D or 3-D, within one orthant: its unit edge vectors, in order around it. */
export type Cone = readonly (readonly number[])[];

/** Directions in which `vertex` is the polytope's farthest point. */
export interface VertexCone {
  readonly vertex: readonly number[];
  readonly cone: Cone;
}

const scratch = /* @__PURE__ */ new ConeStack();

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
    const others = [...neighbours[i]];
    for (const orthant of starts) {
      let top = scratch.load(orthant);
      for (let k = 0; k < others.length && scratch.size(top) > 0; k++) {
        scratch.aimBetween(vertex, vertices[others[k]]);
        scratch.clip(top++, 1);
      }
      if (scratch.size(top) > 0) cones.push({ vertex, cone: scratch.cone(top) });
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

/** Halves a cone across its longest span. */
export function splitCone(cone: Cone): Cone[] {
  scratch.load(cone);
  return [1, -1].map((side) => {
    scratch.halve(0, side);
    return scratch.cone(1);
  });
}

/** A unit vector inside the cone, and the cosine of its largest angle to any other. */
export function coneAxis(cone: Cone): { axis: number[]; cosine: number } {
  scratch.centre(scratch.load(cone));
  return { axis: scratch.direction(), cosine: scratch.axis[3] };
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
