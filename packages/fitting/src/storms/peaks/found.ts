/**
 * The storm peaks of one direction, in order of time.
 *
 * @example
 * const firstStorm = new Date(series.times[peaks.indices[0]]);
 */
export interface StormPeaks {
  /** Rows of the record. */
  readonly indices: Int32Array;
  /** Their inner products with the direction. */
  readonly values: Float64Array;
}
