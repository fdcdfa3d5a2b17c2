import { unlessRefused } from "#base";
import { hasData } from "./columns/match-columns.js";
import { openFiles } from "./files/open-files.js";
import type { RecordFile, RecordOptions, TableOptions, TablePreview } from "./types.js";

const PREVIEW_ROWS = 8;

/**
 * A file's columns and first rows, for choosing among them. The column at index `i` has position `i + 1`.
 * Of an archive, it shows the first file. A grid has rows only with `at`.
 *
 * @example
 * const { columns } = await previewTable({ name: "buoy.csv", content: "Hs (m),Tz (s)\n1.2,5.1\n" });
 * columns[0]; // { name: "Hs", unit: "m", kind: "number" }
 */
export async function previewTable(
  file: RecordFile,
  options: TableOptions & Pick<RecordOptions, "at" | "where"> = {},
): Promise<TablePreview> {
  const { opened } = await openFiles([file], { ...options, columns: undefined });
  const [first] = opened;
  const emptyColumns = first.columns.flatMap(({ kind }, cell) =>
    kind === "number" && unlessRefused(() => hasData(first, cell)) === false ? [cell] : [],
  );
  return {
    ...(emptyColumns.length > 0 && { emptyColumns }),
    columns: first.columns.map(({ name, unit, kind }) => ({ name, unit, kind })),
    rows: first.firstRows(PREVIEW_ROWS),
  };
}
