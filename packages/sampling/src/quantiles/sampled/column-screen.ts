import type { PointCloud } from "#base";
import type { Directions } from "../directions.js";

/** Far above the rounding of a short sum of products, as a share of its terms' sizes. */
const ROUNDING = 64 * Number.EPSILON;
/** Far above the absolute error of products that underflow. */
const UNDERFLOW = 1e-305;
/** One screened point repays about this many tests of a cell against a direction. */
const TESTS_PER_POINT = 0.5;
const MOST_CELLS = 2 ** 16;
const MOST_CELLS_PER_AXIS = 1024;
/** The share of an axis, at each end, in which crowding shows a hard bound. */
const EDGE = 1 / 32;

/** The axis with the most points crowded at an end. Columns follow such a bound exactly; cells do not. */
export function crowdedAxis({ dimension, coordinates }: PointCloud, box: Float64Array): number {
  const crowds = new Array<number>(dimension).fill(0);
  for (let d = 0; d < dimension; d++) {
    const margin = EDGE * (box[dimension + d] - box[d]);
    for (let at = d; at < coordinates.length; at += dimension) {
      if (coordinates[at] <= box[d] + margin || coordinates[at] >= box[dimension + d] - margin) crowds[d]++;
    }
  }
  return crowds.indexOf(Math.max(...crowds));
}

/**
 * A quick test for points that lie strictly inside every half-space ⟨x, u⟩ < level. A grid covers all axes of
 * a box but one, and each cell holds the interval of the last axis over which the whole cell is inside.
 */
export class ColumnScreen {
  private readonly dimension: number;
  private readonly side: number;
  private readonly gridAxes: Int32Array;
  private readonly origins: Float64Array;
  private readonly densities: Float64Array;
  private readonly intervals: Float64Array;

  /** `box` holds the least and then the greatest coordinates; `work` is the number of points to come. */
  constructor(
    directions: Directions,
    levels: Float64Array,
    box: Float64Array,
    private readonly axis: number,
    work: number,
  ) {
    const { dimension, count, coordinates } = directions;
    const cells = Math.min(MOST_CELLS, (TESTS_PER_POINT * work) / count);
    const side = Math.min(MOST_CELLS_PER_AXIS, Math.max(4, Math.floor(cells ** (1 / (dimension - 1 || 1)))));
    this.dimension = dimension;
    this.side = side;
    this.gridAxes = Int32Array.from({ length: dimension - 1 }, (_, k) => (k < axis ? k : k + 1));
    this.origins = Float64Array.from(this.gridAxes, (d) => box[d]);
    this.densities = Float64Array.from(this.gridAxes, (d) => side / (box[dimension + d] - box[d]));
    this.intervals = new Float64Array(2 * side ** (dimension - 1));
    for (let at = 0; at < this.intervals.length; at += 2) {
      this.intervals[at] = box[axis];
      this.intervals[at + 1] = box[dimension + axis];
    }
    const steps = new Float64Array(dimension);
    for (let i = 0; i < count; i++) {
      // The room that the first cell's furthest corner leaves, and how it changes from cell to cell.
      let room = levels[i] - ROUNDING * Math.abs(levels[i]) - UNDERFLOW;
      for (let d = 0; d < dimension; d++) {
        const u = coordinates[i * dimension + d];
        room -= ROUNDING * Math.abs(u) * (Math.abs(box[d]) + Math.abs(box[dimension + d]));
        if (d === axis) continue;
        const step = (u * (box[dimension + d] - box[d])) / side;
        room -= u * box[d] + Math.max(0, step);
        steps[d < axis ? d : d - 1] = step;
      }
      this.cut(0, 0, room, steps, coordinates[i * dimension + axis]);
    }
  }

  /** Narrows each interval to u x < room, over the cells that share the first `level` grid indices. */
  private cut(level: number, cell: number, room: number, steps: Float64Array, u: number): void {
    const { intervals, side } = this;
    const step = steps[level];
    if (level < this.dimension - 2) {
      for (let k = 0; k < side; k++) this.cut(level + 1, (cell + k) * side, room - k * step, steps, u);
      return;
    }
    const end = this.dimension === 1 ? 1 : side;
    if (u > 0) {
      for (let k = 0, at = 2 * cell + 1; k < end; k++, at += 2) {
        const limit = (room - k * step) / u;
        if (limit < intervals[at]) intervals[at] = limit;
      }
    } else if (u < 0) {
      for (let k = 0, at = 2 * cell; k < end; k++, at += 2) {
        const limit = (room - k * step) / u;
        if (limit > intervals[at]) intervals[at] = limit;
      }
    } else {
      for (let k = 0; k < end; k++) if (room - k * step <= 0) intervals[2 * (cell + k)] = Infinity;
    }
  }

  /** Lists the points that may lie outside, those with NaN among them, and returns their number. */
  doubtful(coordinates: Float64Array, count: number, list: Int32Array): number {
    if (this.dimension === 3) return this.doubtfulInSpace(coordinates, count, list);
    const { dimension, side, axis, gridAxes, origins, densities, intervals } = this;
    let listed = 0;
    for (let i = 0, at = 0; i < count; i++, at += dimension) {
      let cell = 0;
      let k = 0;
      for (; k < dimension - 1; k++) {
        const place = (coordinates[at + gridAxes[k]] - origins[k]) * densities[k];
        if (!(place >= 0 && place < side)) break;
        cell = cell * side + (place | 0);
      }
      const x = coordinates[at + axis];
      if (!(k === dimension - 1 && x > intervals[2 * cell] && x < intervals[2 * cell + 1]))
        list[listed++] = i;
    }
    return listed;
  }

  /** The same for three variables, unrolled. `| 0` spares the checks for overflow. */
  private doubtfulInSpace(coordinates: Float64Array, count: number, list: Int32Array): number {
    const { side, axis, intervals } = this;
    const rowAxis = this.gridAxes[0];
    const columnAxis = this.gridAxes[1];
    const rowOrigin = this.origins[0];
    const columnOrigin = this.origins[1];
    const rowDensity = this.densities[0];
    const columnDensity = this.densities[1];
    let listed = 0;
    for (let i = 0, at = 0; i < count; i++, at = (at + 3) | 0) {
      const row = (coordinates[(at + rowAxis) | 0] - rowOrigin) * rowDensity;
      const column = (coordinates[(at + columnAxis) | 0] - columnOrigin) * columnDensity;
      if (row >= 0 && row < side && column >= 0 && column < side) {
        const cell = (Math.imul(row | 0, side) + (column | 0)) << 1;
        const x = coordinates[(at + axis) | 0];
        if (x > intervals[cell] && x < intervals[cell | 1]) continue;
      }
      list[listed++] = i;
    }
    return listed;
  }
}
