import { type Celled, type Chart, Face, type Tile, tileOf } from "./face.js";

/** Along s and t, by dimension: about 1.4° in 2-D and 11° in 3-D. Finer tiles save little time, and cost memory. */
const TILES: Readonly<Record<number, readonly number[]>> = { 2: [32, 1], 3: [8, 8] };
/** Of a projection, as a share of its terms' size, with room to spare. */
const ROUNDING = 64 * Number.EPSILON;
/** A clear lead, in roundings. */
const CLEAR = 1e5;

/** The bits of a row's state: some rival is near it or ahead, and some rival is ahead. */
const [UNCLEAR, BEATEN] = [1, 2];

/** Finds a 2-D or 3-D record's storm peaks in very many directions, from the faces of a cube that are charted when first needed. */
export class Atlas {
  private readonly celled: Celled;
  private readonly spreads: readonly number[];
  private readonly rounding: number;
  private readonly faces: { face: Face; chart: Chart }[] = [];
  /** The direction, with zero as a 2-D one's third component, and a clear lead along it. */
  private readonly along = new Float64Array(4);
  private heights = new Float64Array(0);
  private states = new Uint8Array(0);

  constructor(celled: Celled, spreads: readonly number[]) {
    const { dimension, coordinates } = celled.series.points;
    this.celled = celled;
    this.spreads = spreads.map((spread) => spread || 1);
    let size = 0;
    for (let d = 0; d < dimension; d++) {
      let largest = 0;
      for (let at = d; at < coordinates.length; at += dimension)
        largest = Math.max(largest, Math.abs(coordinates[at]));
      size += largest / this.spreads[d];
    }
    this.rounding = ROUNDING * size;
  }

  /** Writes the peaks' rows and values in order of time, and returns their number. The arrays need one spare place. */
  find(direction: readonly number[], rows: Int32Array, values: Float64Array): number {
    const { spreads, along } = this;
    const index = faceOf(direction, spreads);
    this.faces[index] ??= this.charted(index);
    const { face, chart } = this.faces[index];
    const length = Math.abs(direction[index >> 1] * spreads[index >> 1]);
    const tile = (part: number): number =>
      tileOf((direction[chart.axes[part]] * spreads[chart.axes[part]]) / length, chart.tiles[part - 1]);
    along.set(direction);
    along[3] = chart.clear * length;
    return this.pick(face.tile(tile(1), tile(2)), rows, values);
  }

  private charted(index: number): { face: Face; chart: Chart } {
    const { spreads, rounding } = this;
    const axes = [0, 1, 2].map((step) => ((index >> 1) + step) % spreads.length);
    const signs = [index & 1 ? -1 : 1, 1, spreads.length - 2];
    const factors = axes.map((axis, part) => signs[part] / spreads[axis]);
    const chart = { axes, factors, tiles: TILES[spreads.length], rounding, clear: CLEAR * rounding };
    return { chart, face: new Face(this.celled, chart) };
  }

  /** Without branches, since half of the contests go each way. */
  private pick({ rows, contests }: Tile, peaks: Int32Array, values: Float64Array): number {
    const { dimension, coordinates } = this.celled.series.points;
    if (this.heights.length < rows.length) {
      this.heights = new Float64Array(2 * rows.length);
      this.states = new Uint8Array(2 * rows.length);
    }
    const { along, heights, states } = this;
    const x = along[0];
    const y = along[1];
    const z = along[2];
    const clear = along[3];
    const last = dimension - 1;
    for (let i = 0; i < rows.length; i++) {
      const at = rows[i] * dimension;
      heights[i] = x * coordinates[at] + y * coordinates[at + 1] + z * coordinates[at + last];
      states[i] = 0;
    }
    for (let pair = 0; pair < contests.length; pair += 2) {
      const i = contests[pair];
      const at = contests[pair + 1] * dimension;
      const lead = heights[i] - (x * coordinates[at] + y * coordinates[at + 1] + z * coordinates[at + last]);
      states[i] |= (+(lead <= clear) * UNCLEAR) | (+(lead < 0) * BEATEN);
    }
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (states[i] === UNCLEAR && this.leadsAll(rows[i])) states[i] = 0;
      peaks[count] = rows[i];
      values[count] = heights[i];
      count += +(states[i] === 0);
    }
    return count;
  }

  /** The definition itself, for a row that is nearly tied. */
  private leadsAll(row: number): boolean {
    const { series, separation } = this.celled;
    const { times } = series;
    const value = this.projection(row);
    for (let other = row - 1; other >= 0 && times[row] - times[other] <= separation; other--)
      if (this.projection(other) >= value) return false;
    for (let other = row + 1; other < times.length && times[other] - times[row] <= separation; other++)
      if (this.projection(other) > value) return false;
    return true;
  }

  private projection(row: number): number {
    const { dimension, coordinates } = this.celled.series.points;
    const { along } = this;
    const at = row * dimension;
    return (
      along[0] * coordinates[at] + along[1] * coordinates[at + 1] + along[2] * coordinates[at + dimension - 1]
    );
  }
}

/** Twice the axis along which a direction is longest in standard deviations, plus one if it points down that. */
export function faceOf(direction: readonly number[], spreads: readonly number[]): number {
  let axis = 0;
  for (let d = 1; d < spreads.length; d++)
    if (Math.abs(direction[d] * spreads[d]) > Math.abs(direction[axis] * spreads[axis])) axis = d;
  return 2 * axis + Number(direction[axis] < 0);
}
