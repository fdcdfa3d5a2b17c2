import { checkContour } from "@envcontour/contours";
import { convexHull } from "@envcontour/geometry";
import { contourPicture, type Scene } from "@envcontour/plot";
import { EnvcontourError } from "#base";
import type { StudyOptions } from "./context.js";
import { alignContour, type ContourFile } from "./contour-file.js";
import type { Outcome } from "./outcome.js";
import { planStudy, settledSettings } from "./plan.js";
import { pointsOutside } from "./points-outside.js";
import { reportFiles } from "./report/html.js";
import { counted } from "./report/numbers.js";
import { failingStretches } from "./report/stretches.js";
import { settingsSection, sourceSection } from "./report/summary.js";
import { objectionSection } from "./report/support.js";
import { jsonFile } from "./report/tables.js";
import { type CheckResult, verdict } from "./report/verdict.js";
import { backdrop, shortName } from "./result-outcome.js";
import { pickSettings, type Settings } from "./settings.js";
import { describeSource, type Source } from "./source.js";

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
  const aligned = alignContour(contour, variables, source.kind, options.columns);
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
    source.kind === "record"
      ? pointsOutside(source.record.points, aligned.vertices, frame, requirement.directions)
      : undefined;
  const unsupported = plan.unsupported(returnPeriod);
  const warnings = [
    ...unsupported,
    ...aligned.warnings,
    ...plan.warnings,
    ...((await plan.storms?.doubts(requirement, variables)) ?? []),
    ...found.filter(plan.isNews),
  ].map(({ message }) => message);
  const data: CheckResult = {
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
    source: describeSource(source, plan.stateDurationHours),
    settings: { ...settledSettings(source, settings, plan, [requirement]), backend: backend.name },
    warnings,
  };

  const finding = `${shortName(contour.name)} is ${check.valid ? "valid" : "not valid"}`;
  const title = unsupported[0]?.message.slice(0, -1) ?? finding;
  const cut = found.filter(plan.isNews).some(({ code }) => code === "bound-cuts-requirement");
  const inherited = Object.keys(settings).filter((name) => !(name in pickSettings(options.settings ?? {})));
  const sections = [
    ...(title === finding ? [] : [objectionSection(title)]),
    sourceSection(data.source, data.settings),
    verdict(data, { cut, inherited }),
  ];
  const hull =
    check.convex === false
      ? [
          {
            method: "hull",
            label: "Its convex hull, which is judged",
            vertices: convexHull(aligned.vertices).vertices,
            dashed: true,
          },
        ]
      : [];
  const scene: Scene = {
    title,
    subtitle: `${title === finding ? "Checked" : `${finding},`} against ${shortName(source.name)}`,
    variables,
    contours: [
      { method: "checked", label: "Checked contour", vertices: aligned.vertices, dashed: false },
      { method: "minimal", label: "Minimal contour", vertices: minimalVertices, dashed: true },
      ...hull,
    ],
    shortfalls: check.valid
      ? []
      : [
          {
            label: "Where it falls short, and by how much",
            segments: failingStretches(failures, aligned.vertices, frame),
          },
        ],
    highlightedPoints: outside?.count
      ? { label: `${counted(outside.count)} states outside`, points: outside.points }
      : undefined,
    ...backdrop(source),
  };
  const files: Outcome<CheckResult>["files"] = () => [
    ...reportFiles({
      title,
      warnings,
      sections,
      pictures: [{ name: "check", svg: contourPicture(scene, { equalAspect: source.kind === "table" }) }],
      appendix: [settingsSection(data.settings)],
    }),
    jsonFile("check.json", data),
  ];
  return { data, title, sections, warnings, scene, files };
}

/** The user's settings over those that the contour was made with, unless they ask for another kind of estimate. */
function inherit({ madeWith }: ContourFile, source: Source, given: Settings): Settings {
  const { methods, ...own } = pickSettings(given);
  if (!madeWith || source.kind === "table") return own;
  const { returnPeriods, probabilities, stateDurationHours, ...rest } = madeWith.settings;
  const target = own.returnPeriods || own.probabilities ? {} : { returnPeriods, probabilities };
  const { estimator = own.samples === undefined ? rest.estimator : "plain", tail = rest.tail } = own;
  const sameEstimate =
    madeWith.kind === source.kind &&
    tail === rest.tail &&
    (estimator === rest.estimator || (!own.estimator && rest.estimator === "importance"));
  const data = source.kind === "model" ? source.model : source.record;
  const duration = sameEstimate || !("stateDurationHours" in data) ? { stateDurationHours } : {};
  return pickSettings({ ...target, ...duration, ...(sameEstimate && rest), ...own });
}
