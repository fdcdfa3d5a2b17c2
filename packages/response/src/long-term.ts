import { EnvcontourError, refuse } from "#base";
import type { StormMaxima } from "./storms.js";

/** The tail is asked for at return periods this far apart on a log scale, and integrated in so many parts of each step. */
const PERIOD_STEP = 0.25;
const PARTS = 4;
/** Storms this many times rarer than the longest return period are taken to pass every level. */
const RAREST = 3000;
/** Halvings of the interval that holds a value, on a log scale. A straight line through what is left errs by under 10⁻⁶. */
const HALVINGS = 15;

/**
 * The long-term value at each return period in years: the level that the response passes in one storm of that period,
 * on average. It allows both for a rare storm and for an unlucky wave in a milder one.
 *
 * `tail` gives the storms' most probable maxima that are passed once in some return periods, as a law fitted to
 * `storms.maxima` has them. `years` is the time in which those storms were observed.
 *
 * @example
 * const tail = (periods: number[]) => periods.map((period) => 15 + 1.7 * Math.log(period));
 * const [oneYear, fiftyYears] = longTermValues(storms, { years: 10, tail, returnPeriods: [1, 50] });
 */
export function longTermValues(
  { maxima, logCycles, shape }: StormMaxima,
  options: {
    readonly years: number;
    readonly tail: (returnPeriods: number[]) => readonly number[];
    readonly returnPeriods: readonly number[];
  },
): number[] {
  const { years, tail, returnPeriods } = options;
  // That of the mildest storm.
  const shortest = years / (maxima.length - 0.5);
  const unusable = returnPeriods.find(
    (period) => !(shortest > 0 && period > 2 * shortest && period < Infinity),
  );
  if (unusable !== undefined) {
    throw new EnvcontourError(
      "too-few-samples",
      `A return period of ${unusable} years is too short for ${maxima.length} storms in ${Number(years.toPrecision(3))} years. Use a longer one.`,
    );
  }
  const steps = Math.ceil(Math.log((RAREST * Math.max(1, ...returnPeriods)) / shortest) / PERIOD_STEP);
  const periodAt = (step: number): number => shortest * Math.exp(step * PERIOD_STEP);
  const levels = tail(Array.from({ length: steps + 1 }, (_, step) => periodAt(step)));
  if (!(levels.length === steps + 1 && levels.every(Number.isFinite) && levels[steps] > 0))
    refuse("The tail must give a finite level for each return period.");

  // Classes of storms: how many come in a year, and their most probable maximum as a power of its share of the top one.
  const top = levels[steps];
  const rates = new Float64Array(steps * PARTS);
  const powers = new Float64Array(steps * PARTS);
  for (let part = 0; part < rates.length; part++) {
    const step = Math.floor(part / PARTS);
    const maximum = levels[step] + ((part + 0.5) / PARTS - step) * (levels[step + 1] - levels[step]);
    rates[part] = 1 / periodAt(part / PARTS) - 1 / periodAt((part + 1) / PARTS);
    powers[part] = (Math.max(0, maximum) / top) ** shape;
  }
  const rateBeyond = (power: number): number => {
    let rate = 1 / periodAt(steps);
    for (let part = 0; part < rates.length; part++) {
      const logPassing = logCycles * (1 - power / powers[part]);
      if (logPassing > -40) rate -= rates[part] * Math.expm1(-Math.exp(logPassing));
    }
    return rate;
  };
  return returnPeriods.map((period) => {
    let [low, high, above, below] = [-30, 10, 1, -1];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      const excess = Math.log(rateBeyond(Math.exp(middle)) * period);
      if (excess > 0) [low, above] = [middle, excess];
      else [high, below] = [middle, excess];
    }
    return top * Math.exp((low + ((high - low) * above) / (above - below)) / shape);
  });
}
