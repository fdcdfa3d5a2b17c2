import type { unseenCrossings } from "@envcontour/fitting";
import { capital, periodLabel, rounded, yearsLabel } from "#text";
import type { Block } from "../page/outline.js";

/** Storms beyond return values that were fitted without their years, on each of some named sides. */
export interface UnseenCheck extends ReturnType<typeof unseenCrossings> {
  readonly sides: readonly string[];
}

/** With fewer storms expected than this, a contour that is crossed twice too often still passes. */
export const FEW_EXPECTED = 5;

/** In one sentence, for the first page. */
export function unseenFinding({ periods, sides }: UnseenCheck): string {
  const outside = (isOutside: (count: number, range: readonly number[]) => boolean): string =>
    periods
      .flatMap(({ returnPeriod, crossings, range }) => {
        const named = sides.filter((_, i) => isOutside(crossings[i], range));
        return named.length > 0 ? [`${rounded(returnPeriod, 6)}-year: ${named.join(", ")}`] : [];
      })
      .join("; ");
  const [often, seldom] = [
    outside((count, range) => count > range[1]),
    outside((count, range) => count < range[0]),
  ];
  const faults = [often && `too often (${often})`, seldom && `too seldom (${seldom})`].filter(Boolean);
  const weak = periods
    .filter(({ expected }) => expected < FEW_EXPECTED)
    .map(({ returnPeriod }) => returnPeriod);
  const caveat =
    weak.length > 0 && faults.length === 0
      ? `, which is a weak test from ${rounded(Math.min(...weak), 6)} years on`
      : "";
  return `In years left out of the fit, storms passed the return values ${faults.join(" and ") || "about as often as they should"}${caveat}.`;
}

export function unseenBlocks(check: UnseenCheck | undefined): Block[] {
  if (!check)
    return ["The record is too short for a check on unseen years, which takes five observed years."];
  const { periods, sides, folds } = check;
  return [
    {
      table: {
        name: "unseen-years",
        caption: "The check on unseen years: storms beyond return values that were fitted without them.",
        head: ["Return period", "Expected", "95% range", ...sides.map(capital)],
        rows: periods.map(({ returnPeriod, expected, range, crossings }) => [
          periodLabel(returnPeriod),
          expected.toFixed(1),
          range.join(" to "),
          ...crossings.map((count) => `${count}${count < range[0] || count > range[1] ? "‡" : ""}`),
        ]),
        notes: [
          `Each of ${folds.map(yearsLabel).join(", ")} was left out in turn, and its storms were counted${sides.length > 1 ? " on each side of the contour" : ""}. ‡ marks a count outside the range of chance; among so many, one may be by chance alone. With fewer than ${FEW_EXPECTED} storms expected, the test is weak.${sides.length > 1 ? " The command envcontour validate scores whole contours, and compares methods." : ""}`,
        ],
        csv: [
          ["return period (years)", "expected", "expected from", "expected to", ...sides],
          ...periods.map(({ returnPeriod, expected, range, crossings }) => [
            returnPeriod,
            expected,
            ...range,
            ...crossings,
          ]),
        ],
      },
    },
  ];
}
