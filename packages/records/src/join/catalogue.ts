import { unlessRefused } from "#base";
import { withDerivedColumns } from "../columns/derived-columns.js";
import type { FileColumn, FileColumns } from "../columns/file-columns.js";
import type { Place, ShownRow } from "../files/open-file.js";
import { MINUTE } from "../time/timestamps.js";
import {
  areOneVariable,
  describedColumns,
  isQuantity,
  type Series,
  type Subject,
  seriesName,
  subjectsOf,
} from "./series.js";

/** A column of one series, by its cell in that series' first file. */
export interface Origin {
  readonly series: number;
  readonly cell: number;
}

/** The columns of several series side by side, to choose from as from one file's. */
export interface Catalogue extends FileColumns {
  /** Of each column but the last ones, which are derived from those of several series. */
  readonly origins: readonly Origin[];
  /** Where the first series lies. The others are then read nearest to it. */
  settle(): Place | undefined;
  firstRows(count: number): ShownRow[];
}

/** A preview looks this many rows into the other series for a row this near in time. */
const SHOWN = { rows: 200, distance: 30 * MINUTE };

/**
 * Every column of the first series, then those of the others that are new. A variable that one series is there for
 * displaces the same one in another: a file of wind that is given is wanted, though the buoy has an anemometer.
 */
function listColumns(all: readonly Series[]): (Origin & Subject)[] {
  const subjects = all.map(([file]) => subjectsOf(file));
  const listed: (Origin & Subject)[] = [];
  for (const [series, [file]] of all.entries()) {
    const isNew = ({ column }: Subject): boolean =>
      series === 0 || (column.kind !== "time" && listed.every((other) => other.column.name !== column.name));
    const isWanted = (own: Subject): boolean => {
      const first = subjects.findIndex((some) => some.some((their) => areOneVariable(own, their)));
      const isSubject = subjects[series].some(({ cell }) => cell === own.cell);
      return isSubject ? first >= series || isQuantity(file) : isNew(own) && [-1, series].includes(first);
    };
    listed.push(
      ...describedColumns(file)
        .filter(isWanted)
        .map((own) => ({ ...own, series })),
    );
  }
  return listed;
}

/** The catalogue of two or more series. */
export function catalogueOf(all: readonly Series[], units?: readonly string[]): Catalogue {
  const origins = listColumns(all);
  // A series computes its own derived columns.
  const columns = withDerivedColumns(
    origins.map(({ column }): FileColumn => ({ ...column, derived: undefined })),
    units,
  );
  const settle = (): Place | undefined => {
    const place = all[0][0].place?.();
    if (place) for (const file of all.slice(1).flat()) file.place?.([place.latitude, place.longitude]);
    return place;
  };
  return {
    name: [...new Set(all.map(seriesName))].join(" + "),
    hasHeader: true,
    isCatalogue: all.some(([file]) => file.isCatalogue),
    columns,
    origins,
    settle,
    *values(cell: number): Generator<number> {
      const { series, column, cell: own } = origins[columns[cell].derived?.from[0] ?? cell];
      settle();
      for (const file of all[series]) {
        const at =
          file.columns[own]?.name === column.name
            ? own
            : file.columns.findIndex(({ name }) => name === column.name);
        if (at >= 0) yield* file.values?.(at) ?? [];
      }
    },
    firstRows(count: number): ShownRow[] {
      if (!unlessRefused(() => [settle()])) return [];
      const rows = all.map(([file], series) => file.firstRows(series === 0 ? count : SHOWN.rows));
      return rows[0].map((first) => {
        const distance = ({ time }: ShownRow): number => Math.abs(time - first.time);
        const partners = rows.map((some, series) =>
          series === 0
            ? first
            : some
                .filter((row) => distance(row) <= SHOWN.distance)
                .sort((a, b) => distance(a) - distance(b))[0],
        );
        const cells = columns.map((_, at) =>
          origins[at] ? (partners[origins[at].series]?.cells[origins[at].cell] ?? "") : "",
        );
        return { time: first.time, cells };
      });
    },
  };
}

/** The cells of the catalogue that a column is read or derived from. */
export function storedCells({ columns }: Catalogue, cell: number): readonly number[] {
  return columns[cell].derived?.from ?? [cell];
}
