import { bufferedRequirement, type Requirement } from "@envcontour/contours";
import { EnvcontourError, setting } from "#base";
import type { Settings } from "../settings/declarations.js";
import type { Plan } from "../sources/source.js";
import type { StudyPlan } from "../study-plan.js";
import { remade } from "./remade.js";

/** A plan whose contours reach the mean of what lies beyond its requirements. `replan` plans its source with other settings. */
export function buffered(plan: StudyPlan, replan: (changes: Settings) => Plan): StudyPlan {
  const { variables, settings, targets, storms } = plan;
  const refuse = (message: string): never => {
    throw new EnvcontourError("not-applicable", message);
  };
  if (variables.length === 1)
    refuse(
      `One variable has return values, and no contour to buffer. Leave ${setting("buffered")} out, or choose more ${setting("columns")}.`,
    );
  if (settings.confidence !== undefined && !storms)
    refuse(
      `A buffered contour has confidence limits only from a record's storms. Leave ${setting("confidence")} or ${setting("buffered")} out.`,
    );
  const rarerPlans: Plan[] = [];
  const usual: Requirement[] = [];
  return {
    ...plan,
    ...remade(plan, async (take, target) => {
      const { returnPeriod, probability = 0 } = targets[target];
      const requirement = await take(plan, target);
      usual[target] ??= requirement;
      let nodes: Promise<Requirement[]> | undefined;
      const rarer = async (factors: readonly number[]): Promise<Requirement[]> => {
        const distinct = [...new Set(factors)];
        rarerPlans[target] ??= replan(
          returnPeriod
            ? { returnPeriods: distinct.map((factor) => returnPeriod * factor) }
            : { probabilities: distinct.map((factor) => probability / factor) },
        );
        const found: Requirement[] = [];
        for (const factor of factors) found.push(await take(rarerPlans[target], distinct.indexOf(factor)));
        return found;
      };
      return bufferedRequirement(requirement, {
        // They are only evaluated, so a finer grid has no need of new ones.
        rarer(factors) {
          nodes ??= rarer(factors);
          return nodes;
        },
      });
    }),
    returnValues: () => plan.returnValues(usual),
  };
}
