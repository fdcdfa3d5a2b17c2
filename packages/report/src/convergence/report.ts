import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { delimitedText, percent, rounded } from "#text";
import { SCOPE_NAMES } from "../labels.js";
import { type Outcome, outcomeOf } from "../outcome.js";
import { titledPicture } from "../page/outline.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceName, sourceSection } from "../provenance/source.js";
import type { ConvergenceResult } from "./result.js";

/**
 * The table and picture of a convergence study.
 *
 * @example
 * convergenceReport(data).svg();
 */
export function convergenceReport(
  data: ConvergenceResult,
  { provenance }: { readonly provenance?: Provenance } = {},
): Outcome<ConvergenceResult> {
  const { steps, warnings } = data;
  const title = `Convergence: ${sourceName(data.source)}`;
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
      y: {
        label: data.frame.scale.some((scale) => scale !== 1)
          ? "Mean width (standard deviations)"
          : "Mean width",
      },
      series: [series(1, "line-points"), series(2, "dashed"), series(3, "line")],
    },
    {
      x,
      y: { label: "Relative gap, and distance", scale: "log" },
      series: [series(4, "dashed"), series(5, "line-points")],
    },
  ];
  return outcomeOf({
    data,
    dataFile: "convergence.json",
    title,
    sections,
    warnings,
    provenance: provenance ?? storedProvenance(data),
    picture: () =>
      titledPicture(
        "convergence",
        title,
        "The mean width and its bounds, as the directions are refined.",
        (heading) => chartPicture({ title: heading, panels }, heading ? { width: 1020 } : {}),
      ),
    tables: () => [{ name: "convergence.csv", content: delimitedText([head, ...cells]) }],
  });
}
