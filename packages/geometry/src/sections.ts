import { dot, EnvcontourError, normalize, type Points, refuse, toCloud } from "#base";
import { DenseSimplex } from "#simplex";
import { convexHull } from "./hull.js";
import { emptyPolytope, measure, type Polytope } from "./polytope.js";

/** A slice's outline is traced until no edge can move out by more than this share of the extent. */
const OUTLINE_TOLERANCE = 1e-10;
/** Slices that leave three or more axes join every vertex below the cut to every vertex above. */
const PAIR_LIMIT = 250_000;

function requireAxes(axes: readonly number[], dimension: number): void {
  if (
    new Set(axes).size < axes.length ||
    axes.some((axis) => !Number.isInteger(axis) || axis < 0 || axis >= dimension)
  ) {
    refuse(`Axes must be distinct and from 0 to ${dimension - 1}, not ${axes.join(", ")}.`);
  }
}

/**
 * The shadow of the points' convex hull on the given axes, which count from 0.
 *
 * @example
 * project([[0, 0, 0], [1, 5, 0], [0, 7, 1]], [0, 2]).vertices; // [[0, 0], [1, 0], [0, 1]]
 */
export function project(points: Points, axes: readonly number[]): Polytope {
  if (points.length === 0) return emptyPolytope(axes.length);
  requireAxes(axes, points[0].length);
  return convexHull(points.map((point) => axes.map((axis) => point[axis])));
}

/**
 * The part of the points' convex hull where some coordinates have fixed values, in the remaining axes.
 *
 * @example
 * slice([[0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 2]], [{ axis: 2, value: 1 }]); // a triangle with legs of 1
 */
export function slice(
  points: Points,
  fixed: readonly { readonly axis: number; readonly value: number }[],
): Polytope {
  if (points.length === 0) return { vertices: [] };
  const { dimension } = toCloud(points, "points");
  const fixedAxes = fixed.map(({ axis }) => axis);
  requireAxes(fixedAxes, dimension);
  const freeAxes = points[0].map((_, d) => d).filter((d) => !fixedAxes.includes(d));
  if (freeAxes.length === 0 || fixed.some(({ value }) => !Number.isFinite(value))) {
    refuse("A slice needs finite values, and at least one axis left free.");
  }
  const free = points.map((point) => freeAxes.map((axis) => point[axis]));
  const misses = points.map((point) => fixed.map(({ axis, value }) => point[axis] - value));
  const found = freeAxes.length <= 2 ? outline(free, misses) : crossings(free, misses);
  return found.length > 0 ? convexHull(found) : emptyPolytope(freeAxes.length);
}

/** Traces a slice in one or two axes, by asking for its farthest point beyond each edge found so far. */
function outline(free: number[][], misses: number[][]): number[][] {
  const { center, extent } = measure(toCloud(free, "points"));
  const tolerance = OUTLINE_TOLERANCE * extent;
  const spans = misses[0].map(
    (_, d) => misses.reduce((most, miss) => Math.max(most, Math.abs(miss[d])), 0) || 1,
  );
  // The dual of: the convex combination of the points that reaches farthest and has no miss.
  const normals = Float64Array.from(
    misses.flatMap((miss) => [...miss.map((value, d) => value / spans[d]), -1]),
  );
  const simplex = new DenseSimplex(normals, spans.length + 1, extent || 1, tolerance / 100);
  const objective = [...spans.map(() => 0), -1];
  simplex.reset(objective);
  const farthest = (direction: number[]): number[] | undefined => {
    const origin = dot(center, direction);
    simplex.setOffsets(free.map((point) => origin - dot(point, direction)));
    if (simplex.maximize(objective) !== "optimal") return undefined;
    const { basis, multipliers } = simplex;
    return center.map((middle, d) =>
      multipliers.reduce(
        (sum, weight, j) => (basis[j] < free.length ? sum + weight * (free[basis[j]][d] - middle) : sum),
        middle,
      ),
    );
  };

  const axes =
    center.length === 1
      ? [[1], [-1]]
      : [
          [1, 0],
          [0, 1],
          [-1, 0],
          [0, -1],
        ];
  const found = axes.map(farthest).filter((point) => point !== undefined);
  if (center.length === 1) return found;
  const edges = found.map((point, i) => [point, found[(i + 1) % found.length]]);
  // Each basis gives one point, so taking each once ends the search even where rounding blurs a very short edge.
  const seen = new Set<string>();
  for (const [from, to] of edges) {
    if (Math.hypot(to[0] - from[0], to[1] - from[1]) <= tolerance) continue;
    const normal = normalize([to[1] - from[1], from[0] - to[0]]);
    const point = farthest(normal);
    const key = simplex.basis.toSorted().join();
    if (point && !seen.has(key) && dot(normal, [point[0] - from[0], point[1] - from[1]]) > tolerance) {
      seen.add(key);
      found.push(point);
      edges.push([from, point], [point, to]);
    }
  }
  return found;
}

/** Where the segments between points cross the fixed values, one axis after the other. */
function crossings(free: number[][], misses: number[][]): number[][] {
  let rows = free.map((point, i) => [...misses[i], ...point]);
  for (let left = misses[0].length; left > 0; left--) {
    const below = rows.filter((row) => row[0] < 0);
    const above = rows.filter((row) => row[0] > 0);
    if (below.length * above.length > PAIR_LIMIT) {
      throw new EnvcontourError(
        "limit-exceeded",
        `A slice that leaves ${free[0].length} axes free is limited to ${PAIR_LIMIT} pairs of vertices. Fix more axes, to leave two.`,
      );
    }
    const between = below.flatMap((low) =>
      above.map((high) => low.map((value, d) => value + (low[0] / (low[0] - high[0])) * (high[d] - value))),
    );
    rows = [...rows.filter((row) => row[0] === 0), ...between].map((row) => row.slice(1));
  }
  return rows;
}
