import type { Points } from "./points.js";

/** The coordinates z = (x − center) / scale. */
interface Frame {
  readonly center: readonly number[];
  readonly scale: readonly number[];
}

export function intoFrame({ center, scale }: Frame, points: Points): number[][] {
  return points.map((point) => point.map((value, d) => (value - center[d]) / scale[d]));
}

export function outOfFrame({ center, scale }: Frame, points: Points): number[][] {
  return points.map((point) => point.map((value, d) => center[d] + value * scale[d]));
}

/** ⟨z, u⟩ = ⟨x, u / scale⟩ − ⟨center, u / scale⟩: these are the u / scale, which act on the user's units. */
export function userDirections({ scale }: Frame, directions: Points): number[][] {
  return directions.map((direction) => direction.map((value, d) => value / scale[d]));
}
