import { DEFAULTS, EnvcontourError, HOUR, refuse } from "#base";
import { RowBoxes } from "./peaks/boxes.js";
import { isOutranked, project } from "./peaks/definition.js";
import type { StormPeaks } from "./peaks/found.js";
import { faceOf, PeakIndex } from "./peaks/peak-index.js";
import { checkSeries, firstAfter, type TimeSeries } from "./series.js";

const MAXIMUM_DIMENSION = 4;
/** Charting takes a pass over a cell for each row that may lead, so its time nears a contour's scans at this many. */
const MOST_CELL_ROWS = 50_000;

/** Finds peaks in many directions of one record, which it checks and indexes once. */
export class PeakFinder {
  private readonly series: TimeSeries;
  private readonly separation: number;
  private readonly starts: Int32Array;
  private index: PeakIndex | undefined;
  /** Present while charting is wanted. */
  private charting: { spreads: readonly number[]; patience: number } | undefined;
  /** How often each part of the sphere has been asked for; infinite once it is charted. */
  private readonly asked = new Float64Array(6);
  private boxes: RowBoxes | undefined;
  private readonly direction = new Float64Array(MAXIMUM_DIMENSION);
  private readonly cellRows: Int32Array;
  private readonly cellValues: Float64Array;
  private readonly peakRows: Int32Array;
  private readonly peakValues: Float64Array;

  constructor(series: TimeSeries, separationHours: number = DEFAULTS.separationHours) {
    checkSeries(series);
    if (series.points.dimension > MAXIMUM_DIMENSION) {
      throw new EnvcontourError(
        "limit-exceeded",
        `Storm tails take up to ${MAXIMUM_DIMENSION} variables, and the record has ${series.points.dimension}. Choose fewer columns.`,
      );
    }
    if (!(separationHours > 0 && Number.isFinite(separationHours))) {
      refuse(
        `The storm separation is ${separationHours}. Give a positive number of hours, such as ${DEFAULTS.separationHours}.`,
      );
    }
    this.series = series;
    this.separation = separationHours * HOUR;
    this.starts = cutIntoCells(series.times, this.separation);
    const cells = this.starts.length - 1;
    this.cellRows = new Int32Array(cells);
    this.cellValues = new Float64Array(cells);
    this.peakRows = new Int32Array(cells);
    this.peakValues = new Float64Array(cells);
  }

  /**
   * Makes many directions quick, at the cost of about fifty for each part of the sphere. A part is charted once it has
   * been asked for `patience` times. It changes no result.
   */
  chart(spreads: readonly number[], patience = 0): void {
    const isWorthwhile = this.series.times.length <= MOST_CELL_ROWS * this.starts.length;
    if (isWorthwhile && (spreads.length === 2 || spreads.length === 3)) this.charting = { spreads, patience };
  }

  /** The arrays are views that the next call overwrites. */
  find(direction: readonly number[]): StormPeaks {
    const charted = this.indexFor(direction)?.find(direction);
    if (charted) return charted;
    const count = this.scan(direction);
    return { indices: this.peakRows.subarray(0, count), values: this.peakValues.subarray(0, count) };
  }

  /** At least as many as the peaks beyond a level, and quick to tell where those are few. */
  mostBeyond(direction: readonly number[], level: number): number {
    this.boxes ??= new RowBoxes(this.series, this.separation);
    return this.boxes.mostStormsBeyond(direction, level);
  }

  private indexFor(direction: readonly number[]): PeakIndex | undefined {
    const { series, separation, starts, charting, asked } = this;
    if (!charting) return undefined;
    const face = faceOf(direction, charting.spreads);
    if (asked[face]++ < charting.patience) return undefined;
    asked[face] = Infinity;
    this.index ??= PeakIndex.of({ series, separation, starts }, charting.spreads);
    if (!this.index) this.charting = undefined;
    return this.index;
  }

  private scan(direction: readonly number[]): number {
    this.direction.set(direction);
    this.maximiseOverRows();
    return this.keepUnrivalled();
  }

  private maximiseOverRows(): void {
    const { cellRows, cellValues, starts, direction } = this;
    const { coordinates, dimension } = this.series.points;
    const a = direction[0];
    const b = direction[1];
    const c = direction[2];
    const d = direction[3];
    for (let cell = 0, row = 0; cell < cellRows.length; cell++) {
      let best = row;
      let largest = -Infinity;
      for (const end = starts[cell + 1]; row < end; row++) {
        const value = project(coordinates, row * dimension, dimension, a, b, c, d);
        if (value > largest) {
          largest = value;
          best = row;
        }
      }
      cellRows[cell] = best;
      cellValues[cell] = largest;
    }
  }

  /** Keeps the cell maxima that no row of a neighbouring cell overrules, and returns their number. */
  private keepUnrivalled(): number {
    const { series, cellRows, cellValues, peakRows, peakValues, starts, separation, direction } = this;
    const { times } = series;
    let count = 0;
    for (let cell = 0; cell < cellRows.length; cell++) {
      const row = cellRows[cell];
      const value = cellValues[cell];
      // Only a cell whose own best row ranks higher can hold a rival, and mostly that row is one.
      const before = cell > 0 && cellValues[cell - 1] >= value;
      const after = cell + 1 < cellRows.length && cellValues[cell + 1] > value;
      if (before && times[row] - times[cellRows[cell - 1]] <= separation) continue;
      if (after && times[cellRows[cell + 1]] - times[row] <= separation) continue;
      if (before && isOutranked(series, separation, direction, row, starts[cell] - 1)) continue;
      if (after && isOutranked(series, separation, direction, row, starts[cell + 1])) continue;
      peakRows[count] = row;
      peakValues[count++] = value;
    }
    return count;
  }
}

/**
 * Cuts the record into runs of rows that all lie within one separation of each other: cell `c` holds rows
 * `starts[c]` up to `starts[c + 1]`. Only a cell's largest projection can be a storm peak, and only the two
 * cells beside it can overrule it.
 */
function cutIntoCells(times: Float64Array, separation: number): Int32Array {
  const starts = [0];
  for (let first = 0; first < times.length; starts.push(first)) first = firstAfter(times, first, separation);
  return new Int32Array(starts);
}
