import { unlessRefused, type Warning } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn } from "../columns/file-columns.js";
import { cellsMeaning, sensesOf } from "../columns/senses.js";
import { type Row, withDerived } from "../rows/row.js";
import { StepReader } from "../rows/step-reader.js";
import { numberText } from "../wording.js";
import type { OpenFile, Place } from "./open-file.js";

/** A file of numbers by time step, such as NetCDF. */
export interface StepTable {
  readonly name: string;
  readonly columns: readonly FileColumn[];
  readonly times: Float64Array;
  /** Where it is read. The first call settles that, by `near` or else by the wanted position. */
  place(near?: readonly [number, number]): Place | undefined;
  /** The row that stands at whatever step the function gives. With `firstSteps`, only so many are read. */
  rowAt(step: () => number, firstSteps?: number): Row;
  /** On the values of a column that is used. */
  warnings(cell: number): Warning[];
}

function seriesNames({ columns }: StepTable): string[] {
  return columns.flatMap(({ name, kind, incidental }) => (kind === "number" && !incidental ? [name] : []));
}

/** Whether two files hold different variables for the same times, as ERA5's of waves and of wind do. */
export function areComplementary(first: StepTable, second: StepTable): boolean {
  const { times } = first;
  if (
    times.length !== second.times.length ||
    !times.every((time, step) => Object.is(time, second.times[step]))
  )
    return false;
  const names = seriesNames(first);
  return !seriesNames(second).some((name) => names.includes(name));
}

/** One file, or several complementary ones side by side. These are read nearest to the place of the one with the waves. */
export function openSteps(tables: readonly StepTable[]): OpenFile {
  const name = tables.map((table) => table.name).join(" + ");
  const steps = tables[0].times.length;
  const leader = tables.find(({ columns }) => cellsMeaning(sensesOf(columns), "hs").length > 0) ?? tables[0];
  const all = [leader, ...tables.filter((table) => table !== leader)].flatMap((table) =>
    table.columns.map((column, cell) => ({ table, column, cell })),
  );
  const own = all.filter(
    ({ table, column }) =>
      table === leader ||
      (column.kind !== "time" && all.find((other) => other.column.name === column.name)?.table === table),
  );
  const columns = withDerivedColumns(own.map(({ column }) => column));
  const rowAt = (step: () => number, firstSteps?: number): Row => {
    const rows = new Map<StepTable, Row>();
    const rowOf = (table: StepTable): Row => {
      const known = rows.get(table);
      if (known) return known;
      const place = leader.place();
      table.place(place && [place.latitude, place.longitude]);
      const row = table.rowAt(step, firstSteps);
      rows.set(table, row);
      return row;
    };
    const number = withDerived(columns, (cell) => rowOf(own[cell].table).number(own[cell].cell));
    const text = (cell: number): string =>
      own[cell] ? rowOf(own[cell].table).text(own[cell].cell) : numberText(number(cell));
    return { number, text, time: () => leader.times[step()] };
  };
  return {
    name,
    hasHeader: true,
    isCatalogue: true,
    columns,
    warnings: [],
    rows: steps,
    place: () => leader.place(),
    otherPlaces: () =>
      tables.flatMap((table) => {
        const near = leader.place();
        const place = table === leader ? undefined : table.place(near && [near.latitude, near.longitude]);
        return place ? [{ name: table.name, ...place }] : [];
      }),
    *values(cell: number): Generator<number> {
      let step = 0;
      for (const row = rowAt(() => step); step < steps; step++) yield row.number(cell);
    },
    firstRows(count: number): string[][] {
      if (!unlessRefused(() => [leader.place()])) return [];
      const length = Math.min(count, steps);
      let step = 0;
      const row = rowAt(() => step, length);
      return Array.from({ length }, (_, at) => {
        step = at;
        return columns.map((_, cell) => unlessRefused(() => row.text(cell)) ?? "");
      });
    },
    reader: (selection, store) =>
      new StepReader({ name, steps, rowAt, selection }, store, () =>
        selection.cells
          .flatMap((cell) => columns[cell].derived?.from ?? cell)
          .flatMap((cell) => own[cell].table.warnings(own[cell].cell)),
      ),
  };
}
