import { type Points, type Variable, withSymbols } from "#base";
import { capital, counted, percent, withUnit } from "#text";
import type { Table } from "../page/outline.js";
import type { CheckResult } from "./result.js";
import { failingSides, SLIGHT } from "./verdict.js";
import { achieved, distance, polarVariable, years } from "./wording.js";

/** Mean widths that differ by less than this share are the same to the digits shown. */
const SAME_SIZE = 5e-5;

/** One row for each side. `cut` says that bounds lowered the requirement. */
export function sidesTable(data: CheckResult, cut: boolean): Table | undefined {
  const { sides, meanWidth } = data;
  if (!sides) return undefined;
  const failing = failingSides(data);
  const periods = sides.map(({ tightest }) => {
    const uncut = cut && tightest.uncutReturnPeriod;
    return `${achieved(tightest) ?? "-"}${uncut ? ` (${years(uncut)} without the bound)` : ""}`;
  });
  const isKnown = periods.some((period) => period !== "-");
  const rows = sides.map((side, i) => [
    capital(side.name),
    failing.includes(side) ? distance(side.tightest, data, side.name) : "none",
    ...(isKnown ? [periods[i]] : []),
    side.ahead.shortfall < -SLIGHT * meanWidth ? distance(side.ahead, data, side.name) : "none",
  ]);
  const often = data.returnPeriod === undefined ? "Highest probability" : "Shortest return period";
  return {
    name: "by-direction",
    caption: "The findings on each side of the contour.",
    head: ["Towards", "Worst shortfall", ...(isKnown ? [often] : []), "Room to spare"],
    rows,
    notes: [
      "The shortfall is how far the contour must move out at the side's weakest place. The room to spare is at the side's middle, so one side can have both.",
    ],
  };
}

/** The checked contour beside the minimal one. */
export function sizeTable(data: CheckResult, checked: Points, minimal: Points): Table {
  const { meanWidth, minimalMeanWidth, pointsOutside, loops, variables } = data;
  const ratio = meanWidth / minimalMeanWidth - 1;
  const largest = (variable: Variable, size: (vertex: readonly number[]) => number): (string | false)[] => {
    const [own, ours] = [checked, minimal].map(
      (vertices) =>
        vertices.length > 0 &&
        withUnit(
          vertices.reduce((most, vertex) => Math.max(most, size(vertex)), -Infinity),
          variable,
          3,
        ),
    );
    return [`Largest ${variable.name}`, own && ours && `${own}, where the minimal contour reaches ${ours}`];
  };
  const polar = polarVariable(data);
  const rows = [
    ...(polar
      ? [largest(polar, (vertex) => Math.hypot(...vertex))]
      : withSymbols(variables).map((variable, d) => largest(variable, (vertex) => vertex[d]))),
    [
      "Size",
      minimalMeanWidth > 0 &&
        (Math.abs(ratio) < SAME_SIZE
          ? "As wide as the minimal contour"
          : `${percent(Math.abs(ratio))} ${ratio < 0 ? "narrower" : "wider"} than the minimal contour, on average`),
    ],
    [
      "States outside",
      pointsOutside !== undefined && `${variables.length > 3 ? "at least " : ""}${counted(pointsOutside)}`,
    ],
    ["Loops", Boolean(loops) && String(loops)],
    [
      "Directions",
      `${data.valid ? "" : `${counted(data.failingDirections)} short, of `}${counted(data.checkedDirections)} checked`,
    ],
  ].filter((row): row is string[] => typeof row[1] === "string");
  return {
    name: "check",
    caption: "The contour beside the minimal one.",
    head: ["Item", "Finding"],
    rows,
  };
}
