/** A file as lines of text, whatever it was packed in. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The day that a workbook numbers 0, in milliseconds since 1970. */
  readonly dayZero?: number;
  /** Whether any cell is `UNCALCULATED`. */
  readonly hasUncalculated?: boolean;
}

/** Stands for a workbook's formula whose value was not stored. */
export const UNCALCULATED = "#UNCALCULATED!";

/** The words for such a cell, and the remedy. */
export function uncalculatedFormula(subject: string): string {
  return (
    `${subject} is a formula with no stored value. ` +
    "Open the workbook in a spreadsheet program, recalculate it and save it again."
  );
}
