import {
  type Contour,
  comparisonContour,
  exceedanceTarget,
  type Method,
  minimalContour,
  type Requirement,
} from "@envcontour/contours";
import { coordinateRange, EnvcontourError, type Points, refuse, setting, type Warning } from "#base";
import type { StudyOptions } from "./context.js";
import { alongOneAxis } from "./one-variable.js";
import type { ReturnValue } from "./return-values.js";
import type { Storms } from "./sources/source.js";
import { BAND_LEVEL } from "./sources/storm-tails.js";
import { contourDoubts, stormDoubts } from "./storm-checks.js";
import type { StudyPlan } from "./study-plan.js";

const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/** A plan's contours. The lists are in the order of its targets. */
export interface Solved {
  readonly requirements: readonly Requirement[];
  /** Each target's contours, by each of the plan's methods. */
  readonly contours: readonly (readonly Contour[])[];
  readonly returnValues: readonly ReturnValue[];
  /** About the tails that all of them rest on. */
  readonly doubts: readonly Warning[];
}

/**
 * The second step for every source: from its plan to its contours. A minimal one holds those of shorter return periods.
 * `ceiling` gives a contour that meets a target's requirement too, and that its minimal one is not to pass.
 */
export async function solve(
  plan: StudyPlan,
  options: StudyOptions,
  ceiling?: (target: number) => Points | undefined,
): Promise<Solved> {
  const { backend, signal, onProgress } = options;
  const { variables, settings, targets, storms, bounds, model } = plan;
  const { tolerance, set } = settings;
  const methods = ownMethods(plan);
  const probabilityOf = (target: number): number => exceedanceTarget(targets[target]).probability;
  const single = variables.length === 1 ? alongOneAxis(plan) : undefined;
  const requirements = single?.map(({ requirement }) => requirement) ?? [];
  const contours = single?.map(({ contour }) => [contour]) ?? [];
  let enclose: Points | undefined;
  const minimal = async (requirement: Requirement, target: number): Promise<Contour> => {
    const within = ceiling?.(target);
    const tops = within
      ? variables.map((_, axis) => ({ axis, max: coordinateRange(within, axis).high }))
      : [];
    const own = { backend, bounds: [...bounds, ...tops], enclose, tolerance, set, signal, onProgress };
    const contour = await minimalContour(requirement, { ...own, within }).catch((error) => {
      // The ceiling may itself fall short in a narrow spot. A larger contour is the safe one.
      if (within && error instanceof EnvcontourError && error.code === "solver-failed")
        return minimalContour(requirement, own);
      throw error;
    });
    enclose = contour.vertices;
    if (!storms) return contour;
    const band =
      settings.bootstrap === undefined
        ? undefined
        : await bandAround(contour, storms, target, { ...options, bounds });
    return {
      ...contour,
      band,
      warnings: [...contour.warnings, ...contourDoubts(plan, contour, requirement.frame)],
    };
  };
  for (const target of single
    ? []
    : [...targets.keys()].sort((a, b) => probabilityOf(b) - probabilityOf(a))) {
    const requirement = await plan.requirement(target);
    requirements[target] = requirement;
    contours[target] = [];
    for (const method of methods)
      contours[target].push(
        method === "minimal"
          ? await minimal(requirement, target)
          : comparisonContour(requirement, { method, model }),
      );
  }
  const values = await plan.returnValues(requirements);
  const withLimits = (contour: Contour, own: readonly ReturnValue[]): Contour => {
    const [low, high] = [own.flatMap(({ lower }) => lower ?? []), own.flatMap(({ upper }) => upper ?? [])];
    return storms && !plan.allRound && contour.method === "minimal"
      ? { ...contour, limits: { level: BAND_LEVEL, low, high } }
      : contour;
  };
  return {
    requirements,
    contours: contours.map((own, target) =>
      own.map((contour) => judged(withLimits(contour, values[target]), plan)),
    ),
    returnValues: values.flat(),
    doubts: await stormDoubts(plan, requirements[0]),
  };
}

/** For comparing plans, at a fraction of the cost: each target's outer set, on the plan's own or so many directions. */
export async function sketch(
  plan: StudyPlan,
  { backend, signal }: StudyOptions,
  directions?: number,
): Promise<Contour[]> {
  const sets: Contour[] = [];
  for (const target of plan.targets.keys())
    sets.push(
      await minimalContour(await plan.requirement(target, directions), {
        backend,
        bounds: plan.bounds,
        set: "outer",
        signal,
      }),
    );
  return sets;
}

/** A contour with the verdict on its return period, and without the warnings that are no news. */
export function judged(contour: Contour, plan: StudyPlan): Contour {
  return {
    ...contour,
    warnings: [...plan.unsupported(contour.returnPeriod), ...contour.warnings.filter(plan.isNews)],
  };
}

/** The methods that are applied to the source itself. Beside a fitted model, a record always has its minimal contour. */
function ownMethods({ settings, model }: StudyPlan): Method[] {
  const methods = [...new Set(settings.methods)];
  const unknown = methods.find((method) => !METHODS.includes(method));
  if (unknown !== undefined || methods.length === 0)
    refuse(`There is no method "${unknown ?? ""}". Choose from ${METHODS.join(", ")}.`);
  if (settings.structure) return ["minimal", ...methods.filter((method) => method === "naive")];
  const needsModel = methods.find((method) => method !== "minimal" && method !== "naive");
  if (needsModel && !model)
    throw new EnvcontourError(
      "not-applicable",
      `The ${needsModel} method needs a joint model. Name one to fit to a record (${setting("structure", "omae-hs-tz")}), or fit one (envcontour fit) and use that (envcontour model).`,
    );
  return methods;
}

async function bandAround(
  contour: Contour,
  storms: Storms,
  target: number,
  { backend, bounds, signal, onProgress }: StudyOptions & Pick<StudyPlan, "bounds">,
): Promise<Contour["band"]> {
  const edge = async (side: 0 | 1, enclose?: Points): Promise<number[][]> =>
    (
      await minimalContour(await storms.band(target, side), {
        backend,
        bounds,
        set: "outer",
        enclose,
        signal,
        onProgress,
      })
    ).vertices;
  return { level: BAND_LEVEL, inner: await edge(0), outer: await edge(1, contour.vertices) };
}
