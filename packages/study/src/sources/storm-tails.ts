import { exceedanceTarget, extrapolatedRequirement, type TailEstimate } from "@envcontour/contours";
import { stormEstimator } from "@envcontour/fitting";
import { EnvcontourError, type Points, quantityOf, requireConfidence, setting } from "#base";
import type { Context } from "../context.js";
import { fromFile, inFile } from "../files.js";
import type { Settings } from "../settings/declarations.js";
import { targetsOf } from "../settings/use.js";
import { sharedStormWork } from "../threads/storm-work.js";
import type { Plan, Source } from "./source.js";
import { statisticalPlan } from "./statistical.js";

/** The two-sided level of the band around a contour, and its two limits. */
export const BAND_LEVEL = 0.9;
export const BAND_LIMITS = [0.05, 0.95];

/** A record's requirement from the tails of its storms. */
export function stormTails(
  { name, record, whole }: Source & { kind: "record" },
  settings: Settings,
  context: Context,
): Pick<Plan, "variables" | "settings" | "targets" | "requirement" | "warnings" | "storms"> {
  const { points, times, observedHours } = record;
  const { separationHours, thresholds, thresholdQuantile, shapeRange, shapePrior, rareStormChance } =
    settings;
  const { stateDurationHours, confidence, bootstrap, seed, directions, quadrature, scale } = settings;
  const asked = targetsOf(settings, stateDurationHours);
  if (!times || !observedHours || stateDurationHours === undefined) {
    const message = `Storm tails need a timestamp on every row, to tell storms apart, and this record has none. Add a date and time column, or count the rows as they are with ${setting("tail", "empirical")} and either ${setting("probabilities")} or ${setting("stateDurationHours")}.`;
    throw inFile(name, new EnvcontourError("not-applicable", message));
  }
  if (confidence !== undefined) fromFile(name, () => requireConfidence(confidence));
  const targets = asked.map(exceedanceTarget);
  const returnPeriods = targets.map(({ returnPeriod }) => returnPeriod as number);
  const series = { points, times, observedHours };
  const tail = settings.tail as "predictive" | "pot";
  const stormVariables = record.variables.flatMap((variable, d) =>
    quantityOf(variable) === "period" ? [] : [d],
  );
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
  const estimator = stormEstimator(series, {
    ...options,
    resampling:
      bootstrap === undefined ? undefined : { resamples: bootstrap, seed: seed as number, confidences },
    ...sharedStormWork(series, context),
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
      wobbles: (along: Points) => estimator.wobbles(along, returnPeriods[target]),
    }),
  });
  // All contours of a result share one frame.
  const [framing, coarse] = [whole?.record.points ?? points, whole !== undefined];
  return {
    ...statisticalPlan(name, record, settings, context, (shared, target) =>
      extrapolatedRequirement(framing, { ...shared, coarse, estimate: estimate(target) }),
    ),
    warnings: [],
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
