import { setting, variableLabel } from "#base";
import { groupSections } from "../groups/tables.js";
import { tableSection } from "../page/outline.js";
import { sourceSection } from "../provenance/source.js";
import type { Section } from "../section.js";
import { headline, objectionSection } from "../support.js";
import { certificateSentence } from "./certificate.js";
import { wideGrid } from "./design-grid.js";
import { returnValueTable } from "./return-values.js";
import type { View } from "./view.js";

/** As many periods, and as many variables with their limits, fit across a terminal. */
const PERIODS_ACROSS = 12;
const WITH_LIMITS = 2;

/** The findings for one screen. */
export function briefSections(view: View): Section[] {
  const { result, variables, contours, shortLabels, lead, period } = view;
  const verdict = headline(result);
  const grid =
    period < 0
      ? undefined
      : wideGrid(
          view,
          "Contour",
          contours.map((contour, i) => [shortLabels[i], contour]),
          result.settings.wavePeriods ? Infinity : PERIODS_ACROSS,
        );
  const values = returnValueTable(view, WITH_LIMITS);
  return [
    ...(verdict ? [objectionSection(verdict)] : []),
    sourceSection(result.source, result.settings),
    {
      ...tableSection(result.source.kind === "table" ? "Contours" : "Return values", values, "values"),
      paragraphs: [
        certificateSentence(result),
        ...(values.notes ?? []),
        ...(typeof result.settings.confidence === "number"
          ? [`With ${setting("confidence")}, the contours cover the upper limit in each direction.`]
          : []),
      ],
    },
    ...(grid && grid.head.length > 1
      ? [
          tableSection(
            `Design conditions: the highest ${variableLabel(variables[lead])} at each ${grid.over}`,
            grid,
            "design-grid",
          ),
        ]
      : []),
    ...groupSections(view),
  ];
}
