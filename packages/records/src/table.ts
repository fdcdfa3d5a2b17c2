import { EnvcontourError, withSettings } from "#base";
import { matchInFile } from "./columns/match-columns.js";
import { openSource } from "./containers/source.js";
import { detectLayout, type Layout, scanData } from "./layout/layout.js";
import { numberInCell } from "./layout/numbers.js";
import { countLines } from "./layout/scanner.js";
import { enforceLimit } from "./limits.js";
import { describeCellCount, describeNonNumber, isSummaryRow } from "./rows/row-reader.js";
import type { InputFile, NumericTable, TableOptions } from "./types.js";
import { listColumns, quote } from "./wording.js";

/** A column with any number in it counts, so that a badly damaged one is refused and not passed over. */
function cellsWithNumbers({ columns, sample, source }: Layout): number[] {
  const cells = columns.flatMap(({ kind, incidental }, cell) =>
    !incidental && (kind === "number" || sample.some(({ kinds }) => kinds[cell] === "number")) ? [cell] : [],
  );
  if (cells.length > 0) return cells;
  throw new EnvcontourError(
    "invalid-data",
    `${source.name} has no column of numbers among ${listColumns(columns)}. Check that the cells hold plain numbers.`,
  );
}

/**
 * Reads a table in which every row counts, such as a requirement or a contour: its numeric columns and
 * all its rows, in the file's order. A cell that holds no finite number is an error, and no number is
 * taken for a fill value.
 *
 * @example
 * const table = await readTable({ name: "contour.txt", content: "Hs (m);Tz (s)\n1;4\n6;9\n1;12\n" });
 * table.points.coordinates; // Float64Array [1, 4, 6, 9, 1, 12]
 */
export async function readTable(file: InputFile, options: TableOptions = {}): Promise<NumericTable> {
  const layout = detectLayout(await openSource(file, options), options);
  const { source, columns } = layout;
  enforceLimit("rows", countLines(source.bytes), source.name);
  const cells =
    options.columns === undefined
      ? cellsWithNumbers(layout)
      : matchInFile({ ...layout, name: source.name }, options.columns);
  const scanner = scanData(layout);
  const refuse = (problem: string): never => {
    throw new EnvcontourError("invalid-data", `${source.name}, line ${scanner.line}: ${problem}`);
  };
  let coordinates = new Float64Array(256 * cells.length);
  let length = 0;
  while (scanner.next()) {
    if (scanner.filled > columns.length) refuse(describeCellCount(layout, scanner));
    if (isSummaryRow(scanner, layout)) refuse(`${quote(scanner.text(0))} starts a summary row. Remove it.`);
    if (length === coordinates.length) {
      const full = coordinates;
      coordinates = new Float64Array(2 * length);
      coordinates.set(full);
    }
    for (const cell of cells) {
      const value = numberInCell(scanner, cell, layout.decimalMark);
      if (Number.isNaN(value)) refuse(describeNonNumber(layout, cell, scanner.text(cell)));
      coordinates[length++] = value;
    }
    if (scanner.count < layout.fewestCells) refuse(describeCellCount(layout, scanner));
  }
  return {
    variables: cells.map((cell) => ({ name: columns[cell].name, unit: columns[cell].unit })),
    hasHeader: layout.hasHeader,
    points: { dimension: cells.length, coordinates: coordinates.slice(0, length) },
    warnings: layout.warnings.map(withSettings),
  };
}
