import { BREAKING_STEEPNESS, GRAVITY, refuse } from "#base";
import { overPeak, type SeaState } from "./sea-state.js";
import type { ResponseModel, ShortTerm } from "./short-term.js";

/** From a start within 5%, Newton's method is then exact to rounding. */
const DISPERSION_STEPS = 4;
/** From this kd on, tanh kd is 1 to rounding. */
const DEEP = 20;

/** Beyond this Ursell number, Forristall's parabola would make crests fall again as the water gets shallower. */
const LARGEST_URSELL = 2;

function requireDepth(depth: number): void {
  if (!(depth > 0)) refuse(`The depth is ${depth}. Give it in metres, above 0.`);
}

/**
 * The wave number in rad/m that solves ω² = g k tanh kd, at a depth in metres or else in deep water.
 *
 * @example
 * waveNumber((2 * Math.PI) / 10, 30); // 0.0458
 */
export function waveNumber(omega: number, depth: number = Infinity): number {
  requireDepth(depth);
  const deep = (omega * omega) / GRAVITY;
  const target = deep * depth;
  if (!(target > 0 && target < DEEP)) return deep;
  let kd = target / Math.sqrt(Math.tanh(target));
  for (let step = 0; step < DISPERSION_STEPS; step++) {
    const tanh = Math.tanh(kd);
    kd -= (kd * tanh - target) / (tanh + kd * (1 - tanh * tanh));
  }
  return kd / depth;
}

/**
 * The heights of single waves, from trough to crest, in metres. They pass h with the chance
 * exp(−2.263 (h / Hs)^2.126) (Forristall 1978).
 *
 * @example
 * mostProbableMaximum(waveHeight(seaState({ hs: 10, tz: 10 })), 3); // 17.0
 */
export function waveHeight({ hs, tz }: SeaState): ShortTerm {
  const shape = 2.126;
  return { sigma: hs / (2 * 2.263) ** (1 / shape), nu: 1 / tz, shape };
}

/**
 * The heights of crests above still water, in metres, in spread seas of the second order (Forristall 2000). Without a
 * depth in metres the water is deep.
 *
 * @example
 * mostProbableMaximum(crestHeight({ depth: 30 })(seaState({ hs: 10, tz: 10 })), 3); // 11.5
 */
export function crestHeight({ depth = Infinity }: { readonly depth?: number } = {}): ResponseModel {
  requireDepth(depth);
  return ({ hs, tz, tp, gamma }) => {
    const meanPeriod = tp * overPeak("tm01", gamma);
    const steepness = (2 * Math.PI * hs) / (GRAVITY * meanPeriod ** 2);
    const ursell = Math.min(
      LARGEST_URSELL,
      hs / (waveNumber((2 * Math.PI) / meanPeriod, depth) ** 2 * depth ** 3),
    );
    // A faulty row may be steeper than any sea, and would make the shape negative.
    const possible = Math.min(steepness, BREAKING_STEEPNESS);
    const scale = 0.3536 + 0.2568 * possible + 0.08 * ursell;
    const shape = 2 - 1.7912 * possible - 0.5302 * ursell + 0.284 * ursell ** 2;
    return { sigma: (scale * hs) / 2 ** (1 / shape), nu: 1 / tz, shape };
  };
}
