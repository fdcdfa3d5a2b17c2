import { type Frame, minimalContour, type Result, type Scope } from "@envcontour/contours";
import { hausdorffDistance } from "@envcontour/geometry";
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { EnvcontourError, type Points, type Variable } from "#base";
import { delimitedText } from "#text";
import type { StudyOptions } from "./context.js";
import type { Outcome } from "./outcome.js";
import { planStudy, settledSettings } from "./plan.js";
import { reportFiles } from "./report/html.js";
import { percent, rounded, SCOPE_NAMES } from "./report/numbers.js";
import { settingsSection, sourceSection } from "./report/summary.js";
import { jsonFile } from "./report/tables.js";
import { shortName } from "./result-outcome.js";
import { describeSource, type Source } from "./source.js";

/** The content of `convergence.json`. Lengths are in the frame. */
export interface ConvergenceResult {
  readonly formatVersion: 1;
  readonly variables: readonly Variable[];
  readonly frame: Frame;
  readonly source: Result["source"];
  readonly settings: Result["settings"];
  readonly steps: readonly {
    readonly directions: number;
    /** Of the programme's outer set, which is valid on the listed directions. */
    readonly meanWidth: number;
    /** The least mean width lies between these. The upper one is the certified contour's, within its scope. */
    readonly lowerBound?: number;
    readonly upperBound: number;
    readonly scope: Scope;
    /** From the step before's certified contour. */
    readonly hausdorffDistance?: number;
  }[];
  readonly warnings: readonly string[];
}

const DEFAULT_COUNTS: Readonly<Record<number, number[]>> = {
  2: [12, 24, 48, 96, 192, 384, 768],
  3: [54, 150, 294, 600, 1014],
  4: [64, 216, 512, 1000],
  5: [10, 160, 810],
  6: [12, 384],
};
const STEP_LIMIT = 20;
/** Bounds that cross by less than this share are equal. */
const CONTRADICTION = 1e-9;

/**
 * Solves one requirement on more and more directions: what `envcontour converge` computes.
 * One number in `directionCounts` is the largest, reached in five steps.
 *
 * @example
 * await convergenceStudy(source, { backend, directionCounts: [45, 90, 180], settings: { probabilities: [1e-4] } });
 */
export async function convergenceStudy(
  source: Source,
  options: StudyOptions & { readonly directionCounts?: readonly number[] },
): Promise<Outcome<ConvergenceResult>> {
  const { settings = {}, signal, onProgress } = options;
  if (source.kind === "table")
    throw new EnvcontourError(
      "not-applicable",
      "A table has no more directions to give. Use a model or a record.",
    );
  const plan = planStudy(source, settings, options);
  const { variables, bounds } = plan;
  if (plan.targets.length > 1)
    throw new EnvcontourError(
      "invalid-argument",
      "Convergence is shown for one return period or probability. Give one.",
    );
  const counts = chooseCounts(options.directionCounts, variables.length);
  // The largest first, so that a count beyond the limit is refused at once.
  const finest = await plan.requirement(0, counts.at(-1));
  const { frame } = finest;
  const backend = await options.backend;
  const steps: ConvergenceResult["steps"][number][] = [];
  const doubts = [
    ...plan.unsupported(finest.returnPeriod),
    ...plan.warnings,
    ...((await plan.storms?.doubts(finest, variables)) ?? []),
  ];
  let previous: Points | undefined;
  for (const count of counts) {
    const requirement = count === counts.at(-1) ? finest : await plan.requirement(0, count);
    if (requirement.directions.length === steps.at(-1)?.directions) continue;
    const outer = await minimalContour(requirement, { backend, bounds, set: "outer", signal, onProgress });
    const { vertices, meanWidth, certificate, warnings } = await minimalContour(requirement, {
      backend,
      bounds,
      signal,
      onProgress,
    });
    const current = vertices.map((vertex) => vertex.map((value, d) => value / frame.scale[d]));
    const { scope } = certificate;
    const { lowerBound } = outer.certificate;
    steps.push({
      directions: requirement.directions.length,
      meanWidth: outer.meanWidth,
      lowerBound,
      upperBound: meanWidth,
      scope,
      hausdorffDistance: previous && hausdorffDistance(previous, current),
    });
    previous = current;
    if (requirement === finest) doubts.push(...warnings.filter(plan.isNews));
  }
  if (
    steps.some(({ lowerBound = 0 }) =>
      steps.some(({ upperBound }) => upperBound < lowerBound * (1 - CONTRADICTION)),
    )
  ) {
    const message =
      "A lower bound exceeds another step's upper bound: the requirement is rough, and that step's grid missed a peak. Trust the largest lower bound.";
    doubts.push({ code: "rough-requirement", message });
  }
  return convergenceOutcome({
    formatVersion: 1,
    variables,
    frame,
    source: describeSource(source, plan.stateDurationHours),
    settings: {
      ...settledSettings(source, settings, plan, [finest]),
      directionCounts: counts,
      backend: backend.name,
    },
    steps,
    warnings: doubts.map(({ message }) => message),
  });
}

function chooseCounts(given: readonly number[] | undefined, dimension: number): number[] {
  if (!given?.length) return DEFAULT_COUNTS[dimension] ?? [];
  if (given.length > STEP_LIMIT)
    throw new EnvcontourError("limit-exceeded", `Convergence is limited to ${STEP_LIMIT} steps.`);
  const counts =
    given.length > 1
      ? given
      : [16, 8, 4, 2, 1]
          .map((divisor) => Math.ceil(given[0] / divisor))
          .filter((count) => count > dimension || count === given[0]);
  return [...new Set(counts)].sort((a, b) => a - b);
}

function convergenceOutcome(data: ConvergenceResult): Outcome<ConvergenceResult> {
  const { steps, warnings } = data;
  const title = `Convergence: ${shortName(data.source.name)}`;
  const head = ["Directions", "Mean width", "Lower bound", "Upper bound", "Gap", "Hausdorff distance"];
  const cells = steps.map(
    ({ directions, meanWidth, lowerBound, upperBound, hausdorffDistance: distance }) => [
      directions,
      meanWidth,
      lowerBound,
      upperBound,
      lowerBound ? upperBound / lowerBound - 1 : undefined,
      distance,
    ],
  );
  const width = (value: number): string => value.toPrecision(6);
  const formats = [String, width, width, width, percent, (value: number): string => rounded(value, 3)];
  const rows = cells.map((row) =>
    row.map((value, column) => (value === undefined ? "-" : formats[column](value))),
  );
  const note = `The mean width is the programme's, valid on the listed directions. The upper bound is the certified contour's (valid on: ${SCOPE_NAMES[steps[0].scope]}), and holds as far as that does. The distance is between successive certified contours. Where the smallest set is not unique, that distance need not fall.`;
  const sections = [
    sourceSection(data.source, data.settings),
    { title: "Convergence", table: { head, rows }, paragraphs: [note] },
  ];
  const x = { label: "Directions", scale: "log", ticks: steps.map(({ directions }) => directions) } as const;
  const series = (
    column: number,
    style: "dashed" | "line" | "line-points",
  ): ChartPanel["series"][number] => ({
    label: head[column],
    style,
    points: cells.map((row) => [row[0] as number, row[column] ?? Number.NaN]),
  });
  const panels: ChartPanel[] = [
    {
      x,
      y: { label: "Mean width, in the frame" },
      series: [series(1, "line-points"), series(2, "dashed"), series(3, "line")],
    },
    {
      x,
      y: { label: "Relative gap, and distance", scale: "log" },
      series: [series(4, "dashed"), series(5, "line-points")],
    },
  ];
  const files: Outcome<ConvergenceResult>["files"] = () => [
    { name: "convergence.csv", content: delimitedText([head, ...cells]) },
    ...reportFiles({
      title,
      warnings,
      sections,
      pictures: [{ name: "convergence", svg: chartPicture({ title, panels }, { width: 1020 }) }],
      appendix: [settingsSection(data.settings)],
    }),
    jsonFile("convergence.json", data),
  ];
  return { data, title, sections, warnings, files };
}
