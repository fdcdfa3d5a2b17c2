import type { Warning } from "#base";
import type { Column } from "../types.js";

/** A column, with all that its file says about it. */
export interface FileColumn extends Column {
  /** Row numbers, coordinates, or an empty column without a name: not data unless asked for. */
  readonly incidental: boolean;
  /** Its name in the file, where `name` has gained words that tell what it is. */
  readonly storedName?: string;
  /** Its name in the CF conventions. */
  readonly standardName?: string;
  /** The file's own words on it. */
  readonly description?: string;
  /** A wind's height above the sea in metres, where the file's attributes or coordinates give it. */
  readonly level?: number;
  /** Where the file declares it a flag: CF's values, masks and meanings, which pair by position, and the columns that it judges. */
  readonly flag?: {
    readonly bad: readonly number[];
    readonly values: readonly number[];
    readonly masks: readonly number[];
    readonly meanings: readonly string[];
    readonly judges: readonly string[];
  };
  /** Where the file says that each value is a statistic over time, such as `mean`, and over how long if it says that. */
  readonly overTime?: { readonly method: string; readonly hours?: number };
  /** Where it is not in the file but computed from other cells of a row. `note` says how. */
  readonly derived?: {
    readonly from: readonly number[];
    readonly compute: (number: (cell: number) => number) => number;
    readonly note: string;
  };
}

/** What a file offers to choose from, whatever its format. */
export interface FileColumns {
  readonly name: string;
  readonly hasHeader: boolean;
  readonly warnings?: readonly Warning[];
  readonly columns: readonly FileColumn[];
  /** Whether it holds whatever a provider offers, so that its only two or three columns need not be the wanted ones. */
  readonly isCatalogue?: boolean;
  /** A column's numbers, with NaN for none. It takes a pass over the file. */
  readonly values?: (cell: number) => Iterable<number>;
}
