import type { Warning } from "#base";
import type { FileColumn } from "../columns/file-columns.js";

/** The row at which a reader stands, whatever the file's format. */
export interface Row {
  /** NaN where the cell has no number, or one that means "no value". */
  number(cell: number): number;
  text(cell: number): string;
  /** Milliseconds since 1970, or NaN. */
  time(): number;
}

/** What to take from the rows of one file. */
export interface Selection {
  readonly cells: readonly number[];
  readonly missingValues: readonly number[];
  /** Lines of the files before this one. */
  readonly linesBefore: number;
  /** Whether the user's conditions keep a row. */
  readonly filter?: (row: Row) => boolean;
  /** Whether its flags reject the row, whose values stand in the store's next place. */
  readonly flags?: (row: Row, line: number) => boolean;
  readonly direction?: (row: Row) => number;
  /** Sees each row that is skipped for a missing value. */
  readonly incomplete?: (row: Row, line: number) => void;
  /** Sees each row that is kept, just before the store counts it. */
  readonly kept?: (row: Row) => void;
}

/** Reads the rows of one file into a store, in steps between which the caller can pause. */
export interface FileReader {
  /** Reads up to `rows` rows; false once the file has ended. */
  read(rows: number): boolean;
  /** The share of the file that is behind it. */
  readonly progress: number;
  /** The lines, or time steps, that are behind it. */
  readonly lines: number;
  /** Warnings on the rows that could not be read. */
  finish(): Warning[];
}

/** `Row.number` for a file's own columns, extended to those that are derived from them. */
export function withDerived(columns: readonly FileColumn[], number: Row["number"]): Row["number"] {
  return (cell) => columns[cell].derived?.compute(number) ?? number(cell);
}
