import { refuse } from "#base";

/** The quantities in which Sande and Wind state their guarantees. */
export interface TheoryInput {
  readonly dimension: number;
  /** ε and δ of the quadrature. */
  readonly accuracy: number;
  readonly dispersion: number;
  /** ‖C‖∞: the largest |C(u)| over all directions. */
  readonly largestRequirement: number;
  /** The Lipschitz constant of C. */
  readonly lipschitz: number;
  /** γ: how far above its optimum a set's objective may be. 0 by default. */
  readonly slack?: number;
}

/** All but `continuousRadius` need ε, δ ≤ 1 / (10 √N). Objectives are half mean widths. */
export type PaperGuarantees = { readonly continuousRadius: number } & (
  | { readonly applies: false; readonly reason: string }
  | {
      readonly applies: true;
      /** Lemma 4.10: no point of a γ-optimal discrete solution is further from the origin. */
      readonly discreteRadius: number;
      /** Theorem 4.12: the continuous optimum is at most this far above the programme's, and this far below. */
      readonly optimumAbove: number;
      readonly optimumBelow: number;
      /** Theorem 4.13 and Proposition 6.6: the inflation e that makes a discrete solution valid in all directions. */
      readonly inflation: number;
      /** Theorem 4.13: β, what inflating along the listed directions may add to γ. */
      readonly excessAfterInflation: number;
      /** Proposition 6.6: β for inflating in all directions. */
      readonly excessAfterRounding: number;
      /** Lemma 6.8: the γ for which every continuous optimum is a γ-optimal discrete solution. */
      readonly coveringSlack: number;
    }
);

function requireNonNegative(numbers: Readonly<Record<string, number>>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (!(value >= 0 && Number.isFinite(value))) refuse(`"${name}" must be zero or more, not ${value}.`);
  }
}

/**
 * Lemma 4.6: the most that a set within `radius` of the origin, valid on directions of this dispersion, falls short between them.
 *
 * @example
 * shortfallBound({ dispersion: 0.01, lipschitz: 2, radius: 3 }); // 0.05
 */
export function shortfallBound(input: {
  readonly dispersion: number;
  readonly lipschitz: number;
  readonly radius: number;
}): number {
  const { dispersion, lipschitz, radius } = input;
  requireNonNegative({ dispersion, lipschitz, radius });
  return dispersion * (lipschitz + radius);
}

/**
 * The paper's a-priori bounds, or the reason why they do not apply. `continuousRadius` is Corollary 4.11.
 * They are true but loose; a contour's own certificate is far tighter.
 *
 * @example
 * paperGuarantees({ dimension: 2, accuracy: 0.005, dispersion: 0.009, largestRequirement: 2, lipschitz: 2 });
 */
export function paperGuarantees(input: TheoryInput): PaperGuarantees {
  const { dimension, accuracy, dispersion, largestRequirement, lipschitz, slack = 0 } = input;
  requireNonNegative({ dimension, accuracy, dispersion, largestRequirement, lipschitz, slack });
  const root = Math.sqrt(dimension);
  const size = root * largestRequirement;
  const widened = root * (largestRequirement + slack);
  const continuousRadius = 4 * widened;
  const limit = 1 / (10 * root);
  if (Math.max(accuracy, dispersion) > limit) {
    const [most, first, second] = [limit, accuracy, dispersion].map((value) => value.toPrecision(3));
    return {
      continuousRadius,
      applies: false,
      reason: `The bounds do not apply: they need ε and δ at most ${most}, and here ε = ${first} and δ = ${second}. Use more directions.`,
    };
  }
  const inflation = shortfallBound({ dispersion, lipschitz, radius: 12 * widened });
  return {
    continuousRadius,
    applies: true,
    discreteRadius: 12 * widened,
    optimumAbove: 12 * size * (2 * accuracy + dispersion) + lipschitz * dispersion,
    optimumBelow: 8 * size * accuracy,
    inflation,
    excessAfterInflation: 4 * inflation + 32 * widened * accuracy,
    excessAfterRounding: inflation + 32 * widened * accuracy,
    coveringSlack: 16 * size * (2 * accuracy + dispersion) + lipschitz * dispersion,
  };
}
