import type { Contour, Result } from "@envcontour/contours";
import { NOT_FOR_DESIGN } from "#text";
import { targetLabel } from "./labels.js";
import type { Section } from "./section.js";

export function objection({ warnings }: Contour): string | undefined {
  return warnings.find(({ code }) => code === "not-for-design")?.message;
}

/** One line that says which of the whole record's contours the data cannot support, and why; undefined if it supports them all. */
export function headline({ contours: all, settings }: Result): string | undefined {
  const contours = all.filter(({ group }) => !group);
  const unsupported = contours.filter(objection);
  if (unsupported.length === 0) return undefined;
  const why = (objection(unsupported[0]) as string).slice(NOT_FOR_DESIGN.length, -1);
  const labels = new Set(unsupported.map((contour) => targetLabel(contour, settings)));
  return `${NOT_FOR_DESIGN}${unsupported.length < contours.length ? ` (${[...labels].join(", ")})` : ""}${why}`;
}

/** What follows a verdict of "Not for design". */
export const OBJECTION =
  "The numbers below describe this record, not the site's climate, whatever the certificate says of them. Use a longer record, such as a hindcast, or a shorter return period.";

export function objectionSection(title: string): Section {
  return { title, role: "verdict", paragraphs: [OBJECTION] };
}
