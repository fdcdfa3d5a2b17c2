import type { Result } from "@envcontour/contours";
import { variableLabel } from "#base";
import { aligned, rounded, withUnit } from "#text";
import { contourLabels } from "../labels.js";
import type { Section } from "../section.js";

/** Each variable's extent over all contours, which sets how many decimals it is shown with. */
export function spreads({ variables, contours }: Result): number[] {
  return variables.map((_, d) => {
    const values = contours.flatMap(({ vertices }) => vertices.map((vertex) => vertex[d]));
    return values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  });
}

/** The result's steepness limit, if it has capped any condition. */
export function limitThatCaps({ contours, steepnessLimit }: Result): Result["steepnessLimit"] {
  return contours.some(({ designConditions }) => designConditions?.some(({ uncapped }) => uncapped))
    ? steepnessLimit
    : undefined;
}

export function conditionSection(result: Result): Section {
  const { variables, contours, settings } = result;
  const labels = contourLabels(result);
  const spread = spreads(result);
  const shown = (point: readonly number[], d: number): string => aligned([point[d]], spread[d])[0];
  const limit = limitThatCaps(result);
  const rows = contours.flatMap(({ designConditions = [] }, i) =>
    designConditions.map(({ label, point, uncapped }) => [
      labels[i],
      label,
      ...point.map((_, d) => shown(point, d)),
      ...(limit ? [uncapped ? shown(uncapped, limit.heightAxis) : "-"] : []),
    ]),
  );
  return {
    title: "Design conditions",
    role: "conditions",
    table: {
      head: ["Contour", "Condition", ...variables.map(variableLabel), ...(limit ? ["Capped from"] : [])],
      rows,
    },
    paragraphs: limit
      ? [
          `Where the contour is steeper than a sea can be, the height is capped at ${limitName(settings, result.source)}. The certificate is about the uncapped contour.`,
        ]
      : [],
  };
}

export function limitName({ steepness }: Result["settings"], { kind }: Result["source"]): string {
  if (typeof steepness === "number") return `a steepness of ${rounded(steepness, 3)}`;
  return steepness === "auto" && kind === "record"
    ? "DNV-RP-C205's limit, or the record's steepest seas"
    : "DNV-RP-C205's limit";
}

/** Each maximum's other variables, beside their range in the largest storms. */
export function companionSections(result: Result): Section[] {
  const { variables, contours } = result;
  const labels = contourLabels(result);
  let count = 0;
  const rows = contours.flatMap(({ designConditions = [] }, i) =>
    designConditions.flatMap(({ label, point, storms }, axis) => {
      count = Math.max(count, storms?.count ?? 0);
      return variables.flatMap((variable, d) =>
        storms && d !== axis
          ? [
              [
                labels[i],
                label,
                `${variable.name} ${withUnit(point[d], variable, 3)}`,
                `${rounded(storms.low[d], 3)} to ${withUnit(storms.high[d], variable, 3)}${storms.unusual.includes(d) ? ": far outside" : ""}`,
              ],
            ]
          : [],
      );
    }),
  );
  const head = ["Contour", "Maximum", "Comes with", `In the ${count} largest storms`];
  return rows.length > 0
    ? [{ title: "Companions of the maxima", role: "companions", table: { head, rows } }]
    : [];
}
