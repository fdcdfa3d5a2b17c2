import { orient2d } from "robust-predicates";
import type { Points } from "#base";

/** The hull's corners, counter-clockwise, without those within `resolution` of their neighbours' chord. */
export function planarHull(points: Points, resolution: number): number[] {
  const order = points
    .map((_, i) => i)
    .sort((a, b) => points[a][0] - points[b][0] || points[a][1] - points[b][1]);
  if (order.length === 1) return order;
  const ring = [...chain(points, order), ...chain(points, order.reverse())];
  const corners: number[] = [];
  ring.forEach((index, at) => {
    const before = corners.at(-1) ?? ring[ring.length - 1];
    const after = ring[at + 1] ?? corners[0];
    if (after === undefined || chordDistance(points[index], points[before], points[after]) > resolution) {
      corners.push(index);
    }
  });
  return corners;
}

/** One side of Andrew's monotone chain, without its last point. */
function chain(points: Points, order: readonly number[]): number[] {
  const kept: number[] = [];
  for (const index of order) {
    const c = points[index];
    while (kept.length >= 2) {
      const a = points[kept[kept.length - 2]];
      const b = points[kept[kept.length - 1]];
      // This predicate is negative for a counter-clockwise turn.
      if (orient2d(a[0], a[1], b[0], b[1], c[0], c[1]) < 0) break;
      kept.pop();
    }
    kept.push(index);
  }
  return kept.slice(0, -1);
}

function chordDistance(point: readonly number[], from: readonly number[], to: readonly number[]): number {
  const [x, y] = [point[0] - from[0], point[1] - from[1]];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - along * dx, y - along * dy);
}
