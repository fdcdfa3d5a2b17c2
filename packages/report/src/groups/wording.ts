import type { Group, GroupSummary, Result } from "@envcontour/contours";
import { lacksText, rounded } from "#text";

/** A group's name, with a named sector's degrees. */
export function groupTitle({ kind, label, from, to }: Group): string {
  return kind === "sector" && !label.includes("°") ? `${label} (${from}°-${to}°)` : label;
}

export function senseOf({ direction }: Result["source"]): string {
  return (direction as { convention?: unknown } | undefined)?.convention === "towards"
    ? "going towards"
    : "coming from";
}

/** Whether a record's directions are taken as "from" or "towards", and why; nothing where it was not cut into sectors. */
export function directionSentence({ direction }: Result["source"]): string[] {
  if (typeof direction !== "object" || direction === null) return [];
  const { name, convention } = direction as { name?: unknown; convention?: unknown };
  const sense =
    convention === "towards"
      ? '"towards" (going to), as the file says; add 180° for "from"'
      : convention === "from"
        ? '"from" (coming from), as the file or its provider says'
        : '"from" (coming from), which the file does not say; if it means "towards", add 180°';
  return [`Directions are those of the column "${name}", clockwise from north, taken as ${sense}.`];
}

/** What a group's values promise, and how often all groups' are passed together. `what` is "contour" or "value". */
export function meaningSentences(
  { groups = [], combinedReturnPeriods = [] }: Result,
  noun: string,
  what = "contour",
): string[] {
  const factors = [...new Set(groups.flatMap(({ periodFactor }) => periodFactor ?? []))].sort(
    (a, b) => a - b,
  );
  const times = [...new Set([factors[0], factors[factors.length - 1]])].map((factor) =>
    rounded(factor ?? 1, 3),
  );
  const meaning =
    factors.length > 0
      ? `By NORSOK N-003, each sector's ${what} is for ${times.join(" to ")} times the stated return period, capped at the whole record's return values.`
      : `A ${noun}'s ${what} is passed once in its return period by the storms of that ${noun}.`;
  if (groups.length === 1) return [meaning];
  return [meaning, combinedSentence(combinedReturnPeriods, noun, what)];
}

/** How often high seas pass some group's value, from the longest return period down. */
export function combinedSentence(
  periods: NonNullable<Result["combinedReturnPeriods"]>,
  noun: string,
  what = "contour",
): string {
  const clauses = periods
    .toSorted((a, b) => b.returnPeriodYears - a.returnPeriodYears)
    .map(
      ({ returnPeriodYears, combinedYears }, i) =>
        `the ${rounded(returnPeriodYears, 6)}-year ${i === 0 ? `${what}s` : "ones"} ${combinedYears < 1 ? `${rounded(1 / combinedYears, 2)} times a year` : `once in ${rounded(combinedYears, 2)} years`}`,
    );
  return clauses.length > 0
    ? `Over all ${noun}s together, the largest storms pass ${clauses.join("; ")}.`
    : `All ${noun}s together are passed more often.`;
}

/** The groups that lack some contour or all, in one sentence. */
export function lackSentence(groups: readonly GroupSummary[]): string[] {
  const lacks = lacksText(groups);
  return lacks ? [`${lacks}. Use the whole record's values there.`] : [];
}
