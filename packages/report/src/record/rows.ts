import type { TimeSeries } from "@envcontour/fitting";
import { ascendingOrder, calendarTime, type PointCloud } from "#base";
import type { StormTrend } from "./trend.js";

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
  /** The rows as they were read, where the study changed them. */
  readonly asRead?: RecordRows;
  trend?(): StormTrend | undefined;
}

export type TimedRows = RecordRows & TimeSeries;

export function isTimed(record: RecordRows): record is TimedRows {
  return Boolean(record.times?.length && record.observedHours);
}

/** Pooled stations' rows in order of the calendar, where several may share a time; and where each row went. */
export function onCalendar(record: TimedRows): { rows: TimedRows; placeOf(row: number): number } {
  if (!record.pooling) return { rows: record, placeOf: (row) => row };
  const times = record.times.map((time) => calendarTime(record, time));
  const order = ascendingOrder(times);
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  const ordered = (values: Float64Array, width = 1): Float64Array =>
    values.map((_, at) => values[width * order[Math.floor(at / width)] + (at % width)]);
  const { dimension, coordinates } = record.points;
  const rows = {
    ...record,
    pooling: undefined,
    times: ordered(times),
    points: { dimension, coordinates: ordered(coordinates, dimension) },
  };
  return { rows, placeOf: (row) => places[row] };
}
