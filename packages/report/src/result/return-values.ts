import { variableLabel } from "#base";
import { percent } from "#text";
import type { Table } from "../page/outline.js";
import { objection } from "../support.js";
import { shareText, shortfallOf } from "./certificate.js";
import { isDesigned, largestOn, limitsText, maximumOn, type View } from "./view.js";

/** With more variables, only the leading one's limits fit across a page. */
const MOST_WITH_LIMITS = 3;

/** Each variable's largest value on each contour, with the limits of its return value, and the period of the highest sea. */
export function returnValueTable(
  { result, variables, contours, labels, digits, lead, period }: View,
  mostWithLimits = MOST_WITH_LIMITS,
): Table {
  const level = contours.find(({ limits }) => limits)?.limits?.level;
  const isLimited = (axis: number): boolean =>
    level !== undefined && (axis === lead || variables.length <= mostWithLimits);
  const limits = `${percent(level ?? 0)} limits`;
  const hasPeriod = period >= 0;
  const isMixed = contours.some(objection) && !contours.every(objection);
  const isCompared = !contours.every(isDesigned);
  const head = [
    "Contour",
    ...variables.flatMap((variable, axis) => [
      `Largest ${variableLabel(variable)}`,
      ...(isLimited(axis) ? [limits] : []),
    ]),
    ...(hasPeriod ? [`${variableLabel(variables[period])} at largest ${variables[lead].name}`] : []),
    ...(isCompared ? ["Falls short by"] : []),
  ];
  const rows = contours.map((contour, i) => [
    `${labels[i]}${contour.vertices.length === 0 ? " (empty)" : isMixed && objection(contour) ? " (not for design)" : ""}`,
    ...variables.flatMap((_, axis) => [
      digits(largestOn(contour, axis), axis),
      ...(isLimited(axis) ? [limitsText(contour, axis, digits)] : []),
    ]),
    ...(hasPeriod ? [digits(maximumOn(contour, lead)?.[period], period)] : []),
    ...(isCompared ? [shareText(shortfallOf(contour, contours))] : []),
  ]);
  const names = result.variables.map(variableLabel);
  const ends = level === undefined ? [] : (["low", "high"] as const);
  const csv = [
    [
      "contour",
      ...names.flatMap((name) => [
        `largest ${name}`,
        ...ends.map((end) => `${end === "low" ? "lower" : "upper"} limit of ${name}`),
      ]),
      ...(hasPeriod ? [`${names[period]} at largest ${result.variables[lead].name}`] : []),
      ...(isCompared ? ["shortfall, as a share of the width"] : []),
    ],
    ...contours.map((contour, i) => [
      labels[i],
      ...names.flatMap((_, axis) => [
        largestOn(contour, axis),
        ...ends.map((end) => contour.limits?.[end][axis]),
      ]),
      ...(hasPeriod ? [maximumOn(contour, lead)?.[period]] : []),
      ...(isCompared ? [shortfallOf(contour, contours)] : []),
    ]),
  ];
  const meaning = level === undefined ? "" : ", and the confidence limits of its return value";
  return {
    name: "return-values",
    caption: `${result.source.kind === "table" ? "Extent" : "Return values"}: each variable's largest value on the contour${meaning}.`,
    head,
    rows,
    notes: isCompared
      ? [
          `A shortfall is the most by which a contour misses the requirement, as a share of ${contours.some(isDesigned) ? "the minimal contour's" : "its"} width.`,
        ]
      : [],
    csv,
  };
}
