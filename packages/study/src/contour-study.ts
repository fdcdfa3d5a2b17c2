import {
  type Contour,
  comparisonContour,
  exceedanceTarget,
  minimalContour,
  parseResult,
  type Requirement,
  type Result,
} from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import { type Outcome, resultReport } from "@envcontour/report";
import { EnvcontourError, type Points, setting, type Warning } from "#base";
import type { StudyOptions } from "./context.js";
import { stormRanges } from "./design/companions.js";
import { withDesignConditions } from "./design/conditions.js";
import { storedLimit } from "./design/steepness.js";
import { readJson } from "./files.js";
import { fittedContours, ownMethods } from "./fitted-contours.js";
import { planStudy, type StudyPlan } from "./plan.js";
import { storedProvenance, traced } from "./provenance/provenance.js";
import { slicesOf } from "./settings/limits.js";
import type { Source, Storms } from "./sources/source.js";
import { BAND_LEVEL } from "./sources/storm-tails.js";
import { crossings, planDoubts, stormDiagnostics } from "./storm-checks.js";
import { gatheredWarnings } from "./warnings.js";

const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/**
 * Contours for a table, model or record: what `envcontour solve`, `model` and `record` compute.
 * A minimal contour holds those of the run's shorter return periods.
 *
 * @example
 * const { data, files } = await contourStudy(source, { backend, settings: { returnPeriods: [1, 20] } });
 */
export async function contourStudy(source: Source, options: StudyOptions): Promise<Outcome<Result>> {
  const { backend, signal, onProgress } = options;
  const plan = planStudy(source, options.settings ?? {}, options);
  const { variables, settings, targets, storms, bounds, model, record } = plan;
  const methods = chooseMethods(plan);
  const slices = slicesOf(variables, settings.slices);
  const { limit, warnings: unlimited } = limitOf(plan);
  const fitted = await fittedContours(source, plan, options, contourStudy);

  const probabilityOf = (target: number): number => exceedanceTarget(targets[target]).probability;
  const byTarget: Contour[][] = [];
  const requirements: Requirement[] = [];
  let enclose: Points | undefined;
  for (const target of [...targets.keys()].sort((a, b) => probabilityOf(b) - probabilityOf(a))) {
    const requirement = await plan.requirement(target);
    requirements[target] = requirement;
    byTarget[target] = [];
    for (const method of ownMethods(methods, settings)) {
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
      const crossed = storms ? crossings(storms, contour, requirement.frame) : [];
      byTarget[target].push({ ...contour, band, warnings: [...contour.warnings, ...crossed] });
    }
  }

  const [{ frame }] = requirements;
  const beside =
    fitted?.against(
      byTarget.map(([minimal]) => minimal),
      frame,
    ) ?? [];
  const judged = [...byTarget.flat(), ...beside].map((contour) => ({
    ...contour,
    warnings: [...plan.unsupported(contour.returnPeriod), ...contour.warnings.filter(plan.isNews)],
  }));
  const ranges = record && stormRanges(record, settings.separationHours);
  const contours = withDesignConditions(judged, {
    variables,
    wavePeriods: settings.wavePeriods,
    limit,
    ranges,
  });
  const result: Result = {
    formatVersion: 1,
    variables,
    frame,
    source: { ...plan.described, ...(fitted && { model: fitted.fit.data }) },
    settings: { ...plan.settled(requirements), methods, backend: (await backend).name },
    warnings: [],
    contours,
    ...(limit && { steepnessLimit: storedLimit(limit, contours) }),
  };
  const warnings = gatheredWarnings(
    [...(await planDoubts(plan, requirements[0])), ...unlimited, ...(fitted?.warnings ?? [])],
    result,
  );
  const { data, provenance } = traced(
    {
      ...result,
      warnings: warnings.map(({ message }) => message),
      warningCodes: warnings.map(({ code }) => code),
    },
    source,
    {
      words: (names) => [source.kind === "table" ? "solve" : source.kind, ...names],
      given: options.settings,
    },
  );
  return resultReport(data, {
    provenance,
    backdrop: plan.backdrop,
    slices,
    fit: fitted?.fit,
    storms: storms && (await stormDiagnostics(storms, frame)),
  });
}

/**
 * Opens a stored `result.json`, with its summary, picture and files. The data behind it is not part of it.
 *
 * @example
 * const { data, sections } = readResult({ name: "result.json", content: bytes });
 */
export function readResult(file: InputFile): Outcome<Result> {
  const result = readJson(file, parseResult);
  const { slices } = result.settings;
  return resultReport(result, {
    provenance: storedProvenance(result),
    slices: slicesOf(result.variables, Array.isArray(slices) ? slices.map(String) : []),
  });
}

function limitOf({ steepness, settings: { steepness: rule = "none" } }: StudyPlan): {
  limit?: SteepnessLimit;
  warnings: Warning[];
} {
  if (rule === "none" || !steepness) return { warnings: [] };
  const found = steepness(rule);
  if (rule === "auto" || found.limit || found.warnings.length > 0) return found;
  throw new EnvcontourError(
    "not-applicable",
    "A steepness limit needs a significant wave height and a period, recognised by name (such as Hs and Tz). Rename the variables.",
  );
}

function chooseMethods({ settings, model }: StudyPlan): Contour["method"][] {
  const methods = [...new Set(settings.methods)];
  const unknown = methods.find((method) => !METHODS.includes(method));
  if (unknown !== undefined || methods.length === 0)
    throw new EnvcontourError(
      "invalid-argument",
      `There is no method "${unknown ?? ""}". Choose from ${METHODS.join(", ")}.`,
    );
  const needsModel = methods.find((method) => method !== "minimal" && method !== "naive");
  if (needsModel && !model && !settings.structure)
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
