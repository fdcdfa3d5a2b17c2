import type { Contour, Result } from "@envcontour/contours";
import { variableLabel } from "#base";
import { percent } from "#text";
import { targetLabel } from "../labels.js";
import type { Table } from "../page/outline.js";
import { objection } from "../support.js";
import { shareText, shortfallOf } from "./certificate.js";
import { isDesigned, largestOn, limitsText, maximumOn, type View } from "./view.js";

/** With more variables, only the leading one's limits fit across a page. */
const MOST_WITH_LIMITS = 3;

/** A variable's own return value for the target of one of the whole record's contours. The first releases stored none. */
export function returnValueAt(
  { variables, returnValues = [] }: Result,
  { probability }: Contour,
  axis: number,
): number | undefined {
  // They go through the variables in turn, whose names need not differ.
  return returnValues.find(
    (entry, i) => !entry.group && i % variables.length === axis && entry.probability === probability,
  )?.value;
}

/** The return values, then the contours' extents where there are methods to compare, or no return values. */
export function valueTables(view: View, mostWithLimits = MOST_WITH_LIMITS): Table[] {
  const { result, contours } = view;
  const hasValues = result.returnValues || contours.some(({ limits }) => limits);
  const tables = [
    ...(hasValues ? [returnValueTable(view, mostWithLimits)] : []),
    ...(hasValues && contours.every(isDesigned) ? [] : [extentTable(view)]),
  ];
  return tables.with(0, { ...tables[0], name: "return-values", csv: fileRows(view) });
}

function flagged(label: string, contour: Contour, all: readonly Contour[]): string {
  return objection(contour) && !all.every(objection) ? `${label} (not for design)` : label;
}

/** Each variable's own return value with its limits, beside the contour's largest value. */
function returnValueTable(
  { result, variables, contours, digits, lead }: View,
  mostWithLimits: number,
): Table {
  const level = contours.find(({ limits }) => limits)?.limits?.level;
  const hasOwn = contours.some(isDesigned);
  const byTarget = contours.filter((contour, i) =>
    hasOwn
      ? isDesigned(contour)
      : i === contours.findIndex(({ probability }) => probability === contour.probability),
  );
  const isCapped = (contour: Contour, axis: number): boolean =>
    digits(contour.designConditions?.[axis]?.uncapped?.[axis] ?? largestOn(contour, axis), axis) !==
    digits(largestOn(contour, axis), axis);
  const across = <Cell>(columns: (axis: number) => readonly [Cell, Cell, Cell]): Cell[] =>
    [...new Set([lead, ...variables.keys()])].flatMap((axis) => {
      const [value, limits, largest] = columns(axis);
      return [
        value,
        ...(level && (axis === lead || variables.length <= mostWithLimits) ? [limits] : []),
        ...(hasOwn ? [largest] : []),
      ];
    });
  const rows = byTarget.map((contour) => [
    flagged(targetLabel(contour, result.settings), contour, contours),
    ...across((axis) => [
      digits(returnValueAt(result, contour, axis), axis),
      limitsText(contour, axis, digits),
      digits(largestOn(contour, axis), axis) + (isCapped(contour, axis) ? "*" : ""),
    ]),
  ]);
  const why =
    "A contour may pass a variable's own return value: it must reach that of every mix of them too.";
  return {
    name: "return-values",
    caption: `Return values${level ? " with their confidence limits" : ""}${hasOwn ? ", and each variable's largest value on the contour" : ""}.`,
    head: [
      "Return period",
      ...across((axis) => [
        variableLabel(variables[axis]),
        `${percent(level ?? 0)} limits`,
        `${variables[axis].name} on contour`,
      ]),
    ],
    rows,
    notes: [
      ...(hasOwn ? [why] : []),
      ...(rows.some((row) => row.some((cell) => cell.endsWith("*")))
        ? ["* Among the seas that are not too steep to occur."]
        : []),
    ],
  };
}

/** Each variable's largest value on each contour, and the period of the highest sea. */
function extentTable({ variables, contours, labels, digits, lead, period }: View): Table {
  const isCompared = !contours.every(isDesigned);
  const whose = contours.some(isDesigned) ? "the minimal contour's" : "its";
  return {
    name: "contour-extents",
    caption: "Each variable's largest value on each contour.",
    head: [
      "Contour",
      ...variables.map((variable) => `Largest ${variableLabel(variable)}`),
      ...(period < 0 ? [] : [`${variableLabel(variables[period])} at largest ${variables[lead].name}`]),
      ...(isCompared ? ["Falls short by"] : []),
    ],
    rows: contours.map((contour, i) => [
      contour.vertices.length === 0 ? `${labels[i]} (empty)` : flagged(labels[i], contour, contours),
      ...variables.map((_, axis) => digits(largestOn(contour, axis), axis)),
      ...(period < 0 ? [] : [digits(maximumOn(contour, lead)?.[period], period)]),
      ...(isCompared ? [shareText(shortfallOf(contour, contours))] : []),
    ]),
    notes: isCompared
      ? [`A shortfall is the most by which a contour misses a return value, as a share of ${whose} width.`]
      : [],
  };
}

/** `return-values.csv`, with a contour to a row. Programs read its columns by position, so new ones go last. */
function fileRows({ result, contours, labels, lead, period }: View): Table["csv"] {
  const names = result.variables.map(variableLabel);
  const ends = contours.some(({ limits }) => limits) ? (["low", "high"] as const) : [];
  const isCompared = !contours.every(isDesigned);
  const valued = result.returnValues ? names : [];
  return [
    [
      "contour",
      ...names.flatMap((name) => [
        `largest ${name}`,
        ...ends.map((end) => `${end === "low" ? "lower" : "upper"} limit of ${name}`),
      ]),
      ...(period < 0 ? [] : [`${names[period]} at largest ${result.variables[lead].name}`]),
      ...(isCompared ? ["shortfall, as a share of the width"] : []),
      ...valued.map((name) => `return value of ${name}`),
    ],
    ...contours.map((contour, i) => [
      labels[i],
      ...names.flatMap((_, axis) => [
        largestOn(contour, axis),
        ...ends.map((end) => contour.limits?.[end][axis]),
      ]),
      ...(period < 0 ? [] : [maximumOn(contour, lead)?.[period]]),
      ...(isCompared ? [shortfallOf(contour, contours)] : []),
      ...valued.map((_, axis) => returnValueAt(result, contour, axis)),
    ]),
  ];
}
