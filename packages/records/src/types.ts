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
}
