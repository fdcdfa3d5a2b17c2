import { checkContour } from "@envcontour/contours";
import { type CheckResult, checkReport, type Outcome } from "@envcontour/report";
import { EnvcontourError } from "#base";
import type { StudyOptions } from "../context.js";
import { kindOf, planStudy } from "../plan.js";
import { fileWord, optionWords } from "../provenance/command.js";
import { namedInput } from "../provenance/inputs.js";
import { traced } from "../provenance/provenance.js";
import type { Settings } from "../settings/declarations.js";
import { pickSettings, requirementSettings } from "../settings/use.js";
import type { Source } from "../sources/source.js";
import { planDoubts } from "../storm-checks.js";
import { alignContour, type ContourFile } from "./contour-file.js";
import { pointsOutside } from "./points-outside.js";

/**
 * Audits a contour against a table, model or record: what `envcontour check` computes. One of our own results brings
 * its settings along, as defaults. `columns` names the contour's columns in the order of the source's variables.
 *
 * @example
 * const { data } = await checkStudy(source, { contour, backend, settings: { returnPeriods: [20] } });
 */
export async function checkStudy(
  source: Source,
  options: StudyOptions & { readonly contour: ContourFile; readonly columns?: readonly (string | number)[] },
): Promise<Outcome<CheckResult>> {
  const { contour, signal, onProgress } = options;
  const settings = inherit(contour, source, options.settings ?? {});
  const plan = planStudy(source, settings, options);
  const { variables, bounds } = plan;
  if (plan.targets.length > 1)
    throw new EnvcontourError(
      "invalid-argument",
      "A contour is checked against one return period or probability. Give one.",
    );
  const aligned = alignContour(contour, variables, !kindOf(source).isFixed, options.columns);
  const requirement = await plan.requirement(0);
  const { frame, returnPeriod, probability } = requirement;
  const backend = await options.backend;
  const {
    failures,
    minimalVertices,
    warnings: found,
    ...check
  } = await checkContour(aligned.vertices, { requirement, backend, bounds, signal, onProgress });
  const outside =
    plan.record && pointsOutside(plan.record.points, aligned.vertices, frame, requirement.directions);
  const news = found.filter(plan.isNews);
  const doubts = [
    ...plan.unsupported(returnPeriod),
    ...aligned.warnings,
    ...(await planDoubts(plan, requirement)),
    ...news,
  ];
  const audit: CheckResult = {
    formatVersion: 1,
    contour: contour.name,
    ...check,
    // Storm tails count storms, so they give a return period but no probability for one state.
    worst: plan.storms && check.worst.probability ? { ...check.worst, probability: undefined } : check.worst,
    returnPeriod,
    probability,
    pointsOutside: outside?.count,
    variables,
    frame,
    source: plan.described,
    settings: { ...requirementSettings(plan.settled([requirement])), backend: backend.name },
    warnings: doubts.map(({ message }) => message),
  };
  const { data, provenance } = traced(audit, source, {
    words: (names) => [
      "check",
      fileWord(contour.name),
      `--${source.kind}`,
      ...names,
      ...optionWords("columns", options.columns?.join()),
    ],
    given: options.settings,
    others: [namedInput(contour)],
    columnsKey: "record-columns",
  });
  return checkReport(data, {
    provenance,
    vertices: aligned.vertices,
    minimalVertices,
    failures,
    backdrop: plan.backdrop,
    outside: outside?.points,
    cut: news.some(({ code }) => code === "bound-cuts-requirement"),
    inherited: Object.keys(settings).filter((name) => !(name in pickSettings(options.settings ?? {}))),
  });
}

/** The user's settings over those that the contour was made with, unless they ask for another kind of estimate. */
function inherit({ madeWith }: ContourFile, source: Source, given: Settings): Settings {
  const { methods, ...own } = pickSettings(given);
  const kind = kindOf(source);
  if (!madeWith || kind.isFixed) return own;
  const { returnPeriods, probabilities, stateDurationHours, ...rest } = madeWith.settings;
  const target = own.returnPeriods || own.probabilities ? {} : { returnPeriods, probabilities };
  const { estimator = own.samples === undefined ? rest.estimator : "plain", tail = rest.tail } = own;
  const sameEstimate =
    madeWith.kind === source.kind &&
    tail === rest.tail &&
    (estimator === rest.estimator || (!own.estimator && rest.estimator === "importance"));
  const duration = sameEstimate || kind.stateDuration(source) === undefined ? { stateDurationHours } : {};
  // One threshold replaces several, and the other way round.
  if (own.thresholds || own.thresholdQuantile !== undefined)
    [rest.thresholds, rest.thresholdQuantile] = [undefined, undefined];
  return pickSettings({ ...target, ...duration, ...(sameEstimate && rest), ...own });
}
