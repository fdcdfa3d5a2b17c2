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
}
