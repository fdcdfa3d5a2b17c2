import { EnvcontourError, refuse } from "#base";

/** Unit directions with weights, for averaging a function over the sphere. */
export interface Quadrature {
  readonly directions: number[][];
  readonly weights: number[];
  /** ε of Definition 3.6 (Sande and Wind): the error on an L-Lipschitz f is at most ε (L + max |f|). */
  readonly accuracy: number;
  /** δ of Definition 3.7: every unit vector is at most this far from one of the directions. */
  readonly dispersion: number;
}

/** The rules that `quadrature` builds. */
export type QuadratureName = "centroid" | "cubed" | "circle";

const DIRECTION_LIMIT = 1_000_000;
const DIMENSION_LIMIT = 6;

export function requireSize(dimension: number, count: number): void {
  if (!Number.isInteger(dimension) || dimension < 2) {
    refuse(`The dimension must be a whole number from 2, not ${dimension}.`);
  }
  if (!Number.isInteger(count) || count <= dimension) {
    refuse(
      `It takes a whole number of at least ${dimension + 1} directions to surround the origin in ${dimension}-D, not ${count}.`,
    );
  }
  if (dimension > DIMENSION_LIMIT || count > DIRECTION_LIMIT) {
    throw new EnvcontourError(
      "limit-exceeded",
      `Quadratures are limited to ${DIMENSION_LIMIT} dimensions and ${DIRECTION_LIMIT} directions; this one has ${dimension} and ${count}.`,
    );
  }
}

/** A component that is zero by symmetry comes out of sines and sums as about 1e-16; axes should be exact. */
export function exactZero(component: number): number {
  return Math.abs(component) < 1e-14 ? 0 : component;
}
