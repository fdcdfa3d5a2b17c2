import type { PointCloud, Variable, Warning } from "#base";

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
 * A row, or a run of rows, that looks like a sensor's fault or a filled gap.
 *
 * @example
 * const kept = record.suspects?.filter(({ row }) => row !== undefined);
 */
export interface SuspectRows {
  readonly reason:
    | "lone spike"
    | "impossibly steep"
    | "calm-sea period"
    | "burst of noise"
    | "raised level"
    | "repeated value"
    | "copied rows"
    | "frozen value"
    | "run of zeros"
    | "straight line"
    | "constant fill";
  /** The position of the variable at fault. */
  readonly variable: number;
  /** Of the row in which that variable is highest. */
  readonly values: number[];
  readonly rows: number;
  /** The times of the first and the last row, where the record has times. */
  readonly start?: number;
  readonly end?: number;
  /** The position of the first among the record's rows, if they were kept. */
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
 * The record of one station among several.
 *
 * @example
 * const years = stations.map(({ name, record }) => [name, (record.observedHours ?? 0) / 8766]);
 */
export interface StationRecord {
  /** Its name in the file, its latitude and longitude, or the name of its file. */
  readonly name: string;
  readonly record: MetoceanRecord;
}
