// A convergence study in the paper's terms.
import { type ChartPanel, chartPicture } from "@envcontour/plot";
import { percent, rounded } from "#text";
import { SCOPE_NAMES } from "../labels.js";
import { type Picture, type Table, titledPicture } from "../page/outline.js";
import type { ConvergenceResult } from "./result.js";

type Step = ConvergenceResult["steps"][number];

const HEAD = ["Directions", "Mean width", "Lower bound", "Upper bound", "Gap", "Hausdorff distance"];

/** The most by which a step's contour can be wider than the smallest possible, as a share. */
export function gapOf({ lowerBound, upperBound }: Step): number | undefined {
  return lowerBound ? upperBound / lowerBound - 1 : undefined;
}

function cellsOf(step: Step): (number | undefined)[] {
  const { directions, meanWidth, lowerBound, upperBound, hausdorffDistance } = step;
  return [directions, meanWidth, lowerBound, upperBound, gapOf(step), hausdorffDistance];
}

export function directionsAxis({ steps }: ConvergenceResult): ChartPanel["x"] {
  return { label: "Directions", scale: "log", ticks: steps.map(({ directions }) => directions) };
}

export function boundsTable({ steps }: ConvergenceResult): Table {
  const cells = steps.map(cellsOf);
  const width = (value: number): string => value.toPrecision(6);
  const formats = [String, width, width, width, percent, (value: number): string => rounded(value, 3)];
  return {
    name: "convergence",
    caption: "The least possible mean width lies between the two bounds.",
    head: HEAD,
    rows: cells.map((row) =>
      row.map((value, column) => (value === undefined ? "-" : formats[column](value))),
    ),
    csv: [HEAD, ...cells],
    notes: [
      `The mean width is the programme's, valid on the listed directions. The upper bound is the certified contour's (valid on: ${SCOPE_NAMES[steps[0].scope]}), and holds as far as that does. The distance is between successive certified contours. Where the smallest set is not unique, that distance need not fall.`,
    ],
  };
}

export function boundsPicture(data: ConvergenceResult): Picture {
  const series = (column: number, style: "dashed" | "line" | "points"): ChartPanel["series"][number] => ({
    label: HEAD[column],
    style,
    points: data.steps.map((step) => [step.directions, cellsOf(step)[column] ?? Number.NaN]),
  });
  const unit = data.frame.scale.some((scale) => scale !== 1) ? " (standard deviations)" : "";
  const panel: ChartPanel = {
    x: directionsAxis(data),
    y: { label: `Mean width${unit}` },
    series: [series(1, "points"), series(2, "dashed"), series(3, "line")],
  };
  return titledPicture(
    "bounds",
    "Bounds on the mean width",
    "The mean width and its bounds, as the directions are refined.",
    (title) => chartPicture({ title, panels: [panel] }),
  );
}
