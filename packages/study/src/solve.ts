import {
  type Contour,
  comparisonContour,
  exceedanceTarget,
  type Method,
  minimalContour,
  type Requirement,
} from "@envcontour/contours";
import { EnvcontourError, type Points, setting, type Warning } from "#base";
import type { StudyOptions } from "./context.js";
import type { StudyPlan } from "./plan.js";
import type { Storms } from "./sources/source.js";
import { BAND_LEVEL } from "./sources/storm-tails.js";
import { contourDoubts, stormDoubts } from "./storm-checks.js";
import { returnValueLimits } from "./storm-evidence.js";

const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/** A plan's contours. The lists are in the order of its targets. */
export interface Solved {
  readonly requirements: readonly Requirement[];
  /** Each target's contours, by each of the plan's methods. */
  readonly contours: readonly (readonly Contour[])[];
  /** About the tails that all of them rest on. */
  readonly doubts: readonly Warning[];
}

/**
 * The second step for every source: from its plan to its contours. A minimal one holds those of shorter return periods.
 * A `sketch` is for comparing: only each target's outer set on the listed directions, at a fifth of the cost.
 */
export async function solve(
  plan: StudyPlan,
  options: StudyOptions,
  { sketch = false }: { readonly sketch?: boolean } = {},
): Promise<Solved> {
  const { backend, signal, onProgress } = options;
  const { settings, targets, storms, bounds, model } = plan;
  const { tolerance, set } = settings;
  const methods = sketch ? [] : ownMethods(plan);
  const probabilityOf = (target: number): number => exceedanceTarget(targets[target]).probability;
  const requirements: Requirement[] = [];
  const contours: Contour[][] = [];
  let enclose: Points | undefined;
  let limits: Contour["limits"][] | undefined;
  const minimal = async (requirement: Requirement, target: number): Promise<Contour> => {
    const contour = await minimalContour(requirement, {
      backend,
      bounds,
      enclose,
      tolerance,
      set,
      signal,
      onProgress,
    });
    enclose = contour.vertices;
    if (!storms) return contour;
    const band =
      settings.bootstrap === undefined
        ? undefined
        : await bandAround(contour, storms, target, { ...options, bounds });
    limits ??= returnValueLimits(storms, plan);
    const warnings = [...contour.warnings, ...contourDoubts(plan, contour, requirement.frame)];
    return { ...contour, band, limits: limits[target], warnings };
  };
  for (const target of [...targets.keys()].sort((a, b) => probabilityOf(b) - probabilityOf(a))) {
    const requirement = await plan.requirement(target);
    requirements[target] = requirement;
    contours[target] = sketch
      ? [await minimalContour(requirement, { backend, bounds, set: "outer", signal })]
      : [];
    for (const method of methods)
      contours[target].push(
        judged(
          method === "minimal"
            ? await minimal(requirement, target)
            : comparisonContour(requirement, { method, model }),
          plan,
        ),
      );
  }
  return { requirements, contours, doubts: sketch ? [] : await stormDoubts(plan, requirements[0]) };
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
    throw new EnvcontourError(
      "invalid-argument",
      `There is no method "${unknown ?? ""}". Choose from ${METHODS.join(", ")}.`,
    );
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
