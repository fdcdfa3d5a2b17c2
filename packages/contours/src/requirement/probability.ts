import { EnvcontourError, HOURS_PER_YEAR, refuse, setting } from "#base";

/** Give `probability`, or `returnPeriod` with `stateDurationHours`. */
export interface ProbabilityOptions {
  /** That one state lies beyond the contour in a given direction. */
  readonly probability?: number;
  /** In years of 365.25 days. */
  readonly returnPeriod?: number;
  readonly stateDurationHours?: number;
}

/** Beyond this the tails of the distributions themselves are no longer accurate. */
const SMALLEST_PROBABILITY = 1e-12;

/**
 * The exceedance probability p = state duration / return period, and the return period where a duration is known.
 *
 * @example
 * exceedanceTarget({ returnPeriod: 10, stateDurationHours: 3 }).probability; // 1 / 29220
 */
export function exceedanceTarget(options: ProbabilityOptions): {
  probability: number;
  returnPeriod?: number;
} {
  const { returnPeriod, stateDurationHours: hours } = options;
  for (const [name, value] of [
    ["return period", returnPeriod],
    ["state duration", hours],
    ["probability", options.probability],
  ] as const) {
    if (value !== undefined && !(value > 0 && Number.isFinite(value)))
      refuse(`The ${name} must be a positive number, not ${value}.`);
  }
  if ((returnPeriod === undefined) === (options.probability === undefined))
    refuse("Give either a return period or a probability.");
  if (returnPeriod !== undefined && hours === undefined) {
    refuse(
      `A return period needs the duration of one state. Give it (${setting("stateDurationHours", 3)}), or give the probability itself.`,
    );
  }
  const probability = options.probability ?? (hours as number) / (HOURS_PER_YEAR * (returnPeriod as number));
  if (probability >= 0.5)
    refuse(
      `The exceedance probability is ${probability}, but a contour needs it below 0.5. Ask for a rarer event.`,
    );
  if (probability < SMALLEST_PROBABILITY) {
    throw new EnvcontourError(
      "limit-exceeded",
      `The exceedance probability is ${probability}; the smallest allowed is ${SMALLEST_PROBABILITY}.`,
    );
  }
  return hours === undefined
    ? { probability }
    : { probability, returnPeriod: returnPeriod ?? hours / (HOURS_PER_YEAR * probability) };
}
