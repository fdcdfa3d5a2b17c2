import { HOURS_PER_YEAR } from "#base";
import { rowsWhere } from "../packages/study/src/derived/rows-where.js";
import type { Timed } from "../packages/study/src/groups/rows.js";

/** The first ten observed years against the rest, and the last ten. */
export function endSplits(site: Timed): { training: Timed; unseen: Timed }[] {
  const rows = site.times.length;
  const count = Math.round((rows * 10 * HOURS_PER_YEAR) / site.observedHours);
  return [(row: number): boolean => row < count, (row: number): boolean => row >= rows - count].map(
    (isSeen) => ({
      training: rowsWhere(site, isSeen),
      unseen: rowsWhere(site, (row) => !isSeen(row)),
    }),
  );
}
