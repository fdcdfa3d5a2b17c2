import type { MetoceanRecord } from "@envcontour/records";

/** Why a record has no times, and the remedy: a time column that could not be read, or else the lack of one. */
export function whyUndated({ warnings }: Pick<MetoceanRecord, "warnings">): string {
  const unread = warnings.find(({ code }) => code === "no-timestamps");
  return unread?.message ?? "This record has no timestamps. Add a date and time column.";
}
