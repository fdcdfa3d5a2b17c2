import type { Contour, Frame, Group, GroupSummary, Method } from "@envcontour/contours";
import { EnvcontourError, pause, type Warning } from "#base";
import type { StudyOptions } from "../context.js";
import { stormRanges } from "../design/companions.js";
import { type Basis, withDesignConditions } from "../design/conditions.js";
import { type StudyPlan, studyPlanOf } from "../plan.js";
import { judged, planContours } from "../plan-contours.js";
import type { RecordSource } from "../sources/record.js";
import { stormDoubts } from "../storm-checks.js";
import { beyondWhole } from "./beyond.js";
import { type Division, partPlan } from "./group-plan.js";
import type { Part } from "./part.js";

/** The whole record's study, which the groups follow. */
interface Whole {
  readonly source: RecordSource;
  readonly plan: StudyPlan;
  readonly methods: readonly Method[];
  readonly frame: Frame;
  readonly contours: readonly Contour[];
  readonly basis: Basis;
}

/** Each group's contours, and what became of each group. One that can have none does not stop the rest. */
export async function groupContours(
  groups: readonly Group[],
  division: Division,
  study: Omit<Whole, "source">,
  options: StudyOptions,
): Promise<{ summaries: GroupSummary[]; contours: Contour[] }> {
  const whole = { ...study, source: division.source };
  const summaries: GroupSummary[] = [];
  const contours: Contour[] = [];
  for (const [i, group] of groups.entries()) {
    await pause(options, "Contours by group", i / groups.length);
    const part = division.part(group);
    const found = part.lack ? { contours: [], lack: part.lack } : await longestPossible(part, whole, options);
    summaries.push({ ...part.summary, lack: found.lack });
    contours.push(...found.contours);
  }
  return { summaries, contours };
}

/** A group may have no storm in most years, and so no 1-year contour, and still have a 50-year one. */
async function longestPossible(
  part: Part,
  whole: Whole,
  options: StudyOptions,
): Promise<{ contours: Contour[]; lack?: string }> {
  let periods = whole.plan.targets.map(({ returnPeriod }) => returnPeriod as number);
  let lack: string | undefined;
  while (periods.length > 0) {
    try {
      return { contours: await partContours(part, periods, whole, options), lack };
    } catch (error) {
      // The whole record has passed with these settings, so it is the group's rows that are refused.
      const isRefusal =
        error instanceof EnvcontourError &&
        ["too-few-samples", "invalid-argument", "invalid-data"].includes(error.code);
      if (!isRefusal) throw error;
      // Counting rows fails at long periods, and storm tails at short ones.
      const worst = (whole.plan.storms ? Math.min : Math.max)(...periods);
      periods = periods.filter((period) => period !== worst);
      lack = `too few ${whole.plan.storms ? "storms" : "rows"} for a ${worst}-year contour`;
    }
  }
  return { contours: [], lack };
}

async function partContours(
  part: Part,
  returnPeriods: readonly number[],
  { source, plan: wholePlan, methods, frame, contours: wholeContours, basis }: Whole,
  options: StudyOptions,
): Promise<Contour[]> {
  const quiet = { ...options, onProgress: undefined };
  const given = { ...options.settings, returnPeriods };
  const plan = studyPlanOf(source, partPlan(source, part, given, quiet, wholePlan.described));
  const { requirements, byTarget } = await planContours(plan, methods, quiet);
  const doubts = await stormDoubts(plan, requirements[0]);
  const flags = (contour: Contour): Warning[] => {
    const whole = wholeContours.find(
      ({ method, returnPeriod, structure }) =>
        !structure && method === contour.method && returnPeriod === contour.returnPeriod,
    );
    return whole ? beyondWhole(contour, whole, plan.variables, frame) : [];
  };
  return withDesignConditions(
    judged(byTarget.flat(), plan).map((contour) => ({
      group: part.group,
      ...contour,
      warnings: [...contour.warnings, ...flags(contour), ...doubts],
    })),
    { ...basis, roundFrom: wholeContours, ranges: stormRanges(part.record, plan.settings.separationHours) },
  );
}
