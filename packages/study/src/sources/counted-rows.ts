import { sampleRequirement } from "@envcontour/contours";
import type { MetoceanRecord } from "@envcontour/records";
import { type PointCloud, setting } from "#base";
import type { Context } from "../context.js";
import type { Settings } from "../settings/declarations.js";
import type { Plan, Source } from "./source.js";
import { statisticalPlan } from "./statistical.js";

/** A record's requirement from counting its rows. */
export function countedRows(
  { name, record, whole }: Source & { kind: "record" },
  settings: Settings,
  context: Context,
): Pick<Plan, "variables" | "settings" | "targets" | "requirement" | "warnings"> {
  const points = evenlyTimed(record);
  const message = `The confidence bound takes the rows as independent. Consecutive sea states are not, so the true confidence is lower. Use ${setting("tail", "predictive")} for a bound that allows for that.`;
  // A group's state comes once in a longer time than it lasts.
  const grouped = whole && {
    framedBy: evenlyTimed(whole.record),
    stateDurationHours: settings.stateDurationHours && settings.stateDurationHours / whole.share,
    coarse: true,
  };
  return {
    ...statisticalPlan(name, record, settings, context, (options) =>
      sampleRequirement(points, { ...options, ...grouped }),
    ),
    warnings: settings.confidence === undefined ? [] : [{ code: "dependent-rows", message }],
  };
}

/** The record at one row per state duration, so that counting rows counts time where the sampling interval changes. */
function evenlyTimed({ points, durations, stateDurationHours = 1 }: MetoceanRecord): PointCloud {
  if (!durations) return points;
  const { dimension } = points;
  const total = durations.reduce((sum, hours) => sum + hours, 0);
  const coordinates = new Float64Array(dimension * (Math.ceil(total / stateDurationHours) + 1));
  let written = 0;
  let elapsed = 0;
  durations.forEach((hours, row) => {
    elapsed += hours;
    while ((written + 0.5) * stateDurationHours < elapsed)
      coordinates.set(
        points.coordinates.subarray(row * dimension, (row + 1) * dimension),
        dimension * written++,
      );
  });
  return { dimension, coordinates: coordinates.subarray(0, dimension * written) };
}
