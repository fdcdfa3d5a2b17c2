import type { PointCloud, RunOptions, Variable, Warning } from "#base";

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
 * The compass direction of each row of a record.
 *
 * @example
 * const northerly = record.direction?.degrees.filter((degrees) => degrees < 45 || degrees >= 315);
 */
export interface RecordDirection {
  /** The column's name. */
  readonly name: string;
  /** From 0 to under 360, as the file counts them. NaN where a row has none. */
  readonly degrees: Float64Array;
  /** Whether they say where waves or wind come from or go to, if the file or its provider tells. */
  readonly convention: "from" | "towards" | "unknown";
}

/**
 * The rows that were left out for one reason, and where the first of them is.
 *
 * @example
 * for (const { reason, rows } of record.report.skipped) console.log(`${rows} rows: ${reason}`);
 */
export interface SkippedRows {
  readonly reason: string;
  readonly rows: number;
  readonly firstFile?: string;
  /** Absent for NetCDF. */
  readonly firstLine?: number;
}

/**
 * What became of the data rows. Headers, comments and empty lines are not rows.
 *
 * @example
 * const rowsInFiles = record.report.rowsUsed + record.report.rowsSkipped;
 */
export interface ReadingReport {
  readonly files: string[];
  readonly rowsUsed: number;
  readonly rowsSkipped: number;
  readonly skipped: SkippedRows[];
  /** What was chosen for the user, such as the columns or the point of a grid. Absent where nothing was. */
  readonly notes?: string[];
}

/**
 * A row that looks like a sensor's fault, or a run of rows from a stuck sensor.
 *
 * @example
 * const kept = record.suspects?.filter(({ row }) => row !== undefined);
 */
export interface SuspectRows {
  readonly reason: "lone spike" | "impossibly steep" | "calm-sea period" | "frozen value" | "run of zeros";
  /** The position of the variable at fault. */
  readonly variable: number;
  /** Of the first row. */
  readonly values: number[];
  readonly rows: number;
  /** The times of the first and the last row, where the record has times. */
  readonly start?: number;
  readonly end?: number;
  /** Its position among the record's rows, if it was kept. */
  readonly row?: number;
  readonly file: string;
  /** In a NetCDF file, the time step. */
  readonly line: number;
}

/**
 * A lasting change in a variable's mean.
 *
 * @example
 * const dates = record.steps?.map(({ start }) => new Date(start));
 */
export interface RecordStep {
  readonly variable: number;
  /** When it begins, and when it ends if that is before the record does, in milliseconds since 1970. */
  readonly start: number;
  readonly end?: number;
  /** As a share of the mean at other times. */
  readonly change: number;
}

/**
 * Measured or hindcast states, one a row, in order of time.
 *
 * @example
 * const years = (record.observedHours ?? 0) / 8766;
 */
export interface MetoceanRecord {
  readonly variables: Variable[];
  readonly points: PointCloud;
  /** Milliseconds since 1970 UTC, strictly ascending. Absent where the files have no timestamps. */
  readonly times?: Float64Array;
  /** The option, or else the sampling interval of the used rows that covers most of the time. */
  readonly stateDurationHours?: number;
  /** The time that the used rows stand for. Gaps do not count. */
  readonly observedHours?: number;
  /** The hours that each row stands for, present only where they differ. They sum to `observedHours`. */
  readonly durations?: Float64Array;
  /** Present where `directionColumn` or `findDirection` asked for it. */
  readonly direction?: RecordDirection;
  /** What the screen found, if anything. */
  readonly suspects?: SuspectRows[];
  readonly steps?: RecordStep[];
  readonly report: ReadingReport;
  readonly warnings: Warning[];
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
