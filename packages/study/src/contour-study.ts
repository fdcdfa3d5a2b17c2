import { type Contour, parseResult, type Result } from "@envcontour/contours";
import type { SteepnessLimit } from "@envcontour/fitting";
import type { InputFile } from "@envcontour/records";
import { type Outcome, resultReport } from "@envcontour/report";
import { EnvcontourError, setting, type Warning } from "#base";
import type { StudyOptions } from "./context.js";
import { stormRanges } from "./design/companions.js";
import { withDesignConditions } from "./design/conditions.js";
import { storedLimit } from "./design/steepness.js";
import { studyDoubts } from "./doubts.js";
import { readJson } from "./files.js";
import { fittedContours, ownMethods } from "./fitted-contours.js";
import { groupsOf } from "./groups/choice.js";
import { groupContours } from "./groups/group-contours.js";
import { divide } from "./groups/group-plan.js";
import { groupWarnings } from "./groups/warnings.js";
import { kindOf, type StudyPlan, studyPlanOf } from "./plan.js";
import { judged, planContours } from "./plan-contours.js";
import { storedProvenance, traced } from "./provenance/provenance.js";
import { slicesOf } from "./settings/limits.js";
import type { Source } from "./sources/source.js";
import { stormEvidence } from "./storm-evidence.js";
import { gatheredWarnings } from "./warnings.js";

const METHODS = ["minimal", "naive", "iform", "isorm", "highest-density"];

/**
 * Contours for a table, model or record: what `envcontour solve`, `model` and `record` compute.
 * A minimal contour holds those of the run's shorter return periods. A record's groups follow its own contours.
 *
 * @example
 * const { data, files } = await contourStudy(source, { backend, settings: { returnPeriods: [1, 20] } });
 */
export async function contourStudy(source: Source, options: StudyOptions): Promise<Outcome<Result>> {
  const plan = studyPlanOf(source, kindOf(source).plan(source, options.settings ?? {}, options));
  const { variables, settings, storms, record } = plan;
  const methods = chooseMethods(plan);
  const slices = slicesOf(variables, settings.slices);
  const { limit, warnings: unlimited } = limitOf(plan);
  const groups = groupsOf(settings);
  const division =
    source.kind === "record" && groups.length > 0 ? divide(source, groups[0].kind, settings) : undefined;
  const fitted = await fittedContours(source, plan, options, contourStudy);

  const own = ownMethods(methods, settings);
  const { requirements, byTarget } = await planContours(plan, own, options);
  const [{ frame }] = requirements;
  const minimal = byTarget.map(([first]) => first);
  const basis = { variables, wavePeriods: settings.wavePeriods, limit };
  const whole = withDesignConditions(
    judged([...byTarget.flat(), ...(fitted?.against(minimal, frame) ?? [])], plan),
    {
      ...basis,
      ranges: record && stormRanges(storms?.series ?? record, settings.separationHours),
    },
  );
  const parts =
    division &&
    (await groupContours(groups, division, { plan, methods: own, frame, contours: whole, basis }, options));
  const contours = [...whole, ...(parts?.contours ?? [])];
  const result: Result = {
    formatVersion: 1,
    variables,
    frame,
    source: { ...plan.described, ...division?.described, ...(fitted && { model: fitted.fit.data }) },
    settings: { ...plan.settled(requirements), methods, backend: (await options.backend).name },
    warnings: [],
    contours,
    ...(parts && { groups: parts.summaries }),
    ...(limit && { steepnessLimit: storedLimit(limit, contours) }),
  };
  const shown = own[0] === "minimal" ? minimal : undefined;
  const general = [
    ...(await studyDoubts(source, plan, requirements[0], { ...options, shown })),
    ...unlimited,
  ];
  const warnings = [
    ...gatheredWarnings(general, { ...result, contours: whole }),
    ...(fitted?.warnings ?? []),
    ...(division?.warnings ?? []),
    ...(parts ? groupWarnings(parts.summaries, parts.contours, general, whole) : []),
  ];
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
    record,
    groupPoints: division?.points,
    storms: storms && stormEvidence(storms, plan, frame),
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
