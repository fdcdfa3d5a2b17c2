import { type ContourCheck, checkContour, type Frame, type Result } from "@envcontour/contours";
import { contourPicture, type Scene } from "@envcontour/plot";
import { EnvcontourError, type Variable } from "#base";
import type { StudyOptions } from "./context.js";
import { alignContour, type ContourFile } from "./contour-file.js";
import type { Outcome, Section } from "./outcome.js";
import { planStudy, settledSettings } from "./plan.js";
import { pointsOutside } from "./points-outside.js";
import { reportFiles } from "./report/html.js";
import { counted, percent, rounded, withUnit } from "./report/numbers.js";
import { settingsSection, sourceSection } from "./report/summary.js";
import { jsonFile } from "./report/tables.js";
import { backdrop, shortName } from "./result-outcome.js";
import { pickSettings, type Settings } from "./settings.js";
import { describeSource, type Source } from "./source.js";

/** The content of `check.json`. */
export interface CheckResult extends Omit<ContourCheck, "warnings" | "failures" | "minimalVertices"> {
  readonly formatVersion: 1;
  readonly contour: string;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  /** What was required. */
  readonly returnPeriod?: number;
  readonly probability?: number;
  /** The record's rows outside the contour's hull. Above 3-D there may be more. */
  readonly pointsOutside?: number;
  readonly warnings: readonly string[];
}

/** The picture marks at most this many failing directions. */
const MARKED = 720;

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
  const warnings = [
    ...aligned.warnings,
    ...plan.warnings,
    ...((await plan.storms?.doubts(requirement, variables)) ?? []),
    ...found,
  ].map(({ message }) => message);
  const data: CheckResult = {
    formatVersion: 1,
    contour: contour.name,
    ...check,
    returnPeriod,
    probability,
    pointsOutside: outside?.count,
    variables,
    frame,
    source: describeSource(source, plan.stateDurationHours),
    settings: { ...settledSettings(source, settings, plan, [requirement]), backend: backend.name },
    warnings,
  };

  const title = `${shortName(contour.name)} is ${check.valid ? "valid" : "not valid"}`;
  const sections = [sourceSection(data.source, data.settings), verdict(data)];
  const step = Math.ceil(failures.length / MARKED);
  const scene: Scene = {
    title,
    subtitle: `Checked against ${shortName(source.name)}`,
    variables,
    contours: [
      { method: "checked", label: "Checked contour", vertices: aligned.vertices, dashed: false },
      { method: "minimal", label: "Minimal contour", vertices: minimalVertices, dashed: true },
    ],
    shortfalls: check.valid
      ? []
      : [
          {
            label: "Where it falls short, and by how much",
            segments: failures.filter((_, i) => i % step === 0),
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

function verdict(data: CheckResult): Section {
  const {
    valid,
    scope,
    worst,
    variables,
    checkedDirections,
    failingDirections,
    meanWidth,
    minimalMeanWidth,
    lowerBound,
    loops,
    convex,
  } = data;
  const where =
    {
      "all-directions": "in all directions (a proof about the sample)",
      "dense-grid": "on a dense grid (a check, not a proof)",
    }[scope as string] ?? "on the listed directions";
  const components = (direction: readonly number[]): string =>
    direction.map((value) => Number(value.toFixed(3))).join(", ");
  // The shortest move, in the frame, that would close the gap.
  const move = variables.map(
    (variable, d) =>
      `${withUnit(Number((worst.shortfall * Number(worst.direction[d].toFixed(6)) * data.frame.scale[d]).toPrecision(3)), variable, 3)} in ${variable.name}`,
  );
  const achieved =
    worst.probability === 0
      ? "never exceeded"
      : worst.returnPeriod === undefined
        ? undefined
        : `${rounded(worst.returnPeriod, 3)} years`;
  const compared = (reference: number): string =>
    `${percent(Math.abs(meanWidth / reference - 1))} ${meanWidth < reference ? "below" : "above"}`;
  const rows = [
    [
      "Verdict",
      valid
        ? `Valid ${where}`
        : `Not valid: it falls short in ${counted(failingDirections)} of ${counted(checkedDirections)} directions checked`,
    ],
    [
      "Worst shortfall",
      valid
        ? "none"
        : `${rounded(worst.userShortfall, 3)} in the variables' units, ${rounded(worst.shortfall, 3)} in the frame`,
    ],
    [
      valid ? "Tightest direction" : "Its direction",
      `(${components(worst.userDirection)}) in (${variables.map(({ name }) => name).join(", ")})`,
    ],
    ["To close it, move out by", valid ? undefined : move.join(" and ")],
    [
      "Return period there",
      achieved && data.returnPeriod && `${achieved}, where ${rounded(data.returnPeriod)} years are required`,
    ],
    [
      "Probability there",
      worst.probability !== undefined &&
        data.probability &&
        `${rounded(worst.probability, 3)}, where at most ${rounded(data.probability, 3)} is allowed`,
    ],
    [
      "Mean width",
      `${rounded(meanWidth)}${minimalMeanWidth > 0 ? `, ${compared(minimalMeanWidth)} the minimal contour's ${rounded(minimalMeanWidth)}` : ""}`,
    ],
    ["Lower bound", lowerBound && rounded(lowerBound)],
    [
      "Points outside",
      data.pointsOutside !== undefined &&
        `${variables.length > 3 ? "at least " : ""}${counted(data.pointsOutside)}`,
    ],
    ["Loops", loops !== undefined && String(loops)],
  ].filter((row): row is string[] => typeof row[1] === "string");
  const hull =
    convex === undefined
      ? ["The contour is judged by its convex hull."]
      : convex
        ? []
        : ["The contour is not convex, so it is judged by its convex hull."];
  return { title: "Check", table: { head: ["Item", "Finding"], rows }, paragraphs: hull };
}
