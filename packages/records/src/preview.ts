import { scanData } from "./layout/layout.js";
import { openRecordFile } from "./record.js";
import type { RecordFile, TableOptions, TablePreview } from "./types.js";

const PREVIEW_ROWS = 8;

/**
 * A file's columns and first rows, for choosing among them. The column at index `i` has position `i + 1`.
 *
 * @example
 * const { columns } = await previewTable({ name: "buoy.csv", content: "Hs (m),Tz (s)\n1.2,5.1\n" });
 * columns[0]; // { name: "Hs", unit: "m", kind: "number" }
 */
export async function previewTable(file: RecordFile, options: TableOptions = {}): Promise<TablePreview> {
  const { layout } = await openRecordFile(file, options);
  const rows: string[][] = [];
  for (const scanner = scanData(layout); rows.length < PREVIEW_ROWS && scanner.next(); ) {
    rows.push(layout.columns.map((_, cell) => scanner.text(cell)));
  }
  return { columns: layout.columns.map(({ name, unit, kind }) => ({ name, unit, kind })), rows };
}
