import type { TimeSeries } from "../series.js";

/** Rows to a box: few enough for a box to be tight, and enough for the boxes to be few. */
const ROWS = 32;

/** The bounding boxes of a record's consecutive rows, for looking at only those that reach a high level. */
export class RowBoxes {
  /** For each box and variable, the least value and the greatest. */
  private readonly ends: Float64Array;

  constructor(
    private readonly series: TimeSeries,
    private readonly separation: number,
  ) {
    const { dimension, coordinates } = series.points;
    const ends = new Float64Array(2 * dimension * Math.ceil(series.times.length / ROWS));
    for (let end = 0; end < ends.length; end += 2) {
      const first = Math.floor(end / 2 / dimension) * ROWS * dimension + ((end / 2) % dimension);
      const stop = Math.min(coordinates.length, first + ROWS * dimension);
      let least = Infinity;
      let greatest = -Infinity;
      for (let at = first; at < stop; at += dimension) {
        least = Math.min(least, coordinates[at]);
        greatest = Math.max(greatest, coordinates[at]);
      }
      ends[end] = least;
      ends[end + 1] = greatest;
    }
    this.ends = ends;
  }

  /** The most rows beyond a level that are all more than the separation apart. No more storms can peak beyond it. */
  mostStormsBeyond(direction: readonly number[], level: number): number {
    const { ends, separation } = this;
    const { times, points } = this.series;
    const { dimension, coordinates } = points;
    let count = 0;
    let last = -Infinity;
    for (let first = 0, end = 0; first < times.length; first += ROWS) {
      let reach = 0;
      for (let d = 0; d < dimension; d++, end += 2)
        reach += direction[d] * ends[direction[d] > 0 ? end + 1 : end];
      if (reach <= level) continue;
      for (let row = first; row < Math.min(times.length, first + ROWS); row++) {
        let value = 0;
        for (let d = 0; d < dimension; d++) value += direction[d] * coordinates[row * dimension + d];
        if (value <= level || times[row] - last <= separation) continue;
        count++;
        last = times[row];
      }
    }
    return count;
  }
}
