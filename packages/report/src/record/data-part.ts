import { counted } from "#text";
import type { Block, Part } from "../page/outline.js";
import type { View } from "../result/view.js";
import { coverageTable } from "./coverage.js";
import { largestStormsTable } from "./largest-storms.js";
import { isTimed, type RecordRows } from "./rows.js";
import { scatterTable } from "./scatter.js";

/** What the record holds. A stored result has no rows, and so no such part. */
export function dataPart(view: View, record: RecordRows | undefined): Part {
  const title = "The data";
  if (!record) return { title, blocks: [] };
  const { variables, lead, period } = view;
  const across = period < 0 ? Number(lead === 0) : period;
  const blocks: Block[] = [
    ...(isTimed(record)
      ? [{ table: coverageTable(record) }]
      : [
          `The record's ${counted(record.points.coordinates.length / variables.length)} rows have no timestamps.`,
        ]),
    { table: scatterTable(record, variables, [lead, across]) },
    ...(isTimed(record) ? [{ table: largestStormsTable(record, view) }] : []),
  ];
  return { title, blocks };
}
