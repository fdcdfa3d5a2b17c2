import type { Points } from "#base";
import { type Frame, type Pixel, toPixel } from "../figure/frame.js";
import { extentOf } from "../figure/range.js";
import { clipLine, clipPolygon, isVisible } from "./clipping.js";
import { type Attributes, element, roundPixel, tooltip } from "./markup.js";
import { type LineStyle, stroke } from "./styles.js";

/** A contour smaller than this many pixels would be a speck, and is drawn as a dot. */
const SMALLEST_OUTLINE = 2;

/** Past this many symbols in one series, those that cover each other are merged. */
const MOST_SYMBOLS = 2000;

/** Outlines about the current point, about six pixels across. */
export const SYMBOLS = {
  circle: "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  square: "m-2.3-2.3h4.6v4.6h-4.6z",
  triangle: "m0-3.6l3.2 5.6h-6.4z",
  diamond: "m0-3.4l3.4 3.4-3.4 3.4-3.4-3.4z",
  marker: "m0-5l5 5-5 5-5-5z",
  dot: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
} as const;

function pathThrough(pixels: readonly Pixel[]): string {
  const steps = pixels
    .map(([x, y]) => `${roundPixel(x)} ${roundPixel(y)}`)
    .filter((step, index, all) => step !== all[index - 1]);
  return steps.length === 0 ? "" : `M${steps.join("L")}${steps.length === 1 ? "h0" : ""}`;
}

function toPixels(frame: Frame, points: Points): Pixel[] {
  return points.map((point) => toPixel(frame, point));
}

/** Path data of the visible parts of an open line. */
export function linePath(frame: Frame, points: Points): string {
  return clipLine(frame, toPixels(frame, points)).map(pathThrough).join("");
}

/** Path data of the visible part of a filled polygon. */
export function areaPath(frame: Frame, points: Points): string {
  const path = pathThrough(clipPolygon(frame, toPixels(frame, points)));
  return path && `${path}Z`;
}

/** One point for each square of the finest grid that leaves few enough; a lone point always stays. */
function thinned(pixels: readonly Pixel[]): readonly Pixel[] {
  let kept = pixels;
  for (let size = 1; kept.length > MOST_SYMBOLS; size *= 2) {
    const seen = new Set<number>();
    kept = kept.filter(([x, y]) => {
      const square = Math.floor(x / size) + 2 ** 14 * Math.floor(y / size);
      return !seen.has(square) && seen.add(square);
    });
  }
  return kept;
}

/** Path data of a symbol at each visible point. */
export function symbolPath(frame: Frame, points: Points, symbol: string): string {
  const visible = toPixels(frame, points).filter((pixel) => isVisible(frame, pixel));
  return thinned(visible)
    .map(([x, y]) => `M${roundPixel(x)} ${roundPixel(y)}${symbol}`)
    .join("");
}

/** A contour through its vertices in their order: a closed line, a segment, a dot, or an empty path. */
export function contourShape(
  frame: Frame,
  vertices: Points,
  style: LineStyle,
  label: string,
  data: Attributes,
): string {
  const pixels = toPixels(frame, vertices);
  const [width, height] = [0, 1].map((axis) => {
    const [low, high] = extentOf(pixels.map((pixel) => pixel[axis]));
    return high - low;
  });
  if (vertices.length > 0 && Math.max(width, height) < SMALLEST_OUTLINE) {
    const d = symbolPath(frame, [vertices[0]], SYMBOLS.dot);
    return element("path", { ...data, d, fill: style.colour, stroke: "#fff" }, tooltip(label));
  }
  // Going back along a segment would fill the gaps between its dashes.
  let d = linePath(frame, vertices);
  if (vertices.length > 2) {
    const isWhole = pixels.every((pixel) => isVisible(frame, pixel));
    d = isWhole ? `${d}Z` : linePath(frame, [...vertices, vertices[0]]);
  }
  return element("path", { ...data, d, ...stroke(style) }, tooltip(label));
}
