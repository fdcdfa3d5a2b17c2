import type { TimeSeries } from "../series.js";
import { IntList } from "./int-list.js";
import { NO_CUT, Polygon } from "./polygon.js";

/**
 * The directions (1, s, t) with s and t from −1 to 1: one face of the cube of directions, in standard deviations. A row
 * leads another there by a + b s + c t, with a, b and c the differences in the variables `axes` times the `factors`.
 */
export interface Chart {
  readonly axes: readonly number[];
  readonly factors: readonly number[];
  /** The tiles along s and along t. */
  readonly tiles: readonly number[];
  /** A lead smaller than this may be rounding. */
  readonly rounding: number;
  /** A row that leads all the rivals on its polygon's sides by this much leads every other by more than rounding. */
  readonly clear: number;
}

/** A record cut into cells of one separation each. */
export interface Celled {
  readonly series: TimeSeries;
  readonly separation: number;
  readonly starts: Int32Array;
}

/** What is left to decide for the directions of one tile. */
export interface Tile {
  /** The rows that may be peaks, in order of time. */
  readonly rows: Int32Array;
  /** Pairs of a place in `rows` and a row that may overrule it. A row in no pair is a peak in the whole tile. */
  readonly contests: Int32Array;
}

/** The polygons reach past the face, so that its border is no side of theirs. */
const HALF_WIDTH = 1.01;
/** A cell's best rows at the face's middle and corners rule out most of the others at once. */
const CHAMPIONS = 5;

/**
 * A row is a storm peak where it leads every row within the separation, which on a chart is a convex polygon. This finds
 * each row's polygon once, and from them the few rows to look at in each tile of the chart.
 */
export class Face {
  private readonly chart: Chart;
  private readonly celled: Celled;
  /** For each polygon: its row, its first and last tile along s and t, a byte each, its number of rivals, and those. */
  private readonly polygons: Int32Array;
  private readonly lists: (Tile | undefined)[] = [];
  private readonly rows = new IntList();
  private readonly contests = new IntList();

  constructor(celled: Celled, chart: Chart) {
    this.chart = chart;
    this.celled = celled;
    const { starts } = celled;
    let longest = 0;
    for (let cell = 1; cell < starts.length; cell++)
      longest = Math.max(longest, starts[cell] - starts[cell - 1]);
    const work = {
      polygon: new Polygon(3 * longest + CHAMPIONS),
      local: new Float64Array(9 * longest),
      champions: new Int32Array(CHAMPIONS),
      best: new Float64Array(CHAMPIONS),
      line: new Float64Array(3),
    };
    const found = new IntList();
    for (let cell = 0; cell + 1 < starts.length; cell++) this.addCell(cell, work, found);
    this.polygons = found.take();
  }

  tile(across: number, up: number): Tile {
    const tile = across * this.chart.tiles[1] + up;
    this.lists[tile] ??= this.classify(across, up);
    return this.lists[tile];
  }

  private addCell(cell: number, work: Work, found: IntList): void {
    const { series, separation, starts } = this.celled;
    const { times } = series;
    const { local, champions, polygon } = work;
    const first = starts[Math.max(0, cell - 1)];
    const end = starts[Math.min(starts.length - 1, cell + 2)];
    this.localise(first, end, local);
    findChampions(starts[cell] - first, starts[cell + 1] - first, work);
    const { rounding } = this.chart;
    rows: for (let row = starts[cell], from = first, to = row; row < starts[cell + 1]; row++) {
      const own = 3 * (row - first);
      for (let k = 0; k < CHAMPIONS; k++) {
        const other = 3 * champions[k];
        const sideways =
          Math.abs(local[own + 1] - local[other + 1]) + Math.abs(local[own + 2] - local[other + 2]);
        if (local[own] - local[other] + HALF_WIDTH * sideways < -rounding) continue rows;
      }
      while (times[row] - times[from] > separation) from++;
      while (to < end && times[to] - times[row] <= separation) to++;
      if (!survives(row - first, from - first, to - first, rounding, work)) continue;
      found.push(row);
      found.push(this.tilesOf(polygon.box));
      const counter = found.length;
      found.push(0);
      for (let side = 0; side < polygon.count; side++)
        if (polygon.labels[side] !== NO_CUT) found.push(first + polygon.labels[side]);
      found.values[counter] = found.length - counter - 1;
    }
  }

  /** Writes the chart's a, b and c of some rows. */
  private localise(first: number, end: number, local: Float64Array): void {
    const { dimension, coordinates } = this.celled.series.points;
    for (let part = 0; part < 3; part++) {
      const axis = this.chart.axes[part];
      const factor = this.chart.factors[part];
      for (let row = first; row < end; row++)
        local[3 * (row - first) + part] = factor * coordinates[row * dimension + axis];
    }
  }

  private tilesOf(box: Float64Array): number {
    const { tiles, clear } = this.chart;
    let packed = 0;
    for (let axis = 0; axis < 2; axis++) {
      const reach = box[axis + 2] + clear;
      packed |=
        (tileOf(box[axis] - reach, tiles[axis]) | (tileOf(box[axis] + reach, tiles[axis]) << 8)) <<
        (16 * axis);
    }
    return packed;
  }

  private classify(across: number, up: number): Tile {
    const { polygons, rows, contests } = this;
    const { axes, factors, tiles, clear } = this.chart;
    const { dimension, coordinates } = this.celled.series.points;
    const [first, second, third] = axes;
    const [halfS, halfT] = [1 / tiles[0], 1 / tiles[1]];
    const [s, t] = [(2 * across + 1) * halfS - 1, (2 * up + 1) * halfT - 1];
    const [toA, toB, toC] = factors;
    for (let at = 0; at < polygons.length; at += 3 + polygons[at + 2]) {
      const packed = polygons[at + 1];
      if (
        across < (packed & 255) ||
        across > ((packed >> 8) & 255) ||
        up < ((packed >> 16) & 255) ||
        up > packed >> 24
      )
        continue;
      const start = contests.length;
      const own = polygons[at] * dimension;
      let isOut = false;
      for (let side = at + 3, end = side + polygons[at + 2]; side < end && !isOut; side++) {
        const other = polygons[side] * dimension;
        const b = toB * (coordinates[own + second] - coordinates[other + second]);
        const c = toC * (coordinates[own + third] - coordinates[other + third]);
        const middle = toA * (coordinates[own + first] - coordinates[other + first]) + b * s + c * t;
        const swing = Math.abs(b) * halfS + Math.abs(c) * halfT + clear;
        if (middle > swing) continue;
        contests.push(rows.length);
        contests.push(polygons[side]);
        isOut = middle < -swing;
      }
      if (isOut) contests.length = start;
      else rows.push(polygons[at]);
    }
    return { rows: rows.take(), contests: contests.take() };
  }
}

/** The tile that a place from −1 to 1 lies in, or is nearest to. */
export function tileOf(place: number, tiles: number): number {
  return Math.max(0, Math.min(tiles - 1, Math.floor(((place + 1) * tiles) / 2)));
}

/** Scratch space. Rows are counted from the first in `local`. */
interface Work {
  readonly polygon: Polygon;
  readonly local: Float64Array;
  readonly champions: Int32Array;
  readonly best: Float64Array;
  readonly line: Float64Array;
}

function findChampions(from: number, to: number, { local, champions, best }: Work): void {
  best.fill(-Infinity);
  for (let row = from; row < to; row++) {
    const a = local[3 * row];
    const sum = local[3 * row + 1] + local[3 * row + 2];
    const difference = local[3 * row + 1] - local[3 * row + 2];
    for (let k = 0; k < CHAMPIONS; k++) {
      const value = k === 0 ? a : a + (k & 1 ? 1 : -1) * (k < 3 ? sum : difference);
      if (value <= best[k]) continue;
      best[k] = value;
      champions[k] = row;
    }
  }
}

/** Cuts a row's polygon by the champions, then by the rows from `from` to before `to`. False if nothing is left. */
function survives(row: number, from: number, to: number, rounding: number, work: Work): boolean {
  const { polygon, local, champions, line } = work;
  const { box } = polygon;
  const ownA = local[3 * row];
  const ownB = local[3 * row + 1];
  const ownC = local[3 * row + 2];
  polygon.reset(HALF_WIDTH);
  for (let at = from - CHAMPIONS; at < to; at++) {
    const other = at < from ? champions[from - 1 - at] : at;
    const a = ownA - local[3 * other];
    const b = ownB - local[3 * other + 1];
    const c = ownC - local[3 * other + 2];
    if (a + b * box[0] + c * box[1] > Math.abs(b) * box[2] + Math.abs(c) * box[3]) continue;
    if (a === 0 && b === 0 && c === 0) {
      // Of equal rows the first wins everywhere.
      if (other < row) return false;
      continue;
    }
    line[0] = a + rounding;
    line[1] = b;
    line[2] = c;
    if (!polygon.cut(line, other)) return false;
  }
  return true;
}
