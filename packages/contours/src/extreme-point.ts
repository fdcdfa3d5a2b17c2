import { coordinateRange, dot, type Points } from "#base";
import { DenseSimplex } from "#simplex";

/** One variable may be no lower (−1) or no higher (1) than a value. */
export interface Side {
  readonly axis: number;
  readonly sign: 1 | -1;
  readonly value: number;
}

/** As a share of each variable's range: how far a point may be from the best, and from a side. */
const ROUNDING = 1e-12;

/**
 * Finds the point of a contour, within some sides, that is furthest along `weights`; undefined where there is none. The
 * weights act on each variable as a share of its range. In 2-D the outline is taken as it is, above that its hull.
 */
export function extremePoints(
  vertices: Points,
): (weights: readonly number[], sides: readonly Side[]) => number[] | undefined {
  const ranges = vertices[0].map((_, d) => {
    const { low, high } = coordinateRange(vertices, d);
    return high - low || 1;
  });
  return (weights, sides) => {
    const along = weights.map((weight, d) => weight / ranges[d]);
    const found =
      ranges.length === 2 || sides.length === 0
        ? onOutline(vertices, along, sides)
        : inHull(vertices, along, sides, ranges);
    // Rounding must not leave it a hair beyond a side.
    for (const { axis, sign, value } of sides)
      if (found && sign * (found[axis] - value) > -ROUNDING * ranges[axis]) found[axis] = value;
    return found;
  };
}

function onOutline(vertices: Points, along: readonly number[], sides: readonly Side[]): number[] | undefined {
  let ring = vertices;
  for (const { axis, sign, value } of sides) {
    const kept: (readonly number[])[] = [];
    for (const [i, from] of ring.entries()) {
      const to = ring[(i + 1) % ring.length];
      const [before, after] = [sign * (from[axis] - value), sign * (to[axis] - value)];
      if (before <= 0) kept.push(from);
      if (before * after < 0)
        kept.push(
          from.map((own, d) => (d === axis ? value : own + (before / (before - after)) * (to[d] - own))),
        );
    }
    ring = kept;
  }
  return ring.length === 0
    ? undefined
    : [...ring.reduce((best, point) => (dot(point, along) > dot(best, along) ? point : best))];
}

/** The point is a weighted mean of vertices. The dual programme has only one unknown for each side, and one more. */
function inHull(
  vertices: Points,
  along: readonly number[],
  sides: readonly Side[],
  ranges: readonly number[],
): number[] | undefined {
  const [count, width] = [vertices.length, sides.length + 1];
  const normals = new Float64Array((count + sides.length) * width);
  const offsets = new Float64Array(count + sides.length);
  const origin = dot(vertices[0], along);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < sides.length; j++) {
      const { axis, sign, value } = sides[j];
      normals[i * width + j] = (sign * (value - vertices[i][axis])) / ranges[axis];
    }
    normals[(i + 1) * width - 1] = -1;
    offsets[i] = origin - dot(vertices[i], along);
  }
  for (let j = 0; j < sides.length; j++) normals[(count + j) * width + j] = -1;
  const simplex = new DenseSimplex(normals, width, 1, ROUNDING);
  const objective = [...sides.map(() => 0), -1];
  simplex.setOffsets(offsets);
  simplex.reset(objective);
  if (simplex.maximize(objective) !== "optimal") return undefined;
  const { basis, multipliers } = simplex;
  return ranges.map((_, d) =>
    multipliers.reduce(
      (sum, weight, j) => (basis[j] < count ? sum + weight * vertices[basis[j]][d] : sum),
      0,
    ),
  );
}
