import { SECONDS_PER_HOUR } from "#base";
import type { SeaState } from "./sea-state.js";

/**
 * How a response varies within one sea. Each of its peaks passes a level x with the chance exp(−(x / σ)^shape / 2).
 *
 * @example
 * const heave: ShortTerm = { sigma: 1.2, nu: 0.1 };
 */
export interface ShortTerm {
  /** The standard deviation σ; with another shape than 2, only a scale. */
  readonly sigma: number;
  /** How often it crosses its mean upwards, in Hz. */
  readonly nu: number;
  /** By default 2: Rayleigh's law, which holds for a linear response. */
  readonly shape?: number;
}

/**
 * A structure, as far as waves are concerned: any function from a sea to the response in it.
 *
 * @example
 * const tension: ResponseModel = ({ hs, tz }) => ({ sigma: 40 * hs ** 1.5, nu: 1 / tz });
 */
export type ResponseModel = (sea: SeaState) => ShortTerm;

export const RAYLEIGH_SHAPE = 2;

/** Minus the logarithm of the chance that one peak passes a level. */
export function rarity(level: number, sigma: number, shape: number): number {
  const ratio = level / sigma;
  return 0.5 * (shape === RAYLEIGH_SHAPE ? ratio * ratio : ratio ** shape);
}

/** The level that one of so many peaks is expected to pass. */
export function levelAmong(peaks: number, sigma: number, shape: number): number {
  return peaks > 1 ? sigma * (2 * Math.log(peaks)) ** (1 / shape) : 0;
}

/**
 * The most probable largest response in so many hours of one sea: σ √(2 ln νD) for a linear one.
 *
 * @example
 * mostProbableMaximum({ sigma: 1, nu: 0.1 }, 3); // 3.74
 */
export function mostProbableMaximum({ sigma, nu, shape = RAYLEIGH_SHAPE }: ShortTerm, hours: number): number {
  return levelAmong(nu * hours * SECONDS_PER_HOUR, sigma, shape);
}

/**
 * The chance that the largest response in so many hours of one sea stays under a level.
 *
 * @example
 * fractileOf(4.3, { sigma: 1, nu: 0.1 }, 3); // 0.90
 */
export function fractileOf(
  level: number,
  { sigma, nu, shape = RAYLEIGH_SHAPE }: ShortTerm,
  hours: number,
): number {
  if (sigma === 0) return 1;
  return Math.exp(-nu * hours * SECONDS_PER_HOUR * Math.exp(-rarity(level, sigma, shape)));
}
