import { axisOf, setting, type Warning, withSymbols } from "#base";
import { percent } from "#text";
import type { Plan } from "../sources/source.js";

/** Warns of a clear trend in a plan's record, also of one that is left after the trend that its settings give. */
export function trendWarnings(plan: Plan): Warning[] {
  const { variables, settings } = plan;
  const trend = plan.trend?.();
  if (!trend?.isClear) return [];
  const { years, perDecade, lower, upper } = trend;
  const { name } = withSymbols(variables)[Math.max(0, axisOf(variables, "height"))];
  const change = `${perDecade > 0 ? "grow" : "weaken"} by ${percent(Math.abs(perDecade))} a decade`;
  const evidence = `That is the ${name} of each year's largest storms from ${years[0][0]} to ${years[years.length - 1][0]}, with 90% limits of ${percent(lower)} to ${percent(upper)}.`;
  const message =
    settings.trend !== undefined
      ? `Storms still ${change} after the trend that was applied. ${evidence} Compare with ${setting("trend", "fit")}.`
      : `Storms ${change}${perDecade > 0 ? ", so the result may be too low for today's climate" : ""}. ${evidence} A trend is as often a change of instrument or hindcast, so look at the report's picture of the years. If it is the climate, give ${setting("trend", "fit")}.`;
  return [{ code: "trend", message }];
}
