import { percent } from "#text";
import { targetLabel } from "../labels.js";
import { objection } from "../support.js";
import { isDesigned, largestOn, limitsText, maximumOn, type View } from "./view.js";

/** The leading variable's value at the longest return period that the data supports; nothing if it supports none. */
export function leadingValue({ result, variables, contours, digits, lead, period }: View): string[] {
  const [contour] = contours
    .filter((own) => isDesigned(own) && own.probability && !objection(own))
    .sort((a, b) => (a.probability as number) - (b.probability as number));
  if (!contour) return [];
  const amount = (text: string, axis: number): string => `${text} ${variables[axis].unit}`.trim();
  const limits = contour.limits
    ? ` (${percent(contour.limits.level)} limits ${amount(limitsText(contour, lead, digits), lead)})`
    : "";
  const companion =
    period < 0
      ? ""
      : `, at ${variables[period].name} ${amount(digits(maximumOn(contour, lead)?.[period], period), period)}`;
  const target = targetLabel(contour, result.settings);
  return [
    `The ${target} contour reaches ${variables[lead].name} ${amount(digits(largestOn(contour, lead), lead), lead)}${limits}${companion}.`,
  ];
}
