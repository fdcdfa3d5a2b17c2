import { type Contour, modelRequirement } from "@envcontour/contours";
import type { MetoceanRecord } from "@envcontour/records";
import type { JointModel } from "@envcontour/sampling";
import { coordinateRange, EnvcontourError, type Variable, type Warning, withSymbols } from "#base";
import { counted, percent, rounded, withUnit } from "#text";
import type { StudyOptions } from "./context.js";
import { chosenGroup } from "./derived/group.js";
import { withoutSuspects } from "./derived/without-suspects.js";
import { planOf, type StudyPlan } from "./plan.js";
import { solve } from "./solve.js";
import { dataDoubts } from "./sources/record.js";
import type { Source } from "./sources/source.js";

const SUSPECT_CODES = ["lone-spike", "impossibly-steep", "calm-sea-period"];
/** A smaller change is no news. */
const NOTABLE_CHANGE = 0.01;
/** Fitted models are compared at this return period, in years, or without a duration at this probability. */
const COMPARED = { returnPeriod: 20, probability: 1e-5 };

/** Each variable's design value for one target, with the suspect rows and without them. */
interface Comparison {
  readonly label: string;
  readonly kept: readonly number[];
  readonly dropped: readonly number[];
  /** The values that the run itself shows, where `kept` only stands in for them. */
  readonly shown?: readonly number[];
}

function labelOf({ returnPeriod, probability }: Pick<Contour, "returnPeriod" | "probability">): string {
  return returnPeriod ? `${rounded(returnPeriod, 3)}-year` : `p = ${rounded(probability as number)}`;
}

function effectWarning(
  rows: number,
  variables: readonly Variable[],
  found: readonly Comparison[] | EnvcontourError,
): Warning {
  const lead = `Without the ${rows === 1 ? "suspect row" : `${counted(rows)} suspect rows`}`;
  if (found instanceof EnvcontourError)
    return { code: "suspects-decide", message: `${lead} there is no result: ${found.message}` };
  const changes = withSymbols(variables).flatMap((variable, d) =>
    found
      .filter(({ kept, dropped }) => Math.abs(dropped[d] - kept[d]) > NOTABLE_CHANGE * Math.abs(kept[d]))
      .map(
        ({ label, kept, dropped, shown = kept }) =>
          `the ${label} ${variable.name} is about ${withUnit(dropped[d], variable, 3)} in place of ${withUnit(shown[d], variable, 3)}`,
      ),
  );
  return changes.length > 0
    ? { code: "suspects-decide", message: `${lead}, ${changes.join("; ")}.` }
    : {
        code: "suspects-harmless",
        message: `${lead}, no variable's largest value changes by over ${percent(NOTABLE_CHANGE)}.`,
      };
}

function refusal(error: unknown): EnvcontourError {
  if (error instanceof EnvcontourError && error.code !== "cancelled") return error;
  throw error;
}

/** Puts the effect of suspect rows straight after the last warning that names any. */
function told(doubts: readonly Warning[], effect: readonly Warning[]): Warning[] {
  return doubts.toSpliced(doubts.findLastIndex(({ code }) => SUSPECT_CODES.includes(code)) + 1, 0, ...effect);
}

/** A plan's doubts about its data, then those about its `tails`. `shown` are the run's own minimal contours, if it has any. */
export async function studyDoubts(
  source: Source,
  plan: StudyPlan,
  tails: readonly Warning[],
  options: StudyOptions & { readonly shown?: readonly Contour[] },
): Promise<Warning[]> {
  return told([...plan.warnings, ...tails], await suspectEffect(source, plan, options));
}

/** All doubts about the record of a fitted model. `fit` fits the same structure to other rows. */
export function fitDoubts(
  record: MetoceanRecord,
  model: JointModel,
  fit: (record: MetoceanRecord) => JointModel,
): Warning[] {
  return told(dataDoubts(record), suspectEffectOnFit(record, model, fit));
}

/**
 * How much each variable's largest value on a plan's contours owes to the suspect rows that its record kept. Outer sets
 * on the listed directions stand in for the contours, at a fifth of their cost.
 */
async function suspectEffect(
  source: Source,
  plan: StudyPlan,
  options: StudyOptions & { readonly shown?: readonly Contour[] },
): Promise<Warning[]> {
  const without = withoutSuspects(source);
  if (!without) return [];
  const { shown } = options;
  const { settings, variables } = plan;
  const maxima = ({ vertices }: Contour): number[] =>
    variables.map((_, d) => coordinateRange(vertices, d).high);
  const compare = async (): Promise<Comparison[]> => {
    const other = planOf(
      plan.group ? chosenGroup(without.sound, settings) : without.sound,
      settings,
      options,
    );
    const [kept, dropped] = [
      await solve(plan, options, { sketch: true }),
      await solve(other, options, { sketch: true }),
    ];
    return kept.contours.map(([contour], target) => ({
      label: labelOf(contour),
      kept: maxima(contour),
      dropped: maxima(dropped.contours[target][0]),
      shown: shown && maxima(shown[target]),
    }));
  };
  return [effectWarning(without.rows, variables, await compare().catch(refusal))];
}

/** The same for a fitted model, by each variable's own return value. */
function suspectEffectOnFit(
  record: MetoceanRecord,
  model: JointModel,
  fit: (record: MetoceanRecord) => JointModel,
): Warning[] {
  const without = withoutSuspects({ kind: "record", name: "", record });
  if (!without) return [];
  const { variables } = record;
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
    const comparison = {
      label: labelOf(target),
      kept: levels(model),
      dropped: levels(fit(without.sound.record)),
    };
    return [effectWarning(without.rows, variables, [comparison])];
  } catch (error) {
    return [effectWarning(without.rows, variables, refusal(error))];
  }
}
