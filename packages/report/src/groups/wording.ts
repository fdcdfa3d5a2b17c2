import type { Group, Result } from "@envcontour/contours";

/** A group's name, with a named sector's degrees. */
export function groupTitle({ kind, label, from, to }: Group): string {
  return kind === "sector" && !label.includes("°") ? `${label} (${from}°-${to}°)` : label;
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

/** The risk that goes with designing each of several groups to its own contour. */
export function crossingsSentence(count: number, noun: string): string {
  const together =
    count > 1
      ? `, so designing all ${count} to their own contours allows up to ${count} crossings in that time`
      : "";
  return `A ${noun}'s contour is crossed once in its return period by the storms of that ${noun}${together}.`;
}
