import type { RowStore } from "../../rows/row-store.js";

/** The rows of a store that are of one station, and the conditions that keep just them. */
export interface Station {
  readonly name: string;
  readonly rows: number[];
  readonly where: readonly string[];
}

/** Whether some stations were measured at the same time, and not one after the other. */
export function overlapInTime(stations: readonly Station[], { times }: RowStore): boolean {
  const spans = stations
    .map(({ rows }) => ({
      start: rows.reduce((least, row) => Math.min(least, times[row]), Infinity),
      end: rows.reduce((most, row) => Math.max(most, times[row]), -Infinity),
    }))
    .sort((a, b) => a.start - b.start);
  return spans.some(({ start }, at) => at > 0 && start < spans[at - 1].end);
}
