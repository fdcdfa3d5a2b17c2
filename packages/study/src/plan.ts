import { columnExtreme, DEFAULTS } from "#base";
import type { Context } from "./context.js";
import { adjusted } from "./derived/adjusted.js";
import { groupsOf } from "./groups/choice.js";
import { notForDesign, reasonAmong } from "./not-for-design.js";
import { returnValuesOf } from "./return-values.js";
import { buffered } from "./rules/buffered.js";
import { underNorsok } from "./rules/norsok.js";
import type { Settings } from "./settings/declarations.js";
import { boundsOf, boundTexts } from "./settings/limits.js";
import { models } from "./sources/model.js";
import { records } from "./sources/record.js";
import type { Source, SourceKind } from "./sources/source.js";
import { tables } from "./sources/table.js";
import type { StudyPlan } from "./study-plan.js";

export function kindOf(source: Source): SourceKind<Source> {
  return { table: tables, model: models, record: records }[source.kind] as SourceKind<Source>;
}

/**
 * The first step for every source, read or derived: its settings with their defaults, and the means to its requirements.
 * A group's may need the plan of the `whole` record, which is made if it is not given.
 */
export function planOf(read: Source, given: Settings, context: Context, whole?: StudyPlan): StudyPlan {
  const source = adjusted(read, given);
  const withRules = (changes: Settings): StudyPlan => {
    const plan = usualPlan(source, { ...given, ...changes }, context);
    return plan.settings.buffered
      ? buffered(plan, (rarer) => usualPlan(source, { ...plan.settings, ...rarer }, context))
      : plan;
  };
  const plan = withRules({});
  const { group, partOf, allRound } = (source.kind === "record" && source.derived) || {};
  if (allRound)
    return withAllRound(plan, usualPlan(allRound, { ...given, tail: plan.settings.tail }, context));
  return group?.periodFactor && partOf
    ? underNorsok(plan, group.periodFactor, whole ?? planOf(partOf, given, context), withRules)
    : plan;
}

/** A polar plan's return values are those of its heights from every direction, where storm tails give them. */
function withAllRound(plan: StudyPlan, allRound: StudyPlan): StudyPlan {
  return {
    ...plan,
    allRound,
    returnValues: async () => (allRound.storms ? allRound.returnValues([]) : plan.targets.map(() => [])),
  };
}

function usualPlan(source: Source, given: Settings, context: Context): StudyPlan {
  const kind = kindOf(source);
  const plan = kind.plan(source, given, context);
  const { variables, settings, storms } = plan;
  const bounds = boundsOf(variables, settings.bounds);
  // A predictive tail knows no zero and often passes it. That is no news while the record itself stays above it.
  const overshoots =
    storms?.options.tail === "predictive" &&
    bounds.every(({ axis, min }) => min === 0 && columnExtreme(storms.series.points, axis, -1) <= 0);
  // The reader may have found the rows unfit for any return period.
  const unfit = reasonAmong(plan.warnings.map(({ message }) => message));
  const usual: StudyPlan = {
    ...plan,
    bounds,
    returnValues: (requirements) => returnValuesOf(usual, requirements),
    warnings: plan.warnings.filter(({ code }) => code !== "not-for-design"),
    unsupported: (returnPeriod) =>
      notForDesign(unfit ?? (returnPeriod ? plan.objection?.(returnPeriod) : undefined)),
    isNews: ({ code }) => !(overshoots && code === "bound-cuts-requirement"),
    settled(requirements) {
      // Groups start on fewer directions than the whole record, so no one number repeats a run that has both.
      const hasBoth = !plan.group && groupsOf(settings).length > 0;
      const isAutomatic =
        !kind.isFixed && variables.length > 1 && settings.directions === undefined && !hasBoth;
      const grid = isAutomatic && {
        directions: requirements[0].directions.length,
        tolerance: settings.set === "certified" ? DEFAULTS.tolerance[variables.length] : undefined,
      };
      return { ...plan.chosen(requirements), ...grid, ...settings, bounds: boundTexts(variables, bounds) };
    },
  };
  return usual;
}
