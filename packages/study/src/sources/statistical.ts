import { exceedanceTarget, type ProbabilityOptions, type Requirement } from "@envcontour/contours";
import type { RunOptions, Variable } from "#base";
import type { Context } from "../context.js";
import { inFile } from "../files.js";
import type { Settings } from "../settings/declarations.js";
import { targetsOf } from "../settings/use.js";
import type { Plan } from "./source.js";

export type RequirementOptions = ProbabilityOptions &
  RunOptions &
  Pick<Settings, "directions" | "quadrature" | "scale" | "confidence"> & {
    readonly variables: readonly Variable[];
  };

/** What models and records share: a target for each return period, and errors that name the file. */
export function statisticalPlan(
  name: string,
  data: { readonly variables: readonly Variable[] },
  settings: Settings,
  { signal, onProgress }: Context,
  make: (options: RequirementOptions, target: number) => Requirement | Promise<Requirement>,
): Pick<Plan, "variables" | "settings" | "targets" | "requirement"> {
  const { quadrature, scale, confidence } = settings;
  const variables = data.variables.map(({ name, unit, assumedUnit }) => ({
    name,
    unit,
    ...(assumedUnit && { assumedUnit }),
  }));
  const targets = targetsOf(settings, settings.stateDurationHours);
  targets.forEach(exceedanceTarget);
  return {
    variables,
    settings,
    targets,
    async requirement(target, directions = settings.directions) {
      try {
        return await make(
          { ...targets[target], variables, directions, quadrature, scale, confidence, signal, onProgress },
          target,
        );
      } catch (error) {
        throw signal?.aborted ? error : inFile(name, error);
      }
    },
  };
}
