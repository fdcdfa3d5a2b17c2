import type { PointCloud, RunOptions, Variable, Warning } from "#base";

export type * from "./metocean-record.js";

/**
 * A file's name, which is used only in messages, and its content: text, gzip, zip, an `.xlsx` workbook or NetCDF.
 *
 * @example
 * const file: InputFile = { name: "buoy.csv", content: "hs,tz\n1.2,5.1\n" };
 */
export interface InputFile {
  readonly name: string;
  readonly content: Uint8Array | string;
  /** The digest of the file as it is stored, in hexadecimal, for reports that name their inputs. */
  readonly sha256?: string;
}

/**
 * A file that stays where it is. Of a NetCDF grid, only one point's series is read; other formats are read whole.
 *
 * @example
 * const descriptor = openSync("grid.nc", "r");
 * const file: FileInParts = {
 *   name: "grid.nc",
 *   size: fstatSync(descriptor).size,
 *   read: (target, offset) => void readSync(descriptor, target, 0, target.length, offset),
 * };
 */
export interface FileInParts {
  readonly name: string;
  readonly size: number;
  /** Fills `target` with the bytes from `offset` on. It is never asked for any past the end. */
  read(target: Uint8Array, offset: number): void;
  /** As in `InputFile`. */
  readonly sha256?: string;
}

/**
 * A file of a record.
 *
 * @example
 * const files: RecordFile[] = [{ name: "2023.csv", content: text }, gridOnDisk];
 */
export type RecordFile = InputFile | FileInParts;

/**
 * Times and columns that a program holds, in plain or typed arrays of one length.
 *
 * @example
 * const arrays: RecordArrays = { name: "Buoy 7", times, columns: { "Hs (m)": heights, "Tz (s)": periods } };
 */
export interface RecordArrays {
  /** For messages. */
  readonly name?: string;
  /** Dates, milliseconds since 1970, or timestamps as a file may write them. Without them, the rows are undated. */
  readonly times?: ArrayLike<Date | number | bigint | string | null | undefined>;
  /** By the name that a header would give, with any unit in brackets. NaN, null and undefined are no value. */
  readonly columns: Readonly<Record<string, ArrayLike<number | bigint | string | null | undefined>>>;
}

/**
 * A cell of a scatter table that holds anything.
 *
 * @example
 * const heights = table.cells.map(({ lower, upper }: ScatterCell) => (lower[0] + upper[0]) / 2);
 */
export interface ScatterCell {
  /** The limits of its class of each variable. */
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** As the table gives it: a count, or a share of `total`. */
  readonly amount: number;
}

/**
 * How often the sea was in each class of two variables.
 *
 * @example
 * const states = table.amounts === "counts" ? table.total : undefined;
 */
export interface ScatterTable {
  /** The wave height comes first, unless `columns` gave another order. */
  readonly variables: Variable[];
  readonly cells: ScatterCell[];
  /** Shares, such as percentages, do not tell how many sea states were observed. */
  readonly amounts: "counts" | "shares";
  readonly total: number;
  /** How the table was understood. */
  readonly notes: string[];
  readonly warnings: Warning[];
}

/**
 * How to read any table.
 *
 * @example
 * const options: TableOptions = { columns: ["hs", "tz"], decimal: "comma" };
 */
export interface TableOptions {
  /** Header names, abbreviations, or positions in the file counted from 1. */
  readonly columns?: readonly (string | number)[];
  /** The decimal mark, where the file does not settle it. */
  readonly decimal?: "point" | "comma";
  /** The sheet of a workbook, by name or by position counted from 1; or the name of one file in a zip archive. */
  readonly sheet?: string;
}

/**
 * How to read a record.
 *
 * @example
 * const options: RecordOptions = { columns: ["WVHT", "DPD"], missingValues: [-1] };
 */
export interface RecordOptions extends TableOptions, RunOptions {
  /** Whether 01/02/2024 is 1 February (`dmy`) or 2 January (`mdy`). */
  readonly dateOrder?: "dmy" | "mdy";
  /** Numbers that mean "no value". An empty list says that there are none: suspect values are kept. */
  readonly missingValues?: readonly number[];
  /** The units of columns that state none, such as `hs=ft`. */
  readonly units?: readonly string[];
  /** Read from the timestamps by default. */
  readonly stateDurationHours?: number;
  /** Latitude and longitude in degrees. Of a NetCDF grid, the nearest point that has data is read. */
  readonly at?: readonly [number, number];
  /** Conditions that a row must all meet, such as `Q_FLAG==1`, `station=="A"` or `time>=2005-01-01`. */
  readonly where?: readonly string[];
  /** What to do with suspect rows: `warn` (the default), `drop`, or `off`, which also ignores quality flags. */
  readonly screen?: "warn" | "drop" | "off";
  /** The column that gives the record its `direction`, by name or position. */
  readonly directionColumn?: string;
  /** Without `directionColumn`, finds it by name. Files that have none are then refused. */
  readonly findDirection?: boolean;
  /** Without `columns`, takes the wind speed too, by name. Files that have none are then refused. */
  readonly findWind?: boolean;
}

/**
 * A table of numbers, complete and in the file's order.
 *
 * @example
 * const rows = table.points.coordinates.length / table.points.dimension;
 */
export interface NumericTable {
  readonly variables: Variable[];
  /** Without a header, the variables are named `column 1`, `column 2`, and so on. */
  readonly hasHeader: boolean;
  readonly points: PointCloud;
  readonly warnings: Warning[];
}

/**
 * A column of a file. Every column that is part of the timestamp has the kind `time`.
 *
 * @example
 * const choices = preview.columns.filter((column) => column.kind === "number");
 */
export interface Column extends Variable {
  readonly kind: "number" | "time" | "text";
}

/**
 * A file's columns, and its first data rows as they are written.
 *
 * @example
 * console.table(preview.rows);
 */
export interface TablePreview {
  readonly columns: Column[];
  readonly rows: string[][];
  /** The indices of the columns of numbers that hold only missing values, if there are any. */
  readonly emptyColumns?: number[];
  /** Present for a scatter table, whose two variables are the columns, and whose fullest cells are the rows. */
  readonly scatter?: Pick<ScatterTable, "amounts" | "total">;
}
