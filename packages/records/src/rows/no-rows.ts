import { EnvcontourError, setting, type Warning } from "#base";
import type { FileColumns } from "../columns/file-columns.js";
import { hasData } from "../columns/match-columns.js";
import { listColumns, listNames, rowCount } from "../wording.js";
import type { RowStore } from "./row-store.js";

/** The error for a record of which no row is left. `cells` are those chosen in its `first` file. */
export function noRowsLeft(
  store: RowStore,
  names: string,
  first: FileColumns,
  cells: readonly number[],
  warnings: readonly Warning[],
  filterFindings: readonly string[],
): EnvcontourError {
  const skipped = store.skippedRows();
  const reasons = skipped
    .map(
      ({ reason, rows, firstLine }) =>
        `${reason} in ${rowCount(rows)}${firstLine ? `, from line ${firstLine}` : ""}`,
    )
    .join("; ");
  const refuse = (text: string): EnvcontourError => new EnvcontourError("invalid-data", `${names}: ${text}`);
  if (store.skipped.has("quality flag"))
    return refuse(`no row is left (${reasons}). To use flagged rows, give ${setting("screen", "off")}.`);
  if (store.skipped.has("filtered out"))
    return refuse(
      `no row is left (${reasons}). ${filterFindings.join(" ")} Check ${setting("where")} against the file.`,
    );
  const columnsOf = (some: readonly number[]): string => listNames(some.map((cell) => first.columns[cell]));
  const empty = cells.filter((cell) => !hasData(first, cell));
  const cause = warnings.find(({ code }) => code === "fill-value" || code === "outside-valid-range");
  return refuse(
    `no row has a value in each of ${columnsOf(cells)} (${reasons}). ${empty.length > 0 ? `There is none at all in ${columnsOf(empty)}. ` : ""}` +
      `Choose other columns with ${setting("columns")}, from: ${listColumns(first.columns)}.${cause ? ` ${cause.message}` : ""}`,
  );
}
