import { exceedanceTarget, extrapolatedRequirement, type TailEstimate } from "@envcontour/contours";
import { type StormEstimator, stormEstimator, type TimeSeries } from "@envcontour/fitting";
import type { MetoceanRecord } from "@envcontour/records";
import {
  EnvcontourError,
  HOURS_PER_YEAR,
  MILLISECONDS_PER_YEAR,
  type Points,
  quantityOf,
  requireConfidence,
  setting,
  type Warning,
} from "#base";
import { rounded } from "#text";
import type { Context } from "../context.js";
import { fromFile, inFile } from "../files.js";
import type { Settings } from "../settings/declarations.js";
import { targetsOf } from "../settings/use.js";
import { sharedStormWork } from "../threads/storm-work.js";
import type { Plan, Source } from "./source.js";
import { statisticalPlan } from "./statistical.js";
import { whyUndated } from "./undated.js";

/** The two-sided level of the band around a contour, and its two limits. */
export const BAND_LEVEL = 0.9;
export const BAND_LIMITS = [0.05, 0.95];

/** A record's requirement from the tails of its storms. */
export function stormTails(
  { name, record, derived }: Source & { kind: "record" },
  settings: Settings,
  context: Context,
): Pick<Plan, "variables" | "settings" | "targets" | "requirement" | "warnings" | "storms"> {
  const { points } = record;
  const { separationHours, thresholds, thresholdQuantile, shapeRange, shapePrior, rareStormChance } =
    settings;
  const { stateDurationHours, confidence, bootstrap, seed, directions, quadrature, scale } = settings;
  const asked = targetsOf(settings, stateDurationHours);
  if (stateDurationHours === undefined) {
    const message = `Storms are told apart by time. ${whyUndated(record)} Or, if its rows follow each other without gaps, give their spacing (${setting("stateDurationHours", 3)}). A probability can be counted without either (${setting("tail", "empirical")}).`;
    throw inFile(name, new EnvcontourError("not-applicable", message));
  }
  if (confidence !== undefined) fromFile(name, () => requireConfidence(confidence));
  const targets = asked.map(exceedanceTarget);
  const returnPeriods = targets.map(({ returnPeriod }) => returnPeriod as number);
  const series = seriesOf(record, stateDurationHours);
  const tail = settings.tail as "predictive" | "pot";
  const stormVariables = record.polar
    ? ("all-round" as const)
    : record.variables.flatMap((variable, d) => (quantityOf(variable) === "period" ? [] : [d]));
  const options = {
    tail,
    separationHours,
    thresholds,
    thresholdQuantile,
    shapeRange,
    shapePrior,
    rareStormChance,
    stormVariables,
    returnPeriods,
  };
  const confidences = [...BAND_LIMITS, ...(confidence === undefined ? [] : [confidence])];
  const work = sharedStormWork(series, { tail, partOf: (direction) => estimator.partOf(direction) }, context);
  const estimator: StormEstimator = stormEstimator(series, {
    ...options,
    resampling:
      bootstrap === undefined ? undefined : { resamples: bootstrap, seed: seed as number, confidences },
    ...work,
  });
  const limits =
    (target: number, level: number) =>
    async (along: Points): Promise<number[]> =>
      (await estimator.limits(along)).map((byLevel) => byLevel[level][target]);
  const estimate = (target: number): TailEstimate => ({
    levels:
      confidence === undefined
        ? async (along) => (await estimator.tails(along)).map(({ returnValues }) => returnValues[target])
        : limits(target, BAND_LIMITS.length),
    exceedance: (along, level) =>
      (targets[target].probability * returnPeriods[target]) / estimator.returnPeriodOf(along, level),
    ...(tail === "predictive" && {
      noise: (along: Points) => estimator.noise(along, returnPeriods[target]),
    }),
  });
  const [framing, coarse] = [derived?.framedBy ?? points, derived?.group !== undefined];
  return {
    ...statisticalPlan(name, record, settings, context, (shared, target) =>
      extrapolatedRequirement(framing, { ...shared, coarse, estimate: estimate(target) }),
    ),
    warnings: [
      ...(series.undated ? [consecutiveWarning(series, stateDurationHours)] : []),
      ...(settings.probabilities ? [rateWarning(targets, stateDurationHours)] : []),
    ],
    storms: {
      series,
      options,
      estimator,
      band: (target, side) =>
        extrapolatedRequirement(framing, {
          coarse,
          ...asked[target],
          directions,
          quadrature,
          scale,
          estimate: { levels: limits(target, side) },
        }),
    },
  };
}

/** Rows without timestamps are taken to follow each other. */
function seriesOf(
  record: MetoceanRecord & Pick<TimeSeries, "pooling" | "polar">,
  stateDurationHours: number,
): TimeSeries {
  const { points, times, observedHours, pooling, polar } = record;
  if (times && observedHours) return { points, times, observedHours, pooling, polar, unchanging: true };
  const length = points.coordinates.length / points.dimension;
  const step = (stateDurationHours / HOURS_PER_YEAR) * MILLISECONDS_PER_YEAR;
  return {
    points,
    times: Float64Array.from({ length }, (_, row) => Math.round(row * step)),
    observedHours: length * stateDurationHours,
    undated: true,
    unchanging: true,
  };
}

function consecutiveWarning({ observedHours }: TimeSeries, hours: number): Warning {
  const message = `The record has no timestamps, so its rows are taken as consecutive states of ${rounded(hours)} h: ${rounded(observedHours / HOURS_PER_YEAR, 3)} years. If they are sorted or shuffled, the storms found are not real and the result is wrong. Gaps and missing seasons cannot be seen.`;
  return { code: "consecutive-rows", message };
}

function rateWarning(targets: readonly ReturnType<typeof exceedanceTarget>[], hours: number): Warning {
  const read = targets
    .map(
      ({ probability, returnPeriod }) =>
        `p = ${rounded(probability)} as one storm in ${rounded(returnPeriod as number, 3)} years`,
    )
    .join(", ");
  const message = `Storm tails count storms, not states of ${rounded(hours)} h, so they take ${read}. A storm lasts several states, so a larger share of the rows may lie beyond the contour. To count rows, give ${setting("tail", "empirical")}.`;
  return { code: "probability-as-storm-rate", message };
}
