import { type Variable, withSymbols } from "#base";
import { counted } from "#text";
import type { Block, Part } from "../page/outline.js";
import type { View } from "../result/view.js";
import { coverageTable } from "./coverage.js";
import { largestStormsTable, stormRows } from "./largest-storms.js";
import { overTimePicture } from "./over-time.js";
import { isTimed, type RecordRows } from "./rows.js";
import { scatterTable } from "./scatter.js";
import { stationsTable } from "./stations.js";
import { trendBlocks } from "./trend.js";

const TITLE = "The data";
/** The share of the storm peaks that is marked: those that the tails rest on most. */
const MARKED_PEAKS = 0.1;

/** What the record holds. A stored result has no rows, and so no such part. */
export function dataPart(view: View, given: RecordRows | undefined): Part {
  if (!given) return { title: TITLE, blocks: [] };
  const record = given.asRead ?? given;
  const { variables, lead, period } = view;
  const across = period < 0 ? Number(lead === 0) : period;
  const peaks = isTimed(record) ? stormRows(record, view) : [];
  const marked = peaks.slice(0, Math.ceil(MARKED_PEAKS * peaks.length));
  const blocks: Block[] = [
    ...(view.result.source.trend
      ? ["This part shows the states as they were recorded, before the trend was applied."]
      : []),
    ...(isTimed(record)
      ? [
          { picture: overTimePicture(record, variables, { lead, peaks: marked }) },
          ...trendBlocks(view, given.trend?.()),
          { table: largestStormsTable(record, peaks, view) },
          { table: record.pooling ? stationsTable(record, peaks, view) : coverageTable(record) },
        ]
      : [
          `The record's ${counted(record.points.coordinates.length / variables.length)} rows have no timestamps.`,
        ]),
    ...(variables.length > 1 ? [{ table: scatterTable(record, variables, [lead, across]) }] : []),
  ];
  return { title: TITLE, blocks };
}

/** The same part for an audit, a test or a fit: only the record over time. */
export function briefDataPart(record: RecordRows | undefined, variables: readonly Variable[]): Part {
  if (!record || !isTimed(record)) return { title: TITLE, blocks: [] };
  const picture = overTimePicture(record, withSymbols(variables), { lead: 0, peaks: [] });
  return { title: TITLE, blocks: [{ picture }] };
}
