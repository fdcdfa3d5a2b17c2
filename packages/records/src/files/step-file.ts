import { unlessRefused, type Warning } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn } from "../columns/file-columns.js";
import { type Row, withDerived } from "../rows/row.js";
import { StepReader } from "../rows/step-reader.js";
import { numberText } from "../wording.js";
import type { OpenFile, ShownRow } from "./open-file.js";

/** Numbers by time step that need no parsing, such as a NetCDF file or a program's arrays. */
export interface StepTable {
  readonly name: string;
  readonly columns: readonly FileColumn[];
  readonly times: Float64Array;
  readonly place?: OpenFile["place"];
  /** The row that stands at whatever step the function gives. With `firstSteps`, only so many are read. */
  rowAt(step: () => number, firstSteps?: number): Row;
  /** On the values of a column that is used. */
  warnings(cell: number): Warning[];
}

/** Opens such a table as a file of a record. */
export function openSteps(table: StepTable, units: readonly string[] | undefined): OpenFile {
  const { name, times, place } = table;
  const steps = times.length;
  const columns = withDerivedColumns(table.columns, units);
  const rowAt = (step: () => number, firstSteps?: number): Row => {
    const row = table.rowAt(step, firstSteps);
    const number = withDerived(columns, row.number);
    const text = (cell: number): string =>
      columns[cell].derived ? numberText(number(cell)) : row.text(cell);
    return { number, text, time: row.time };
  };
  return {
    name,
    hasHeader: true,
    columns,
    warnings: [],
    rows: steps,
    place,
    *values(cell: number): Generator<number> {
      let step = 0;
      for (const row = rowAt(() => step); step < steps; step++) yield row.number(cell);
    },
    firstRows(count: number): ShownRow[] {
      if (!unlessRefused(() => [place?.()])) return [];
      const length = Math.min(count, steps);
      let step = 0;
      const row = rowAt(() => step, length);
      return Array.from({ length }, (_, at) => {
        step = at;
        return {
          time: times[at],
          cells: columns.map((_, cell) => unlessRefused(() => row.text(cell)) ?? ""),
        };
      });
    },
    reader: (selection, store) =>
      new StepReader({ name, steps, rowAt, selection }, store, () =>
        selection.cells.flatMap((cell) => columns[cell].derived?.from ?? cell).flatMap(table.warnings),
      ),
  };
}
