import { checkContour } from "@envcontour/contours";
import { type CheckResult, checkReport, type Outcome } from "@envcontour/report";
import { refuse, setting } from "#base";
import type { StudyOptions } from "../context.js";
import { chosenGroup } from "../derived/group.js";
import { kindOf, planOf } from "../plan.js";
import { fileWord, optionWords } from "../provenance/command.js";
import { namedInput } from "../provenance/inputs.js";
import { traced } from "../provenance/provenance.js";
import { pickSettings, requirementSettings } from "../settings/use.js";
import type { Source } from "../sources/source.js";
import { stormDoubts } from "../storm-checks.js";
import { studyDoubts } from "../suspects.js";
import { alignContour, type ContourFile } from "./contour-file.js";
import { inherit, readOtherwise } from "./inherit.js";
import { pointsOutside } from "./points-outside.js";
import { explainingRounding } from "./rounding.js";
import { compassSides, sidesOf } from "./sides.js";

/**
 * Audits a contour against a table, model or record: what `envcontour check` computes. One of our own results brings
 * its settings along, as defaults. `columns` names the contour's columns in the order of the source's variables.
 * A shortfall of up to `allow`, as a share of the minimal contour's width, is `accepted`, though still not `valid`.
 *
 * @example
 * const { data } = await checkStudy(source, { contour, backend, settings: { returnPeriods: [20] } });
 */
export async function checkStudy(
  source: Source,
  options: StudyOptions & {
    readonly contour: ContourFile;
    readonly columns?: readonly (string | number)[];
    readonly allow?: number;
  },
): Promise<Outcome<CheckResult>> {
  const { contour, allow, signal, onProgress } = options;
  if (allow !== undefined && !(allow >= 0 && allow < 1))
    refuse(
      `The allowed shortfall (${setting("allow")}) is a share between 0 and 1, such as 0.01, not ${allow}.`,
    );
  const settings = inherit(contour, source, options.settings ?? {});
  const plan = planOf(chosenGroup(source, settings), settings, options);
  const { variables, bounds } = plan;
  if (plan.targets.length > 1)
    refuse("A contour is checked against one return period or probability. Give one.");
  const aligned = alignContour(contour, variables, !kindOf(source).isFixed, options.columns);
  const requirement = await plan.requirement(0);
  const { frame, returnPeriod, probability } = requirement;
  const backend = await options.backend;
  const sides = plan.allRound
    ? compassSides().map((side) => ({ ...side, name: `the ${side.name} side` }))
    : sidesOf(variables);
  const {
    sides: bySide = [],
    failures,
    minimalVertices,
    warnings: found,
    ...check
  } = await checkContour(aligned.vertices, {
    requirement,
    backend,
    bounds,
    sides: sides.map(({ direction }) => direction),
    signal,
    onProgress,
  });
  const outside =
    plan.record && pointsOutside(plan.record.points, aligned.vertices, frame, requirement.directions);
  const news = found.filter(plan.isNews);
  const doubts = [
    ...plan.unsupported(returnPeriod),
    ...aligned.warnings,
    ...readOtherwise(contour, source),
    ...(await studyDoubts(source, plan, await stormDoubts(plan, requirement), options)),
    ...news,
  ];
  // Storm tails count storms, so they give a return period but no probability for one state.
  const told = (finding: CheckResult["worst"]): CheckResult["worst"] =>
    plan.storms && finding.probability ? { ...finding, probability: undefined } : finding;
  const audit: CheckResult = {
    formatVersion: 1,
    contour: contour.name,
    ...check,
    worst: told(check.worst),
    noise: check.noise && told(check.noise),
    sides: bySide.map(({ ahead, tightest }, i) => ({
      name: sides[i].name,
      mild: sides[i].mild,
      ahead: told(ahead),
      tightest: told(tightest),
    })),
    allow,
    accepted: check.valid || (check.relativeShortfall as number) <= (allow ?? 0),
    rounding: explainingRounding(aligned.vertices, failures, frame),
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
      ...optionWords("allow", allow),
    ],
    given: options.settings,
    others: [namedInput(contour)],
    columnsKey: "record-columns",
  });
  return checkReport(data, {
    provenance,
    warningCodes: doubts.map(({ code }) => code),
    vertices: aligned.vertices,
    minimalVertices,
    failures,
    backdrop: plan.backdrop,
    record: plan.record,
    outside: outside?.points,
    cut: news.some(({ code }) => code === "bound-cuts-requirement"),
    inherited: Object.keys(settings).filter((name) => !(name in pickSettings(options.settings ?? {}))),
  });
}
