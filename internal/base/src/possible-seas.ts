import { between, type Points } from "./points.js";

/** The highest possible sea at each period: a result's `steepnessLimit`, or the one from `@envcontour/fitting`. */
export type SeaLimit = { readonly heightAxis: number; readonly periodAxis: number } & (
  | { readonly points: Points }
  | { heightAt(period: number): number }
);

/** Halvings that bring a point within rounding of the limit. */
const HALVINGS = 40;
/** An edge is cut into this many pieces, so that the outline follows the limit where that bends. */
const EDGE_PIECES = 16;

/** The limit's height at a period. A stored line is nearly a parabola, so its square root is what is interpolated. */
export function limitHeight(limit: SeaLimit, period: number): number {
  if ("heightAt" in limit) return limit.heightAt(period);
  const { points } = limit;
  let [low, high] = [0, points.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] < period) low = middle;
    else high = middle;
  }
  const share = (period - points[low][0]) / (points[high][0] - points[low][0]);
  return Math.max(0, (1 - share) * Math.sqrt(points[low][1]) + share * Math.sqrt(points[high][1])) ** 2;
}

export function isPossible(point: readonly number[], limit: SeaLimit): boolean {
  return point[limit.heightAxis] <= limitHeight(limit, point[limit.periodAxis]);
}

/** The last possible point on the way from a possible one to one that is too steep. */
function lastPossible(from: readonly number[], to: readonly number[], limit: SeaLimit): number[] {
  const { heightAxis: height, periodAxis: period } = limit;
  let share = 0;
  for (let step = 0.5, round = 0; round < HALVINGS; round++, step /= 2) {
    const trial = share + step;
    const highest = limitHeight(limit, from[period] + trial * (to[period] - from[period]));
    if (from[height] + trial * (to[height] - from[height]) <= highest) share = trial;
  }
  return between(from, to, share);
}

/**
 * Maps the boundary of a convex set onto that of its possible part. A point that is too steep moves towards the gentlest
 * vertex, and so stays within the set, which it might leave if only its height were lowered. Undefined if no part is possible.
 */
export function ontoPossible(vertices: Points, limit: SeaLimit): ((point: number[]) => number[]) | undefined {
  const room = (vertex: readonly number[]): number =>
    Math.sqrt(limitHeight(limit, vertex[limit.periodAxis])) -
    Math.sqrt(Math.max(0, vertex[limit.heightAxis]));
  const rooms = vertices.map(room);
  const gentlest = vertices[rooms.indexOf(rooms.reduce((a, b) => Math.max(a, b), 0))];
  return gentlest && ((point) => (isPossible(point, limit) ? point : lastPossible(gentlest, point, limit)));
}

/** The outline of the possible part of a flat convex set, whose vertices are in order. */
export function possibleOutline(ring: Points, limit: SeaLimit): number[][] {
  const onto = ontoPossible(ring, limit);
  if (!onto) return [];
  return ring.flatMap((from, i) => {
    const steps = Array.from({ length: EDGE_PIECES + 1 }, (_, k) =>
      between(from, ring[(i + 1) % ring.length], k / EDGE_PIECES),
    );
    return steps.slice(0, -1).flatMap((point, k) => {
      const next = steps[k + 1];
      const [isIn, isNextIn] = [isPossible(point, limit), isPossible(next, limit)];
      const crossing =
        isIn === isNextIn ? [] : [isIn ? lastPossible(point, next, limit) : lastPossible(next, point, limit)];
      return [...(isIn && k > 0 ? [] : [onto(point)]), ...crossing];
    });
  });
}
