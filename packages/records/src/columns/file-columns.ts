import type { Column } from "../types.js";

/** A column, with all that its file says about it. */
export interface FileColumn extends Column {
  /** Row numbers, or an empty column without a name: not data unless asked for. */
  readonly incidental: boolean;
  /** Its name in the CF conventions. */
  readonly standardName?: string;
  /** The file's own words on it. */
  readonly description?: string;
  /** Where the file declares it a flag: the values that mean doubtful or bad, and the columns that it judges. */
  readonly flag?: { readonly bad: readonly number[]; readonly judges: readonly string[] };
}

/** What a file offers to choose from, whatever its format. */
export interface FileColumns {
  readonly source: { readonly name: string };
  readonly hasHeader: boolean;
  readonly columns: readonly FileColumn[];
}
