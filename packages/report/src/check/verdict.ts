import { counted, percent, rounded, withUnit } from "#text";
import type { Section } from "../section.js";
import type { CheckResult } from "./result.js";

/** `cut` says that bounds lowered the requirement; `inherited` names the settings that came from the contour's own file. */
export function verdict(
  data: CheckResult,
  { cut, inherited }: { cut: boolean; inherited: readonly string[] },
): Section {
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
        : years(worst.returnPeriod, 3);
  const compared = (reference: number): string =>
    `${percent(Math.abs(meanWidth / reference - 1))} ${meanWidth < reference ? "below" : "above"}`;
  const rows = [
    [
      "Verdict",
      valid
        ? `Valid ${where}${cut ? ", for the requirement as the bounds cut it" : ""}`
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
      achieved && data.returnPeriod && `${achieved}, against ${years(data.returnPeriod, 4)} required`,
    ],
    [
      "Probability there",
      worst.probability !== undefined &&
        (data.settings.tail ?? "empirical") === "empirical" &&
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
  const taken =
    inherited.length > 0
      ? [
          `Taken from the contour's own file: ${inherited.map((name) => `${name} ${data.settings[name]}`).join(", ")}.`,
        ]
      : [];
  return { title: "Check", table: { head: ["Item", "Finding"], rows }, paragraphs: [...hull, ...taken] };
}

function years(value: number, digits: number): string {
  const text = rounded(value, digits);
  return `${text} year${text === "1" ? "" : "s"}`;
}
