import { EnvcontourError, seaAxes, type Warning } from "#base";
import type { Plan } from "../sources/source.js";
import { seaReader } from "./seas.js";
import { type WindBasis, windProfileOf } from "./severe-seas.js";

/** What the design conditions of all a study's contours go by. */
export interface Basis extends WindBasis {
  /** Why there is no limit, or no load case, where one could be expected. */
  readonly warnings: readonly Warning[];
}

export function basisOf(plan: Plan): Basis {
  const { variables, settings, steepness } = plan;
  const { steepness: rule = "none", spectrum } = settings;
  const wind = windProfileOf(plan);
  // Seas that are steeper than seas can be are not in the units assumed, whether or not a limit is wanted.
  const { limit, warnings = [] } = steepness?.(rule === "none" ? "dnv" : rule) ?? {};
  if (rule !== "none" && rule !== "auto" && !limit && warnings.length === 0)
    throw new EnvcontourError(
      "not-applicable",
      "A steepness limit needs a significant wave height and a period, recognised by name (such as Hs and Tz). Rename the variables.",
    );
  if (warnings.length > 0) return { variables, warnings: rule === "none" ? [] : warnings };
  const seaAt = limit && seaReader(variables, spectrum);
  // A spectrum that is none is refused before the work begins.
  seaAt?.(variables.map(() => 1));
  const period = variables[seaAxes(variables)?.periodAxis ?? -1];
  const message = `There are no load cases, since "${period?.name}" is not known to be Tz, Tp, Te or Tm01, and so gives no Tp. If it is one of them, name it so.`;
  return {
    variables,
    limit: rule === "none" ? undefined : limit,
    seaAt,
    wind,
    warnings: limit && !seaAt ? [{ code: "no-load-cases", message }] : [],
  };
}
