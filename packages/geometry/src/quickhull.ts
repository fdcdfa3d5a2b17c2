import { orient3d } from "robust-predicates";

/** A triangle of a closed surface. `beside[e]` shares the edge from `corners[e]` to the next corner. */
export interface Facet {
  readonly corners: readonly [number, number, number];
  readonly beside: Facet[];
  outside: number[];
  removed: boolean;
}

/**
 * Quickhull with exact predicates, so the surface is convex and closed for any input.
 * `grid` holds x, y, z per point; `start` names four points that are not coplanar.
 */
export function quickhull(
  grid: Float64Array,
  candidates: readonly number[],
  start: readonly number[],
): Facet[] {
  const height = ({ corners }: Pick<Facet, "corners">, point: number): number => {
    const a = 3 * corners[0];
    const b = 3 * corners[1];
    const c = 3 * corners[2];
    const p = 3 * point;
    // biome-ignore format: one point a line
    return -orient3d(
      grid[a], grid[a + 1], grid[a + 2],
      grid[b], grid[b + 1], grid[b + 2],
      grid[c], grid[c + 1], grid[c + 2],
      grid[p], grid[p + 1], grid[p + 2],
    );
  };
  const distribute = (points: readonly number[], among: readonly Facet[]): void => {
    for (const point of points) {
      for (const facet of among) {
        if (height(facet, point) > 0) {
          facet.outside.push(point);
          break;
        }
      }
    }
  };

  const [first, second, third, apex] = start;
  const flipped = height({ corners: [first, second, third] }, apex) > 0;
  const base = flipped ? newFacet(first, third, second) : newFacet(first, second, third);
  const facets = [
    base,
    ...cone(
      [0, 1, 2].map((edge) => [base, edge] as const),
      apex,
    ),
  ];
  distribute(candidates, facets);

  for (let at = 0; at < facets.length; at++) {
    const facet = facets[at];
    if (facet.removed || facet.outside.length === 0) continue;
    let eye = -1;
    let highest = 0;
    for (const point of facet.outside) {
      const above = height(facet, point);
      if (above > highest) {
        highest = above;
        eye = point;
      }
    }
    facet.removed = true;
    const visible = [facet];
    const horizon: (readonly [Facet, number])[] = [];
    for (const seen of visible) {
      for (const other of seen.beside) {
        if (other.removed) continue;
        if (height(other, eye) > 0) {
          other.removed = true;
          visible.push(other);
        } else horizon.push([other, other.beside.indexOf(seen)]);
      }
    }
    const added = cone(horizon, eye);
    for (const seen of visible) {
      distribute(
        seen.outside.filter((point) => point !== eye),
        added,
      );
      seen.outside = [];
    }
    for (const next of added) facets.push(next);
  }
  return facets.filter((facet) => !facet.removed);
}

function newFacet(a: number, b: number, c: number): Facet {
  return { corners: [a, b, c], beside: [], outside: [], removed: false };
}

/** Joins each of a loop of edges to the apex, and links the new facets in. */
function cone(horizon: readonly (readonly [Facet, number])[], apex: number): Facet[] {
  const byFirstCorner = new Map<number, Facet>();
  const added = horizon.map(([kept, edge]) => {
    const facet = newFacet(kept.corners[(edge + 1) % 3], kept.corners[edge], apex);
    facet.beside.push(kept, kept, kept);
    kept.beside[edge] = facet;
    byFirstCorner.set(facet.corners[0], facet);
    return facet;
  });
  for (const facet of added) {
    const next = byFirstCorner.get(facet.corners[1]) as Facet;
    facet.beside[1] = next;
    next.beside[2] = facet;
  }
  return added;
}
