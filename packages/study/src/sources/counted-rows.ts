import { sampleRequirement } from "@envcontour/contours";
import { setting } from "#base";
import type { Context } from "../context.js";
import type { Settings } from "../settings/declarations.js";
import type { Plan, Source } from "./source.js";
import { statisticalPlan } from "./statistical.js";

/** A record's requirement from counting its rows, each for as long as it lasts. */
export function countedRows(
  { name, record, derived }: Source & { kind: "record" },
  settings: Settings,
  context: Context,
): Pick<Plan, "variables" | "settings" | "targets" | "requirement" | "warnings"> {
  const { points, durations } = record;
  const message = `The confidence bound takes the rows as independent. Consecutive sea states are not, so the true confidence is lower. Use ${setting("tail", "predictive")} for a bound that allows for that.`;
  // A group's state comes once in a longer time than it lasts.
  const grouped = derived?.group && {
    framedBy: derived.framedBy,
    stateDurationHours: settings.stateDurationHours && settings.stateDurationHours / derived.group.share,
    coarse: true,
  };
  return {
    ...statisticalPlan(name, record, settings, context, (options) =>
      sampleRequirement(points, { ...options, ...grouped, durations }),
    ),
    warnings: settings.confidence === undefined ? [] : [{ code: "dependent-rows", message }],
  };
}
