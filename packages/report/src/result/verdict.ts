import { percent } from "#text";
import { basisSentences } from "../basis/wording.js";
import { targetLabel } from "../labels.js";
import { objection } from "../support.js";
import { returnValueAt } from "./return-values.js";
import { isDesigned, largestOn, limitsText, maximumOn, type View } from "./view.js";

/** The leading variable's value at the longest return period that the data supports; nothing if it supports none. */
export function leadingValue({ result, variables, contours, digits, lead, period }: View): string[] {
  const [contour] = contours
    .filter((own) => isDesigned(own) && own.probability && !objection(own))
    .sort((a, b) => (a.probability as number) - (b.probability as number));
  if (!contour) return basisSentences(result);
  const amount = (text: string, axis: number): string => `${text} ${variables[axis].unit}`.trim();
  const limits = contour.limits
    ? ` (${percent(contour.limits.level)} limits ${amount(limitsText(contour, lead, digits), lead)})`
    : "";
  const target = targetLabel(contour, result.settings);
  const value = returnValueAt(result, contour, lead);
  const point = maximumOn(contour, lead);
  const others = [...new Set([period, ...variables.keys()])].flatMap((axis) =>
    point && axis >= 0 && axis !== lead
      ? [`${variables[axis].name} ${amount(digits(point[axis], axis), axis)}`]
      : [],
  );
  const { name } = variables[lead];
  return [
    ...basisSentences(result),
    ...(value === undefined
      ? []
      : [
          `${target.startsWith("p") ? `At ${target}, ${name}` : `The ${target} ${name}`} is ${amount(digits(value, lead), lead)}${limits}.`,
        ]),
    `${value === undefined ? `The ${target}` : "The"} contour reaches ${name} ${amount(digits(largestOn(contour, lead), lead), lead)}${others.length > 0 ? `, at ${others.join(" and ")}` : ""}.`,
  ];
}
