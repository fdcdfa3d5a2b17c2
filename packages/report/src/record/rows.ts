import type { TimeSeries } from "@envcontour/fitting";
import type { PointCloud } from "#base";

/** What a report shows of a record's rows. */
export interface RecordRows extends Partial<TimeSeries> {
  readonly points: PointCloud;
  /** The hours that each row stands for, where they differ. */
  readonly durations?: Float64Array;
  readonly direction?: { readonly name: string; readonly degrees: Float64Array };
}

export function isTimed(record: RecordRows): record is RecordRows & TimeSeries {
  return Boolean(record.times?.length && record.observedHours);
}
