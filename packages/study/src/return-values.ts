import { exceedanceTarget, marginalLevels, type Requirement, type Result } from "@envcontour/contours";
import { bootstrapStormTails, type StormBootstrap } from "@envcontour/fitting";
import { RESAMPLES } from "./settings/declarations.js";
import type { Plan, Storms } from "./sources/source.js";
import { BAND_LIMITS } from "./sources/storm-tails.js";
import type { StudyPlan } from "./study-plan.js";

export type ReturnValue = NonNullable<Result["returnValues"]>[number];

/** The tails of some variables alone, with the band's limits by limit, return period and variable. */
export function tailsOnAxes(
  { series, options }: Storms,
  { bootstrap: resamples = RESAMPLES, seed = 1 }: Plan["settings"],
  axes: readonly number[],
  returnPeriods = options.returnPeriods,
): StormBootstrap {
  const directions = axes.map((axis) =>
    Array.from({ length: series.points.dimension }, (_, d) => Number(d === axis)),
  );
  return bootstrapStormTails(series, {
    ...options,
    returnPeriods,
    directions,
    resamples,
    seed,
    confidences: BAND_LIMITS,
  });
}

/** Each variable's own return value, by target. Those of storm tails have limits, which cost little. A table has none. */
export async function returnValuesOf(
  plan: StudyPlan,
  requirements: readonly Requirement[],
): Promise<ReturnValue[][]> {
  const { variables, settings, targets, bounds, storms } = plan;
  const fitted = storms && tailsOnAxes(storms, settings, [...variables.keys()]);
  const bounded = (value: number, axis: number): number =>
    bounds.reduce(
      (kept, { axis: own, min = -Infinity, max = Infinity }) =>
        own === axis ? Math.min(max, Math.max(min, kept)) : kept,
      value,
    );
  const found: ReturnValue[][] = [];
  for (const target of targets.keys()) {
    const values =
      fitted?.tails.map(({ returnValues }) => returnValues[target]) ??
      (await marginalLevels(requirements[target])) ??
      [];
    found.push(
      values.map((value, axis) => {
        const { returnPeriod, probability } = exceedanceTarget(targets[target]);
        const [lower, upper] = fitted?.limits.map((byPeriod) => bounded(byPeriod[target][axis], axis)) ?? [];
        return {
          variable: variables[axis].name,
          returnPeriodYears: returnPeriod,
          probability,
          value: bounded(value, axis),
          lower,
          upper,
        };
      }),
    );
  }
  return found;
}
