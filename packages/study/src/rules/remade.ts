import type { Requirement } from "@envcontour/contours";
import type { Plan, Storms } from "../sources/source.js";

/** One of a plan's requirements for a target: that of its contour, or of an edge of its band. */
export type Take = (plan: Plan, target: number) => Promise<Requirement>;

/** A plan's requirement and band, where a rule makes both from those of other plans in the same way. */
export function remade(
  { storms }: Plan,
  rule: (take: Take, target: number) => Promise<Requirement>,
): Pick<Plan, "requirement" | "storms"> {
  return {
    requirement: (target, directions) => rule(async (plan, own) => plan.requirement(own, directions), target),
    storms: storms && {
      ...storms,
      band: (target, side) => rule((plan, own) => (plan.storms as Storms).band(own, side), target),
    },
  };
}
