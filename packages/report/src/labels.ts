import type { Contour, Method, Result, Scope } from "@envcontour/contours";
import { periodLabel, rounded } from "#text";

const METHOD_NAMES: Readonly<Record<Method, string>> = {
  minimal: "Minimal",
  naive: "Naive",
  iform: "IFORM",
  isorm: "ISORM",
  "highest-density": "Highest density",
};

export const SCOPE_NAMES: Readonly<Record<Scope, string>> = {
  "all-directions": "all directions",
  "dense-grid": "dense grid",
  "listed-directions": "listed directions",
  none: "no promise",
};

/** `20-year` or `p = 0.002`, as the user asked for it, but storm tails know only return periods. Empty for a table. */
export function targetLabel(
  { returnPeriod, probability }: Pick<Contour, "returnPeriod" | "probability">,
  { probabilities, tail = "empirical" }: Result["settings"],
): string {
  if (returnPeriod !== undefined && (!probabilities || tail !== "empirical"))
    return periodLabel(returnPeriod, probabilities ? 3 : 6);
  return probability === undefined ? "" : `p = ${rounded(probability)}`;
}

function contourLabel(contour: Contour, settings: Result["settings"]): string {
  return [
    METHOD_NAMES[contour.method],
    contour.structure && `${contour.structure} model`,
    targetLabel(contour, settings),
    contour.group?.label,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * A label for each contour of a result, such as `Minimal, 20-year`.
 *
 * @example
 * contourLabels(result)[0];
 */
export function contourLabels({ contours, settings }: Pick<Result, "contours" | "settings">): string[] {
  return contours.map((contour) => contourLabel(contour, settings));
}
