import { parseResult, type Result } from "@envcontour/contours";
import type { InputFile } from "@envcontour/records";
import { type Outcome, resultReport } from "@envcontour/report";
import type { Warning } from "#base";
import { withHeightsByBearing } from "./by-bearing.js";
import type { StudyOptions } from "./context.js";
import { adjusted } from "./derived/adjusted.js";
import { groupSources } from "./derived/group.js";
import { type Basis, basisOf } from "./design/basis.js";
import { withDesignConditions } from "./design/conditions.js";
import { storedLimit } from "./design/steepness.js";
import { readJson } from "./files.js";
import { fittedContours } from "./fitted-contours.js";
import { groupsOf, isSameGroup } from "./groups/choice.js";
import { combinedReturnPeriods } from "./groups/combined.js";
import { groupContours } from "./groups/group-contours.js";
import { groupWarnings } from "./groups/warnings.js";
import { planOf } from "./plan.js";
import { storedProvenance, traced } from "./provenance/provenance.js";
import { slicesOf } from "./settings/limits.js";
import { solve } from "./solve.js";
import type { Source } from "./sources/source.js";
import { shownRecord, stormEvidence } from "./storm-evidence.js";
import type { StudyPlan } from "./study-plan.js";
import { studyDoubts } from "./suspects.js";
import { gatheredWarnings } from "./warnings.js";

/** A result, with what it was made from. */
export interface Findings {
  readonly result: Result;
  readonly warnings: readonly Warning[];
  readonly plan: StudyPlan;
  readonly basis: Basis;
  /** What its report shows that it does not hold. */
  readonly evidence: NonNullable<Parameters<typeof resultReport>[1]>;
}

/**
 * Contours for a table, model or record: what `envcontour solve`, `model` and `record` compute.
 * A minimal contour holds those of the run's shorter return periods. A record's groups follow its own contours.
 *
 * @example
 * const { data, files } = await contourStudy(source, { backend, settings: { returnPeriods: [1, 20] } });
 */
export async function contourStudy(source: Source, options: StudyOptions): Promise<Outcome<Result>> {
  const { result, evidence } = await findContours(source, options);
  const { data, provenance } = traced(result, source, {
    words: (names) => [source.kind === "table" ? "solve" : source.kind, ...names],
    given: options.settings,
  });
  return resultReport(data, { ...evidence, provenance });
}

/** The study without its report. Every source in it, read or derived, goes through `planOf` and `solve`. */
export async function findContours(read: Source, options: StudyOptions): Promise<Findings> {
  // Whatever can be refused is refused before the work begins.
  const source = adjusted(read, options.settings ?? {});
  const plan = planOf(source, options.settings ?? {}, options);
  const { variables, settings, storms } = plan;
  const slices = slicesOf(variables, settings.slices);
  const basis = basisOf(plan);
  const parts = source.kind === "record" ? groupSources(source, groupsOf(settings), settings) : [];

  // The source's own contours, then those of a model fitted to it, and those of its groups.
  const own = await solve(plan, options);
  const [{ frame }] = own.requirements;
  const fitted = await fittedContours(source, plan, own, options);
  const groups = await groupContours(parts, { plan, frame, contours: own.contours.flat() }, options);

  // The seas to design for.
  const whole = plan.allRound
    ? own.contours.flat().map(withHeightsByBearing)
    : withDesignConditions([...own.contours.flat(), ...(fitted?.contours ?? [])], plan, basis);
  const byGroup = groups.flatMap((group) =>
    group.plan ? withDesignConditions(group.contours, group.plan, basis, whole) : [],
  );
  const contours = variables.length > 1 ? [...whole, ...byGroup] : [];
  const returnValues = [...own.returnValues, ...groups.flatMap((group) => group.returnValues ?? [])];
  const summaries = groups.map(({ summary }) => summary);

  // What speaks against them.
  const shown = { contours: whole, returnValues: own.returnValues, limit: basis.limit };
  // A polar record's suspect rows are judged by its heights alone.
  const heights = source.kind === "record" ? source.derived?.allRound : undefined;
  const judged = heights ? { ...planOf(heights, settings, options), warnings: plan.warnings } : plan;
  const general = [
    ...(await studyDoubts(heights ?? source, judged, own.doubts, { ...options, shown })),
    ...basis.warnings,
  ];
  const warnings = [
    ...gatheredWarnings(general, whole, settings),
    ...(fitted?.warnings ?? []),
    ...(parts[0]?.derived.warnings.filter((warning) => !general.includes(warning)) ?? []),
    ...groupWarnings(summaries, byGroup, general, whole),
  ];

  const result: Result = {
    formatVersion: 1,
    variables,
    frame,
    source: { ...plan.described, ...parts[0]?.derived.described, ...(fitted && { model: fitted.fit.data }) },
    settings: {
      ...plan.settled(own.requirements),
      methods: [...new Set(settings.methods)],
      backend: (await options.backend).name,
    },
    warnings: warnings.map(({ message }) => message),
    ...(returnValues.length > 0 && { returnValues }),
    contours,
    ...(groups.length > 0 && {
      groups: summaries,
      combinedReturnPeriods: combinedReturnPeriods(groups, plan),
    }),
    ...(basis.limit && { steepnessLimit: storedLimit(basis.limit, contours) }),
    ...(basis.wind && { windProfile: basis.wind }),
    warningCodes: warnings.map(({ code }) => code),
  };
  const evidence: Findings["evidence"] = {
    backdrop: plan.backdrop,
    slices,
    fit: fitted?.fit,
    record: source.kind === "record" ? shownRecord(source, plan) : undefined,
    groupPoints: (group) => parts.filter(({ derived }) => isSameGroup(derived.group, group))[0].record.points,
    storms: storms && stormEvidence(storms, plan, frame),
  };
  return { result, warnings, plan, basis, evidence };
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
