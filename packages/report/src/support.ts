import type { Contour, Result } from "@envcontour/contours";
import { setting } from "#base";
import { NOT_FOR_DESIGN, SUSPECTS_DECIDE } from "#text";
import { targetLabel } from "./labels.js";

export function objection({ warnings }: Contour): string | undefined {
  return warnings.find(({ code }) => code === "not-for-design")?.message;
}

/** One line that says which of the whole record's contours the data cannot support, and why; undefined if it supports them all. */
export function headline({ contours: all, settings, warnings }: Result): string | undefined {
  const contours = all.filter(({ group }) => !group);
  const unsupported = contours.filter(objection);
  // One variable has no contours, so its warning names the return periods.
  const [, periods, reason] =
    (all.length === 0 && warnings.map((text) => FOR_SOME.exec(text)).find(Boolean)) || [];
  if (reason) return `${NOT_FOR_DESIGN} (${periods})${reason}`;
  if (unsupported.length === 0) return undefined;
  const why = (objection(unsupported[0]) as string).slice(NOT_FOR_DESIGN.length, -1);
  const labels = new Set(unsupported.map((contour) => targetLabel(contour, settings)));
  return `${NOT_FOR_DESIGN}${unsupported.length < contours.length ? ` (${[...labels].join(", ")})` : ""}${why}`;
}

const FOR_SOME = /^(\d[^:]*-year): Not for design(.*)\.$/;

/** What must be read before any number, as one line, with what follows from it. */
export interface Alarm {
  readonly line: string;
  readonly advice: readonly string[];
}

/** Every command's first line, where its data is unfit for design or suspect rows decide. `unfit` replaces the warnings' own words. */
export function alarmOf(
  warnings: readonly string[],
  unfit = warnings.find((text) => text.startsWith(NOT_FOR_DESIGN))?.slice(0, -1),
): Alarm | undefined {
  // A model quotes the warnings of its fit.
  const suspects = warnings.find((text) => text.includes(`${SUSPECTS_DECIDE}: `));
  const [decided] = suspects?.slice(suspects.indexOf(SUSPECTS_DECIDE)).split(/\. (?=[A-Z])/) ?? [];
  const shorter = unfit?.includes("return periods") ? ", or a shorter return period" : "";
  const advice = [
    unfit &&
      `The numbers below describe this record, not the site's climate. Use a long and complete record, such as an hourly hindcast${shorter}.`,
    decided &&
      `The numbers below include those rows. If they are faults, leave them out with ${setting("screen", "drop")}.`,
  ].flatMap((text) => text || []);
  return advice.length > 0 ? { line: [unfit, decided].filter(Boolean).join(". "), advice } : undefined;
}
