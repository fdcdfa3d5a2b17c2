import type { Contour, Frame, GroupSummary } from "@envcontour/contours";
import { EnvcontourError, type Points, pause } from "#base";
import type { StudyOptions } from "../context.js";
import type { GroupSource } from "../derived/group.js";
import { planOf } from "../plan.js";
import { type Solved, solve } from "../solve.js";
import type { StudyPlan } from "../study-plan.js";
import { beyondWhole } from "./beyond.js";

/** The whole record's study, which the groups follow. */
interface Whole {
  readonly plan: StudyPlan;
  readonly frame: Frame;
  readonly contours: readonly Contour[];
}

/** What became of one group. Without contours it has no plan. */
export interface SolvedGroup {
  readonly summary: GroupSummary;
  readonly plan?: StudyPlan;
  readonly returnValues?: Solved["returnValues"];
  readonly contours: readonly Contour[];
}

/** Each group's contours. One that can have none does not stop the rest. */
export async function groupContours(
  sources: readonly GroupSource[],
  whole: Whole,
  options: StudyOptions,
): Promise<SolvedGroup[]> {
  const solved: SolvedGroup[] = [];
  for (const source of sources) {
    await pause(options, "Contours by group", solved.length / sources.length);
    solved.push(await longestPossible(source, whole, { ...options, onProgress: undefined }));
  }
  return solved;
}

/** The whole record's contour meets a capped requirement, so a sector's need not pass it. */
function ceilingOf({ contours }: Whole, years: number | undefined): Points | undefined {
  return contours.find(({ method, returnPeriod }) => method === "minimal" && returnPeriod === years)
    ?.vertices;
}

/** A group may have no storm in most years, and so no 1-year contour, and still have a 50-year one. */
async function longestPossible(
  source: GroupSource,
  whole: Whole,
  options: StudyOptions,
): Promise<SolvedGroup> {
  let summary = source.derived.group;
  const { kind, label, from, to } = summary;
  let returnPeriods = summary.lack
    ? []
    : whole.plan.targets.map(({ returnPeriod }) => returnPeriod as number);
  while (returnPeriods.length > 0) {
    try {
      const plan = planOf(source, { ...options.settings, returnPeriods }, options, whole.plan);
      const { contours, doubts, returnValues } = await solve(plan, options, (target) =>
        summary.periodFactor ? ceilingOf(whole, plan.targets[target].returnPeriod) : undefined,
      );
      const marked = contours.flat().map((contour) => ({
        group: { kind, label, from, to },
        ...contour,
        warnings: [
          ...contour.warnings,
          // A capped requirement is nowhere beyond the whole record's.
          ...(summary.periodFactor ? [] : beyondWhole(contour, whole.contours, plan.variables, whole.frame)),
          ...doubts,
        ],
      }));
      return {
        summary,
        plan,
        contours: marked,
        returnValues: returnValues.map((value) => ({ ...value, group: { kind, label, from, to } })),
      };
    } catch (error) {
      // The whole record has passed with these settings, so it is the group's rows that are refused.
      const isRefusal =
        error instanceof EnvcontourError &&
        ["too-few-samples", "invalid-argument", "invalid-data"].includes(error.code);
      if (!isRefusal) throw error;
      // Counting rows fails at long periods, and storm tails at short ones.
      const worst = (whole.plan.storms ? Math.min : Math.max)(...returnPeriods);
      returnPeriods = returnPeriods.filter((period) => period !== worst);
      summary = {
        ...summary,
        lack: `too few ${whole.plan.storms ? "storms" : "rows"} for a ${worst}-year contour`,
      };
    }
  }
  return { summary, contours: [] };
}
