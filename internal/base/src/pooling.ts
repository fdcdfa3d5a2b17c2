/**
 * How several stations lie in one record. They follow each other, each moved `stride` later than the one before, so that
 * times still ascend and no storm reaches from one station to the next. It stays true of any choice of the rows.
 */
export interface Pooling {
  readonly stations: readonly string[];
  /** The earliest time at any station, in milliseconds since 1970. */
  readonly start: number;
  /** In milliseconds: a multiple of 400 years, after which the calendar repeats. */
  readonly stride: number;
  /** At how many stations a large storm is seen on average, from 1 to their number. So many peaks count as one. */
  readonly sharing: number;
}

/** Anything that may hold several stations. */
interface Pooled {
  readonly pooling?: Pooling;
}

/** The position of the station that one of a record's times belongs to. */
export function stationAt({ pooling }: Pooled, time: number): number {
  return pooling ? Math.floor((time - pooling.start) / pooling.stride) : 0;
}

/** When a row really was, given its time in the record. */
export function calendarTime(record: Pooled, time: number): number {
  return time - stationAt(record, time) * (record.pooling?.stride ?? 0);
}

/** When all rows really were, ascending. Stations may share a time. */
export function calendarTimes(record: Pooled & { readonly times: Float64Array }): Float64Array {
  return record.pooling ? record.times.map((time) => calendarTime(record, time)).sort() : record.times;
}

/** The hours of one station that would hold as many separate storms as the record does. */
export function independentHours({
  pooling,
  observedHours,
}: Pooled & { readonly observedHours: number }): number {
  return observedHours / (pooling?.sharing ?? 1);
}
