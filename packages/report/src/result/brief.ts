import { setting, variableLabel } from "#base";
import { groupSections } from "../groups/tables.js";
import { severeSeaSections } from "../loads/severe-seas.js";
import { tableSection } from "../page/outline.js";
import { sourceSection } from "../provenance/source.js";
import type { Section } from "../section.js";
import { certificateSentence } from "./certificate.js";
import { wideGrid } from "./design-grid.js";
import { valueTables } from "./return-values.js";
import { leadingValue } from "./verdict.js";
import type { View } from "./view.js";

/** As many periods, and as many variables with their limits, fit across a terminal. */
const WITH_LIMITS = 2;
const PERIODS_ACROSS = 10;

/** The findings for one screen: the verdict and the design values first. */
export function briefSections(view: View): Section[] {
  const { result, variables, contours, shortLabels, lead, period } = view;
  const grid =
    period < 0
      ? undefined
      : wideGrid(
          view,
          "Contour",
          contours.map((contour, i) => [shortLabels[i], contour]),
          result.settings.wavePeriods ? Infinity : PERIODS_ACROSS,
        );
  const cautious =
    typeof result.settings.confidence === "number"
      ? [`With ${setting("confidence")}, the contours cover the upper limit in each direction.`]
      : [];
  return [
    {
      title: "Verdict",
      role: "verdict",
      paragraphs: [[...leadingValue(view), certificateSentence(result), ...cautious].join(" ")],
    },
    ...valueTables(view, WITH_LIMITS).map((table) =>
      tableSection(table.head[0] === "Contour" ? "Contours" : "Return values", table, "values"),
    ),
    ...(grid && grid.head.length > 1
      ? [
          tableSection(
            `Design conditions: the highest ${variableLabel(variables[lead])} at each ${grid.over}`,
            grid,
            "design-grid",
          ),
        ]
      : []),
    ...severeSeaSections(view),
    ...groupSections(view),
    sourceSection(result.source, result.settings),
  ];
}
