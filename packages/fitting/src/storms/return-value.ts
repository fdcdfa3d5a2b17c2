import { fallingRoot } from "../falling-root.js";
import { prediction } from "./compiled/compiled.js";
import type { FittedTail } from "./fitted.js";
import type { StormOptions } from "./options.js";
import { paretoLevel } from "./pareto.js";
import { countBeyond, fitSettingsOf, unitOf } from "./predictive.js";
import type { Prediction } from "./storms-beyond.js";

/** Keeps a rate that is met in exact arithmetic from being missed by rounding. */
const RATE_ROUNDING = 1e-9;

/** In units of the forecast. Newton's method converges quadratically, so a step this small leaves an error of 10⁻⁸. */
const LAST_STEP = 1e-4;
const MOST_STEPS = 7;
/** The odds on rare storms go by the gaps between the largest few, and can change by this factor within a few degrees. */
const ODDS_SWING = 20;

export function predictiveTail(sorted: Float64Array, years: number, options: StormOptions): FittedTail {
  const known = prediction(sorted, years, fitSettingsOf(sorted.length, options));
  return {
    law: known.law,
    returnValue: (period) => returnValueOf(known, sorted, years, period),
    rareRise: (level) => rareRiseAt(known, level),
  };
}

/** About how far a return value would rise if the odds on rare storms were `ODDS_SWING` times as high. */
function rareRiseAt({ rareChance, stormsBeyond }: Prediction, level: number): number {
  if (!(rareChance > 0)) return 0;
  const { count, fall, ifRare } = stormsBeyond(level);
  const gain = rareChance * (ODDS_SWING - 1);
  const raised = count + (gain / (1 + gain)) * (ifRare - count);
  return fall > 0 ? (Math.log(raised / count) * count) / fall : 0;
}

/**
 * The least level that one storm passes in the period. Newton's method finds it from the central law's own value. Below
 * a threshold the rate jumps at each peak, and where that stops it, a search that needs no slope takes over.
 */
function returnValueOf(
  { law, stormsBeyond }: Prediction,
  sorted: Float64Array,
  years: number,
  period: number,
): number {
  const unit = unitOf(law, sorted);
  const surplus = (count: number): number => Math.log((count * period) / years) - RATE_ROUNDING;
  const counted = sorted[Math.max(0, sorted.length - 1 - Math.floor(years / period))];
  let level =
    law.rate * period > 1 ? law.threshold + paretoLevel(law.scale, law.shape, law.rate * period) : counted;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { count, fall } = stormsBeyond(level);
    const next = level + (surplus(count) * count) / fall;
    if (!Number.isFinite(next)) break;
    if (Math.abs(next - level) < LAST_STEP * unit && countBeyond(sorted, next) === countBeyond(sorted, level))
      return next;
    level = next;
  }
  return fallingRoot((other) => surplus(stormsBeyond(other).count), counted, unit);
}
