import { cappedRequirement } from "@envcontour/contours";
import type { Settings } from "../settings/declarations.js";
import type { StudyPlan } from "../study-plan.js";
import { remade } from "./remade.js";

/**
 * A sector's plan under NORSOK N-003: its own requirements for return periods `factor` times as long, capped at those
 * of the `whole` record for the stated ones. `replan` plans the sector with other settings.
 */
export function underNorsok(
  plan: StudyPlan,
  factor: number,
  whole: StudyPlan,
  replan: (changes: Settings) => StudyPlan,
): StudyPlan {
  const periods = plan.targets.map(({ returnPeriod }) => returnPeriod as number);
  const longer = replan({ returnPeriods: periods.map((period) => factor * period) });
  const inWhole = periods.map((period) =>
    whole.targets.findIndex(({ returnPeriod }) => returnPeriod === period),
  );
  const lesser = (one?: number, other?: number): number | undefined =>
    one === undefined || other === undefined ? undefined : Math.min(one, other);
  return {
    ...plan,
    ...remade(longer, async (take, target) =>
      cappedRequirement(await take(longer, target), { cap: await take(whole, inWhole[target]) }),
    ),
    async returnValues() {
      const [own, caps] = [await longer.returnValues([]), await whole.returnValues([])];
      return own.map((values, target) =>
        values.map(({ value, lower, upper }, axis) => {
          const cap = caps[inWhole[target]][axis];
          return {
            ...cap,
            value: Math.min(value, cap.value),
            lower: lesser(lower, cap.lower),
            upper: lesser(upper, cap.upper),
          };
        }),
      );
    },
  };
}
