import { type Compiled, columnExtreme, instantiate } from "#base";
import type { TimeSeries } from "../series.js";
import { isPeak } from "./definition.js";
import { SIMD_CODE } from "./face-code.js";
import type { StormPeaks } from "./found.js";

/** A record cut into cells of one separation each. */
export interface Celled {
  readonly series: TimeSeries;
  readonly separation: number;
  readonly starts: Int32Array;
}

/** The exports of face.as. Places in its memory count bytes. */
interface Faces {
  readonly coordinates: WebAssembly.Global;
  readonly times: WebAssembly.Global;
  readonly end: WebAssembly.Global;
  readonly unclear: WebAssembly.Global;
  allocate(bytes: number): number;
  open(rows: number, dimension: number, separation: number, rounding: number): void;
  beginFace(): number;
  setColumn(column: number, rows: number, axis: number, factor: number): void;
  addCell(first: number, start: number, stop: number, last: number, rowsBefore: number): void;
  pick(...faceDirectionAndOutput: number[]): number;
}

/** Of a projection, as a share of its terms' size, with room to spare. */
const ROUNDING = 64 * Number.EPSILON;
/** The record is copied to the module this many cells at a time, or fewer if they pass this many rows. */
const STRETCH = { cells: 64, rows: 100_000 };
/** Room for the rows of one direction: so many to a cell, and some more. Only ties pass one to a cell. */
const ROOM = { perCell: 2, more: 256 };

/** Finds a 2-D or 3-D record's storm peaks in very many directions, from the faces of a cube that are charted when first needed. */
export class PeakIndex {
  private readonly celled: Celled;
  private readonly spreads: readonly number[];
  private readonly module: Compiled<Faces>;
  private readonly faces: { from: number; to: number }[] = [];
  private readonly stretchCells: number;
  private readonly found: { rows: number; values: number; room: number };

  /** Undefined without WebAssembly SIMD. */
  static of(celled: Celled, spreads: readonly number[]): PeakIndex | undefined {
    const module = instantiate<Faces>(SIMD_CODE);
    return module && new PeakIndex(celled, spreads, module);
  }

  private constructor(celled: Celled, spreads: readonly number[], module: Compiled<Faces>) {
    const { series, separation, starts } = celled;
    const { points } = series;
    const { dimension } = points;
    this.celled = celled;
    this.module = module;
    this.spreads = spreads.map((spread) => spread || 1);
    let size = 0;
    for (let d = 0; d < dimension; d++)
      size += Math.max(columnExtreme(points, d, 1), columnExtreme(points, d, -1)) / this.spreads[d];
    this.stretchCells = Math.min(
      STRETCH.cells,
      Math.ceil((STRETCH.rows * starts.length) / series.times.length),
    );
    let longest = 0;
    for (let cell = 0; cell + 1 < starts.length; cell += this.stretchCells)
      longest = Math.max(longest, this.startOf(cell + this.stretchCells + 1) - this.startOf(cell - 1));
    const { open, allocate } = module.exports;
    open(longest, dimension, separation, ROUNDING * size);
    const room = ROOM.perCell * starts.length + ROOM.more;
    this.found = { rows: allocate(4 * room), values: allocate(8 * room), room };
  }

  /** Views that the next call overwrites; undefined where too many rows tie. */
  find(direction: readonly number[]): StormPeaks | undefined {
    const { spreads, module } = this;
    const { rows, values, room } = this.found;
    const index = faceOf(direction, spreads);
    this.faces[index] ??= this.charted(index);
    const { from, to } = this.faces[index];
    const axis = index >> 1;
    const second = (axis + 1) % spreads.length;
    const third = (axis + 2) % spreads.length;
    const length = Math.abs(direction[axis] * spreads[axis]);
    const s = (direction[second] * spreads[second]) / length;
    const t = third === axis ? 0 : (direction[third] * spreads[third]) / length;
    const z = third === axis ? 0 : direction[2];
    const count = module.exports.pick(from, to, s, t, direction[0], direction[1], z, rows, values, room);
    if (count < 0) return undefined;
    const peaks = {
      indices: module.integers().subarray(rows / 4, rows / 4 + count),
      values: module.numbers().subarray(values / 8, values / 8 + count),
    };
    return module.exports.unclear.value > 0 ? this.decided(peaks, direction) : peaks;
  }

  private startOf(cell: number): number {
    const { starts } = this.celled;
    return starts[Math.max(0, Math.min(starts.length - 1, cell))];
  }

  private charted(index: number): { from: number; to: number } {
    const { spreads, module } = this;
    const { exports } = module;
    const { series, starts } = this.celled;
    const { dimension, coordinates } = series.points;
    const signs = [index & 1 ? -1 : 1, 1, dimension - 2];
    const cells = starts.length - 1;
    const from = exports.beginFace();
    for (let stretch = 0; stretch < cells; stretch += this.stretchCells) {
      const first = this.startOf(stretch - 1);
      const end = this.startOf(stretch + this.stretchCells + 1);
      const heap = module.numbers();
      heap.set(coordinates.subarray(first * dimension, end * dimension), exports.coordinates.value / 8);
      heap.set(series.times.subarray(first, end), exports.times.value / 8);
      for (let column = 0; column < 3; column++) {
        const axis = ((index >> 1) + column) % dimension;
        exports.setColumn(column, end - first, axis, signs[column] / spreads[axis]);
      }
      for (let cell = stretch; cell < Math.min(cells, stretch + this.stretchCells); cell++) {
        const [before, after] = [this.startOf(cell - 1) - first, this.startOf(cell + 2) - first];
        exports.addCell(before, starts[cell] - first, starts[cell + 1] - first, after, first);
      }
    }
    return { from, to: exports.end.value };
  }

  /** Keeps those of the nearly tied rows, which come as their complements, that are peaks by the definition itself. */
  private decided({ indices, values }: StormPeaks, direction: readonly number[]): StormPeaks {
    const { series, separation } = this.celled;
    let count = 0;
    for (let i = 0; i < indices.length; i++) {
      const row = indices[i] < 0 ? ~indices[i] : indices[i];
      if (indices[i] < 0 && !isPeak(series, separation, direction, row)) continue;
      indices[count] = row;
      values[count++] = values[i];
    }
    return { indices: indices.subarray(0, count), values: values.subarray(0, count) };
  }
}

/** Twice the axis along which a direction is longest in standard deviations, plus one if it points down that. */
export function faceOf(direction: readonly number[], spreads: readonly number[]): number {
  let axis = 0;
  for (let d = 1; d < spreads.length; d++)
    if (Math.abs(direction[d] * spreads[d]) > Math.abs(direction[axis] * spreads[axis])) axis = d;
  return 2 * axis + Number(direction[axis] < 0);
}
