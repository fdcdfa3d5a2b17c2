import type { Points } from "#base";
import type { Row } from "./row.js";

/** Directions closer than this angle are one; pricing ties their offsets together. */
const SAME_ANGLE = 1e-9;

/** The rows of programme (7.3): each edge length Lᵢ (7.2) is at least zero. The directions may be in any order. */
export function edgeRows(directions: Points): Row[] {
  const angles = directions.map(([x, y]) => Math.atan2(y, x));
  const sorted = angles.map((_, i) => i).sort((a, b) => angles[a] - angles[b]);
  const order = sorted.filter(
    (index, at) => Math.sin(angles[sorted[(at + 1) % sorted.length]] - angles[index]) > SAME_ANGLE,
  );
  return order.map((index, at) => {
    const previous = order[(at + order.length - 1) % order.length];
    const next = order[(at + 1) % order.length];
    const before = Math.sin(angles[index] - angles[previous]);
    const after = Math.sin(angles[next] - angles[index]);
    const across = Math.sin(angles[next] - angles[previous]);
    // −Lᵢ · before · after, scaled so that the neighbours' entries sum to −1.
    return {
      indices: [previous, index, next],
      values: [-after, across, -before].map((value) => value / (before + after)),
      upper: 0,
    };
  });
}
