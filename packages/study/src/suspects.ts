import { type Contour, modelRequirement } from "@envcontour/contours";
import type { MetoceanRecord } from "@envcontour/records";
import type { JointModel } from "@envcontour/sampling";
import {
  axisOf,
  EnvcontourError,
  type SeaLimit,
  setting,
  type Variable,
  type Warning,
  withSymbols,
} from "#base";
import { counted, percent, SUSPECTS_DECIDE, withUnit } from "#text";
import type { StudyOptions } from "./context.js";
import { chosenGroup } from "./derived/group.js";
import { withoutSuspects } from "./derived/without-suspects.js";
import { type Change, changeOf, contourChanges, NOTABLE_CHANGE, targetName } from "./design/changes.js";
import { planOf } from "./plan.js";
import type { ReturnValue } from "./return-values.js";
import { sketch } from "./solve.js";
import { dataDoubts } from "./sources/record.js";
import type { Source } from "./sources/source.js";
import type { StudyPlan } from "./study-plan.js";

/** Signs that something else is amiss among the largest storms, so that nobody should be reassured. */
const UNEXPLAINED = ["storms-stand-apart", "shape-at-upper-limit"];
/** By dimension: enough directions to see a change of one per cent. */
const SKETCH_DIRECTIONS: Readonly<Record<number, number>> = { 2: 120, 3: 294, 4: 216 };
/** A warning names this many changes. */
const NAMED_CHANGES = 3;
/** Fitted models are compared at this return period, in years, or without a duration at this probability. */
const COMPARED = { returnPeriod: 20, probability: 1e-5 };

/** What a run shows, where it has contours of its own. */
interface Shown {
  readonly contours: readonly Contour[];
  readonly returnValues: readonly ReturnValue[];
  readonly limit?: SeaLimit;
}

/** A plan's doubts about its data and its `tails`, and what the suspect rows that its record kept do to the design values. */
export async function studyDoubts(
  source: Source,
  plan: StudyPlan,
  tails: readonly Warning[],
  options: StudyOptions & { readonly shown?: Shown },
): Promise<Warning[]> {
  const doubts = [...plan.warnings, ...tails];
  const without = withoutSuspects(source);
  if (!without) return doubts;
  const { settings, variables } = plan;
  const compare = async (): Promise<Change[]> =>
    planChanges(
      plan,
      planOf(plan.group ? chosenGroup(without.sound, settings) : without.sound, settings, options),
      options,
    );
  return withEffect(doubts, without.rows, variables, await compare().catch(refusal));
}

async function planChanges(
  plan: StudyPlan,
  sound: StudyPlan,
  options: StudyOptions & { readonly shown?: Shown },
): Promise<Change[]> {
  const { shown } = options;
  const variables = withSymbols(plan.variables);
  const changes: Change[] = [];
  if (plan.storms && shown)
    for (const [i, { value, returnPeriodYears, probability }] of (await sound.returnValues([]))
      .flat()
      .entries()) {
      const axis = i % variables.length;
      const name = `the ${targetName({ returnPeriod: returnPeriodYears, probability })} ${variables[axis].name}`;
      for (const change of changeOf(name, axis, shown.returnValues[i].value, value))
        changes.push({ ...change, isReturnValue: true });
    }
  if (variables.length === 1) return changes;
  const directions = SKETCH_DIRECTIONS[variables.length] ?? plan.settings.directions;
  const [kept, dropped] = [await sketch(plan, options, directions), await sketch(sound, options, directions)];
  for (const [target, contour] of kept.entries()) {
    const own = shown?.contours.find(
      ({ method, structure, probability }) =>
        method === "minimal" && !structure && probability === contour.probability,
    );
    changes.push(...contourChanges(variables, [contour, dropped[target]], own, shown?.limit));
  }
  return changes;
}

/** The same for a fitted model, by each variable's own return value. `fit` fits the same structure to other rows. */
export function fitDoubts(
  record: MetoceanRecord,
  model: JointModel,
  fit: (record: MetoceanRecord) => JointModel,
): Warning[] {
  const doubts = dataDoubts(record);
  const without = withoutSuspects({ kind: "record", name: "", record });
  if (!without) return doubts;
  const variables = withSymbols(record.variables);
  const target = model.stateDurationHours
    ? { returnPeriod: COMPARED.returnPeriod }
    : { probability: COMPARED.probability };
  const levels = (own: JointModel): number[] => {
    const { directions, values } = modelRequirement(own, {
      ...target,
      scale: "none",
      directions: 2 * variables.length,
    });
    return variables.map((_, d) => values[directions.findIndex((direction) => direction[d] > 0.99)]);
  };
  try {
    const [kept, dropped] = [levels(model), levels(fit(without.sound.record))];
    const changes = variables.flatMap(({ name }, d) =>
      changeOf(`the model's ${targetName(target)} ${name}`, d, kept[d], dropped[d]),
    );
    return withEffect(doubts, without.rows, variables, changes);
  } catch (error) {
    return withEffect(doubts, without.rows, variables, refusal(error));
  }
}

function refusal(error: unknown): EnvcontourError {
  if (error instanceof EnvcontourError && error.code !== "cancelled") return error;
  throw error;
}

function suspectRows(rows: number): string {
  return rows === 1 ? "the suspect row" : `the ${counted(rows)} suspect rows`;
}

/** The warning that so many suspect rows move a design value, as the sentences of `finding` tell. */
export function suspectsDecide(finding: string, rows: number): Warning {
  const message = `${SUSPECTS_DECIDE}: ${finding} Look at ${suspectRows(rows)}, and leave faults out with ${setting("screen", "drop")}.`;
  return { code: "suspects-decide", message };
}

/** The doubts, led by the suspect rows' effect if it matters. Its first sentence becomes the first line of the summary. */
function withEffect(
  doubts: readonly Warning[],
  rows: number,
  named: readonly Variable[],
  found: readonly Change[] | EnvcontourError,
): Warning[] {
  const decide = (text: string): Warning[] => [suspectsDecide(text, rows), ...doubts];
  if (found instanceof EnvcontourError) return decide(`without them there is no result. ${found.message}`);
  if (found.length === 0) {
    const message = `Without ${suspectRows(rows)}, no design value changes by over ${percent(NOTABLE_CHANGE)}.`;
    return doubts.some(({ code }) => UNEXPLAINED.includes(code))
      ? [...doubts]
      : [...doubts, { code: "suspects-harmless", message }];
  }
  const variables = withSymbols(named);
  const lead = Math.max(0, axisOf(variables, "height"));
  // The height comes first, and its return value before what is read from a contour.
  const rank = ({ axis, isReturnValue }: Change): number =>
    2 * Number(axis === lead) + Number(!!isReturnValue);
  const [first, ...rest] = found
    .toSorted((a, b) => rank(b) - rank(a) || b.size - a.size)
    .slice(0, NAMED_CHANGES)
    .map(({ name, axis, value, other }) => {
      const after = typeof other === "string" ? other : `about ${withUnit(other, variables[axis], 3)}`;
      return `${name} is ${withUnit(value, variables[axis], 3)} with them, and ${after} without`;
    });
  return decide(`${first}.${rest.length > 0 ? ` Likewise ${rest.join("; ")}.` : ""}`);
}
