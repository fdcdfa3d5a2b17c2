import type { TimeSeries } from "@envcontour/fitting";
import type { PointCloud } from "#base";

/** What a report shows of a record's rows. */
export interface RecordRows extends Partial<TimeSeries> {
  readonly points: PointCloud;
  /** The hours that each row stands for, where they differ. */
  readonly durations?: Float64Array;
  readonly direction?: { readonly name: string; readonly degrees: Float64Array };
  /** As in a `MetoceanRecord`. */
  readonly suspects?: readonly {
    readonly reason: string;
    readonly variable: number;
    readonly values: readonly number[];
    readonly rows: number;
    readonly start?: number;
    readonly end?: number;
    readonly row?: number;
    readonly file: string;
    readonly line: number;
  }[];
  readonly steps?: readonly { readonly variable: number; readonly start: number; readonly end?: number }[];
}

export type TimedRows = RecordRows & TimeSeries;

export function isTimed(record: RecordRows): record is TimedRows {
  return Boolean(record.times?.length && record.observedHours);
}
