import { intersectHalfSpaces } from "@envcontour/geometry";
import { EnvcontourError, type Points, toCloud } from "#base";
import { type Quadrature, requireSize } from "./quadrature.js";
import { quadrature } from "./rules.js";

/** How far a direction's length may be from 1. */
const UNIT_TOLERANCE = 1e-9;
/** Fine points per given direction, as far as `COMPARISON_BUDGET` pairs allow. */
const REFINEMENT = 64;
const COMPARISON_BUDGET = 2e8;

/**
 * The exact dispersion δ of unit directions: the farthest that a unit vector can be from all of them.
 * Throws `invalid-directions` if they do not surround the origin.
 *
 * @example
 * dispersion([[1, 0], [0, 1], [-1, 0], [0, -1]]); // 2 sin(π/8)
 */
export function dispersion(directions: Points): number {
  toCloud(directions, "directions");
  const stray = directions.findIndex((direction) => Math.abs(Math.hypot(...direction) - 1) > UNIT_TOLERANCE);
  if (stray >= 0) {
    throw new EnvcontourError(
      "invalid-directions",
      `Direction ${stray + 1} does not have length 1. Divide it by its length.`,
    );
  }
  // The corners of the polytope drawn around the unit ball point into the holes, at distance 1 / cos(angle).
  const { vertices } = intersectHalfSpaces(
    directions,
    directions.map(() => 1),
  );
  const radius = vertices.reduce((most, vertex) => Math.max(most, Math.hypot(...vertex)), 1);
  return Math.sqrt(2 - 2 / radius);
}

/**
 * Weights for any unit directions: each gets the share of the sphere that is nearest to it
 * (Proposition 8.2 of Sande and Wind; exact arcs in 2-D). A weight can be zero.
 *
 * @example
 * weighDirections([[1, 0], [0, 1], [-0.6, -0.8]]).weights;
 */
export function weighDirections(directions: Points): Quadrature {
  const { dimension, coordinates } = toCloud(directions, "directions");
  const spread = dispersion(directions);
  const count = directions.length;
  requireSize(dimension, count);
  const rule = { directions: directions.map((direction) => [...direction]), dispersion: spread };
  if (dimension === 2) return { ...rule, weights: arcs(directions), accuracy: spread };

  const wanted = Math.max(
    4 * count,
    Math.min(Math.max(REFINEMENT * count, 20_000), COMPARISON_BUDGET / count),
  );
  const fine = quadrature("cubed", { dimension, directions: Math.ceil(wanted) });
  const weights = directions.map(() => 0);
  fine.directions.forEach((point, j) => {
    let best = Number.NEGATIVE_INFINITY;
    let nearest = 0;
    for (let i = 0; i < count; i++) {
      let cosine = 0;
      for (let d = 0; d < dimension; d++) cosine += coordinates[i * dimension + d] * point[d];
      if (cosine > best) {
        best = cosine;
        nearest = i;
      }
    }
    weights[nearest] += fine.weights[j];
  });
  return { ...rule, weights, accuracy: spread + fine.accuracy * (1 + spread) };
}

function arcs(directions: Points): number[] {
  const turns = directions.map(([x, y]) => Math.atan2(y, x) / (2 * Math.PI));
  const order = turns.map((_, i) => i).sort((a, b) => turns[a] - turns[b]);
  const weights = directions.map(() => 0);
  order.forEach((index, at) => {
    const next = order[(at + 1) % order.length];
    const gap = turns[next] - turns[index] + (at + 1 === order.length ? 1 : 0);
    weights[index] += gap / 2;
    weights[next] += gap / 2;
  });
  return weights;
}
