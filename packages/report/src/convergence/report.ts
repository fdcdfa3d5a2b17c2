import { chartPicture } from "@envcontour/plot";
import { delimitedText } from "#text";
import { type Outcome, outcomeOf } from "../outcome.js";
import { type Picture, type Table, tableSection, titledPicture } from "../page/outline.js";
import { methodBlocks } from "../provenance/method.js";
import { type Provenance, storedProvenance } from "../provenance/part.js";
import { sourceName, sourceSection, subjectText } from "../provenance/source.js";
import { boundsPicture, boundsTable, directionsAxis, gapOf } from "./bounds.js";
import type { ConvergenceResult } from "./result.js";
import { mostText, moveOf, standing, verdictSentences } from "./verdict.js";

/** Each is a share of the contour's mean width. */
const MEASURES = [
  { label: "Wider than needed", shareOf: gapOf },
  { label: "Moved since the step before", shareOf: moveOf },
];

function stepsTable({ steps }: ConvergenceResult): Table {
  return {
    name: "steps",
    caption: "The contour at each step.",
    head: ["Directions", ...MEASURES.map(({ label }) => `${label}, at most`)],
    rows: steps.map((step) => [
      String(step.directions),
      ...MEASURES.map(({ shareOf }) => mostText(shareOf(step))),
    ]),
    notes: [
      "Both are shares of the contour's average width. A contour is built from flat sides, one for each direction. With more of them it fits the requirement more closely, and takes longer to compute.",
    ],
  };
}

function stepsPicture(data: ConvergenceResult, heading: string): Picture {
  const panel = {
    x: directionsAxis(data),
    y: { label: "Share of the contour's width (%)", scale: "log" },
    series: MEASURES.map(({ label, shareOf }) => ({
      label,
      style: "line-points" as const,
      points: data.steps.map((step) => [step.directions, 100 * (shareOf(step) ?? Number.NaN)]),
    })),
  } as const;
  return titledPicture(
    "convergence",
    heading,
    "How the contour changes as it is given more directions. Both lines should fall.",
    (title) => chartPicture({ title, panels: [panel] }),
  );
}

/**
 * The verdict, tables and pictures of a convergence study.
 *
 * @example
 * convergenceReport(data).svg();
 */
export function convergenceReport(
  data: ConvergenceResult,
  {
    provenance,
    warningCodes,
  }: { readonly provenance?: Provenance; readonly warningCodes?: readonly string[] } = {},
): Outcome<ConvergenceResult> {
  const { source, settings, warnings } = data;
  const title = `Convergence of ${sourceName(source)}: ${standing(data.steps)}`;
  const verdict = verdictSentences(data.steps);
  const [steps, bounds] = [stepsTable(data), boundsTable(data)];
  return outcomeOf({
    data,
    dataFile: "convergence.json",
    title,
    sections: [
      { title: "Verdict", role: "verdict", paragraphs: verdict },
      tableSection("Convergence", steps),
      sourceSection(source, settings),
      tableSection("Appendix: bounds on the mean width", bounds),
    ],
    warnings,
    warningCodes,
    provenance: provenance ?? storedProvenance(data),
    picture: () => stepsPicture(data, title),
    tables: () => [{ name: "convergence.csv", content: delimitedText(bounds.csv ?? []) }],
    outline: ([picture]) => ({
      subject: subjectText(data),
      verdict,
      picture,
      figures: [{ table: steps }],
      parts: [],
      method: methodBlocks({ source, settings }),
      appendices: [
        { title: "Bounds on the mean width", blocks: [{ table: bounds }, { picture: boundsPicture(data) }] },
      ],
    }),
  });
}
