// Shapes are cut here and not by a clipPath, which needs an id and leaves huge coordinates when zoomed.
import type { Points } from "#base";
import type { Frame, Pixel } from "../figure/frame.js";

/** Pixels of slack, so that a line along the edge is not lost to rounding. */
const EDGE_SLACK = 0.01;

interface Edge {
  readonly axis: 0 | 1;
  readonly at: number;
  readonly inward: 1 | -1;
}

function edgesOf({ left, top, width, height }: Frame): Edge[] {
  return [
    { axis: 0, at: left - EDGE_SLACK, inward: 1 },
    { axis: 0, at: left + width + EDGE_SLACK, inward: -1 },
    { axis: 1, at: top - EDGE_SLACK, inward: 1 },
    { axis: 1, at: top + height + EDGE_SLACK, inward: -1 },
  ];
}

function isWithin({ axis, at, inward }: Edge, pixel: Pixel): boolean {
  return inward * (pixel[axis] - at) >= 0;
}

function crossing({ axis, at }: Edge, from: Pixel, to: Pixel): Pixel {
  const other = 1 - axis;
  const value = from[other] + ((at - from[axis]) / (to[axis] - from[axis])) * (to[other] - from[other]);
  return axis === 0 ? [at, value] : [value, at];
}

/** Whether a pixel lies in the plot rectangle. */
export function isVisible({ left, top, width, height }: Frame, [x, y]: Pixel): boolean {
  return (
    x >= left - EDGE_SLACK &&
    x <= left + width + EDGE_SLACK &&
    y >= top - EDGE_SLACK &&
    y <= top + height + EDGE_SLACK
  );
}

/** The stretches of a line that lie in the plot rectangle. */
export function clipLine(frame: Frame, line: readonly Pixel[]): (readonly Pixel[])[] {
  let stretches = [line];
  for (const edge of edgesOf(frame)) {
    const kept: Pixel[][] = [];
    for (const stretch of stretches) {
      stretch.forEach((pixel, index) => {
        const inside = isWithin(edge, pixel);
        const wasInside = index > 0 && isWithin(edge, stretch[index - 1]);
        if (inside && !wasInside) kept.push([]);
        const current = kept[kept.length - 1];
        if (index > 0 && inside !== wasInside) current.push(crossing(edge, stretch[index - 1], pixel));
        if (inside) current.push(pixel);
      });
    }
    stretches = kept;
  }
  return stretches;
}

/** The part of a filled polygon on one side of a line (a step of Sutherland–Hodgman). */
function cutRing<Point>(
  ring: readonly Point[],
  isKept: (point: Point) => boolean,
  cut: (from: Point, to: Point) => Point,
): readonly Point[] {
  const kept: Point[] = [];
  let before = ring[ring.length - 1];
  for (const point of ring) {
    if (isKept(point) !== isKept(before)) kept.push(cut(before, point));
    if (isKept(point)) kept.push(point);
    before = point;
  }
  return kept;
}

/** The part of a filled polygon in the plot rectangle. */
export function clipPolygon(frame: Frame, polygon: readonly Pixel[]): readonly Pixel[] {
  return edgesOf(frame).reduce(
    (ring, edge) =>
      cutRing(
        ring,
        (pixel) => isWithin(edge, pixel),
        (from, to) => crossing(edge, from, to),
      ),
    polygon,
  );
}

/** The part of a filled polygon in a convex, counter-clockwise one. */
export function clipToConvex(polygon: Points, convex: Points): Points {
  return convex.reduce((ring, [x0, y0], i) => {
    const [x1, y1] = convex[(i + 1) % convex.length];
    const depth = (point: readonly number[]): number =>
      (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0);
    return cutRing(
      ring,
      (point) => depth(point) >= 0,
      (from, to) =>
        from.map((value, d) => value + (depth(from) / (depth(from) - depth(to))) * (to[d] - value)),
    );
  }, polygon);
}
