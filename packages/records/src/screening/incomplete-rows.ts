import { axisOf, setting, type Variable, type Warning, withSymbols } from "#base";
import { withUnit } from "#text";
import type { Selection } from "../rows/row.js";
import type { RowStore } from "../rows/row-store.js";
import { rowCount, warnOf } from "../wording.js";
import { looksLikeCode } from "./fill-values.js";

/** A lost height counts between these multiples of the highest that is kept. A larger one is a fault. */
const HIGHER = { least: 1.03, most: 3 };
/** So many such rows are a storm, and no spike. */
const STORM_ROWS = 3;

/** Watches the wave heights of rows that lack another value, since a wind sensor or a period may fail in the worst storms. */
export class IncompleteRows {
  private readonly heights: number[] = [];
  private readonly lines: number[] = [];
  private readonly variables: readonly Variable[];
  private readonly axis: number;

  constructor(variables: readonly Variable[]) {
    this.variables = variables;
    this.axis = axisOf(variables, "height");
  }

  /** What sees the incomplete rows of a file with these chosen cells. */
  watch(cells: readonly number[]): Selection["incomplete"] {
    if (this.axis < 0 || cells.length < 2) return undefined;
    return (row, line) => {
      const height = row.number(cells[this.axis]);
      if (!(height > 0) || looksLikeCode(height)) return;
      this.heights.push(height);
      this.lines.push(line);
    };
  }

  /** Warnings where such rows are higher than all that the store keeps. */
  warnings(store: RowStore): Warning[] {
    if (this.heights.length === 0) return [];
    let kept = 0;
    for (let row = 0; row < store.count; row++)
      kept = Math.max(kept, store.values[row * store.dimension + this.axis]);
    const lost = this.heights.filter((height) => height > HIGHER.least * kept && height < HIGHER.most * kept);
    if (lost.length === 0) return [];
    const highest = lost.reduce((a, b) => Math.max(a, b));
    const shown = withSymbols(this.variables)[this.axis];
    const rest =
      `: ${rowCount(lost.length)} with ${shown.name} up to ${withUnit(highest, shown)} (${store.place(this.lines[this.heights.indexOf(highest)])}), ` +
      `where those kept reach ${withUnit(kept, shown)}. The result may be too low. Fill those cells, or compare it with that of fewer ${setting("columns")}.`;
    const finding = "the highest seas are left out for lack of another value";
    return warnOf("storms-without-partner", finding, rest, lost.length >= STORM_ROWS);
  }
}
