import type { Warning } from "#base";
import type { FileColumns } from "../columns/file-columns.js";
import type { Layout } from "../layout/layout.js";
import type { FileReader, Selection } from "../rows/row.js";
import type { RowStore } from "../rows/row-store.js";
import type { TimePlan } from "../time/time-columns.js";
import type { DateOrder } from "../time/timestamps.js";

/** Where a file's series lies, in degrees. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
  /** Among several points: the grid's longer step here, or the way to the nearest other point, in kilometres. */
  readonly spacing?: number;
  /** Whether nearer points were passed over for having no data. */
  readonly passedOver?: boolean;
  /** Where variables on the other grids of the file are read. */
  readonly otherGrids?: readonly (Place & { readonly name: string })[];
}

/** A row as it is written. `time` is NaN where it has none. */
export interface ShownRow {
  readonly time: number;
  readonly cells: string[];
}

/** A file of a record whose columns and timestamps are understood, whatever its format. */
export interface OpenFile extends FileColumns {
  /** Why its rows have no times, if they have none. */
  readonly undated?: string;
  readonly warnings: readonly Warning[];
  readonly text?: { readonly layout: Layout; readonly plan: TimePlan | undefined };
  /** The number of its rows, where the format states it. */
  readonly rows?: number;
  /** Where it is one quantity's rows of a file in the long layout: the cell of their values. */
  readonly quantityCell?: number;
  /** Where it is read. The first call settles that, by `near` or else by the wanted position. */
  place?(near?: readonly [number, number]): Place | undefined;
  firstRows(count: number): ShownRow[];
  reader(selection: Selection, store: RowStore, order: DateOrder): FileReader;
}
