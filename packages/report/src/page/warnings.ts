/**
 * Warnings that leave the design values as they are, and so stand in an appendix. Any other code, and a warning without
 * one, stands on the first page.
 */
const REMARKS = [
  "changing-interval",
  "confidence-unused",
  "few-resamples",
  "period-outside",
  "suspects-harmless",
  "tolerance-not-met",
  "weight-sum",
];
/** A doubt about some groups alone, which their table also names. */
const IN_GROUP = "in-group-";

/** Splits warnings by whether they may change the answer. `codes` has one for each warning, where they are known. */
export function sortWarnings(
  warnings: readonly string[],
  codes: readonly string[] = [],
): { weighty: string[]; remarks: string[] } {
  const isRemark = (i: number): boolean =>
    codes.length === warnings.length && (REMARKS.includes(codes[i]) || codes[i].startsWith(IN_GROUP));
  return {
    weighty: warnings.filter((_, i) => !isRemark(i)),
    remarks: warnings.filter((_, i) => isRemark(i)),
  };
}
