/** In characters, on paper. */
const LINE_LENGTH = 112;
/** The lines that the first page can spare beside its picture and a table of no rows, and the fewest that it gives. */
const FIRST_PAGE_LINES = { most: 22, fewest: 4 };
/** A table's row is this many lines of warnings high. */
const ROW_LINES = 1.6;

/** About how many printed lines some warnings take. */
export function linesOf(warnings: readonly string[]): number {
  return warnings.reduce((lines, { length }) => lines + Math.ceil(length / LINE_LENGTH), 0);
}

/** How many of the warnings leave room on the first page for its picture, and a table of so many rows. At least one. */
export function fittingCount(warnings: readonly string[], rows: number): number {
  const room = Math.max(FIRST_PAGE_LINES.fewest, FIRST_PAGE_LINES.most - ROW_LINES * rows);
  const over = warnings.findIndex((_, i) => i > 0 && linesOf(warnings.slice(0, i + 1)) > room);
  return over < 0 ? warnings.length : over;
}
