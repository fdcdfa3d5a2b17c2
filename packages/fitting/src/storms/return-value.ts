import { fallingRoot } from "../falling-root.js";
import { exp } from "./exp.js";
import type { FittedTail } from "./fitted.js";
import type { StormOptions } from "./options.js";
import { paretoLevel } from "./pareto.js";
import { reducedExcess } from "./posterior.js";
import { type Account, countBeyond, type Forecast, forecast } from "./predictive.js";

/**
 * A prediction takes the scale as known at least as well as this many storms show it. The flat prior knows nothing of
 * seas, and from three storms would predict waves of 100 m. Confidence limits keep the whole doubt.
 */
const FEWEST_STORMS_OF_SCALE = 20;
/** Keeps a rate that is met in exact arithmetic from being missed by rounding. */
const RATE_ROUNDING = 1e-9;

/** In units of the forecast. Newton's method converges quadratically, so a step this small leaves an error of 10⁻⁸. */
const LAST_STEP = 1e-4;
const MOST_STEPS = 7;

/** An expected number of storms beyond a level, and how fast that falls as the level rises. */
interface Storms {
  count: number;
  fall: number;
}

/** Averages over the accounts and their laws, with each law's scale as sure as `fewestStorms` make it or surer. */
function stormsOf(
  accounts: readonly Account[],
  sorted: Float64Array,
  level: number,
  fewestStorms: number,
): Storms {
  let count = 0;
  let fall = 0;
  for (const { weight, threshold, excesses, bundles } of accounts) {
    if (level < threshold) {
      count += weight * countBeyond(sorted, level);
      continue;
    }
    const excess = level - threshold;
    for (let i = 0; i < bundles.length; i++) {
      const { weight: share, theta, gammaShape, gammaRate } = bundles[i];
      const stretch = 1 + theta * excess;
      if (stretch <= 0) continue;
      const storms = Math.max(gammaShape, fewestStorms);
      const rate = gammaShape / gammaRate;
      const growth = 1 + (reducedExcess(theta, excess) * rate) / storms;
      const part = weight * excesses * share * exp(-storms * Math.log(growth));
      count += part;
      fall += (part * rate) / (growth * stretch);
    }
  }
  return { count, fall };
}

/** As `overAccounts`, with the slope. */
function stormsBeyond({ single, rare, rareChance, sorted }: Forecast, level: number): Storms {
  const usual = stormsOf(single, sorted, level, FEWEST_STORMS_OF_SCALE);
  const other = stormsOf(rare, sorted, level, 0);
  if (other.count > usual.count) {
    usual.count += rareChance * (other.count - usual.count);
    usual.fall += rareChance * (other.fall - usual.fall);
  }
  return usual;
}

export function predictiveTail(sorted: Float64Array, years: number, options: StormOptions): FittedTail {
  const known = forecast(sorted, years, options);
  return { law: known.law, returnValue: (period) => returnValueOf(known, period) };
}

/**
 * The least level that one storm passes in the period. Newton's method finds it from the central law's own value. Below
 * a threshold the rate jumps at each peak, and where that stops it, a search that needs no slope takes over.
 */
function returnValueOf(known: Forecast, period: number): number {
  const { sorted, years, unit, law } = known;
  const surplus = (count: number): number => Math.log((count * period) / years) - RATE_ROUNDING;
  const counted = sorted[Math.max(0, sorted.length - 1 - Math.floor(years / period))];
  let level =
    law.rate * period > 1 ? law.threshold + paretoLevel(law.scale, law.shape, law.rate * period) : counted;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { count, fall } = stormsBeyond(known, level);
    const next = level + (surplus(count) * count) / fall;
    if (!Number.isFinite(next)) break;
    if (Math.abs(next - level) < LAST_STEP * unit && countBeyond(sorted, next) === countBeyond(sorted, level))
      return next;
    level = next;
  }
  return fallingRoot((other) => surplus(stormsBeyond(known, other).count), counted, unit);
}
