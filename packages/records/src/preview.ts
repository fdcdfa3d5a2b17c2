import { EnvcontourError, refuse, unlessRefused } from "#base";
import { hasData } from "./columns/match-columns.js";
import { type OpenFiles, openFiles } from "./files/open-files.js";
import { readScatterTable } from "./scatter-table.js";
import type { RecordFile, RecordOptions, ScatterTable, TableOptions, TablePreview } from "./types.js";
import { numberText } from "./wording.js";

const PREVIEW_ROWS = 8;

function scatterPreview({ variables, cells, amounts, total }: ScatterTable): TablePreview {
  const fullest = cells.toSorted((a, b) => b.amount - a.amount).slice(0, PREVIEW_ROWS);
  return {
    columns: [
      ...variables.map(({ name, unit }) => ({ name, unit, kind: "number" as const })),
      { name: amounts === "counts" ? "count" : "share", unit: "", kind: "text" },
    ],
    rows: fullest.map(({ lower, upper, amount }) => [
      ...lower.map((limit, axis) => `${numberText(limit)} to ${numberText(upper[axis])}`),
      numberText(amount),
    ]),
    scatter: { amounts, total },
  };
}

async function recordPreview({ opened }: OpenFiles): Promise<TablePreview> {
  const series =
    opened.length > 1 ? (await import("./join/series.js")).groupIntoSeries(opened, undefined) : [];
  const shown = series.length > 1 ? (await import("./join/catalogue.js")).catalogueOf(series) : opened[0];
  const emptyColumns = shown.columns.flatMap(({ kind }, cell) =>
    kind === "number" && unlessRefused(() => hasData(shown, cell)) === false ? [cell] : [],
  );
  return {
    ...(emptyColumns.length > 0 && { emptyColumns }),
    columns: shown.columns.map(({ name, unit, kind }) => ({ name, unit, kind })),
    rows: shown.firstRows(PREVIEW_ROWS).map(({ cells }) => cells),
  };
}

/**
 * The columns and first rows of a record's files, for choosing among them. The column at index `i` has position `i + 1`.
 * Files with different columns stand side by side; of files that follow each other, it shows the first.
 * A grid has rows only with `at`.
 *
 * @example
 * const { columns } = await previewTable({ name: "buoy.csv", content: "Hs (m),Tz (s)\n1.2,5.1\n" });
 * columns[0]; // { name: "Hs", unit: "m", kind: "number" }
 */
export async function previewTable(
  files: RecordFile | readonly RecordFile[],
  options: TableOptions & Pick<RecordOptions, "at" | "where"> = {},
): Promise<TablePreview> {
  const inputs = [files].flat();
  if (inputs.length === 0) refuse("Give at least one file to read.");
  const reading = { ...options, columns: undefined };
  try {
    return await recordPreview(await openFiles(inputs, reading));
  } catch (error) {
    const mayBeScatter =
      error instanceof EnvcontourError && error.code === "not-applicable" && inputs.length === 1;
    const table = mayBeScatter ? await readScatterTable(inputs[0], reading) : undefined;
    if (!table) throw error;
    return scatterPreview(table);
  }
}
