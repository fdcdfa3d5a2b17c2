import {
  type Contour,
  comparisonContour,
  exceedanceTarget,
  extrapolatedRequirement,
  minimalContour,
  type Requirement,
  type Result,
} from "@envcontour/contours";
import { steepnessLimit } from "@envcontour/fitting";
import type { LpBackend } from "@envcontour/lp-backends";
import { EnvcontourError, type Points, type Warning } from "#base";
import { slicesOf } from "./conditions.js";
import type { StudyOptions } from "./context.js";
import { stormRanges } from "./design/companions.js";
import { withDesignConditions } from "./design/conditions.js";
import { storedLimit } from "./design/steepness.js";
import type { Outcome } from "./outcome.js";
import { type Plan, planStudy, settledSettings } from "./plan.js";
import { targetLabel } from "./report/numbers.js";
import { stormPictures, tailCircles } from "./report/storm-pictures.js";
import { NOT_FOR_DESIGN } from "./report/support.js";
import { backdrop, resultOutcome } from "./result-outcome.js";
import type { Settings } from "./settings.js";
import { describeSource, type Source } from "./source.js";
import { BAND_LEVEL, type Storms } from "./storms.js";

const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/**
 * Contours for a table, model or record: what `envcontour solve`, `model` and `record` compute.
 * A minimal contour holds those of the run's shorter return periods.
 *
 * @example
 * const { data, files } = await contourStudy(source, { backend, settings: { returnPeriods: [1, 20] } });
 */
export async function contourStudy(source: Source, options: StudyOptions): Promise<Outcome<Result>> {
  const { settings = {}, signal, onProgress } = options;
  const plan = planStudy(source, settings, options);
  const { variables, targets, storms, bounds } = plan;
  const methods = chooseMethods(settings, source);
  slicesOf(variables, settings.slices);
  const { limit, warnings: unlimited } = limitOf(source, variables, settings);

  const rarity = (target: number): number =>
    source.kind === "table" ? 0 : -exceedanceTarget(targets[target]).probability;
  const byTarget: Contour[][] = [];
  const requirements: Requirement[] = [];
  let enclose: Points | undefined;
  for (const target of [...targets.keys()].sort((a, b) => rarity(a) - rarity(b))) {
    const requirement = await plan.requirement(target);
    requirements[target] = requirement;
    byTarget[target] = [];
    for (const method of methods) {
      if (method !== "minimal") {
        byTarget[target].push(
          comparisonContour(requirement, {
            method,
            model: source.kind === "model" ? source.model : undefined,
          }),
        );
        continue;
      }
      const backend = await options.backend;
      const contour = await minimalContour(requirement, {
        backend,
        bounds,
        enclose,
        tolerance: settings.tolerance,
        set: settings.set,
        signal,
        onProgress,
      });
      enclose = contour.vertices;
      const band =
        storms?.resamples === undefined
          ? undefined
          : await bandAround(contour, plan, target, { ...options, backend });
      const crossed = storms?.crossings(contour, requirement.frame) ?? [];
      byTarget[target].push({ ...contour, band, warnings: [...contour.warnings, ...crossed] });
    }
  }

  const [{ frame }] = requirements;
  const contours = withDesignConditions(
    byTarget.flat().map((contour) => ({
      ...contour,
      warnings: [...plan.unsupported(contour.returnPeriod), ...contour.warnings.filter(plan.isNews)],
    })),
    {
      variables,
      wavePeriods: settings.wavePeriods,
      limit,
      ranges: plan.series && stormRanges(plan.series, settings.separationHours),
    },
  );
  const general = [
    ...plan.warnings,
    ...unlimited,
    ...((await storms?.doubts(requirements[0], variables)) ?? []),
  ];
  const result: Result = {
    formatVersion: 1,
    variables,
    frame,
    source: describeSource(source, plan.stateDurationHours),
    settings: {
      ...settledSettings(source, settings, plan, requirements),
      methods,
      backend: (await options.backend).name,
    },
    warnings: warningTexts(general, contours, settings.probabilities !== undefined),
    contours,
    ...(limit && { steepnessLimit: storedLimit(limit, contours) }),
  };
  const circles = storms && (await tailCircles(storms, frame));
  return resultOutcome(result, source, () =>
    storms && circles ? stormPictures(storms, circles, variables, frame) : [],
  );
}

function limitOf(
  source: Source,
  variables: Plan["variables"],
  { steepness = "auto" }: Settings,
): ReturnType<typeof steepnessLimit> {
  const { points } = backdrop(source);
  if (steepness === "none" || !points) return { warnings: [] };
  // A model has shown nothing.
  const found =
    source.kind === "record"
      ? steepnessLimit(source.record, { rule: steepness })
      : steepnessLimit({ variables, points }, { rule: steepness === "auto" ? "dnv" : steepness });
  if (steepness === "auto" || found.limit || found.warnings.length > 0) return found;
  throw new EnvcontourError(
    "not-applicable",
    "A steepness limit needs a significant wave height and a period, recognised by name (such as Hs and Tz). Rename the variables.",
  );
}

function chooseMethods(settings: Settings, source: Source): Contour["method"][] {
  const methods = [...new Set(settings.methods ?? (["minimal"] as const))];
  const unknown = methods.find((method) => !METHODS.includes(method));
  if (unknown !== undefined || methods.length === 0) {
    throw new EnvcontourError(
      "invalid-argument",
      `There is no method "${unknown ?? ""}". Choose from ${METHODS.join(", ")}.`,
    );
  }
  const needsModel = methods.find((method) => method !== "minimal" && method !== "naive");
  if (needsModel && source.kind !== "model") {
    throw new EnvcontourError(
      "not-applicable",
      `The ${needsModel} method needs a joint model. Fit one to a record (envcontour fit), and use that (envcontour model).`,
    );
  }
  return methods;
}

async function bandAround(
  contour: Contour,
  plan: Plan,
  target: number,
  options: StudyOptions & { backend: LpBackend },
): Promise<Contour["band"]> {
  const { backend, signal, onProgress, settings: { directions, quadrature, scale } = {} } = options;
  const storms = plan.storms as Storms;
  const edge = async (side: 0 | 1): Promise<number[][]> => {
    const requirement = await extrapolatedRequirement(storms.series.points, {
      ...plan.targets[target],
      directions,
      quadrature,
      scale,
      estimate: storms.band(target, side),
    });
    const enclose = side === 1 ? contour.vertices : undefined;
    return (
      await minimalContour(requirement, {
        backend,
        bounds: plan.bounds,
        set: "outer",
        enclose,
        signal,
        onProgress,
      })
    ).vertices;
  };
  return { level: BAND_LEVEL, inner: await edge(0), outer: await edge(1) };
}

/** Each warning once; one that is not about all the contours says which it is about. */
function warningTexts(
  general: readonly Warning[],
  contours: readonly Contour[],
  byProbability: boolean,
): string[] {
  const labels = contours.map((contour) => targetLabel(contour, byProbability));
  const messages = new Set(contours.flatMap(({ warnings }) => warnings.map(({ message }) => message)));
  const particular = [...messages].map((message) => {
    const about = new Set(
      labels.filter((_, i) => contours[i].warnings.some((warning) => warning.message === message)),
    );
    return about.size === new Set(labels).size ? message : `${[...about].join(", ")}: ${message}`;
  });
  const texts = [...new Set([...general.map(({ message }) => message), ...particular])];
  const isVerdict = (text: string): number => Number(text.includes(NOT_FOR_DESIGN));
  return texts.sort((a, b) => isVerdict(b) - isVerdict(a));
}
