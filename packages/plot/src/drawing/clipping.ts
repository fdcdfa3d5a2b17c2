// Shapes are cut here and not by a clipPath, which needs an id and leaves huge coordinates when zoomed.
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

/** The part of a filled polygon in the plot rectangle (Sutherland–Hodgman). */
export function clipPolygon(frame: Frame, polygon: readonly Pixel[]): readonly Pixel[] {
  let ring = polygon;
  for (const edge of edgesOf(frame)) {
    const kept: Pixel[] = [];
    let before = ring[ring.length - 1];
    for (const pixel of ring) {
      if (isWithin(edge, pixel) !== isWithin(edge, before)) kept.push(crossing(edge, before, pixel));
      if (isWithin(edge, pixel)) kept.push(pixel);
      before = pixel;
    }
    ring = kept;
  }
  return ring;
}
