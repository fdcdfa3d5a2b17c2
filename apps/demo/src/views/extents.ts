import type { Points, Scene } from "@envcontour/plot";
import { coordinateRange } from "#base";
import type { Range } from "./panel-frame.js";

/** As a share of a step. */
const ROUNDING = 1e-4;

/** The lowest and highest value of one coordinate; 0 and 1 where there is none. */
export function extentOf(points: Points, axis: number): Range {
  if (points.length === 0) return [0, 1];
  const { low, high } = coordinateRange(points, axis);
  return [low, high];
}

/** For each variable, a range with some length that holds the contours and the data. */
export function sceneRanges({ variables, contours, points }: Scene): Range[] {
  const vertices = contours.flatMap((contour) => contour.vertices);
  return variables.map((_, axis) => {
    let [low, high] = extentOf(vertices, axis);
    for (let at = axis; points && at < points.coordinates.length; at += points.dimension) {
      low = Math.min(low, points.coordinates[at]);
      high = Math.max(high, points.coordinates[at]);
    }
    return high - low > 1e-9 * Math.abs(high) ? [low, high] : [low - 1, high + 1];
  });
}

/** A round step that cuts the range into at most `count` parts. */
export function roundStep([low, high]: Range, count: number): number {
  const least = (high - low || 1) / count;
  const decade = 10 ** Math.floor(Math.log10(least));
  return Number((decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10)).toPrecision(1));
}

/** The range widened to whole steps. */
export function roundRange([low, high]: Range, step: number): Range {
  const tidy = (steps: number): number => Number((steps * step).toPrecision(12));
  // A vertex on a bound of zero may be a rounding error below it.
  return [tidy(Math.floor(low / step + ROUNDING)), tidy(Math.ceil(high / step - ROUNDING))];
}
