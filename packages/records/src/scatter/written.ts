import type { ClassLabel } from "./classes.js";

/** A scatter table as it is written. */
export interface Grid {
  readonly name: string;
  readonly down: readonly ClassLabel[];
  readonly across: readonly ClassLabel[];
  readonly rows: readonly GridRow[];
  /** Where the row of sums meets their column, if the table has both. */
  readonly total?: { readonly line: number; readonly text: string };
  /** The words beside and above the classes that run down, with the corner's last. */
  readonly side: readonly string[];
  /** The words above the table, nearest first. */
  readonly titles: readonly string[];
}

/** The cells of one class of those that run down, and their sum if the table gives it. */
interface GridRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly sum?: string;
}
