import { type Axis, fractionAlong } from "./ticks.js";

/** A position in pixels, from the picture's top left corner. */
export type Pixel = readonly [number, number];

/** A panel's plot rectangle in pixels, and the axes that span it. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly x: Axis;
  readonly y: Axis;
}

/** The pixel of a point `[x, y]`. */
export function toPixel(frame: Frame, point: readonly number[]): Pixel {
  return [
    frame.left + frame.width * fractionAlong(frame.x, point[0]),
    frame.top + frame.height * (1 - fractionAlong(frame.y, point[1])),
  ];
}
