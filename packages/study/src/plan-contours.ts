import {
  type Contour,
  comparisonContour,
  exceedanceTarget,
  type Method,
  minimalContour,
  type Requirement,
} from "@envcontour/contours";
import type { Points } from "#base";
import type { StudyOptions } from "./context.js";
import type { StudyPlan } from "./plan.js";
import type { Storms } from "./sources/source.js";
import { BAND_LEVEL } from "./sources/storm-tails.js";
import { crossings, rowsBeyond } from "./storm-checks.js";
import { limitsOnAxes } from "./storm-evidence.js";

/** A plan's requirement and its contours by each method, for each target. A minimal one holds those of shorter periods. */
export async function planContours(
  plan: StudyPlan,
  methods: readonly Method[],
  options: StudyOptions,
): Promise<{ requirements: Requirement[]; byTarget: Contour[][] }> {
  const { backend, signal, onProgress } = options;
  const { settings, targets, storms, bounds, model } = plan;
  const probabilityOf = (target: number): number => exceedanceTarget(targets[target]).probability;
  const byTarget: Contour[][] = [];
  const requirements: Requirement[] = [];
  let enclose: Points | undefined;
  let limits: Contour["limits"][] | undefined;
  for (const target of [...targets.keys()].sort((a, b) => probabilityOf(b) - probabilityOf(a))) {
    const requirement = await plan.requirement(target);
    requirements[target] = requirement;
    byTarget[target] = [];
    for (const method of methods) {
      if (method !== "minimal") {
        byTarget[target].push(comparisonContour(requirement, { method, model }));
        continue;
      }
      const { tolerance, set } = settings;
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
      const band =
        storms && settings.bootstrap !== undefined
          ? await bandAround(contour, storms, target, { ...options, bounds })
          : undefined;
      limits ??= storms && returnValueLimits(storms, plan);
      const crossed = storms ? crossings(storms, contour, requirement.frame) : [];
      byTarget[target].push({
        ...contour,
        band,
        limits: limits?.[target],
        warnings: [
          ...contour.warnings,
          ...crossed,
          ...(storms && settings.probabilities ? rowsBeyond(plan, contour, requirement.frame) : []),
        ],
      });
    }
  }
  return { requirements, byTarget };
}

/** Contours with the verdict on their return periods, and without the warnings that are no news. */
export function judged(contours: readonly Contour[], plan: StudyPlan): Contour[] {
  return contours.map((contour) => ({
    ...contour,
    warnings: [...plan.unsupported(contour.returnPeriod), ...contour.warnings.filter(plan.isNews)],
  }));
}

/** The band's limits on the axes alone, for each return period. They cost little, so every run has them. */
function returnValueLimits(storms: Storms, { variables, settings, bounds }: StudyPlan): Contour["limits"][] {
  const limits = limitsOnAxes(storms, settings, [...variables.keys()]);
  const bounded = (value: number, axis: number): number =>
    bounds.reduce(
      (kept, { axis: own, min = -Infinity, max = Infinity }) =>
        own === axis ? Math.min(max, Math.max(min, kept)) : kept,
      value,
    );
  return storms.options.returnPeriods.map((_, period) => {
    const [low, high] = limits.map((byPeriod) => byPeriod[period].map(bounded));
    return { level: BAND_LEVEL, low, high };
  });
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
